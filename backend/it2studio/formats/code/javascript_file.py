"""A design as one JavaScript module that needs nothing else."""

import re

from it2studio.design import Design
from it2studio.engine import System
from it2studio.formats.code.javascript_modules import INFERENCE, joined
from it2studio.formats.code.self_test import self_test, with_none
from it2studio.formats.design_json import script_json

# No name goes into a comment: a user's text appears only as JSON.
_HEAD = """\
// A fuzzy system exported from IT2 Studio: an ES module for browsers and Node that needs no other.
//
//   const outputs = evaluate(rows);     // A row has a value for each input, and gives each output.
//   const { outputs, left, right, noRuleFired } = infer(rows);  // With the type-reduced intervals.
//   const { labels, probabilities, undecided } = classify(rows);  // If it is a classifier.
//   new System(design).evaluate(rows);  // For any other design, such as an edited copy of DESIGN.
//
// Columns are in the order of DESIGN's inputs and outputs. Where no rule fires, an output is its
// default or NaN. Where the formula of a rule that fires has no value it is NaN, and infer lists
// such rules in `undefinedRules`. A category is given by its name or its position. An input's
// `missing_as` stands in for null, NaN and unseen categories. Run this file with Node, or call
// selfTest(), to check it against the studio's own results.
"""
_TAIL = """
export { System };

const SYSTEM = new System(DESIGN);

/** The outputs, the ends of their intervals (NaN where there is none), and where no rule fired. */
export const infer = (rows) => SYSTEM.infer(rows);

/** The outputs, with a row for each row of inputs. */
export const evaluate = (rows) => SYSTEM.evaluate(rows);

/** A classifier's labels (null where no rule gives a class), probabilities and undecided flags. */
export const classify = (rows) => SYSTEM.classify(rows);

/** Whether this file gives the studio's results at some points. */
export function selfTest() {
  const { inputs, outputs, tolerances, decisions } = SELF_TEST;
  for (const [point, winner, isUndecided] of decisions) {
    const { labels, undecided } = classify([point]);
    const label = DESIGN.outputs[winner]?.name ?? null;
    if (labels[0] !== label || undecided[0] !== isUndecided) return false;
  }
  const agrees = (found, wanted, tolerance) =>
    wanted === null ? Number.isNaN(found) : Math.abs(found - wanted) <= tolerance;
  return evaluate(inputs).every((row, number) =>
    row.every((found, column) => agrees(found, outputs[number][column], tolerances[column])),
  );
}

const program = globalThis.process?.argv?.[1];
if (program && (import.meta.main ?? import.meta.filename === program)) {
  const passed = selfTest();
  console.log(passed ? "The self-test passed." : "The self-test FAILED.");
  globalThis.process.exitCode = passed ? 0 : 1;
}
"""


def write_javascript(design: Design) -> str:
    document = design.to_dict()
    for part in ("control", "data"):
        document.pop(part, None)
    test = self_test(System(design))
    expected = {
        "inputs": with_none(test.inputs),
        "outputs": with_none(test.outputs),
        "tolerances": test.tolerances.tolist(),
        "decisions": test.decisions,
    }
    # In an object literal, this key alone would set the prototype, unless it is computed.
    literal = re.sub(r'(?<!\\)("__proto__"):', r"[\1]:", script_json(document))
    parts = (
        _HEAD,
        f"export const DESIGN = {literal};\n",
        joined(INFERENCE),
        f"const SELF_TEST = {script_json(expected)};",
    )
    return "\n".join(parts) + "\n" + _TAIL
