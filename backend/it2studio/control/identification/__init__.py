"""A plant's model from a recorded step test."""

from it2studio.control.identification.selection import Candidate, Identification, identify
from it2studio.control.identification.step_test import Columns, StepTest, read_step_test

__all__ = ["Candidate", "Columns", "Identification", "StepTest", "identify", "read_step_test"]
