"""The workloads in other libraries. Each builder takes a design with Gaussian sets."""

from typing import Any

import ferrifuzz
import numpy as np
import pyit2fls

from benchmarks.workloads import Design


def ferrifuzz_system(design: Design) -> Any:
    """For constant consequents, which it takes as singleton sets."""
    system = ferrifuzz.FuzzySystem(and_method="product", type_reduction="cos")
    for variable in design["inputs"]:
        peer = ferrifuzz.Variable(variable["name"], *variable["range"])
        for each in variable["sets"]:
            lower, upper = (ferrifuzz.mf.gaussian(each["mean"], s) for s in each["sigma"])
            peer[each["name"]] = ferrifuzz.mf.it2(upper, lower)
        system.add_input(peer)
    name = design["outputs"][0]["name"]
    output = ferrifuzz.Variable(name, *design["outputs"][0]["range"])
    for number, rule in enumerate(design["rules"]):
        output[f"c{number}"] = ferrifuzz.mf.singleton(rule["then"][name])
    system.add_output(output)
    for number, rule in enumerate(design["rules"]):
        clauses = " AND ".join(f"{key} IS {term}" for key, term in rule["if"].items())
        system.add_rule(f"IF {clauses} THEN {name} IS c{number}")
    return system


def pyit2fls_system(design: Design) -> Any:
    """For lines. It uses the pure-Python EIASC, the one reducer there that gives right values."""
    system = pyit2fls.IT2TSK(pyit2fls.product_t_norm, pyit2fls.max_s_norm)
    system.algorithm = pyit2fls.EIASC_algorithm
    sets = {}
    for variable in design["inputs"]:
        system.add_input_variable(variable["name"])
        for each in variable["sets"]:
            narrow, wide = each["sigma"]
            shape = [each["mean"], (narrow + wide) / 2, wide - narrow, 1]
            domain = np.linspace(*variable["range"], 101)
            sets[variable["name"], each["name"]] = pyit2fls.IT2FS_Gaussian_UncertStd(domain, shape)
    name = design["outputs"][0]["name"]
    system.add_output_variable(name)
    for rule in design["rules"]:
        line = rule["then"][name]
        antecedents = [(key, sets[key, term]) for key, term in rule["if"].items()]
        system.add_rule(antecedents, [(name, {"const": line["constant"], **line["slopes"]})])
    return system
