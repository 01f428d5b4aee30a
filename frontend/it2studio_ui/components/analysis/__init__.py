"""The pages' parts for analysis."""
