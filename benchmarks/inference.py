"""``design.evaluate`` beside its peers, its slow corners, its scaling and its memory."""

import copy
import statistics
import time
import timeit
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import psutil

import it2studio
from benchmarks import peers
from benchmarks.workloads import Design, grid_points, spread_points, w1, w2, w3, w3_with
from it2studio.design import edits, parse_design

ROUNDS = 9
SECONDS_PER_ROUND = 0.05
FORMULAS = {
    "its lines as formulas": "{} + {}*x1 + {}*x2 + {}*x3 + {}*x4",
    "a product, a square, a sine": "{} + {}*x1*x2 + {}*x3^2 + {}*sin(x4)",
    "  and 81 different sines": "{} + {}*x1*x2 + {}*x3^2 + {}*sin({}*x4 + {})",
    "  and nothing in common": "{} + {}*exp({}*x1)*x2 + (x3 - {})^2 + {}*sin({}*x4 + {})",
    "81 different arctangents": "{} + {}*x1*x2 + {}*x3^2 + {}*atan({}*x4)",
    "81 different sines under roots": "{} + {}*x1*x2 + {}*sqrt(1 + sin({}*x4))",
}


def seconds(
    *calls: Callable[[], Any], clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The median time of each call, over rounds in which they take turns."""
    repeats = [
        1 + int(SECONDS_PER_ROUND / min(timeit.repeat(call, number=1, repeat=2))) for call in calls
    ]
    rounds = [
        [
            timeit.timeit(call, number=count, timer=clock) / count
            for call, count in zip(calls, repeats, strict=True)
        ]
        for _ in range(ROUNDS)
    ]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def report(name: str, ours: float, other: float, points: int, ratio: str) -> None:
    print(f"{name:38}{ours / points * 1e9:10,.0f} ns{other / points * 1e9:12,.0f} ns   {ratio}")


def against_ferrifuzz(name: str, design: Design) -> None:
    ours, peer, points = it2studio.load(design), peers.ferrifuzz_system(design), grid_points()
    columns = {each["name"]: points[:, n].copy() for n, each in enumerate(design["inputs"])}
    [expected] = peer.compute_batch(columns).values()
    np.testing.assert_allclose(ours.evaluate(points)[:, 0], expected, atol=1e-9)
    mine, theirs = seconds(lambda: ours.evaluate(points), lambda: peer.compute_batch(columns))
    report(f"{name}, ferrifuzz", mine, theirs, len(points), f"{theirs / mine:,.1f}x faster")


def single_point() -> None:
    ours, peer, point = it2studio.load(w2()), peers.ferrifuzz_system(w2()), [0.3, -0.2]
    mine, theirs = seconds(lambda: ours.evaluate(point), lambda: peer.evaluate(point))
    report("W2 single point, ferrifuzz", mine, theirs, 1, f"{theirs / mine:,.2f}x faster")


def against_pyit2fls() -> None:
    ours, peer, points = it2studio.load(w3()), peers.pyit2fls_system(w3()), spread_points(1000, 4)
    rows = [{f"x{n + 1}": value for n, value in enumerate(row)} for row in points.tolist()]

    def theirs_all() -> list[float]:
        return [peer.evaluate(row)["y"] for row in rows]

    np.testing.assert_allclose(ours.evaluate(points)[:, 0], theirs_all(), atol=1e-9)
    mine, theirs = seconds(lambda: ours.evaluate(points), theirs_all)
    report("W3, pyit2fls", mine, theirs, len(points), f"{theirs / mine:,.0f}x faster")


def reshaped(design: Design, shape: str) -> Design:
    changed = parse_design(design)
    for variable, index in np.ndindex(2, 7):
        changed = edits.change_shape(changed, "inputs", variable, index, shape)
    return changed.to_dict()


def corners() -> dict[str, Design]:
    noisy = copy.deepcopy(w2())
    for variable in noisy["inputs"]:
        variable["noise_sigma"] = [0.05, 0.1]
    minimum = {"inference": {"t_norm": "minimum"}}
    return {
        "trapezoids": reshaped(w2(), "trapezoid"),
        "minimum": w2() | minimum,
        "intervals": edits.change_consequents(parse_design(w2()), 0, "interval").to_dict(),
        "non-singleton": noisy,
        "  and minimum": noisy | minimum,
        "  and trapezoids": reshaped(noisy, "trapezoid"),
        "  and both": reshaped(noisy, "trapezoid") | minimum,
        "bells": reshaped(w2(), "bell"),
        "non-singleton bells": reshaped(noisy, "bell"),
        "  and minimum too": reshaped(noisy, "bell") | minimum,
        "Wu-Mendel bounds": w2() | {"inference": {"method": "wu_mendel"}},
    }


def against_w2(name: str, design: Design, points: Any, base_points: Any = None) -> None:
    other, plain = it2studio.load(design), it2studio.load(w2())
    base_points = points if base_points is None else base_points
    mine, base = seconds(lambda: other.evaluate(points), lambda: plain.evaluate(base_points))
    report(f"{name}, W2", mine, base, len(base_points), f"{mine / base:.2f}x the time")


def against_w3(name: str, formula: str) -> None:
    """By processor time, so that threads favour neither."""
    other, lines = it2studio.load(w3_with(formula)), it2studio.load(w3())
    points = spread_points(1000, 4)
    calls = (lambda: other.evaluate(points), lambda: lines.evaluate(points))
    mine, base = seconds(*calls, clock=time.process_time)
    report(f"{name}, W3", mine, base, len(points), f"{mine / base:.2f}x the time")


def extra_megabytes() -> float:
    """The most memory that a million points on W2 take beyond their input and output arrays."""
    system, points, process = it2studio.load(w2()), spread_points(1_000_000, 2), psutil.Process()
    before = peak = process.memory_info().rss
    with ThreadPoolExecutor(1) as pool:
        task = pool.submit(system.evaluate, points)
        while not task.done():
            peak = max(peak, process.memory_info().rss)
    return (max(peak, process.memory_info().rss) - before - task.result().nbytes) / 1e6


def main() -> None:
    print(f"A million points on W2: {extra_megabytes():.1f} MB beyond their arrays")
    print(f"{'Workload, compared with':38}{'per point':>13}{'other':>15}")
    against_ferrifuzz("W1", w1())
    against_ferrifuzz("W2", w2())
    against_pyit2fls()
    single_point()
    for name, design in corners().items():
        against_w2(name, design, grid_points())
    for name, formula in FORMULAS.items():
        against_w3(name, formula)
    # A grid repeats one input's value from point to point, which spares half the searches.
    scattered = spread_points(len(grid_points()), 2)
    against_w2("non-singleton bells, no grid", corners()["non-singleton bells"], scattered)
    against_w2("10 times the points", w2(), np.tile(grid_points(), (10, 1)), grid_points())
    against_w2("10 times the rules", w2() | {"rules": w2()["rules"] * 10}, grid_points())


if __name__ == "__main__":
    main()
