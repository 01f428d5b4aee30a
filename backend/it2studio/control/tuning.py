"""Tuning a PID, and then a design from it as type-1 and as type-2, and judging the three."""

from dataclasses import dataclass, field
from functools import cached_property

from it2studio.control import simulation
from it2studio.control.cost import Cost, is_tuned_on
from it2studio.control.equivalent import loop_for
from it2studio.control.gains import with_setup
from it2studio.control.idle import exercised
from it2studio.control.settings import TuneSettings
from it2studio.control.simulation import checked_runs, setup_of, warnings_of
from it2studio.control.trials import Trial, best_of, tried
from it2studio.control.tuner import Seed, Tuner, gains_found
from it2studio.control.verdict import STOPPED, Verdict, judge
from it2studio.design import Design
from it2studio.design.control import Pid, Scenario
from it2studio.engine import System
from it2studio.engine.arguments import design_of
from it2studio.errors import InputError
from it2studio.learning.space import ParameterSpace
from it2studio.learning.stages import Progress
from it2studio.learning.study import Study

FIRST_STAGES = {"pid": "Tuning the PID", "gains": "Finding the design's gains from the PID's"}
STEPS = {
    "t1": "Step 1: tuning the type-1 design",
    "it2": "Step 2: tuning the type-2 design",
    "t1_longer": "Giving type-1 the same extra budget",
}
FIRST_SHARE = 0.05  # Of the progress bar, for each of the first stages.


@dataclass(frozen=True)
class Tuning:
    """The controllers that `tune` found, and its verdict on them.

    Attributes
    ----------
    t1, it2 : Design
        The best of any seed on the tuning scenarios, each with its gains and the tuned PID.
    pid : Design
        The design as it was given, with only its PID tuned.
    design : Design
        The fuzzy controller that the verdict prefers, even if the PID wins.
    trials : dict of str to list of Trial
        For ``"pid"``, ``"t1"`` and ``"it2"``, each seed's ``tuning`` and ``unseen`` cost.
    references : dict of str to list of Trial
        The same for doing ``"nothing"``, and for each IT2 ``"collapsed"`` to type-1.
    exercised : list of float
        For each rule of `design`, its greatest firing in the tuning scenarios, as a share of the
        strongest rule's at that moment.
    verdict : Verdict
        Has the ``winner``, the headline's ``sentence``, whether the search ``converged``, the
        ``decision`` on type-2, and lists of ``findings`` and ``warnings``.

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
    pid: Design = field(repr=False)
    references: dict[str, list[Trial]] = field(repr=False)

    @property
    def design(self) -> Design:
        """The fuzzy controller that the verdict prefers."""
        return self.it2 if self.verdict.winner == "it2" else self.t1

    @cached_property
    def exercised(self) -> list[float]:
        """How strongly the tuning scenarios fire each rule of `design`."""
        return list(exercised(self.design).tolist())


def tuning_scenarios(design: Design, settings: TuneSettings) -> list[Scenario]:
    """The scenarios to tune on. Refuses a tuning that could not be carried out."""
    setup = setup_of(design)
    scenarios = list(filter(is_tuned_on, setup.scenarios))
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
    r"""Tune the PID, and from it the design as type-1 and then as type-2, once for each seed.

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

    where :math:`p_s` is 1, or more if the loop is unstable, unanswered or past a limit, or
    if its control signal is noisy and the settings put a price on that.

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
    cost = Cost(setup_of(start), tuning_scenarios(start, settings), settings)
    tuner = Tuner(start, cost, settings, study)
    pid_gains, converged = tuner.pid()
    gains, pid = tuner.gains(pid_gains), Pid(**pid_gains.values)
    seeds: list[Seed] = []
    for number in range(1, settings.seeds + 1):
        if seeds and not tuner.step_seconds(number):
            break
        seed = tuner.seed(number, gains)
        if study.cancelled():
            break  # A seed that was cut short says nothing fair about the types.
        seeds.append(seed)
    stopped, seeds = not seeds, seeds or [seed]

    def fuzzy(designs: list[Design]) -> list[Trial]:
        return [tried(each, False, tuner.objective(each), settings) for each in designs]

    def linear(pid: Pid) -> list[Trial]:
        objective = cost(tuner.system, cost.setup.loop, pid)
        return [tried(with_setup(start, pid=pid), True, objective, settings)] * len(seeds)

    found = {"t1": [each.t1 for each in seeds], "it2": [each.it2 for each in seeds]}
    trials = {"pid": linear(pid)} | {name: fuzzy(designs) for name, designs in found.items()}
    collapsed = fuzzy([tuner.collapsed(each) for each in found["it2"]])
    nothing = linear(Pid(proportional=0.0))
    best = {name: best_of(trials[name]) for name in found}
    converged = converged and all(seeds[number].converged for number in best.values())
    verdict = judge(trials, collapsed, nothing[0], converged, _warnings(start, cost))
    t1, it2 = (with_setup(found[name][number], pid=pid) for name, number in best.items())
    references = {"nothing": nothing, "collapsed": collapsed}
    verdict = STOPPED if stopped else verdict
    return Tuning(t1, it2, trials, verdict, with_setup(start, pid=pid), references)


def design_so_far(study: Study, progress: Progress) -> Design | None:
    """The best design of the step that is running, with its gains and the tuned PID."""
    if not (design := progress.design()):
        return None
    loop, gains = setup_of(design).loop, gains_found(study, "gains").at(progress.vector).values
    loop = loop_for(System(design), loop, gains) if gains else loop
    return with_setup(design, loop=loop, pid=Pid(**gains_found(study, "pid").values))


def standing(progress: Progress, seeds: int) -> tuple[str, float]:
    """What a tuning is doing, and how much of it is done."""
    if progress.stage in FIRST_STAGES:
        done = list(FIRST_STAGES).index(progress.stage) + progress.fraction
        return FIRST_STAGES[progress.stage], FIRST_SHARE * done
    number, stage = progress.stage.split()
    steps = int(number) - 1 + (list(STEPS).index(stage) + progress.fraction) / len(STEPS)
    first = FIRST_SHARE * len(FIRST_STAGES)
    which = f" (seed {number} of {seeds})" * (seeds > 1)
    return STEPS[stage] + which, first + (1 - first) * steps / seeds


def _warnings(design: Design, cost: Cost) -> list[str]:
    warnings = list(warnings_of(design))
    if cost.settings.activity and not any(each.noise for each in cost.setup.scenarios):
        warnings.append(
            "No tuning scenario has sensor noise, so only the control signal's own moves were "
            "priced. Add noise to one."
        )
    return warnings
