"""The Fit page: choosing a table, saying what to learn, and the result."""
