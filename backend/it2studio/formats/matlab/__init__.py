"""MATLAB's workspaces in, and its scripts out. Its .fis files are in ``fis``."""
