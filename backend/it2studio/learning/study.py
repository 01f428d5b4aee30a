"""A run of named stages that can be watched, cancelled, and resumed from a checkpoint."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from it2studio.learning.optimisers import Optimiser, make_optimiser
from it2studio.learning.parameters import Array, Parameter, box
from it2studio.learning.stages import Budget, Found, Progress, Tuned
from it2studio.learning.state import Json, freeze, thaw

if TYPE_CHECKING:
    from it2studio.design import Design
    from it2studio.engine import System
    from it2studio.learning.space import ParameterSpace

CHECKPOINT_VERSION = 3
LONGEST_HISTORY = 200
LONGEST_LOADING = 4.0


class Study:
    """Runs stages and remembers them. To resume, run the same code again with the checkpoint:
    finished stages return at once, and the one that was under way carries on."""

    def __init__(
        self,
        checkpoint: Json | None = None,
        watch: Callable[[Progress], None] | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> None:
        saved = checkpoint if checkpoint and checkpoint["version"] == CHECKPOINT_VERSION else {}
        self.cancelled = cancelled or (lambda: False)
        self.history: dict[str, list[list[float]]] = dict(saved.get("history", {}))
        self._watch = watch or (lambda progress: None)
        self._finished: Json = dict(saved.get("finished", {}))
        self._interrupted: Json | None = saved.get("running")
        self._running: Callable[[], Json | None] = lambda: self._interrupted
        self._clocks = time.monotonic(), time.process_time()
        self._began = time.monotonic() - float(saved.get("seconds", 0.0))

    @property
    def seconds(self) -> float:
        """Time spent so far, counting the time before the checkpoint."""
        return time.monotonic() - self._began

    @property
    def slowness(self) -> float:
        """How many times longer work takes than it would on a machine with nothing else to do."""
        clock, worked = self._clocks
        return max((time.monotonic() - clock) / (time.process_time() - worked + 0.01), 1.0)

    def charge(self, seconds: float) -> None:
        """Count time that was spent before the study, or take off some that should not count."""
        self._began -= seconds

    def checkpoint(self) -> Json:
        """The study as JSON. Take it inside ``watch`` or between stages."""
        return {
            "version": CHECKPOINT_VERSION,
            "seconds": self.seconds,
            "finished": dict(self._finished),
            "running": self._running(),
            "history": dict(self.history),
        }

    def warm_up(self, load_kernels: Callable[[], None]) -> None:
        """Loading kernels counts. Compiling them, once per installation, would leave no time."""
        before, worked = self.seconds, time.process_time()
        load_kernels()
        if time.process_time() - worked > LONGEST_LOADING:
            self.charge(before - self.seconds)

    def once(self, stage: str, work: Callable[[], Json]) -> Json:
        """The JSON that ``work`` returns, or returned before the checkpoint."""
        if stage not in self._finished:
            self._finished[stage] = work()
        result: Json = self._finished[stage]
        return result

    def report(self, progress: Progress) -> None:
        """Add a point to the stage's convergence curve and tell the watcher."""
        if math.isfinite(progress.cost):
            # Always a new list: a watcher may still be saving the old one on another thread.
            curve = [*self.history.get(progress.stage, []), [progress.evaluations, progress.cost]]
            if len(curve) > 2 and curve[-3][1] == curve[-1][1]:
                del curve[-2]
            if len(curve) > LONGEST_HISTORY:
                curve = [*curve[:-1:2], curve[-1]]
            self.history = {**self.history, progress.stage: curve}
        self._watch(progress)

    def search(
        self,
        stage: str,
        parameters: Sequence[Parameter],
        cost: Callable[[Array], float],
        budget: Budget,
        *,
        optimiser: str = "cma_es",
        seed: int = 0,
        population: int | None = None,
        spread: float = 0.2,
    ) -> Found:
        """Minimise ``cost(vector)`` over plain parameters."""
        searcher = make_optimiser(
            optimiser, *box(parameters), seed=seed, population=population, spread=spread
        )
        return self._run(stage, searcher, lambda rows: map(cost, rows), budget, lambda _: None)

    def tune(
        self,
        stage: str,
        space: "ParameterSpace",
        cost: Callable[["System", Array], float],
        budget: Budget,
        *,
        optimiser: str = "cma_es",
        seed: int = 0,
        population: int | None = None,
        spread: float = 0.2,
        moving: Sequence[int] | None = None,
    ) -> Tuned:
        """Minimise ``cost(system, vector)`` over a design's parameters, or those ``moving``."""
        columns = list(range(len(space.start)) if moving is None else moving)

        def whole(parts: Array) -> Array:
            vectors = np.tile(space.start, (*parts.shape[:-1], 1))
            vectors[..., columns] = parts
            return vectors

        def costs(parts: Array) -> Iterable[float]:
            vectors = whole(parts)
            return map(cost, space.systems(vectors), vectors)

        if not columns:  # Everything is locked.
            (only,) = costs(np.empty((1, 0)))
            return Tuned(space.start, only, 0, space.design(space.start))
        bounds = box([space.parameters[column] for column in columns])
        searcher = make_optimiser(
            optimiser, *bounds, seed=seed, population=population, spread=spread
        )
        found = self._run(stage, searcher, costs, budget, lambda part: space.design(whole(part)))
        vector = whole(found.vector)
        return Tuned(vector, found.cost, found.evaluations, space.design(vector))

    def _run(
        self,
        stage: str,
        searcher: Optimiser,
        costs: Callable[[Array], Iterable[float]],
        budget: Budget,
        design: Callable[[Array], "Design | None"],
    ) -> Found:
        result = thaw(
            self.once(stage, lambda: self._evolve(stage, searcher, costs, budget, design))
        )
        return Found(result["vector"], result["cost"], result["evaluations"])

    def _evolve(
        self,
        stage: str,
        searcher: Optimiser,
        costs: Callable[[Array], Iterable[float]],
        budget: Budget,
        design: Callable[[Array], "Design | None"],
    ) -> Json:
        marks = {"began": self.seconds, "gain_at": 0, "gain_to": math.inf}
        if self._interrupted and self._interrupted["stage"] == stage:
            searcher.restore(self._interrupted["optimiser"])
            marks, self._interrupted = thaw(self._interrupted["marks"]), None
        self._running = lambda: {
            "stage": stage,
            "optimiser": searcher.checkpoint(),
            "marks": freeze(marks),
        }

        def spent() -> float:
            seconds = self.seconds - marks["began"]
            return budget.spent(seconds, searcher.generation, searcher.evaluations)

        def over() -> bool:
            stalled = searcher.generation - marks["gain_at"] >= (budget.patience or math.inf)
            return stalled or spent() >= 1.0 or self.cancelled()

        # The start is always tried, so that even a stage with no time left has a true cost.
        while searcher.generation == 0 or not over():
            candidates = searcher.ask()
            values = np.full(len(candidates), math.inf)
            for index, value in enumerate(costs(candidates)):
                values[index] = value
                if over():
                    break
            searcher.tell(values)
            if searcher.best_cost + 1e-3 * abs(searcher.best_cost) < marks["gain_to"]:
                marks.update(gain_at=searcher.generation, gain_to=searcher.best_cost)
            if budget.scatter and np.median(values) > (1 + budget.scatter) * searcher.best_cost:
                marks["gain_at"] = searcher.generation
            self.report(_progress(stage, searcher, spent(), design))
        self._running = lambda: self._interrupted
        best = {"vector": searcher.best, "cost": searcher.best_cost}
        return {**freeze(best), "evaluations": searcher.evaluations}


def _progress(
    stage: str, searcher: Optimiser, fraction: float, design: Callable[[Array], "Design | None"]
) -> Progress:
    best = searcher.best
    counts = searcher.generation, searcher.evaluations
    return Progress(stage, *counts, searcher.best_cost, fraction, best, lambda: design(best))
