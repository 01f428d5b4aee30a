"""Design, evaluate and tune interval type-2 fuzzy systems."""
