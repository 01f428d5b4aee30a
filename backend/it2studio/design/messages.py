"""Pydantic's faults as sentences, each with its path in the file."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError, ValidatorFunctionWrapHandler

from it2studio.design.limits import SMALLEST_WIDTH
from it2studio.errors import InputError, Problem

# Validation stops once it has found this many.
MOST_PROBLEMS = 200
_ITEMS_AT_ONCE = 32

SENTENCES = {
    "missing": "This is missing. Add it.",
    "extra_forbidden": "There is no such field. Check its spelling, or remove it.",
    "float_type": "Give a number.",
    "int_type": "Give a whole number.",
    "finite_number": "Give a finite number.",
    "string_type": "Give text.",
    "string_unicode": "This is not valid Unicode text.",
    "string_too_long": "Use at most {max_length:,} characters.",
    "tuple_type": "Give a list, in square brackets.",
    "dict_type": "Give an object, in curly brackets.",
    "model_type": "Give an object, in curly brackets.",
    "model_attributes_type": "Give an object, in curly brackets.",
    "too_short": "Give at least {min_length:,}.",
    "too_long": "Give at most {max_length:,}.",
    "greater_than": "Give a number above {gt:g}.",
    "greater_than_equal": "Give a number of at least {ge:g}.",
    "less_than_equal": "Give a number of at most {le:g}.",
    "literal_error": "Use {expected}.",
    "union_tag_invalid": "Use one of {expected_tags} for {discriminator}.",
    "union_tag_not_found": "Add {discriminator}.",
    "value_error": "{error}",
}


def up_to_the_first_faults(items: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Validate a list a few items at a time, and leave the rest once enough are faulty."""
    if not isinstance(items, list) or len(items) <= _ITEMS_AT_ONCE:
        return validate(items)
    seen, faults = [], 0
    for start in range(0, len(items), _ITEMS_AT_ONCE):
        some = items[start : start + _ITEMS_AT_ONCE]
        try:
            seen += validate(some)
        except ValidationError as error:
            seen += some
            if (faults := faults + error.error_count()) >= MOST_PROBLEMS:
                break
    # Valid items pass at once this time, and the faults get their places in the whole.
    return validate(seen)


def problems_of(error: ValidationError, data: Any) -> list[Problem]:
    faults = error.errors(include_url=False)[:MOST_PROBLEMS]
    problems = []
    for fault in faults:
        # A list whose items are all faulty is also reported as too short.
        if fault["type"] == "too_short" and fault["input"] and len(faults) > 1:
            continue
        path, cause = _path(fault, data), fault.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            problems += [Problem(f"{path}.{p.path}".strip("."), p.message) for p in cause.problems]
        else:
            problems.append(Problem(path, _sentence(fault)))
    return problems


def _sentence(fault: Mapping[str, Any]) -> str:
    context = fault.get("ctx", {})
    if context.get("ge") == SMALLEST_WIDTH:
        return "Give a number above 0."
    template = SENTENCES.get(fault["type"])
    return template.format(**context) if template else f"{fault['msg']}."


def _path(fault: Mapping[str, Any], node: Any) -> str:
    """The steps that stand in the file, without Pydantic's labels for the members of unions."""
    path = ""
    for position, step in enumerate(fault["loc"], start=1):
        if step in (range(len(node)) if isinstance(node, list | tuple) else _keys(node)):
            node = node[step]
        elif fault["type"] != "missing" or position < len(fault["loc"]):
            continue
        path += f"[{step}]" if isinstance(step, int) else f".{step}"
    return path.removeprefix(".")


def _keys(node: Any) -> Mapping[Any, Any]:
    return node if isinstance(node, dict) else {}
