"""Users' names as C identifiers."""

import re
import unicodedata

from it2studio.design import Design


def c_prefix(design: Design) -> str:
    """What every public name in the file begins with."""
    words = _words(design.name)
    return words if words[:1].isalpha() else f"fuzzy_{words}".rstrip("_")


def category_constants(design: Design) -> dict[str, tuple[int, str]]:
    """A name such as SMOKER_IS_YES for each category and class, with its position and meaning."""
    constants: dict[str, tuple[int, str]] = {}
    variables = [(each.name, each.categories or ()) for each in design.inputs]
    if design.classifier:
        variables.append((design.classifier.target, tuple(each.name for each in design.outputs)))
    for number, (variable, categories) in enumerate(variables):
        stem = _words(variable) or (f"input_{number}" if design.inputs[number:] else "class")
        for position, category in enumerate(categories):
            name = f"{stem}_is_{_words(category) or position}".upper()
            while name in constants:
                name += f"_{position}"
            constants[name] = position, f"{variable} is {category}"
    return constants


def _words(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "_".join(re.findall("[a-z0-9]+", plain.lower()))[:20].rstrip("_")
