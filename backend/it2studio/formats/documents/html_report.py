"""A printable report in one HTML file, with no scripts and nothing fetched from elsewhere."""

import base64
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from it2studio.design.formulas import formulas_in_rules
from it2studio.design.methods import method_named
from it2studio.formats.documents.figures import draw_figure
from it2studio.formats.documents.rule_table import describe, rule_rows
from it2studio.formats.documents.surface import Surface
from it2studio.formats.fis.set_lines import is_type_2
from it2studio.formats.report import Loss

_TEMPLATES = Environment(
    loader=PackageLoader("it2studio.formats.documents", "."),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["describe"] = describe


def write_report(surface: Surface) -> tuple[str, tuple[Loss, ...]]:
    design = surface.design
    document = design.to_dict()
    sets, set_losses = draw_figure(design, "svg", sets=True)
    outputs, output_losses = draw_figure(design, "svg", surface=surface)
    variables = [*document["inputs"], *document["outputs"]]
    all_sets = [(variable, each) for variable in variables for each in variable.get("sets", ())]
    has_interval = any(map(surface.has_interval, range(len(design.outputs))))
    page = _TEMPLATES.get_template("report.html.jinja").render(
        design=design,
        has_formulas=any(formulas_in_rules(design.rules)),
        type_2=has_interval or any(is_type_2(each) for _, each in all_sets),
        settings=_settings(surface),
        sets=[(v["name"], each["name"], *_shape(each)) for v, each in all_sets],
        rules=rule_rows(design),
        sets_figure=base64.b64encode(sets).decode(),
        surface_figure=base64.b64encode(outputs).decode(),
    )
    return page, tuple(dict.fromkeys(set_losses + output_losses))


def _settings(surface: Surface) -> dict[str, object]:
    """The choices that have a bearing on this design."""
    inference = surface.design.inference
    method = method_named(inference.method)
    found: dict[str, object] = {"Output method": method.in_words, "AND": inference.t_norm}
    if any(rule.connective == "or" for rule in surface.design.rules):
        found["OR"] = inference.s_norm
    found |= {name.capitalize(): getattr(inference, name) for name, _ in method.parameters}
    if method.joins_sets:
        found["Implication"] = inference.implication or inference.t_norm
        found["Aggregation"] = inference.aggregation
    if any(output.sets for output in surface.design.outputs):
        found["Output samples"] = inference.samples
    return {name: str(value).replace("_", " ") for name, value in found.items()}


def _shape(part: dict[str, Any]) -> tuple[str, str]:
    """A set's or a curve's shape, and its parameters, in words."""
    if part["shape"] == "categories":
        return "categories", ", ".join(part["members"])
    parameters = [
        f"{field} "
        + ("{} ({})".format(*_shape(value)) if isinstance(value, dict) else describe(value))
        for field, value in part.items()
        if field not in ("name", "shape")
    ]
    words = (part["shape"], "; ".join(parameters))
    shape, listed = (text.replace("_", " ").replace("center", "centre") for text in words)
    return shape.replace("gaussian", "Gaussian"), listed
