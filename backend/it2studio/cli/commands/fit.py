"""``it2studio fit``"""

import json
import time
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from it2studio.cli import files, progress
from it2studio.errors import InputError
from it2studio.learning.names import OptimiserName, StartName

if TYPE_CHECKING:
    from it2studio.formats.tables import Table
    from it2studio.learning.result import Fit
    from it2studio.learning.scores import Score
    from it2studio.learning.settings import Task

app = typer.Typer()


@app.command("fit")
def fit_table(
    path: files.TableArgument,
    target: Annotated[list[str], typer.Option(help="The column to predict; repeat it for more.")],
    out: Annotated[Path, typer.Option(help="Where to write the best design, as JSON.")],
    seconds: Annotated[float, typer.Option(help="The most time to take.")] = 20.0,
    seed: int = 0,
    inputs: Annotated[
        list[str] | None,
        typer.Option(
            "--input", help="A column to predict from; repeat it. Default: all that suit."
        ),
    ] = None,
    leave_out: Annotated[
        list[str] | None, typer.Option(help="A column that must not be an input; repeat it.")
    ] = None,
    text_columns: Annotated[
        bool, typer.Option("--text-columns", help="Text columns are inputs too, as categories.")
    ] = False,
    classes: Annotated[
        bool,
        typer.Option("--classes", help="The target holds classes, as one of text always does."),
    ] = False,
    group: Annotated[
        str | None, typer.Option(help="Test on other values of this column than were learnt from.")
    ] = None,
    date: Annotated[
        str | None, typer.Option(help="Test on the rows that this column dates last.")
    ] = None,
    rules: Annotated[int | None, typer.Option(help="The most rules to use.")] = None,
    readable: Annotated[
        bool, typer.Option("--readable", help="Short rules that end in plain numbers.")
    ] = False,
    coverage: Annotated[
        float | None,
        typer.Option(help="Make the interval hold this share of new rows, such as 0.9."),
    ] = None,
    lags: Annotated[
        str | None, typer.Option(help="For a time series: how many rows back, as in 0,6,12.")
    ] = None,
    horizon: Annotated[
        int | None, typer.Option(help="For a time series: how many rows ahead.")
    ] = None,
    design: Annotated[
        str | None, typer.Option(help="Tune this design instead of building one.")
    ] = None,
    lock: Annotated[
        list[str] | None, typer.Option(help="A part of --design that must not move; repeat it.")
    ] = None,
    start: Annotated[StartName, typer.Option(help="How to build the first design.")] = "sparse",
    sets: Annotated[
        int | None, typer.Option(help="Sets per input. Default: by validation.")
    ] = None,
    optimiser: OptimiserName = "cma_es",
    generations: Annotated[
        int | None, typer.Option(help="Generations per step, so that a seed repeats exactly.")
    ] = None,
    keep: Annotated[
        Literal["best", "t1", "it2"], typer.Option(help="Which design to write.")
    ] = "best",
    as_json: Annotated[bool, typer.Option("--json", help="Print the verdict as JSON.")] = False,
    sheet: files.SheetOption = None,
    decimal: files.DecimalOption = None,
    keep_totals: files.KeepTotalsOption = False,
) -> None:
    """Fit a design to a table, and say whether type-2 was worth it."""
    began = time.monotonic() - progress.START_AND_EXIT
    from it2studio.formats.design_json import write_json
    from it2studio.formats.text import counted
    from it2studio.learning import report
    from it2studio.learning.fitting import fit
    from it2studio.learning.intervals import requirements
    from it2studio.learning.prepare import rows_from_table
    from it2studio.learning.settings import MOST_TARGETS, FitSettings, Series, Task

    progress.check_design_path(out, path)
    if len(target) > MOST_TARGETS:
        raise InputError.at("--target", f"A fit takes at most {MOST_TARGETS} targets.")
    settings = progress.from_options(
        FitSettings,
        seconds=seconds,
        seed=seed,
        generations=generations,
        start=start,
        sets=sets,
        optimiser=optimiser,
        locks=lock,
        rules=rules,
        readable=readable,
        coverage=coverage,
    )
    series = None
    if lags is not None or horizon is not None:
        series = progress.from_options(Series, lags=_whole_numbers(lags), horizon=horizon)
    first = files.design_from(design) if design else None
    if first and not inputs and not series:
        inputs = [variable.name for variable in first.inputs]
    task = progress.from_options(
        Task,
        target=target[0],
        more_targets=target[1:],
        inputs=inputs or None,
        text_columns=text_columns,
        series=series,
        group=group,
        date=date,
        classes=classes,
    )
    table = files.table_from(path, sheet, decimal, keep_totals, target)
    check = partial(requirements.check, settings=settings, start=first)
    rows = rows_from_table(_without(table, leave_out or [], task), task, first, check)
    with progress.watched_study(report.standing, began) as study:
        result = fit(rows, settings, first, study)

    chosen = {"best": result.design, "t1": result.t1, "it2": result.it2 or result.t1}[keep]
    out.write_text(write_json(chosen), encoding="utf-8")
    files.print_notes(result.notes)
    if keep == "it2" and result.it2 is None:
        files.print_notes(
            ["--keep it2: No IT2 was made, so the T1 is written. Allow more --seconds."]
        )
    if as_json:
        print(json.dumps(report.summary(result), indent=2))
    else:
        _print_verdict(result)
        kind = "IT2" if chosen is result.it2 else "T1"
        print(f"Wrote {out}, with {counted(len(chosen.rules), 'rule')}. It is the {kind}.")


def _without(table: "Table", names: list[str], task: "Task") -> "Table":
    unwanted = [table.column(name) for name in names]
    for name in (task.target, *task.more_targets, *(task.inputs or ()), task.group, task.date):
        if name and table.find(name) in unwanted:
            raise InputError.at("--leave-out", f'The fit is also asked to use "{name}".')
    return replace(table, columns=[each for each in table.columns if each not in unwanted])


def _whole_numbers(text: str | None) -> list[int] | None:
    try:
        return None if text is None else [int(part) for part in text.replace(",", " ").split()]
    except ValueError:
        raise InputError.at("--lags", "Give whole numbers of rows, as in 0,6,12.") from None


def _measures(score: "Score") -> dict[str, str]:
    if not (calls := score.classification):
        return {"RMSE": f"{score.rmse:.4g}", "R2": f"{score.r_squared:.4f}"}
    return {
        "Accuracy": f"{calls.accuracy:.1%}",
        "Balanced": f"{calls.balanced_accuracy:.1%}",
        "Log loss": f"{calls.log_loss:.3f}",
        "RMSE": f"{score.rmse:.3f}",
    }


def _print_scores(heading: str, scores: dict[str, "Score"]) -> None:
    rows = (
        [score.label, *_measures(score).values(), str(score.parameters)]
        for score in scores.values()
    )
    progress.print_table([[heading, *_measures(scores["t1"]), "Parameters"], *rows])


def _print_verdict(result: "Fit") -> None:
    tested = f"{len(result.test):,} test rows"
    if not result.other_scores:
        _print_scores(f"On {tested}", result.scores)
    else:
        for name, scores in ({result.test.target: result.scores} | result.other_scores).items():
            _print_scores(f"{name}, on {tested}", scores)
    for each in result.intervals.targets if result.intervals else ():
        print()
        bands = {"This design": each.design, "Constant band around the T1": each.constant}
        rows = ([name, f"{b.coverage:.1%}", f"{b.width:.4g}"] for name, b in bands.items())
        progress.print_table([[f"Interval of {each.target}", "Coverage", "Mean width"], *rows])
    if verdict := result.verdict:
        interval = f"95% interval {verdict.low:.3g} to {verdict.high:.3g}"
        measure = "the RMSE of the probabilities" if result.test.classes else "RMSE"
        print(f"\nType-2's gain in {measure}: {verdict.gain:.3g} ({interval}).")
    print(result.sentence)
