"""``it2studio simulate`` and ``it2studio tune``"""

import json
import time
from pathlib import Path
from typing import Annotated, Literal

import typer

from it2studio.cli import files, progress
from it2studio.learning.names import OptimiserName

app = typer.Typer()

JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
HEADINGS = ("Rise s", "Overshoot %", "Settling s", "IAE", "ISE", "ITAE", "Effort")


@app.command("simulate")
def simulate_design(
    source: files.DesignArgument,
    pid: Annotated[bool, typer.Option("--pid", help="Run the ordinary PID instead.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Run a design in its closed loop, and print each scenario's metrics."""
    from it2studio.control.report import measured
    from it2studio.control.simulation import simulate

    responses = simulate(files.design_from(source), pid)
    warnings = responses[0].warnings
    for sentence in (
        *warnings,
        *(f'"{each.name}": {each.fault}' for each in responses if each.fault),
    ):
        typer.echo(sentence, err=True)
    if as_json:
        scenarios = [{"name": each.name, **measured(each)} for each in responses]
        print(json.dumps({"scenarios": scenarios, "warnings": warnings}, indent=2))
        return
    rows = [[each.name, *map(_figure, each.metrics.values())] for each in responses]
    progress.print_table([["Scenario", *HEADINGS], *rows])
    for each in responses:
        if each.unstable and each.metrics["iae"] is not None:
            print(f'The loop is unstable in "{each.name}".')
        if each.unanswered:
            print(f'No rule fired at {each.unanswered:,} steps of "{each.name}".')


@app.command("tune")
def tune_design(
    source: files.DesignArgument,
    out: Annotated[
        Path | None, typer.Option(help="Where to write the best fuzzy design, with the tuned PID.")
    ] = None,
    seconds: Annotated[float, typer.Option(help="The most time to take.")] = 55.0,
    generations: Annotated[int, typer.Option(help="Generations for each step.")] = 200,
    seed: Annotated[int, typer.Option(help="The first seed.")] = 0,
    seeds: Annotated[int, typer.Option(help="How many times to tune.")] = 3,
    criterion: Literal["itae", "iae", "ise"] = "itae",
    overshoot: Annotated[float | None, typer.Option(help="A limit, in percent.")] = None,
    effort: Annotated[float | None, typer.Option(help="A limit on the integral of u².")] = None,
    activity: Annotated[
        float, typer.Option(help="The price of a noisy control signal; 0.01 is mild.")
    ] = 0.0,
    symmetric: Annotated[bool, typer.Option(help="Move mirrored sets and rules together.")] = True,
    lock: Annotated[
        list[str] | None, typer.Option(help="A part that must not move; repeat it.")
    ] = None,
    optimiser: OptimiserName = "cma_es",
    keep: Annotated[
        Literal["best", "t1", "it2"], typer.Option(help="Which design to write.")
    ] = "best",
    as_json: JsonOption = False,
) -> None:
    """Tune a PID, and from it a design as type-1 and type-2, and say which to use."""
    began = time.monotonic() - progress.START_AND_EXIT
    from it2studio.control import report, tuning
    from it2studio.control.settings import TuneSettings
    from it2studio.control.simulation import setup_of
    from it2studio.formats.design_json import write_json

    if out:
        progress.check_design_path(out)
    settings = progress.from_options(
        TuneSettings,
        seconds=seconds,
        generations=generations,
        seed=seed,
        seeds=seeds,
        criterion=criterion,
        overshoot=overshoot,
        effort=effort,
        activity=activity,
        symmetric=symmetric,
        locks=lock,
        optimiser=optimiser,
    )
    design = files.design_from(source)
    with progress.watched_study(lambda now: tuning.standing(now, seeds), began) as study:
        result = tuning.tune(design, settings, study)
    if out:
        chosen = {"best": result.design, "t1": result.t1, "it2": result.it2}[keep]
        out.write_text(write_json(chosen), encoding="utf-8")

    summary = report.summary(result, settings)
    if as_json:
        print(json.dumps(summary, indent=2))
        return
    rows = [
        [each["label"], *(_spread(each[role]) for role in ("tuning", "unseen"))]
        for each in (summary["controllers"] | summary["references"]).values()
    ]
    progress.print_table(
        [[f"Weighted {criterion.upper()}", "Tuning scenarios", "Unseen scenarios"], *rows]
    )
    pid, idle = setup_of(result.pid).pid, [str(rule + 1) for rule in summary["idle_rules"]]
    print(f"\nThe PID: Kp {pid.proportional:.5g}, Ki {pid.integral:.5g}, Kd {pid.derivative:.5g}.")
    if idle:
        print(f"These rules never fire in the tuning scenarios: {', '.join(idle)}.")
    print(*summary["findings"], *summary["warnings"], summary["sentence"], sep="\n")


def _figure(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


def _spread(costs: dict[str, list[float]] | None) -> str:
    if costs is None:
        return "-"
    seeds = sorted(costs["seeds"])
    middle = (seeds[len(seeds) // 2] + seeds[(len(seeds) - 1) // 2]) / 2
    least, most = _figure(seeds[0]), _figure(seeds[-1])
    return _figure(middle) + f" ({least} to {most})" * (least != most)
