"""The field's words, each explained in a sentence or two."""

import tomllib
from functools import cache
from pathlib import Path

from pydantic import BaseModel


class Term(BaseModel):
    """``also`` lists other spellings, and the labels under which the studio shows the term."""

    term: str
    meaning: str
    also: list[str] = []


@cache
def glossary() -> list[Term]:
    entries = tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))
    return [Term(term=term, **entries[term]) for term in sorted(entries, key=str.lower)]
