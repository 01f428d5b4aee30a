"""Lessons, the glossary, and the goals and locks of assignments."""
