"""Optimisers, the parameter space of a design, and fitting to data."""
