"""The stages of a tuning: the PID, the design's gains from it, and then its sets and rules."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from it2studio.control.cost import Cost
from it2studio.control.equivalent import loop_for, search_gains, terms_of
from it2studio.control.gains import Gains, Values, with_setup
from it2studio.control.idle import idle_parts, restored
from it2studio.control.pid_starts import TERMS, pid_starts
from it2studio.control.settings import TuneSettings
from it2studio.control.simplex import GainSearch
from it2studio.control.simulation import setup_of
from it2studio.design import Design
from it2studio.engine import System
from it2studio.learning.space import as_type1
from it2studio.learning.space.slots import path_of
from it2studio.learning.stages import Budget, Progress
from it2studio.learning.state import Json
from it2studio.learning.study import Study
from it2studio.learning.two_steps import two_steps

PID_DESCENTS, PID_CANDIDATES = 4, 2000
# The design's gains get this many candidates for each generation that the settings allow.
GAIN_CANDIDATES, MOST_GAIN_CANDIDATES = 8, 400
# The shares of the time that is left which the PID, and then the design's gains, may take. They
# seldom need it, but all that follows starts from them.
PID_TIME, GAINS_TIME = 0.8, 0.5
SPREADS = (0.05, 0.01)  # Both steps start from something good, so they look near it.
PATIENCE, SCATTER = 20, 0.01
# A step has converged if it tried this many candidates, and its last quarter gained less than this.
FEWEST_CANDIDATES, STILL_GAINING = 300, 0.02
RUNS_PER_SEED = 8
_REPORT_EVERY = 25


@dataclass(frozen=True)
class Seed:
    """One seed's designs, each with its gains, and whether their steps had stopped gaining."""

    t1: Design
    it2: Design
    converged: bool


class Tuner:
    """Runs the stages of one tuning in ``study``, so that they can be watched and resumed."""

    def __init__(self, start: Design, cost: Cost, settings: TuneSettings, study: Study) -> None:
        self.start, self.cost, self.settings, self.study = start, cost, settings, study
        self.setup = setup_of(start)
        self.type1 = as_type1(start, settings.locks)
        self.system = System(self.type1)

    def pid(self) -> tuple[Gains, bool]:
        """The best PID, and whether its search converged."""

        def work(search: GainSearch) -> None:
            search.run(pid_starts(self.cost), PID_DESCENTS, PID_CANDIDATES)

        return self._search("pid", partial(self.cost.of_pid, self.system), work, PID_TIME)

    def gains(self, pid: Gains) -> Gains:
        """The type-1 design's best gains, from the equivalent of the best PID that it can make."""
        if not self.settings.gains:
            return Gains({}, {})
        limit = min(GAIN_CANDIDATES * self.settings.generations, MOST_GAIN_CANDIDATES)

        def work(search: GainSearch) -> None:
            like, terms = pid, terms_of(self.start, self.setup.loop)
            if len(terms) < len(TERMS):
                fewer = GainSearch(
                    partial(self.cost.of_pid, self.system), self._ending(GAINS_TIME / 2)
                )
                fewer.run(pid_starts(self.cost, terms), 2, limit)
                like = fewer.best
            search_gains(search, self.system, self.cost, like, limit)

        return self._search("gains", partial(self._cost_of, self.system), work, GAINS_TIME)[0]

    def step_seconds(self, number: int) -> float:
        """The time for each step of the seed of this ``number``, from 1."""
        share = {"seconds": self._seconds_left() / (3 * (self.settings.seeds - number + 1))}
        # Worked out once, so that a resumed tuning gives its steps the same time as before.
        return float(self.study.once(f"{number} time", share.copy)["seconds"])

    def seed(self, number: int, gains: Gains) -> Seed:
        """Both steps for the seed of this ``number``."""
        settings, prefix, seconds = self.settings, f"{number} ", self.step_seconds(number)
        idle = idle_parts(self.with_gains(self.type1, gains.values), settings.symmetric)
        steps = two_steps(
            self.study,
            self.type1,
            lambda system, vector: self._cost_of(system, gains.at(vector).values),
            Budget(seconds, settings.generations, patience=PATIENCE, scatter=SCATTER),
            optimiser=settings.optimiser,
            seed=settings.seed + number - 1,
            population=settings.population,
            extras=gains.parameters,
            locks=[*settings.locks, *map(path_of, idle)],
            symmetric=settings.symmetric,
            prefix=prefix,
            spreads=SPREADS,
        )
        t1, it2 = (
            self._tidied(self.with_gains(step.design, gains.at(step.vector).values), start)
            for step, start in ((steps.t1_longer, self.type1), (steps.it2, self.start))
        )
        # If the IT2 does as well without its footprints, what step 2 found is a better T1.
        t1 = min(t1, self.collapsed(it2, settings.locks), key=self.objective)
        curves = (self.study.history.get(prefix + stage, []) for stage in ("t1_longer", "it2"))
        return Seed(t1, it2, all(map(_has_converged, curves)))

    def objective(self, design: Design) -> float:
        """The cost of a design in its own loop."""
        return self.cost(System(design), setup_of(design).loop)

    def with_gains(self, design: Design, gains: Values) -> Design:
        if not self.settings.gains:
            return design
        return with_setup(design, loop=loop_for(System(design), setup_of(design).loop, gains))

    def collapsed(self, design: Design, locks: tuple[str, ...] = ()) -> Design:
        """The design without its footprints, and with the same gains."""
        return self.with_gains(as_type1(design, locks), {})

    def _cost_of(self, system: System, gains: Values) -> float:
        loop = self.setup.loop
        loop = loop_for(system, loop, gains) if self.settings.gains else loop
        return self.cost.rounded(system, loop)

    def _tidied(self, tuned: Design, start: Design) -> Design:
        """Put back what fired when the step began but does not now, as it has only drifted."""
        if not (idle := idle_parts(tuned, self.settings.symmetric)):
            return tuned
        tidy = restored(tuned, start, idle)
        return tidy if self.objective(tidy) <= 1.001 * self.objective(tuned) else tuned

    def _seconds_left(self) -> float:
        """Some time is kept back for the runs between the steps, and for the verdict."""
        runs = RUNS_PER_SEED * self.settings.seeds * self.cost.seconds(self.system)
        kept = 0.02 * self.settings.seconds + (0.3 + runs) * self.study.slowness
        return max(self.settings.seconds - kept - self.study.seconds, 0.0)

    def _ending(self, share: float) -> Callable[[GainSearch], bool]:
        deadline = self.study.seconds + share * self._seconds_left()
        return lambda _: self.study.seconds >= deadline or self.study.cancelled()

    def _search(
        self,
        stage: str,
        cost: Callable[[Values], float],
        work: Callable[[GainSearch], None],
        share: float,
    ) -> tuple[Gains, bool]:
        """A stage that searches gains. It is short, so one that was interrupted starts again."""

        def report(search: GainSearch) -> None:
            done = min(search.evaluations / PID_CANDIDATES, 1.0)
            self.study.report(Progress(stage, 0, search.evaluations, search.cost, done))

        def whole() -> Json:
            ended = self._ending(share)

            def over(search: GainSearch) -> bool:
                if search.evaluations % _REPORT_EVERY == 0:
                    report(search)
                return ended(search)

            self.study.history = {**self.study.history, stage: []}
            work(search := GainSearch(cost, over))
            report(search)
            return {"gains": vars(search.best), "converged": search.converged}

        converged: bool = self.study.once(stage, whole)["converged"]
        return gains_found(self.study, stage), converged


def gains_found(study: Study, stage: str) -> Gains:
    """The result of the stage "pid" or "gains", once it is over. A skipped stage has none."""
    found = study.once(stage, dict).get("gains", {"values": {}, "units": {}})
    # Stored JSON need not keep the order of its keys, on which the vector depends.
    return Gains(found["values"], dict(sorted(found["units"].items())))


def _has_converged(curve: list[list[float]]) -> bool:
    """``curve`` has pairs of the candidates tried and the best cost. None if all is locked."""
    if not curve:
        return True
    tried, last = curve[-1]
    earlier = [cost for count, cost in curve if count <= 0.75 * tried]
    return (
        tried >= FEWEST_CANDIDATES and bool(earlier) and last >= (1 - STILL_GAINING) * earlier[-1]
    )
