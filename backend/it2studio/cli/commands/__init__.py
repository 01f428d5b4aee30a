"""One module per command. Each has a Typer ``app`` and imports heavy code inside its function."""
