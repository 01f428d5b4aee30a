"""200 students join a class and take lesson 3, from one address, while their teacher watches.

Each sends what a browser with an empty cache does. docs/benchmarks.md has the method. Exits with
1 if anything fails, a record is wrong, or any kind of request has a 95th percentile over 200 ms.
"""

import asyncio
import random
import re
import tempfile
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import orjson
from websockets.asyncio.client import connect

from benchmarks.lesson_drag import drag_point, drag_weights, show
from benchmarks.web_client import RefusedError, Visitor
from it2studio_ui.static import FOLDER
from tests.support.server import AS_SHIPPED, StudioServer

STUDENTS = 200
MOST_P95_SECONDS = 0.2
LESSON, NEXT_LESSON = "firing-intervals", "type-reduction"
ARRIVAL_SECONDS = 30
THINKING_SECONDS = (2, 5)
DRAG_END, LOWEST_WEIGHTS = [0.8, 0.8], [1.0, 0.0, 0.0, 0.0]
# Fetched when first shown, and so not named in the page.
LATER_MODULES = ("cohorts", "learn", "library", "sharing", "exchange")


@dataclass
class Room:
    port: int
    code: str = ""
    files: list[str] = field(default_factory=list)
    callbacks: list[dict[str, Any]] = field(default_factory=list)
    waits: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    votes: Counter[tuple[str, int]] = field(default_factory=Counter)

    def callback(self, output: str) -> dict[str, Any]:
        return next(each for each in self.callbacks if output in each["output"])


async def learn_the_page(room: Room, visitor: Visitor) -> None:
    page = (await visitor.fetch("page", "/learn")).content().decode()
    named = re.findall(r'(?:src|href)="(/[^"]+)"', page)
    assets = next(path for path in named if path.endswith("/js/main.mjs")).removesuffix("main.mjs")
    modules = [path.relative_to(FOLDER / "js") for path in FOLDER.rglob("js/**/*.mjs")]
    later = [path.as_posix() for path in modules if path.parts[0] in LATER_MODULES]
    room.files = list(dict.fromkeys([*named, *(assets + name for name in later)]))
    room.callbacks = orjson.loads((await visitor.fetch("page", "/_dash-dependencies")).content())


async def go_to(room: Room, visitor: Visitor, path: str) -> None:
    place = {"_pages_location.pathname": path, "_pages_location.search": ""}
    await visitor.callback("page", room.callback("_pages_content"), place)


async def arrive(room: Room, student: Visitor) -> None:
    await student.fetch("page", f"/c/{room.code}")
    await asyncio.gather(*(student.fetch("script or style", path) for path in room.files))
    await asyncio.gather(
        *(student.fetch("page", f"/_dash-{n}") for n in ("layout", "dependencies"))
    )
    # Every page opens a design for the workbench.
    design = (await student.call("page data", "/examples/pi-controller"))["design"]
    await student.call("page data", "/firing", {"design": design, "point": [0, 0]})
    await go_to(room, student, f"/c/{room.code}")
    await student.call("page data", "/enrolments")
    await student.call("page data", f"/cohorts/{room.code}/invitation")


async def take_lesson(room: Room, number: int) -> None:
    student, chance = Visitor(room.port, room.waits), random.Random(number)

    async def think() -> None:
        await asyncio.sleep(chance.uniform(*THINKING_SECONDS))

    async def open_lesson(slug: str) -> list[Any]:
        await go_to(room, student, f"/learn/{slug}")
        data = [student.call("page data", path) for path in (f"/lessons/{slug}", "/lessons")]
        steps = enumerate((await asyncio.gather(*data))[0]["steps"], start=1)
        return [step | {"route": f"/lessons/{slug}/steps/{place}"} for place, step in steps]

    async def begin(step: Any) -> dict[str, Any]:
        """Reads the step, and predicts if it asks. Returns the state that it starts in."""
        await show(student, socket, step["design"], step["point"])
        await think()
        if step["predict"]:
            choice = chance.randint(1, len(step["predict"]["choices"]))
            prediction = {"choice": choice, "revision": step["revision"]}
            await student.call("record", f"/enrolments{step['route']}/prediction", prediction)
            room.votes[step["route"], choice] += 1
            await think()
        return {"design": step["design"], "point": step["point"]}

    async def check(step: Any, attempt: Any, passes: bool = True) -> None:
        if (await student.call("check", f"{step['route']}/check", attempt))["passed"] != passes:
            raise RefusedError(f"{step['route']}: the check gave another verdict")
        if passes:
            await student.call("record", f"/enrolments{step['route']}/attempt", attempt)

    await asyncio.sleep(chance.uniform(0, ARRIVAL_SECONDS))
    await arrive(room, student)
    address, cookie = f"ws://127.0.0.1:{room.port}/api/v1/live", {"Cookie": student.cookie}
    async with connect(address, additional_headers=cookie, proxy=None) as socket:
        await think()
        await student.call("join", f"/enrolments/{room.code}", {"name": f"No. {number}"}, "PUT")
        typed, chosen, dragged = await open_lesson(LESSON)
        state = await begin(typed)
        await check(typed, state | {"answer": 0.5}, passes=False)
        await think()
        await check(typed, state | {"answer": 0.32})
        state = await begin(chosen)
        state["design"] = state["design"] | {"inference": {"t_norm": "minimum"}}
        await show(student, socket, **state)
        await check(chosen, state)
        state = await begin(dragged)
        await drag_point(student, socket, state["point"], DRAG_END)
        await check(dragged, state | {"point": DRAG_END})

        beam, *_ = await open_lesson(NEXT_LESSON)
        await student.call("page data", "/explain", state | {"most_rules": 25})
        state = await begin(beam)
        await drag_weights(student, beam["route"], state, LOWEST_WEIGHTS)
        await check(beam, state | {"answer": LOWEST_WEIGHTS})
    student.close()


async def watch(room: Room, teacher: Visitor, kind: str, values: Any, seconds: float) -> None:
    """One of the teacher's pages, by the Dash callback that refreshes it."""
    declared = room.callback(f"{next(iter(values)).removesuffix('.request')}.refresh_ms")
    while True:
        await teacher.callback(kind, declared, values)
        await asyncio.sleep(seconds)


async def hold_class(port: int) -> tuple[Room, list[str]]:
    """Returns what was measured, and what went wrong."""
    room = Room(port)
    teacher = Visitor(port, room.waits)
    await learn_the_page(room, teacher)
    slugs = [each["slug"] for each in (await teacher.call("page data", "/lessons"))["lessons"]]
    room.code = (await teacher.call("join", "/cohorts", {"name": "Big", "lessons": slugs}))["id"]
    path, question = f"/cohorts/{room.code}", f"{LESSON}/steps/2"
    tally = {
        "tally-live.request": {},
        "tally-shown.data": [question, 1, [0, 0, 1]],
        "tally-code.data": room.code,
    }
    table = {
        "class-progress.request": {},
        "class-progress-view.value": "*",
        "class-progress-class.data": await teacher.call("page data", path),
    }
    watchers = [
        asyncio.create_task(watch(room, teacher, "teacher's tally", tally, 1)),
        asyncio.create_task(watch(room, teacher, "teacher's table", table, 4)),
    ]
    students = [asyncio.wait_for(take_lesson(room, number), 300) for number in range(STUDENTS)]
    outcomes = await asyncio.gather(*students, return_exceptions=True)
    outcomes += [each.exception() for each in watchers if not each.cancel()]
    errors = [repr(each) for each in outcomes if each]

    votes = (await teacher.call("page data", f"{path}/lessons/{question}/tally"))["votes"]
    if votes != (cast := [room.votes[f"/lessons/{question}", choice] for choice in (1, 2, 3)]):
        errors.append(f"The tally is {votes}, and the students chose {cast}.")
    rows = (await teacher.call("page data", f"{path}/students"))["students"]
    if (finished := sum(all(row["done"][slugs.index(LESSON)]) for row in rows)) != STUDENTS:
        errors.append(f"The table shows {finished} students as finished.")
    teacher.close()
    return room, errors


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        StudioServer(folder, hosted=True, **AS_SHIPPED) as server,
    ):
        started = time.perf_counter()
        room, errors = asyncio.run(hold_class(server.port))
        print(f"{STUDENTS} students, {time.perf_counter() - started:.0f} s, {len(errors)} errors")
    print(f"{'':<24}{'count':>8}{'median ms':>11}{'p95 ms':>9}{'most ms':>9}")
    for kind, waits in room.waits.items():
        median, p95, most = 1000 * np.percentile(waits, [50, 95, 100])
        print(f"{kind:<24}{len(waits):>8}{median:>11.1f}{p95:>9.1f}{most:>9.0f}")
        if p95 >= 1000 * MOST_P95_SECONDS:
            errors.append(f"Too slow: {kind}.")
    if errors:
        raise SystemExit("\n".join(dict.fromkeys(errors)))


if __name__ == "__main__":
    main()
