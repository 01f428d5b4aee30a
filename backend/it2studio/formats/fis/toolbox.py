"""Where the .t2fis toolbox computes something other than what its files say."""

from typing import Any

from it2studio.design.methods import DEFAULT_METHOD, method_named

# What the toolbox takes for each share of the lower and upper system, whatever the file says.
TOOLBOX_SHARE = 0.5


def toolbox_differences(design: dict[str, Any]) -> list[str]:
    """The features of this design that the toolbox's own evaluator ignores or mishandles."""
    rules, inference = design["rules"], design.get("inference", {})
    terms = [term for rule in rules for term in rule["if"].values()]
    method = method_named(inference.get("method", DEFAULT_METHOD.name))
    features = {
        "the minimum t-norm (it always multiplies)": inference.get("t_norm") == "minimum",
        "OR (it always multiplies)": any(rule.get("connective") == "or" for rule in rules),
        "NOT (it does not use 1 − grade)": any(isinstance(term, dict) for term in terms),
        "rule weights": any(rule.get("weight", 1) != 1 for rule in rules),
        "rules that leave an input out": len(terms) < len(rules) * len(design["inputs"]),
        "more than one output": len(design["outputs"]) > 1,
        f"the {method.in_words}": not (method.averages or method.joins_sets),
    }
    return [feature for feature, present in features.items() if present]
