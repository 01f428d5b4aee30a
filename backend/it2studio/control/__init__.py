"""Closed loops around a design: plants, simulation, robustness and tuning."""
