"""Users' names as C identifiers."""

import re
import unicodedata

from it2studio.design import Design


def c_prefix(design: Design) -> str:
    """What every public name in the file begins with."""
    words = _words(design.name)
    return words if words[:1].isalpha() else f"fuzzy_{words}".rstrip("_")


def category_constants(design: Design) -> dict[str, tuple[int, str]]:
    """A name such as SMOKER_IS_YES for each category, with its position and what it means."""
    constants: dict[str, tuple[int, str]] = {}
    for number, variable in enumerate(design.inputs):
        stem = _words(variable.name) or f"input_{number}"
        for position, category in enumerate(variable.categories or ()):
            name = f"{stem}_is_{_words(category) or position}".upper()
            while name in constants:
                name += f"_{position}"
            constants[name] = position, f"{variable.name} is {category}"
    return constants


def _words(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "_".join(re.findall("[a-z0-9]+", plain.lower()))[:20].rstrip("_")
