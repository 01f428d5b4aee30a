"""The pages' parts for exchange."""
