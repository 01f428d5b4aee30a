"""The header and source, the Arduino library, and what is said of their cost."""

import io
import shutil
import zipfile

import pytest

from it2studio import load
from it2studio.design import parse_design
from it2studio.examples import load_example
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.exporting import ExportOptions, export_design
from tests.support.exports import STRICT, in_c, needs_gcc, run
from tests.support.reference import reference_design

needs_gpp = pytest.mark.skipif(not shutil.which("g++"), reason="g++ is not installed")

# Just enough of an Arduino to run a sketch for a few turns.
ARDUINO = """
#include <stdio.h>
enum { A0, A1, A2, A3, A4, A5 };
static unsigned long now;
unsigned long micros() { return now += 100000000; }
int analogRead(int pin) { return 400 + 100 * pin; }
void analogWrite(int, int duty) { printf("duty %d\\n", duty); }
void delay(int) {}
struct {
    void begin(long) {}
    void println(const char *text) { puts(text); }
    void println(double value, int = 0) { printf("%g\\n", value); }
} Serial;
#include SKETCH
int main() { setup(); for (int turn = 0; turn < TURNS; turn++) loop(); }
"""


@needs_gcc
@pytest.mark.parametrize("options", [[], ["--precision", "float"], ["--table", 5]])
def test_a_header_and_its_source(run_cli, tmp_path, options):
    assert not run_cli("convert", "tanks", tmp_path / "my tank.c", "--header", *options).status
    test = next(w for w in (tmp_path / "my tank.h").read_text().split() if "_self_test(" in w)
    call = test.removesuffix("void);")
    (tmp_path / "main.c").write_text(
        f'#include "my tank.h"\nint main(void) {{ return {call}); }}\n'
    )
    run("gcc", *STRICT, "main.c", "my tank.c", "-lm", "-o", "main.exe", folder=tmp_path)
    run(tmp_path / "main.exe", folder=tmp_path)


@needs_gpp
@pytest.mark.parametrize(
    ("example", "options", "printed"),
    [
        ("tanks", {"precision": "float"}, "duty"),
        ("greenhouse", {}, ""),
        ("tanks", {"table": 9}, ""),
    ],
)
def test_the_arduino_librarys_sketch_runs(tmp_path, example, options, printed):
    first, second, *_ = sketch_lines(load_example(example), tmp_path, **options)
    assert first == "The self-test passed." and second.startswith(printed)


@needs_gpp
@pytest.mark.parametrize("set_point", [-20, 0, 20])
def test_the_sketch_keeps_a_sample_time_of_hours_and_reads_around_any_set_point(
    tmp_path, set_point
):
    document = load_example("tanks").to_dict()
    document["control"]["loop"] = {"kind": "pd", "sample_time": 7200, "limits": [-1, 1]}
    document["control"]["scenarios"] = [
        {"name": "step", "duration": 1e6, "set_points": [[0, set_point]]}
    ]
    # A turn takes 100 s, and the sensor reads below its middle, so the control is above its own.
    _, *samples = sketch_lines(parse_design(document), tmp_path, turns=215)
    assert [int(each.split()[1]) > 128 for each in samples] == [True, True]


def sketch_lines(design, tmp_path, turns=1, **options):
    exported = export_design(design, "zip", ExportOptions(**options))
    zipfile.ZipFile(io.BytesIO(exported.content)).extractall(tmp_path)
    (library,) = tmp_path.iterdir()
    assert f"name={library.name}\n" in (library / "library.properties").read_text()
    (library / "main.cpp").write_text(ARDUINO)
    sketch, source = '-DSKETCH="examples/Basic/Basic.ino"', f"src/{library.name}.c"
    flags = ["-Wall", "-Wextra", "-Werror", "-Isrc", f"-DTURNS={turns}", sketch]
    run("g++", *flags, "main.cpp", "-x", "c++", source, "-o", "main.exe", folder=library)
    return run(library / "main.exe", folder=library).splitlines()


def test_a_sample_time_that_avr_cannot_keep_is_announced():
    def said(sample_time, **options):
        document = load_example("tanks").to_dict()
        document["control"]["loop"]["sample_time"] = sample_time
        document["control"]["scenarios"] = [{"name": "step", "duration": 1}]
        exported = export_design(parse_design(document), "c", ExportOptions(**options))
        return any("longer than the loop's sample time" in each.message for each in exported.losses)

    assert (said(0.001), said(0.1), said(0.001, table=33)) == (True, False, False)


def test_logarithms_are_kept_only_where_firings_can_underflow():
    wide = reference_design("pi_controller")
    narrow = wide | {
        "inputs": [v | {"sets": [s | {"sigma": 0.05} for s in v["sets"]]} for v in wide["inputs"]]
    }
    endless = wide | {"inputs": [each | {"out_of_range": "extrapolate"} for each in wide["inputs"]]}
    plans = [Plan(parse_design(each), "float") for each in (wide, narrow, endless)]
    assert [plan.logarithms for plan in plans] == [False, True, True]


@needs_gcc
def test_float_keeps_its_digits_in_a_narrow_range_far_from_zero(samples, tmp_path):
    system = load(samples / "fis_t1" / "user_anfis_large.fis")
    (infer,) = in_c([system.to_dict()], tmp_path, "float")  # This runs its self-test.
    point = [[31.6875, 31.75, 31.71875, 31.734375]]
    assert infer(point)[0] == pytest.approx(system.evaluate(point), rel=1e-5)
