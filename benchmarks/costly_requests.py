"""For each route, the kinds of request that cost it most.

Each is a function of a scale from 0 to 1, at which it reaches the limits on size. The benchmark
looks for the greatest scale that the server admits.
"""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import orjson

from it2studio.examples import load_example
from tests.support.fcl import FCL, FLL
from tests.support.sized_designs import sized_design

Json = dict[str, Any]
CENTROID = {"then": "set", "method": "centroid"}


@dataclass(frozen=True)
class Case:
    """``body`` gives JSON or a file. ``setup`` is posted first, and its id fills ``path``.

    ``table`` is stored first, and its id is the body's ``dataset_id``.
    """

    path: str
    name: str
    body: Callable[[float], Json | bytes | None]
    setup: tuple[str, Callable[[float], Json | bytes]] | None = None
    valid: bool = True
    table: Callable[[float], bytes] | None = None


def up_to(most: int, scale: float) -> int:
    return max(round(most * scale), 2)


def many_terms(scale: float) -> Json:
    return sized_design(inputs=64, sets=3, rules=up_to(20_000, scale), width=3)


def fcl_rules(scale: float) -> bytes:
    rule = f"IF {' AND '.join(['heat IS hot', 'damp IS wet'] * 14)} THEN speed IS slow;\n"
    return FCL.replace("END_RULEBLOCK", rule * up_to(19_000, scale) + "END_RULEBLOCK").encode()


def fll_curves(scale: float) -> bytes:
    """Curves that the studio lacks, each of which is approximated by points."""
    terms = "".join(f"term: t{n} Spike {n} 50\n" for n in range(up_to(30, scale)))
    inputs = "".join(f"InputVariable: x{n}\nrange: 0 30\n{terms}" for n in range(62))
    return FLL.replace("OutputVariable", f"{inputs}OutputVariable").encode()


def many_lines(scale: float) -> Json:
    return sized_design(inputs=5, rules=up_to(20_000, scale), outputs=32, then="line")


def many_formulas(scale: float, terms: int = 108) -> Json:
    """Each is nearly as long as one may be, and full of places where it could break."""
    design = sized_design(rules=up_to(100, scale))
    for number, rule in enumerate(design["rules"]):
        text = "+".join(f"tan(x0*{number}.{term})/x1" for term in range(100, 100 + terms))
        rule["then"] = {name: {"formula": text} for name in rule["then"]}
    return design


def many_sets(scale: float) -> Json:
    return sized_design(inputs=64, sets=up_to(1000, scale), rules=2000, shape="trapezoid")


def many_samples(scale: float) -> Json:
    return sized_design(rules=up_to(20_000, scale), width=0.01, samples=10_001, **CENTROID)


def many_corners(scale: float) -> Json:
    kind = {"inputs": 3, "shape": "trapezoid", "outputs": 4, "samples": 2001}
    return sized_design(sets=up_to(27, scale), **kind, **CENTROID)


def searched(scale: float) -> Json:
    return sized_design(sets=up_to(1000, scale), rules=49, shape="bell", noise=0.1)


def underflowing(scale: float) -> Json:
    return sized_design(rules=up_to(20_000, scale), width=0.01)


def in_loop(design: Json) -> Json:
    """Sixteen scenarios of 200,000 steps would leave no room for a design, so these have 10,000."""
    control = load_example("motor").to_dict()["control"]
    first = control["scenarios"][0] | {"duration": 10_000 * control["loop"]["sample_time"]}
    scenarios = [first | {"name": str(number)} for number in range(16)]
    return design | {"control": control | {"scenarios": scenarios}}


def nearly_stiff(scale: float) -> Json:
    """Long equations that take almost as many steps in each sample as they may."""
    slow = "+".join(f"sin({number}*x)" for number in range(2, 150))
    derivatives = {"x": f"y - x + ({slow}) / 1000", "y": "25000 * (u - y)"}
    plant = {"kind": "equations", "states": {"x": 0, "y": 0}, "derivatives": derivatives}
    design = load_example("motor").to_dict()
    duration = (2 + up_to(199_000, scale)) * design["control"]["loop"]["sample_time"]
    scenarios = [{"name": str(number), "duration": duration} for number in range(16)]
    design["control"] |= {"plant": plant | {"output": "x"}, "scenarios": scenarios}
    return design


def whole(design: Callable[[float], Json], **more: Any) -> Callable[[float], Json]:
    return lambda scale: {"design": design(scale), **more}


def at_point(design: Callable[[float], Json], **more: Any) -> Callable[[float], Json]:
    def body(scale: float) -> Json:
        made = design(scale)
        return {"design": made, "point": [0.1] * len(made["inputs"]), **more}

    return body


def recorded(make: Callable[[float], Json], scale: float) -> Json:
    record = {"coverage": 0.9, "rows": 100, "outputs": [0], "fingerprint": "0" * 16}
    return make(scale) | {"calibration": record}


def summarised(_: float) -> Json:
    design = sized_design(inputs=64, sets=2, rules=4)
    clusters = {each["name"]: [[0.0, 1.0, *[0.1] * 12]] * 16 for each in design["inputs"]}
    return design | {"data": {"rows": 100, "typical": {}, "clusters": clusters, "limit": 3.0}}


def batch(design: Json, scale: float, digits: int = 6) -> Json:
    shape = (up_to(10**6, scale), len(design["inputs"]))
    rows = np.random.default_rng(0).uniform(-1, 1, shape).round(digits)
    return {"design": design, "inputs": rows if digits else rows.astype(np.int8)}


def csv_lines(rows: np.ndarray) -> bytes:
    return orjson.dumps(rows, option=orjson.OPT_SERIALIZE_NUMPY)[2:-2].replace(b"],[", b"\n")


def table(scale: float) -> bytes:
    rows = np.random.default_rng(0).uniform(0, 1, (up_to(10**6, scale), 5)).round(6)
    return b"x0,x1,x2,x3,x4\n" + csv_lines(rows)


def step_test(scale: float) -> bytes:
    """The input is measured, so it changes at every row."""
    times = np.linspace(0, 100, up_to(10**6, scale))
    inputs = (times > 5) + np.random.default_rng(0).normal(0, 0.01, len(times))
    rows = np.column_stack([times, inputs, -np.expm1(-np.maximum(times - 7, 0) / 9)]).round(6)
    return b"time,u,y\n" + csv_lines(rows)


def on_table(scale: float) -> Json:
    return {
        "design": sized_design(inputs=5, sets=3),
        "file": base64.b64encode(table(scale)).decode(),
    }


def classifier(_: float) -> Json:
    """The table's last column is its target, so every cell there is a class that it lacks."""
    design = sized_design(inputs=4, sets=3)
    return design | {
        "classifier": {"target": "x4"},
        "outputs": [{"name": f"c{number}", "range": [0, 1]} for number in range(32)],
        "rules": [rule | {"then": {f"c{n % 32}": 1}} for n, rule in enumerate(design["rules"])],
    }


def few_rules(_: float) -> Json:
    return sized_design(inputs=5, sets=3)


def assignment(scale: float) -> Json:
    goals = [{"kind": "continuous"}, {"kind": "parameters", "at_most": 9}]
    return {"title": "Costly", "design": many_corners(scale), "goals": goals}


def assignment_with_table(scale: float) -> Json:
    design = sized_design(inputs=40, sets=3, rules=3)
    names = [each["name"] for each in (*design["inputs"], design["outputs"][0])]
    rows = np.random.default_rng(0).uniform(0, 1, (up_to(10_000, scale), len(names)))
    file = base64.b64encode(f"{','.join(names)}\n".encode() + csv_lines(rows)).decode()
    goals = [{"kind": "table_error", "at_most": 1}]
    return {"title": "Costly", "design": design, "goals": goals, "table": {"file": file}}


def sentences(scale: float) -> Json:
    design = many_terms(scale)
    lines = (
        f"if {' and '.join(f'{name} is {term}' for name, term in rule['if'].items())} then y0 is 1"
        for rule in design["rules"]
    )
    return {"design": design | {"rules": []}, "text": "\n".join(lines)}


def versions(make: Callable[[float], Json], names: tuple[str, ...], scale: float) -> Json:
    """The design under each of the names, with another rule left out each time."""
    design = make(scale)
    rules = design["rules"]
    return {name: design | {"rules": rules[:at] + rules[at + 1 :]} for at, name in enumerate(names)}


def faulty_design(_: float) -> Json:
    design = many_terms(1)
    rule = {"if": dict.fromkeys(design["rules"][0]["if"], 0), "then": {"y0": None}}
    return {"design": design | {"rules": [rule] * 20_000}}


def cases() -> list[Case]:
    grid = {"axes": [0, 1]}
    wide = sized_design(inputs=64, sets=2, rules=4, outputs=8, width=3)
    quoted = {"design": sized_design(), "inputs": [["0.25", "0.5"]] * 10**6}
    plant = [{"quantity": "dead_time", "low": 0, "high": 1}]
    plant += [{"quantity": "inertia", "low": 0.01, "high": 0.02}]
    blur = {"kind": "blur", "amount": 0.5}
    stretch = {"kind": "set_range", "side": "inputs", "variable": 0, "range": [0, 7]}
    saved, sides = "/designs/{id}", ("base", "ours", "theirs")
    return [
        Case(
            "/evaluate", "long numbers", partial(batch, sized_design(inputs=3, sets=12), digits=17)
        ),
        Case("/evaluate", "64 inputs", partial(batch, wide, digits=0)),
        Case("/evaluate", "32 outputs", partial(batch, sized_design(outputs=32))),
        Case("/evaluate", "quoted numbers", lambda _: quoted, valid=False),
        Case("/firing", "samples", at_point(many_samples)),
        Case("/surface", "64 inputs", at_point(lambda _: wide, **grid, size=1001, interval=True)),
        Case("/surface", "underflow", at_point(underflowing, **grid, size=501)),
        Case("/surface", "searched grades", at_point(searched, **grid, size=301)),
        Case("/data-distance", "clusters", at_point(summarised, **grid, size=301, seconds=8)),
        Case("/calibration", "terms", whole(partial(recorded, many_terms))),
        Case("/calibration", "sets", whole(partial(recorded, many_sets))),
        Case("/check", "corners", whole(many_corners)),
        Case("/check", "sets", whole(many_sets)),
        Case("/fix", "terms", whole(many_terms, finding=0)),
        Case("/explain", "samples", at_point(many_samples, most_rules=1000)),
        Case("/maps", "terms", at_point(many_terms, **grid, size=121)),
        Case("/compare", "methods", at_point(underflowing, **grid, size=301, against="methods")),
        Case("/check", "formulas", whole(many_formulas)),
        # Shorter, since a new range lengthens them.
        Case("/edit", "formulas", whole(partial(many_formulas, terms=40), edit=stretch)),
        Case("/edit", "lines", whole(many_lines, edit=blur)),
        Case("/merge", "terms", partial(versions, many_terms, sides)),
        Case("/merge", "sets", partial(versions, many_sets, sides)),
        Case("/renames", "terms", partial(versions, many_terms, ("before", "after"))),
        Case("/zadeh-to-tsk", "samples", whole(many_samples)),
        Case("/rule-type", "terms", whole(many_terms, to="mamdani")),
        Case("/rules/write", "terms", whole(many_terms)),
        Case("/rules/read", "sentences", sentences),
        Case("/designs", "lines", whole(many_lines)),
        Case("/designs", "faults", faulty_design, valid=False),
        Case(
            "/designs",
            "empty lists",
            lambda _: b'{"design": [%s[]]}' % (b"[]," * 10**7),
            valid=False,
        ),
        Case(saved, "lines", lambda _: None, ("/designs", whole(many_lines))),
        *(
            Case(
                f"{saved}/revisions/1/{picture}",
                "samples",
                lambda _: None,
                ("/designs", whole(many_samples)),
            )
            for picture in ("thumbnail", "preview")
        ),
        Case("/control/simulate", "underflow", whole(lambda scale: in_loop(underflowing(scale)))),
        Case("/control/simulate", "equations", whole(nearly_stiff)),
        Case("/control/margins", "underflow", whole(lambda scale: in_loop(underflowing(scale)))),
        Case(
            "/control/export",
            "underflow",
            whole(lambda scale: in_loop(underflowing(scale)), format="responses"),
        ),
        Case("/control/setup", "underflow", whole(underflowing, plant="dc_motor")),
        Case(
            "/control/robustness",
            "searched grades",
            whole(lambda scale: in_loop(searched(scale)), axes=plant, size=3),
        ),
        Case("/import", "terms", lambda scale: orjson.dumps(many_terms(scale))),
        Case("/import", "FCL rules", fcl_rules),
        Case("/import", "FLL curves", fll_curves),
        Case("/export/preview", "FCL", whole(many_sets, format="fcl")),
        Case("/export", "report", whole(many_sets, format="html")),
        Case("/export", "C", whole(many_lines, format="c")),
        Case(
            "/export/preview",
            "surface table",
            lambda scale: {"design": wide, "format": "csv", "steps": up_to(401, scale**0.5)},
        ),
        Case("/export/preview", ".fis", whole(many_terms, format="fis")),
        Case("/tables/preview", "cells", table),
        Case("/tables/evaluate", "cells", on_table),
        Case("/datasets", "cells", table),
        Case(
            "/datasets/{id}/identify",
            "noisy input",
            lambda _: {"input": "u"},
            ("/datasets", step_test),
        ),
        Case("/fits/preview", "cells", lambda _: {"task": {"target": "x0"}}, table=table),
        Case("/interpret", "cells", whole(many_lines), table=table),
        Case("/validate", "cells", whole(few_rules, outputs=["x0"]), table=table),
        Case("/validate", "lines", whole(many_lines, outputs=["x0"] * 32), table=table),
        Case("/labelled-rows", "cells", whole(classifier), table=table),
        Case(
            "/assignments/{id}/dataset",
            "cells",
            lambda _: {},
            ("/assignments", assignment_with_table),
        ),
        Case("/outlines", "sets", whole(many_corners)),
        Case("/lessons/fewer-rules/steps/3/experiment", "slowest", lambda _: {"seed": 0}),
        Case("/lessons/gaps-and-jumps/steps/1/check", "corners", at_point(many_corners)),
        Case(
            "/assignments/{id}/check", "corners", whole(many_corners), ("/assignments", assignment)
        ),
        Case("/assignments/preview", "corners", assignment),
        Case("/assignments/instructions", "formulas", lambda s: {"text": "$x$ " * up_to(5000, s)}),
    ]
