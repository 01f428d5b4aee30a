"""Views that Dash callbacks draw. docs/architecture.md says how to add one."""
