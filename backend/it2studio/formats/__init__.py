"""Files in and out: designs, tables, figures and reports."""

from it2studio.formats.reading import open_design, read_design
from it2studio.formats.report import Imported, Note

__all__ = ["Imported", "Note", "open_design", "read_design"]
