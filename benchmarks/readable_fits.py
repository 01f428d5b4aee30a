"""Readable fits with at most 15 rules, beside a 15-leaf tree, linear regression and boosting.

python -m benchmarks.readable_fits [TABLE ...] [--data FOLDER] [--at-once N]
"""
