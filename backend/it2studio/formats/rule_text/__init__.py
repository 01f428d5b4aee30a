"""A design's rules as text, both ways. docs/rule-text.md describes the forms."""

from it2studio.formats.rule_text.reading import read_rule_text
from it2studio.formats.rule_text.writing import Form, forms_for, write_rule_text

__all__ = ["Form", "forms_for", "read_rule_text", "write_rule_text"]
