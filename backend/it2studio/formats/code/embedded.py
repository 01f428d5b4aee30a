"""A design for a microcontroller or a PLC: exact or as a table, with what is to be said of it."""

import io
import math
import re
import zipfile
from abc import ABC, abstractmethod
from typing import Any, Literal

from it2studio.analysis.checking import findings_of
from it2studio.design import Design
from it2studio.design.formulas import formulas_in_rules
from it2studio.engine import System
from it2studio.errors import InputError
from it2studio.formats.code import avr_estimates, table_files
from it2studio.formats.code.avr_estimates import HERTZ, UNO_FLASH, UNO_RAM, Estimate
from it2studio.formats.code.c_file import c_header, c_losses, c_source
from it2studio.formats.code.c_loop import LoopFacts, loop_facts, loop_losses
from it2studio.formats.code.c_names import c_prefix
from it2studio.formats.code.c_plan import Plan
from it2studio.formats.code.c_text import Precision, render
from it2studio.formats.code.lookup_table import build_table, inputs_at
from it2studio.formats.code.table_error import Probes
from it2studio.formats.report import Fact, Loss

Bundle = Literal["arduino", "pair"]

_MOST_FINDINGS = 3
_LARGEST_AVR_ARRAY = 32_767
# What a step of the loop adds to the design's own cycles.
_LOOP_CYCLES = 4_500


class Embedded(ABC):
    design: Design
    precision: Precision = "double"
    control: LoopFacts | None = None
    estimate: Estimate

    @abstractmethod
    def source(self, header: str | None = None) -> str:
        """The C file, which includes the file ``header``, or else is its own header."""

    @abstractmethod
    def header(self) -> str: ...

    def facts(self) -> tuple[Fact, ...]:
        flash, stack, cycles, _ = self.estimate
        text = (
            f"About {_size(flash)} of flash, {_size(stack)} of RAM and {_duration(cycles)} a call: "
            "estimates for a 16 MHz ATmega328P, as on an Arduino Uno."
        )
        if flash > UNO_FLASH or stack > UNO_RAM * 3 / 4:
            text += " That board has too little memory for it."
        return (Fact("On AVR", text),)

    def losses(self) -> tuple[Loss, ...]:
        cycles = self.estimate.most_cycles + _LOOP_CYCLES * bool(self.control)
        if not self.design.control or cycles <= self.design.control.loop.sample_time * HERTZ:
            return ()
        message = (
            f"A sample can take about {_duration(cycles)} on a 16 MHz AVR, longer than the "
            f"loop's sample time of {_duration(self.design.control.loop.sample_time * HERTZ)}. "
            f"Use {'a lookup table, ' * bool(self.control)}a faster board or a longer sample time."
        )
        return (Loss("elsewhere", message),)

    def pair(self, stem: str) -> dict[str, str]:
        """The header and the source, by their names."""
        if re.search(r"[\"'\\\x00-\x1f]|\?\?", stem):
            raise InputError.at(stem, "C cannot include a header with this name. Choose another.")
        return {f"{stem}.h": self.header(), f"{stem}.c": self.source(f"{stem}.h")}

    def bundle(self, kind: Bundle) -> dict[str, str]:
        """The files of a zip, by their paths. The one that is read first comes first."""
        # A bare name such as "time" or "servo" would hide another header or library.
        library = f"{c_prefix(self.design)}_{'table' if isinstance(self, Table) else 'fuzzy'}"
        if kind == "pair":
            return self.pair(library)
        scenarios = self.design.control.scenarios if self.design.control else ()
        facts: dict[str, Any] = {
            "library": library,
            "header": f"{library}.h",
            "control": self.control,
            "has_formulas": any(formulas_in_rules(self.design.rules)),
            "is_table": isinstance(self, Table),
            "set_point": next((level for each in scenarios for _, level in each.set_points), 1.0),
            "microseconds": self.control and min(round(self.control.loop.sample_time * 1e6), 2**63),
        }
        files = {
            "examples/Basic/Basic.ino": render(
                "sketch.ino.jinja", self.design, self.precision, **facts
            ),
            "library.properties": render("library.properties.jinja", self.design, **facts),
            **{f"src/{name}": text for name, text in self.pair(library).items()},
        }
        return {f"{library}/{path}": text for path, text in files.items()}


class Exact(Embedded):
    def __init__(self, design: Design, precision: Precision) -> None:
        self.design, self.precision, self.control = design, precision, loop_facts(design)
        self.plan = Plan(design, precision)
        self.estimate = avr_estimates.exact_estimate(self.plan)

    def source(self, header: str | None = None) -> str:
        return c_source(self.plan, header)

    def header(self) -> str:
        return c_header(self.plan)

    def losses(self) -> tuple[Loss, ...]:
        return (*super().losses(), *loop_losses(self.design), *c_losses(self.plan))


class Table(Embedded):
    def __init__(self, design: Design, size: int | None, percent: float | None = None) -> None:
        """A table of ``size`` points an input, or else the smallest that errs by ``percent``."""
        self.design, system = design, System(design)
        if size is None:
            assert percent
            self.table, self.error = Probes(system).smallest_table(percent / 100)
        else:
            self.table = build_table(system, size)
            self.error = Probes(system).error_of(self.table)
        self.estimate = avr_estimates.table_estimate(self.table)

    def source(self, header: str | None = None) -> str:
        return table_files.table_source(self.table, self.error, header)

    def header(self) -> str:
        return table_files.table_header(self.table, self.error)

    def accuracy(self) -> tuple[Fact, ...]:
        design, table = self.design, self.table
        shape = " × ".join([f"{table.size:,}"] * len(design.inputs))
        facts = [Fact("Table", f"{shape} points, in {_size(table.nodes.nbytes)}.")]
        places = inputs_at(design, self.error.worst)
        for output, share, place in zip(design.outputs, self.error.largest, places, strict=True):
            amount = (
                f"{share * (output.range[1] - output.range[0]):.2g} {output.unit or ''}".strip()
            )
            where = ", ".join(
                f"{v.name} = {_place(x, *v.range)}"
                for v, x in zip(design.inputs, place, strict=True)
            )
            text = f"{100 * share:g}% of the range of {output.name} ({amount}), near {where}."
            facts.append(Fact("Largest error", text))
        return tuple(facts)

    def facts(self) -> tuple[Fact, ...]:
        return (*self.accuracy(), *super().facts())

    def departures(self) -> tuple[Loss, ...]:
        """Where a table of any size differs from the design."""
        found = findings_of(self.design)
        kinds = {each.kind for each in found}
        jumps = [each.message for each in found if each.kind == "jump"]
        messages = [f"{each} The table makes a slope of it." for each in jumps[:_MOST_FINDINGS]]
        if len(jumps) > _MOST_FINDINGS:
            messages.append(f"Advice lists {len(jumps) - _MOST_FINDINGS} more jumps.")
        if "undefined" in kinds:
            messages.append(
                "A formula is undefined in places, which Advice shows. A table cannot flag them: "
                "it gives the nearest value that it has."
            )
        if "gap" in kinds or (self.table.filled and "undefined" not in kinds):
            messages.append(
                "The design has gaps, where no rule fires. A table cannot flag them: it gives the "
                "output's default there, or else the nearest value that it has."
            )
        if self.design.classifier:
            messages.append(
                "A table gives each class's score. The label is the highest, and the table "
                "cannot tell where it is undecided."
            )
        if self.table.clipped:
            messages.append(
                f"{self.table.clipped:,} of the table's values lay outside their output's range, "
                "and are cut off at its end. Widen the range to keep them."
            )
        if any(
            each.out_of_range != "clamp" or each.missing_as is not None
            for each in self.design.inputs
        ):
            messages.append("A table takes no missing value, and none outside an input's range.")
        return tuple(Loss("elsewhere", message) for message in messages)

    def losses(self) -> tuple[Loss, ...]:
        losses = [*self.departures(), *super().losses()]
        if self.table.nodes.nbytes > _LARGEST_AVR_ARRAY:
            losses.append(Loss("elsewhere", "AVR compilers refuse a table of over 32 kB."))
        if self.design.control:
            losses.append(Loss("details", "The control loop and its gains, which need floats."))
        return tuple(losses)


def zipped(files: dict[str, str]) -> bytes:
    """The same files give the same bytes."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path, text in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _place(value: float, low: float, high: float) -> str:
    """To a thousandth of the range or finer, however far that lies from zero."""
    return f"{round(float(value), 3 - math.floor(math.log10(high - low))) + 0.0:.15g}"


def _size(count: int) -> str:
    rounded = float(f"{count:.2g}")
    return f"{rounded:g} bytes" if rounded < 1000 else f"{rounded / 1000:,g} kB"


def _duration(cycles: float) -> str:
    seconds = float(f"{cycles / HERTZ:.2g}")
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:g} {unit}"
