"""A design as a .fis or a .t2fis file, with whatever the format loses."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from it2studio.design import Design
from it2studio.design.methods import DEFAULT_METHOD, Method, method_named
from it2studio.formats.fis import lines, methods
from it2studio.formats.fis.categories import with_numbered_categories
from it2studio.formats.fis.losses import Losses, add_common_losses
from it2studio.formats.fis.sampling import MATLAB_SAMPLES, missed_by_matlab
from it2studio.formats.fis.set_lines import is_type_2, lagged_set, paired_set, type_1_set
from it2studio.formats.fis.sugeno import sugeno_outputs
from it2studio.formats.fis.toolbox import TOOLBOX_SHARE, toolbox_differences
from it2studio.formats.report import Loss

SetWriter = Callable[[int, dict[str, Any], Mapping[str, Any], Losses], str]

_BECOMES_DEFAULT = f"The output method becomes {DEFAULT_METHOD.in_words}"


def write_fis(design: Design) -> tuple[str, tuple[Loss, ...]]:
    """MATLAB's own format: type-1 where every set is, and otherwise type-2."""
    design = with_numbered_categories(design, losses := Losses())
    document, inference = design.to_dict(), design.inference
    method = method_named(inference.method)
    mamdani = method.joins_sets
    variables = [*document["inputs"], *(document["outputs"] if mamdani else ())]
    type_2 = any(is_type_2(s) for variable in variables for s in variable.get("sets") or ())

    system = _system(design, method, losses)
    if type_2:
        system |= {"Version": "3.0", "TypeReductionMethod": "'karnikmendel'"}
    if mamdani and inference.samples != MATLAB_SAMPLES:
        losses.add("outputs", f"The output is sampled at 101 points, not {inference.samples}")
    for name in missed_by_matlab(design) if mamdani else ():
        losses.add("elsewhere", "MATLAB's 101 samples miss narrow output sets", name)
    if type_2 and method.fis.reducer:
        losses.add("outputs", _BECOMES_DEFAULT)
    elif type_2 and not method.has_switch_points:
        losses.add("elsewhere", "MATLAB's type-2 systems take only the centroid or the average")
    elif method.fis.reducer:
        if method.mixes_bounds and sum(_parameters(design)) != 1:
            losses.add("outputs", f"{_parameters_named(method)} are dropped")
        losses.add("details", "The output method becomes the weighted average")
    return _file(design, system, lagged_set if type_2 else type_1_set, losses), losses.all()


def write_t2fis(design: Design) -> tuple[str, tuple[Loss, ...]]:
    """The format of Taskin and Kumbasar's toolbox, whose systems are all Sugeno."""
    design = with_numbered_categories(design, losses := Losses())
    method = method_named(design.inference.method)
    if method.joins_sets:
        losses.add("outputs", _BECOMES_DEFAULT)
        method = DEFAULT_METHOD
    reducer, features = method.fis.reducer or "KM", toolbox_differences(design.to_dict())
    if values := _parameters(design):
        reducer += f"({','.join(map(lines.number, values))})"
        if set(values) != {TOOLBOX_SHARE}:
            features.append(f"{_parameters_named(method)} (it uses 0.5 for both)")
    for feature in features:
        losses.add("elsewhere", f"The toolbox mishandles {feature}")
    system = _system(design, method, losses) | {"TypeRedMethod": f"'{reducer}'"}
    return _file(design, system, paired_set, losses), losses.all()


def _parameters(design: Design) -> list[float]:
    inference = design.inference
    return [getattr(inference, each.name) for each in method_named(inference.method).parameters]


def _parameters_named(method: Method) -> str:
    return f"{method.title}'s {' and '.join(each.name for each in method.parameters)}"


def _system(design: Design, method: Method, losses: Losses) -> dict[str, object]:
    inference, mamdani = design.inference, method.joins_sets
    system: dict[str, object] = {
        "Name": lines.string(design.name, losses),
        "Type": "'mamdani'" if mamdani else "'sugeno'",
        "Version": "2.0",
        "NumInputs": len(design.inputs),
        "NumOutputs": len(design.outputs),
        "NumRules": len(design.rules),
        "AndMethod": lines.spelling(methods.T_NORMS, inference.t_norm),
        "OrMethod": lines.spelling(methods.S_NORMS, inference.s_norm),
        "ImpMethod": "'prod'",
        "AggMethod": "'sum'",
        "DefuzzMethod": f"'{method.fis.defuzzifier}'",
    }
    if mamdani:
        implication = inference.implication or inference.t_norm
        system["ImpMethod"] = lines.spelling(methods.T_NORMS, implication)
        system["AggMethod"] = lines.spelling(methods.AGGREGATIONS, inference.aggregation)
    return system


def _file(design: Design, system: dict[str, object], write_set: SetWriter, losses: Losses) -> str:
    document = design.to_dict()
    add_common_losses(design, losses)

    def variable_section(
        heading: str, variable: Mapping[str, Any], terms: Sequence[str] | None = None, **more: str
    ) -> str:
        if terms is None:
            numbered = enumerate(variable.get("sets") or (), start=1)
            terms = [write_set(number, each, variable, losses) for number, each in numbered]
        name, span = lines.string(variable["name"], losses), lines.vector(variable["range"])
        entries = {"Name": name, **more, "Range": span, "NumMFs": len(terms)}
        return lines.section(heading, entries, terms)

    parts = [lines.section("System", system)]
    for number, variable in enumerate(document["inputs"], start=1):
        parts.append(variable_section(f"Input{number}", variable))

    columns = []
    if system["Type"] == "'mamdani'":
        for number, output in enumerate(document["outputs"], start=1):
            parts.append(variable_section(f"Output{number}", output))
        for name, sets in lines.set_numbers(document["outputs"]).items():
            columns.append(
                [lines.term_number(r["then"].get(name), sets) for r in document["rules"]]
            )
    else:
        paired = write_set is paired_set
        outputs = zip(document["outputs"], sugeno_outputs(design, paired, losses), strict=True)
        for number, (output, sugeno) in enumerate(outputs, start=1):
            terms = [
                f"MF{index}={lines.string(name, losses)}:"
                f"'{'constant' if len(left) == 1 else 'linear'}',"
                f"{lines.vector(left + right if paired else left)}"
                for index, ((left, right), name) in enumerate(sugeno.terms.items(), start=1)
            ]
            crisp = all(left == right for left, right in sugeno.terms)
            more = {"CrispInterval": "'crisp'" if crisp else "'interval'"} if paired else {}
            parts.append(variable_section(f"Output{number}", output, terms, **more))
            columns.append(sugeno.numbers)
        if any(0 in column for column in columns) and not paired:
            message = "Old releases of MATLAB count a rule towards outputs that it does not set"
            losses.add("elsewhere", message)

    inputs = lines.set_numbers(document["inputs"])
    rules = zip(document["rules"], zip(*columns, strict=True), strict=True)
    parts.append(
        lines.section("Rules", {}, [lines.rule_line(r, inputs, c, losses) for r, c in rules])
    )
    return "\n".join(parts)
