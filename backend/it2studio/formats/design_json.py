"""The studio's own design file."""

import json
import re
from typing import Any

from it2studio.design import Design, parse_design
from it2studio.errors import InputError
from it2studio.formats.text import quoted
from it2studio.large_json import MOST_FIELDS

_WIDEST_LINE = 100
_BEYOND_ASCII = re.compile(r"[^\n -~]+")


def read_json(text: str) -> Design:
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError.at(f"line {error.lineno}, column {error.colno}", _cause(error)) from None
    except RecursionError:
        raise InputError.at("", "The JSON is nested too deeply to be a design.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError.at("", "The JSON holds a number with too many digits.") from None
    # A reply saved from the API has the design inside it.
    if isinstance(document, dict) and "format" not in document and "design" in document:
        document = document["design"]
    if not isinstance(document, dict):
        raise InputError.at("", 'A design is one JSON object, which begins {"format": 1, ...')
    return parse_design(document)


def write_json(design: Design) -> str:
    """JSON with one set or rule a line, which people can read and version control can compare."""
    return _laid_out(design.to_dict(), 0) + "\n"


def script_json(document: dict[str, Any]) -> str:
    """The same layout in ASCII and with no ``<``, so that no text in it can end a script."""
    text = _BEYOND_ASCII.sub(lambda found: json.dumps(found[0])[1:-1], _laid_out(document, 0))
    return text.replace("<", "\\u003c")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > MOST_FIELDS:
        raise InputError.at("", f"A JSON object may have at most {MOST_FIELDS:,} keys.")
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError.at("", f"The key {quoted(key)} stands twice in one JSON object.")
        found[key] = value
    return found


def _cause(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not rest:
        return "The JSON stops before its end; the file may have been cut short."
    if rest.startswith(("//", "/*", "#")):
        return "JSON allows no comments. Remove this one."
    if (before.endswith(",") and rest[0] in "]}") or re.match(r",\s*[]}]", rest):
        return "JSON allows no comma after the last item. Remove it."
    if rest[0] in "'“”‘’":
        return 'JSON needs plain double quotes (") here.'
    found = quoted(rest.partition("\n")[0], 20)
    return f"This is not valid JSON: {error.msg.removesuffix(' at').lower()} at {found}."


def _laid_out(value: Any, depth: int) -> str:
    flat = json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict) and (depth == 0 or "sets" in value or _is_long(flat, depth)):
        items = [
            f"{json.dumps(key, ensure_ascii=False)}: {_laid_out(item, depth + 1)}"
            for key, item in value.items()
        ]
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        items = [_laid_out(item, depth + 1) for item in value]
    else:
        return flat
    indent = "\n" + "  " * depth
    return f"{flat[0]}{indent}  {f',{indent}  '.join(items)}{indent}{flat[-1]}"


def _is_long(flat: str, depth: int) -> bool:
    return depth == 1 and len(flat) > _WIDEST_LINE
