"""Responses and their metrics as files for a paper."""

from collections.abc import Sequence

import numpy as np

from it2studio import budget
from it2studio.control.simulation import Response
from it2studio.formats.documents import latex
from it2studio.formats.tables import write_csv

# Each controller's label, with its response in each scenario.
Results = Sequence[tuple[str, Sequence[Response]]]

HEADINGS = {
    "rise_time": "Rise (s)",
    "overshoot": "Overshoot (%)",
    "settling_time": "Settling (s)",
    "iae": "IAE",
    "ise": "ISE",
    "itae": "ITAE",
    "effort": "Effort",
}
_CELL_SECONDS, _CELL_BYTES = 2e-6, 100


def responses_csv(results: Results, scenario: int) -> str:
    """Every sample of one scenario, with columns for each controller."""
    first = results[0][1][scenario]
    # A multiple of the sample time shows its rounding in the last digit.
    columns = [("Time (s)", np.round(first.time, 12)), ("Set point", first.set_point)]
    for label, responses in results:
        response = responses[scenario]
        signals = {"output": response.output, "control": response.control}
        if response.gains is not None:
            signals |= dict(zip(("Kp", "Ki", "Kd"), response.gains.T, strict=True))
        columns += [(f"{label} {name}", values) for name, values in signals.items()]
    budget.hold(len(columns) * len(first.time) * _CELL_BYTES)
    budget.spend(len(columns) * len(first.time) * _CELL_SECONDS)
    names, values = zip(*columns, strict=True)
    return write_csv([names, *np.column_stack(values).tolist()])


def metrics_csv(results: Results) -> str:
    rows = [
        [each.name, label, *map(each.metrics.get, HEADINGS), "yes" if each.unstable else "no"]
        for scenario in _by_scenario(results)
        for label, each in scenario
    ]
    return write_csv([["Scenario", "Controller", *HEADINGS.values(), "Unstable"], *rows])


def metrics_latex(results: Results, name: str) -> str:
    """A row for each scenario and controller. An unstable run's numbers would mislead."""
    body: list[str] = []
    for scenario in _by_scenario(results):
        body += [r"\addlinespace"] * bool(body)
        for place, (label, each) in enumerate(scenario):
            cells = [_number(each.metrics[metric]) for metric in HEADINGS]
            if each.unstable:
                cells = [rf"\multicolumn{{{len(HEADINGS)}}}{{c}}{{unstable}}"]
            body.append(
                latex.row([latex.cell("" if place else each.name), latex.cell(label), *cells])
            )
    names = latex.row([latex.cell(text) for text in ("Scenario", "Controller", *HEADINGS.values())])
    title = f"Closed-loop metrics of {name}."
    return latex.table(title, "ll" + "r" * len(HEADINGS), [names], body, names)


def _by_scenario(results: Results) -> list[list[tuple[str, Response]]]:
    scenarios = range(len(results[0][1]))
    return [[(label, responses[at]) for label, responses in results] for at in scenarios]


def _number(value: float | None) -> str:
    if value is None:
        return "--"
    digits, _, power = f"{value:.4g}".partition("e")
    return rf"${digits} \times 10^{{{int(power)}}}$" if power else digits
