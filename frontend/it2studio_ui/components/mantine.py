"""Mantine, from the bundle that dash-mantine-components ships.

Importing that package would define two hundred classes and add most of a second to each start.
Python needs only the provider; our React components use Mantine directly.
"""

from importlib.metadata import distribution
from pathlib import Path

from it2studio_ui.components.live import AnyProps

PACKAGE = "dash_mantine_components"
BUNDLE = Path(str(distribution(PACKAGE).locate_file(f"{PACKAGE}/{PACKAGE}.js")))


class MantineProvider(AnyProps):
    _namespace = "it2studio_ui"
    _type = "MantineProvider"
