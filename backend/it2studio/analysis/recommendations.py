"""A design held against Wu and Mendel's recommendations for practical type-2 systems."""

from collections.abc import Iterator
from functools import partial

from it2studio.analysis.classes import on_footprints
from it2studio.analysis.findings import Finding, Fix, listed
from it2studio.analysis.repairs import choose_inference, use_singletons, zadeh_to_tsk
from it2studio.design import Design, edits
from it2studio.design.calibration import is_calibrated
from it2studio.design.edits.drafts import Draft, on_draft
from it2studio.design.edits.sets import reshaped
from it2studio.design.edits.shapes import shape_of
from it2studio.design.formulas import formulas_in_rules
from it2studio.design.methods import DEFAULT_METHOD, METHODS, method_named
from it2studio.engine import System, layout

MOST_READABLE_SETS = 7


def has_footprints(system: System) -> bool:
    """Whether any set's lower and upper function differ."""
    packed = system.packed
    gaussians = packed.functions[packed.sets[:, layout.KIND] == layout.GAUSSIAN]
    return bool(
        (packed.functions[:, 0] != packed.functions[:, 1]).any()
        or (packed.sets[:, layout.SHAPE] != packed.sets[:, layout.SHAPE + 1]).any()
        or (gaussians[:, 0, 0] != gaussians[:, 0, 1]).any()
    )


def is_type_2(system: System) -> bool:
    """Whether any set, fuzzy number or consequent has a width."""
    packed = system.packed
    noise = packed.inputs[:, layout.NOISE : layout.NOISE + 2]
    consequents = packed.consequents[packed.terms == layout.NUMERIC]
    return has_footprints(system) or bool(
        (noise[:, 0] != noise[:, 1]).any()
        or (consequents[:, 0] != consequents[:, 1]).any()
        or (len(packed.formulas) and _has_two_formulas(system.design))
    )


def _has_two_formulas(design: Design) -> bool:
    return any(texts[0] != texts[-1] for *_, texts in formulas_in_rules(design.rules))


def recommendations(system: System) -> Iterator[Finding]:
    yield from _on_sets(system.design)
    yield from _on_rules(system)
    yield from _on_inference(system.design)
    if system.design.classifier and is_type_2(system):
        yield on_footprints(system.design)
    elif is_type_2(system) and not is_calibrated(system.design):
        yield Finding(
            "type_2",
            "note",
            "Check that type-2 earns its place.",
            "Blurring sets seldom helps by itself. Tune the best type-1 first, then a type-2 that "
            "starts from it; keep the type-1 if it does as well. Fit and Control do "
            "both steps, and Compare shows what the footprints change.",
            fix=Fix("Collapse to type-1", edits.collapse),
        )


@on_draft
def _with_gaussians(draft: Draft) -> None:
    for variable in (each for each in draft["inputs"] if "categories" not in each):
        variable["sets"] = [
            each if each["shape"] == "gaussian" else reshaped(each, "gaussian", variable["range"])
            for each in variable["sets"]
        ]


def _on_sets(design: Design) -> Iterator[Finding]:
    for number, variable in enumerate(design.inputs):
        if len(variable.sets) > MOST_READABLE_SETS and not variable.categories:
            shape = shape_of(variable.sets[0].model_dump(mode="json", exclude_none=True))
            spread = partial(
                edits.spread_sets,
                side="inputs",
                variable=number,
                count=MOST_READABLE_SETS,
                shape=shape,
                interpolate=True,
            )
            yield Finding(
                "many_sets",
                "advice",
                f"{variable.name} has {len(variable.sets)} sets; at most {MOST_READABLE_SETS} "
                "are advised.",
                "More sets make more rules, which cost more to compute and are harder to read: "
                "working memory holds about seven things.",
                {"input": variable.name},
                Fix(f"Spread {MOST_READABLE_SETS} evenly", spread),
            )
    numeric = [each for each in design.inputs if not each.categories]
    others = [(v.name, s.name) for v in numeric for s in v.sets if s.shape != "gaussian"]
    if others:
        yield Finding(
            "shape",
            "note",
            f"Gaussian sets would be simpler for {listed(dict(others))}.",
            "A type-2 Gaussian has 3 parameters to tune where a trapezoid has 9, and it can leave "
            "no gap or jump. Trapezoids remain easier to analyse by hand, and with Gaussians "
            "type-2 may gain less over type-1.",
            {"input": others[0][0], "set": others[0][1]},
            Fix("Make them Gaussian", _with_gaussians),
        )
    if noisy := [each.name for each in design.inputs if each.noise_sigma is not None]:
        yield Finding(
            "fuzzifier",
            "note",
            f"A singleton fuzzifier may do for {listed(noisy)}.",
            "A fuzzy number smooths an input as a filter would. It is advised for an input that is "
            "very noisy, and a type-2 number for noise that changes.",
            {"input": noisy[0]},
            Fix("Use singletons", use_singletons),
        )


def _on_rules(system: System) -> Iterator[Finding]:
    design, packed = system.design, system.packed
    if (packed.terms >= 0).any() and not method_named(design.inference.method).joins_sets:
        yield Finding(
            "zadeh_rules",
            "note",
            "Intervals could replace the output sets, with the same outputs.",
            "This method uses only each set's centroid interval: two numbers to tune, not a shape.",
            fix=Fix("Convert to TSK rules", zadeh_to_tsk),
        )
    for number, output in enumerate(design.outputs):
        if packed.consequents[number, :, :, 1:].any():
            yield Finding(
                "lines",
                "note",
                f"Numbers or intervals are simpler consequents for {output.name} than lines.",
                "A line adds a parameter per input to every rule, and is harder to read. Keep "
                "lines where they fit data clearly better.",
                {"output": output.name},
                Fix(
                    "Flatten them to numbers",
                    partial(edits.change_consequents, output=number, to="number"),
                ),
            )


def _on_inference(design: Design) -> Iterator[Finding]:
    if design.inference.t_norm != "product":
        yield Finding(
            "t_norm",
            "note",
            "The product t-norm is easier to tune than minimum.",
            "Wu and Mendel report no evidence that either performs better. Product has no crease, "
            "so derivatives are simpler.",
            fix=Fix("Use product", partial(choose_inference, t_norm="product")),
        )
    if not method_named(design.inference.method).is_recommended:
        *others, last = (each.title for each in METHODS.values() if each.is_recommended)
        yield Finding(
            "method",
            "note",
            f"{', '.join(others)} or {last} is the usual output method.",
            "They are quick, and need no sampling or bounds. Each method gives other outputs, so "
            "choose before you tune.",
            fix=Fix(
                f"Use {DEFAULT_METHOD.in_words}",
                partial(choose_inference, method=DEFAULT_METHOD.name),
            ),
        )
