"""Readable fits with at most 15 rules, beside a 15-leaf tree, linear regression and boosting.

python -m benchmarks.readable_fits [TABLE ...] [--data FOLDER] [--seconds S] [--at-once N]
"""

from benchmarks.fitting_accuracy import Case, accuracy, arguments_for
from it2studio.learning import FitSettings

CASES = {
    "concrete": Case("Concrete_Data.xls", -1, {"tree": 1, "linear": 0.65}),
    "airfoil": Case("airfoil_self_noise.dat", -1, {"tree": 1}),
    "energy": Case("ENB2012_data.xlsx", 8, {"tree": 1}, inputs=8),
    "insurance": Case("insurance.csv", -1, {"tree": 1}),
}


def main() -> None:
    arguments = arguments_for(__doc__, list(CASES))
    settings = FitSettings(readable=True, rules=15, seconds=arguments.seconds)
    cases = {name: CASES[name] for name in arguments.parts}
    accuracy(cases, arguments.data, settings, arguments.at_once)


if __name__ == "__main__":
    main()
