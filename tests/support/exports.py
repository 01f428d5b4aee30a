"""Exported C, Python and JavaScript, built and ready to call."""

import ctypes
import json
import shutil
import subprocess
import weakref
from functools import partial

import numpy as np
import pytest

from it2studio.design import parse_design
from it2studio.formats.code import write_c, write_javascript, write_python

STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-Wdouble-promotion"]
needs_gcc = pytest.mark.skipif(not shutil.which("gcc"), reason="gcc is not installed")
needs_node = pytest.mark.skipif(not shutil.which("node"), reason="node is not installed")
# Answers a line at a time, since starting Node for each design would take most of the time.
_ANSWERING = """
import { createInterface } from "node:readline";
for await (const line of createInterface({ input: process.stdin })) {
  const [number, rows] = JSON.parse(line);
  const { infer, selfTest } = await import(`./d${number}.mjs`);
  const { outputs, left, right } = infer(rows);
  console.log(JSON.stringify([selfTest(), outputs, left, right]));
}
"""


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def in_c(documents, folder, precision="double"):
    """For each design, a function from points to (outputs, left, right). Self-tests must pass."""
    designs = [parse_design(each | {"name": f"d{n}"}) for n, each in enumerate(documents)]
    for design in designs:
        (folder / f"{design.name}.c").write_text(write_c(design, precision), encoding="utf-8")
    sources = [f"{design.name}.c" for design in designs]
    run("gcc", *STRICT, "-pipe", "-shared", "-fPIC", "-o", "all.so", *sources, "-lm", folder=folder)
    library = ctypes.CDLL(str(folder / "all.so"))

    def bound(design):
        def infer(points):
            dtype = np.float64 if precision == "double" else np.float32
            found = np.empty((3, len(points), len(design.outputs)), dtype)
            for row, point in enumerate(np.array(points, dtype)):
                arrays = (point, *found[:, row])
                infer.flags = library[f"{design.name}_infer"](*(each.ctypes for each in arrays))
            return found

        assert library[f"{design.name}_self_test"]() == 0, design.name
        return infer

    return [bound(design) for design in designs]


def in_python(documents, folder):
    functions = []
    for document in documents:
        module = {"__name__": "exported"}
        exec(write_python(parse_design(document)), module)
        functions.append(module["infer"])
    return functions


def in_javascript(documents, folder):
    sources = [write_javascript(parse_design(each)) for each in documents]
    for number, source in enumerate(sources):
        (folder / f"d{number}.mjs").write_text(source, encoding="utf-8")
    (folder / "answering.mjs").write_text(_ANSWERING)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    node = subprocess.Popen(["node", "answering.mjs"], cwd=folder, **pipes)

    def infer(number, points):
        rows = [[None if x != x else x for x in row] for row in np.array(points, object).tolist()]
        print(json.dumps([number, rows]), file=node.stdin, flush=True)
        passed, *found = json.loads(node.stdout.readline())
        assert passed, f"The self-test of design {number} failed."
        return np.array(found, dtype=float)

    weakref.finalize(infer, node.communicate)
    return [partial(infer, number) for number in range(len(sources))]


languages = pytest.mark.parametrize(
    "build",
    [pytest.param(in_c, marks=needs_gcc), in_python, pytest.param(in_javascript, marks=needs_node)],
)
