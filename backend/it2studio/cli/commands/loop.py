"""``it2studio loop``"""

from pathlib import Path
from typing import Annotated

import typer

from it2studio.cli import files, progress

app = typer.Typer()


@app.command("loop")
def close_loop(
    source: files.DesignArgument,
    plant: Annotated[
        str, typer.Option(metavar="TEXT", help="A transfer function, such as 2e^(-s)/(5s+1).")
    ],
    out: Annotated[Path, typer.Option(help="Where to write the design in its loop, as JSON.")],
    set_point: Annotated[float, typer.Option(help="Where the output is to go.")] = 1.0,
    limits: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="LOW HIGH", help="The actuator's. Default: derived from the plant."),
    ] = None,
    sample_time: Annotated[
        float | None, typer.Option(help="The plant's own, for a transfer function in z.")
    ] = None,
) -> None:
    """Put a design in a loop that works on a plant, with a PID and scenarios chosen for it."""
    from it2studio.control.settings import Goal
    from it2studio.control.simulation import setup_of
    from it2studio.control.suggestion import suggest_loop
    from it2studio.design.plants.reading import read_transfer_function
    from it2studio.formats.design_json import write_json

    progress.check_design_path(out)
    goal = progress.from_options(Goal, set_point=set_point, limits=limits)
    reading = read_transfer_function(plant, sample_time, "--plant")
    files.print_notes(reading.notes)
    suggestion = suggest_loop(files.design_from(source), reading.plant, goal.set_point, goal.limits)
    out.write_text(write_json(suggestion.design), encoding="utf-8")
    setup = setup_of(suggestion.design)
    print(suggestion.message)
    print(
        f"It samples every {setup.loop.sample_time:g} s, in {len(setup.scenarios)} scenarios of "
        f"{setup.scenarios[0].duration:g} s. The PID has Kp {setup.pid.proportional:g}, "
        f"Ki {setup.pid.integral:g} and Kd {setup.pid.derivative:g}."
    )
    files.print_notes(suggestion.warnings)
