"""Tuning a controller in two steps, beside a PID and a type-1 design with the same budget."""

from dataclasses import dataclass, field

from it2studio.control import simulation
from it2studio.control.cost import Cost
from it2studio.control.gains import LoopGains, PidGains
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import checked_runs, controller_of, setup_of
from it2studio.control.verdict import Trial, Verdict, judge, tried
from it2studio.design import Design, parse_design
from it2studio.design.control import ControlSetup, Loop, Pid, Scenario
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.errors import InputError
from it2studio.learning.space import ParameterSpace
from it2studio.learning.stages import Budget, Progress
from it2studio.learning.study import Study
from it2studio.learning.two_steps import two_steps

STAGES = {
    "t1": "Step 1: tuning the type-1 design",
    "it2": "Step 2: tuning the type-2 design",
    "t1_longer": "Giving type-1 the same extra budget",
    "pid": "Giving the PID the same budget",
}
# The PID's candidates are as many as two steps', but cheaper.
STEPS_OF_TIME = 4


@dataclass(frozen=True)
class Tuning:
    """The controllers that `tune` found, and its verdict on type-2.

    Attributes
    ----------
    t1, it2 : Design
        The best of any seed on the tuning scenarios, each with its gains and the best PID's.
    design : Design
        The one of those that the verdict prefers.
    trials : dict of str to list of Trial
        For ``"pid"``, ``"t1"`` and ``"it2"``, each seed's ``tuning`` and ``unseen`` cost.
    verdict : Verdict
        Has the ``decision``, its ``sentence``, and lists of ``findings`` and ``warnings``.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.settings import TuneSettings
    >>> from it2studio.control.tuning import tune
    >>> tuning = tune(it2studio.load("motor"), TuneSettings(generations=1, seeds=1))
    >>> sorted(tuning.trials)
    ['it2', 'pid', 't1']
    """

    t1: Design = field(repr=False)
    it2: Design = field(repr=False)
    trials: dict[str, list[Trial]] = field(repr=False)
    verdict: Verdict

    @property
    def design(self) -> Design:
        """The fuzzy controller that the verdict prefers."""
        return self.it2 if self.verdict.decision == "use_it2" else self.t1


def tuning_scenarios(design: Design, settings: TuneSettings) -> list[Scenario]:
    """The scenarios to tune on. Refuses a tuning that could not be carried out."""
    setup = setup_of(design)
    scenarios = [each for each in setup.scenarios if each.role == "tuning" and each.weight]
    if not scenarios:
        message = "No scenario is for tuning. Give at least one that role, and a weight above 0."
        raise InputError.at("control.scenarios", message)
    if not design.rules:
        raise InputError.at("rules", "The design has no rules to tune.")
    checked_runs({"design": System(design)})
    ParameterSpace(design, True, settings.locks)
    return scenarios


def tune(
    design: Design | System, settings: TuneSettings | None = None, study: Study | None = None
) -> Tuning:
    r"""Tune a controller as type-1 and then as type-2, beside a PID, once for each seed.

    Parameters
    ----------
    design : Design or System
        A design with a control loop, and a scenario whose role is tuning.
    settings : TuneSettings, optional
        How to tune. By default, three times in 55 seconds.
    study : Study, optional
        How the studio's own jobs watch, cancel and resume a tuning.

    Returns
    -------
    Tuning
        Both designs, each controller's costs, and the verdict.

    Raises
    ------
    InputError
        If the design has no loop, no rules or no scenario to tune on.

    Notes
    -----
    Over the tuning scenarios :math:`s`, with weights :math:`w` and the criterion :math:`C`, every
    step minimises

    .. math:: J = \sum_s w_s \, p_s \, C_s

    where :math:`p_s` is 1, or more if the loop is unstable, unanswered or past a limit.

    Examples
    --------
    >>> import it2studio
    >>> from it2studio.control.settings import TuneSettings
    >>> from it2studio.control.tuning import tune
    >>> tuning = tune(it2studio.load("motor"), TuneSettings(generations=1, seeds=1))
    >>> tuning.design is tuning.t1  # One seed cannot show that type-2 is better.
    True
    """
    start = design_of(design)
    study, settings = study or Study(), settings or TuneSettings()
    study.warm_up(simulation.warm_up)
    setup, inputs, plain = setup_of(start), len(start.inputs), System(start)
    cost = Cost(setup, tuning_scenarios(start, settings), settings)
    gains, pid_gains = LoopGains(setup.loop, inputs, settings.gains), PidGains(setup)
    found: dict[str, list[Design]] = {"pid": [], "t1": [], "it2": []}
    complete = 0

    for number in range(settings.seeds):
        # Worked out once, so that a resumed tuning gives its steps the same time as before.
        left = 0.98 * settings.seconds - 0.3 * study.slowness - study.seconds
        share = {"seconds": max(left, 0.0) / (STEPS_OF_TIME * (settings.seeds - number))}
        seconds = study.once(f"{number + 1} time", share.copy)["seconds"]
        seed, prefix = settings.seed + number, f"{number + 1} "
        steps = two_steps(
            study,
            start,
            lambda system, vector: cost(system, controller_of(gains.at(vector), inputs)),
            Budget(seconds, settings.generations),
            optimiser=settings.optimiser,
            seed=seed,
            population=settings.population,
            extras=gains.parameters,
            locks=settings.locks,
            symmetric=settings.symmetric,
            prefix=prefix,
        )
        pid = study.search(
            f"{prefix}pid",
            pid_gains.parameters,
            lambda vector: cost(plain, controller_of(setup.loop, inputs, pid_gains.at(vector))),
            Budget(seconds, evaluations=steps.t1.evaluations + steps.it2.evaluations),
            optimiser=settings.optimiser,
            seed=seed,
            population=settings.population,
        )
        found["pid"].append(_with(start, setup, setup.loop, pid_gains.at(pid.vector)))
        for name, tuned in (("t1", steps.t1_longer), ("it2", steps.it2)):
            found[name].append(_with(tuned.design, setup, gains.at(tuned.vector), setup.pid))
        if study.cancelled():
            break
        complete += 1

    def price(name: str, each: Design) -> float:
        own = setup_of(each)
        return cost(
            System(each), controller_of(own.loop, inputs, own.pid if name == "pid" else None)
        )

    # A seed that was cut short may hold the best design, but says nothing fair about the types.
    prices = {name: [price(name, each) for each in designs] for name, designs in found.items()}
    trials = {
        name: [
            tried(each, name == "pid", value, settings)
            for each, value in zip(designs, prices[name], strict=True)
        ][: complete or 1]
        for name, designs in found.items()
    }
    best = {name: found[name][costs.index(min(costs))] for name, costs in prices.items()}
    t1, it2 = (
        _with(best[n], setup, setup_of(best[n]).loop, setup_of(best["pid"]).pid)
        for n in ("t1", "it2")
    )
    return Tuning(t1, it2, trials, judge(trials, stopped=not complete))


def design_so_far(start: Design, settings: TuneSettings, progress: Progress) -> Design | None:
    """The best design of the stage that is running, with its gains."""
    setup, design = setup_of(start), progress.design()
    gains = LoopGains(setup.loop, len(start.inputs), settings.gains)
    return _with(design, setup, gains.at(progress.vector), setup.pid) if design else None


def standing(progress: Progress, seeds: int) -> tuple[str, float]:
    """What a tuning is doing, and how much of it is done."""
    number, stage = progress.stage.split()
    done = (list(STAGES).index(stage) + progress.fraction) / len(STAGES)
    which = f" (seed {number} of {seeds})" * (seeds > 1)
    return STAGES[stage] + which, (int(number) - 1 + done) / seeds


def _with(design: Design, setup: ControlSetup, loop: Loop, pid: Pid) -> Design:
    control = setup.model_copy(update={"loop": loop, "pid": pid})
    return parse_design(design.model_copy(update={"control": control}).to_dict())
