"""A design that the library hands over evaluates as a loaded one does."""

import copy
import pickle

import numpy as np

import it2studio
from it2studio.design import parse_design
from it2studio.learning import fit
from tests.support.designs import design_named
from tests.support.learning import curved_rows, quick


def test_a_fits_designs_evaluate_as_their_files_do():
    rows = curved_rows(40)
    result = fit(rows, quick(sets=2, generations=1))
    for design in (result.design, result.t1, result.it2):
        loaded = it2studio.load(design.to_dict())
        np.testing.assert_array_equal(design.evaluate(rows.x), loaded.evaluate(rows.x))
        np.testing.assert_array_equal(design.infer(rows.x).left, loaded.infer(rows.x).left)
        np.testing.assert_array_equal(design.firing(rows.x), loaded.firing(rows.x))


def test_evaluating_leaves_no_trace_in_copies_pickles_or_comparisons():
    design, point = parse_design(design_named("Worked")), [-0.2, -0.3]
    before = pickle.dumps(design)
    assert design.evaluate(point).round(4) == -0.4394
    assert pickle.dumps(design) == before
    assert design == copy.deepcopy(design) == pickle.loads(before)
    assert np.isnan(design.model_copy(update={"rules": ()}).evaluate(point))
