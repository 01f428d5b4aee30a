"""Where the .t2fis toolbox computes something other than what its files say."""

from typing import Any


def toolbox_differences(design: dict[str, Any]) -> list[str]:
    """The features of this design that the toolbox's own evaluator ignores or mishandles."""
    rules, inference = design["rules"], design.get("inference", {})
    terms = [term for rule in rules for term in rule["if"].values()]
    features = {
        "the minimum t-norm (it always multiplies)": inference.get("t_norm") == "minimum",
        "OR (it always multiplies)": any(rule.get("connective") == "or" for rule in rules),
        "NOT (it does not use 1 − grade)": any(isinstance(term, dict) for term in terms),
        "rule weights": any(rule.get("weight", 1) != 1 for rule in rules),
        "rules that leave an input out": len(terms) < len(rules) * len(design["inputs"]),
        "more than one output": len(design["outputs"]) > 1,
        "the weighted sum": inference.get("method") == "weighted_sum",
    }
    return [feature for feature, present in features.items() if present]
