"""What FCL cannot say of a design as a whole."""

from it2studio.design import Design, Line, OneFormula
from it2studio.design.methods import DEFAULT_METHOD, method_named
from it2studio.formats.fis.losses import Losses, add_common_losses
from it2studio.formats.fis.set_lines import is_type_2
from it2studio.formats.text import quoted


def add_losses(design: Design, crisp: Design, losses: Losses) -> None:
    """``crisp`` is the design's type-1 collapse, which is what is written."""
    document = design.to_dict()
    for variable in (*document["inputs"], *document["outputs"]):
        if any(map(is_type_2, variable.get("sets") or ())):
            message = "FCL is type-1, so each footprint becomes its middle"
            losses.add("outputs", message, quoted(variable["name"]))
    has_functions = False
    for rule, crisp_rule in zip(design.rules, crisp.rules, strict=True):
        for name, consequent in crisp_rule.consequents.items():
            has_functions |= isinstance(consequent, Line | OneFormula)
            if rule.consequents[name] not in (consequent, (consequent, consequent)):
                losses.add("outputs", "Interval consequents become their midpoints", quoted(name))

    inference, method = design.inference, method_named(design.inference.method)
    if method.mixes_bounds and inference.alpha + inference.beta != 1:
        losses.add("outputs", f"{method.title}'s alpha and beta are dropped")
    if not method.joins_sets and not method.averages:
        losses.add("elsewhere", "Only fuzzylite reads COGSS, the weighted sum")
    elif not method.joins_sets and method is not DEFAULT_METHOD:
        losses.add("details", "The output method becomes the weighted average")

    # FCL has defaults, and a list of points can clamp. Only a function sees an input as given.
    unclamped = {} if has_functions else {"out_of_range": "extrapolate"}
    inputs = tuple(each.model_copy(update=unclamped) for each in design.inputs)
    outputs = tuple(each.model_copy(update={"default": None}) for each in design.outputs)
    add_common_losses(design.model_copy(update={"inputs": inputs, "outputs": outputs}), losses)
