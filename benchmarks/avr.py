"""Building exported C as the Arduino tools do, and running it on a simulated ATmega328P."""

import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from it2studio.design import Design
from it2studio.formats.code.c_names import c_prefix

POINTS = 40
COMPILE = ["avr-gcc", "-mmcu=atmega328p", "-std=gnu99", "-Os", "-Wall", "-Wextra", "-Werror"]
COMPILE += ["-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"]

# Free RAM is painted before each call, and the lowest byte that changed gives the stack's depth.
FIRMWARE = """
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <stdlib.h>
#define %(NAME)s_DECLARATIONS_ONLY
#include "design.c"

static const %(type)s points[][%(NAME)s_INPUTS] PROGMEM = {%(points)s};
static volatile uint16_t overflows;
extern uint8_t __heap_start;
ISR(TIMER1_OVF_vect) { overflows++; }

static void print(uint32_t number) {
    char digits[12];
    for (char *c = ultoa(number, digits, 10);; c++) {
        while (!(UCSR0A & _BV(UDRE0))) {}
        UDR0 = *c ? *c : '\\n';
        if (!*c) return;
    }
}

int main(void) {
    %(type)s in[%(NAME)s_INPUTS], out[%(NAME)s_OUTPUTS];
    uint32_t cycles = 0;
    uint16_t deepest = 0;
    UCSR0B = _BV(TXEN0), TIMSK1 = _BV(TOIE1);
    sei();
    for (unsigned i = 0; i < sizeof points / sizeof *points; i++) {
        uint8_t *top = (uint8_t *)SP, *byte;
        memcpy_P(in, points[i], sizeof in);
        for (byte = &__heap_start; byte < top; byte++) *(volatile uint8_t *)byte = 0xA5;
        overflows = 0, TCNT1 = 0, TCCR1B = 1;
        CALL;
        cli();
        uint16_t count = TCNT1;
        TCCR1B = 0;
        sei();
        cycles += ((uint32_t)overflows << 16) + count;
        for (byte = &__heap_start; *byte == 0xA5 && byte < top; byte++) {}
        if ((uint16_t)(top - byte) > deepest) deepest = top - byte;
    }
    (void)out;
    print(cycles / (sizeof points / sizeof *points)), print(deepest), print(MISSES);
    cli();
    sleep_mode();
}
"""


class Measured(NamedTuple):
    cycles: int
    """The mean of a call."""
    stack: int
    flash: int
    """What the call adds to a program, the floating-point routines included."""


def measure(design: Design, source: str, is_table: bool = False) -> Measured:
    """At seeded points across the ranges. The export must pass its self-test there."""
    name, shape = c_prefix(design), (POINTS, len(design.inputs))
    shares = np.random.default_rng(1).uniform(size=shape)
    low, high = np.transpose([each.range for each in design.inputs])
    points = (65535 * shares - 32768).astype(int) if is_table else low + shares * (high - low)
    firmware = FIRMWARE % {
        "NAME": name.upper(),
        "type": "int16_t" if is_table else "float",
        "points": ", ".join("{" + ", ".join(map(str, row)) + "}" for row in points.tolist()),
    }
    call = f"{name}_{'lookup' if is_table else 'evaluate'}(in, out)"
    with tempfile.TemporaryDirectory() as folder:

        def run(*command: str) -> str:
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
            if done.returncode:
                raise RuntimeError(done.stderr)
            return done.stdout + done.stderr

        def built(call: str, misses: str) -> int:
            run(*COMPILE, f"-DCALL={call}", f"-DMISSES={misses}", "main.c", "design.o", "-lm")
            return sum(map(int, run("avr-size", "a.out").splitlines()[1].split()[:2]))

        Path(folder, "design.c").write_text(source, encoding="utf-8")
        Path(folder, "main.c").write_text(firmware, encoding="utf-8")
        run(*COMPILE, "-c", "design.c")
        flash = built(call, "0") - built("", "0")
        built(call, f"{name}{'_lookup' * is_table}_self_test()")
        printed = run("simavr", "-m", "atmega328p", "-f", "16000000", "a.out")
    cycles, stack, misses = map(int, re.findall(r"m(\d+)\.", printed))
    if misses:
        raise RuntimeError(f"{design.name} fails its self-test on the simulator.")
    return Measured(cycles, stack, flash)
