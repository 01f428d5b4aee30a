"""Judge: score the tuned designs on the test rows, and say whether type-2 was worth it."""
