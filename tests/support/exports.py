"""Exported C and Python, built and ready to call."""

import ctypes
import shutil
import subprocess

import numpy as np
import pytest

from it2studio.design import parse_design
from it2studio.formats.code import write_c, write_python

STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-Wdouble-promotion"]
needs_gcc = pytest.mark.skipif(not shutil.which("gcc"), reason="gcc is not installed")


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


languages = pytest.mark.parametrize("build", [pytest.param(in_c, marks=needs_gcc), in_python])
