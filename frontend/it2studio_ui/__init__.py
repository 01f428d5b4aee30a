"""The studio's Dash frontend."""
