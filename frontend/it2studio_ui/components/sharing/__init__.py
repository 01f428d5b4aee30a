"""The pages' parts for sharing."""
