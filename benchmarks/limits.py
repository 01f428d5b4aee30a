"""The costliest requests that each route admits, and how the server fares meanwhile.

``python -m benchmarks.limits [WORD...]`` runs the cases whose route or name holds a word. Each
begins at the limits on size and shrinks until it is admitted. Memory is that of the web process
and of what it starts for the request. CPU is their processor time, which other programs do not
disturb as they do the time on the clock.
"""

import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field

import httpx
import orjson
import psutil

from benchmarks.costly_requests import Case, Json, cases
from tests.support.server import StudioServer

SHRINK = 0.7
MOST_TRIES = 25
TARGETS = {"seconds": 30, "health": 0.5, "megabytes": 1000, "refusal": 1}


@dataclass
class Outcome:
    status: int = 0
    start: bytes = b""
    seconds: float = 0
    cpu: float = 0
    health: float = 0
    health_cpu: float = 0
    megabytes: float = 0


def cpu_of(process: psutil.Process) -> float:
    return float(sum(process.cpu_times()[:4]))


@dataclass
class Bench:
    server: StudioServer
    api: httpx.Client
    pool: ThreadPoolExecutor = field(default_factory=ThreadPoolExecutor)

    def send(self, path: str, body: Json | bytes | None) -> Outcome:
        """One request, with /health asked and the memory read for as long as it takes."""
        kind = (
            "text/plain"
            if path in ("/import", "/tables/preview", "/datasets")
            else "application/json"
        )
        content = (
            orjson.dumps(body, option=orjson.OPT_SERIALIZE_NUMPY)
            if isinstance(body, dict)
            else body
        )
        process, outcome = psutil.Process(self.server.process.pid), Outcome()

        def request() -> None:
            method, started = "GET" if body is None else "POST", time.perf_counter()
            with self.api.stream(
                method, path, content=content, headers={"content-type": kind}
            ) as reply:
                for chunk in reply.iter_raw():
                    outcome.start = outcome.start or chunk
            outcome.status, outcome.seconds = reply.status_code, time.perf_counter() - started

        before, asking = cpu_of(process), self.pool.submit(request)
        while True:
            started, cpu = time.perf_counter(), cpu_of(process)
            self.api.get("/health").raise_for_status()
            outcome.health_cpu = max(outcome.health_cpu, cpu_of(process) - cpu)
            outcome.health = max(outcome.health, time.perf_counter() - started)
            with suppress(psutil.NoSuchProcess):
                used = sum(each.memory_info().rss for each in [process, *process.children()])
                outcome.megabytes = max(outcome.megabytes, used / 1e6)
            with suppress(TimeoutError):
                asking.result(0.05)
                break
        outcome.cpu = cpu_of(process) - before
        return outcome

    def run(self, case: Case) -> tuple[float, list[Outcome]]:
        """The scale that was reached, and the outcome of each try, of which the last is at it."""
        outcomes = []
        for scale in (SHRINK**tries for tries in range(MOST_TRIES)):
            path = case.path
            if case.setup:
                made = self.send(case.setup[0], case.setup[1](scale))
                if made.status >= 400:
                    continue
                path = path.format(id=orjson.loads(made.start)["id"])
            body = case.body(scale)
            if case.table:
                stored = self.api.post("/datasets", content=case.table(scale))
                if stored.is_error:
                    continue
                body |= {"dataset_id": stored.json()["id"]}
            outcomes.append(self.send(path, body))
            if outcomes[-1].status not in (413, 422) or not case.valid:
                break
        return scale, outcomes


def report(case: Case, scale: float, outcomes: list[Outcome]) -> bool:
    """Print a row, and say whether it meets the targets."""
    last, refusals = outcomes[-1], [each for each in outcomes if each.status >= 400]
    found = {
        name: max(getattr(each, name) for each in outcomes)
        for name in ("seconds", "health", "health_cpu", "megabytes")
    }
    found["refusal"] = max((each.seconds for each in refusals), default=0)
    missed = [name for name, most in TARGETS.items() if found[name] > most]
    if last.status not in ((200, 201) if case.valid else (422,)):
        missed.append(f"status {last.status}: {last.start[:300].decode(errors='replace')}")
    print(
        f"{case.path:<40}{case.name:<17}{scale:>6.3f}{found['seconds']:>7.1f}{last.cpu:>7.1f}"
        f"{found['health']:>8.2f}{found['health_cpu']:>7.2f}"
        f"{found['megabytes']:>7.0f}{found['refusal']:>9.2f}"
        f"{max((each.cpu for each in refusals), default=0):>7.2f}  {', '.join(missed)}",
        flush=True,
    )
    return not missed


def main(words: list[str]) -> None:
    chosen = [c for c in cases() if any(word in f"{c.path} {c.name}" for word in words or [""])]
    print(" " * 57 + " scale      s  CPU s  health  CPU s     MB  refusal  CPU s  missed")
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, workers=0) as server,
        httpx.Client(base_url=f"{server.url}/api/v1", timeout=600, trust_env=False) as api,
    ):
        api.post("/control/simulate", json=api.get("/examples/motor").json())  # Loads its kernel.
        bench = Bench(server, api)
        met = [report(case, *bench.run(case)) for case in chosen]
    if not all(met):
        raise SystemExit(f"{met.count(False)} of {len(met)} cases missed a target.")


if __name__ == "__main__":
    main(sys.argv[1:])
