import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.formats.tables import read_table
from it2studio.learning.generated import GENERATORS, mackey_glass
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.regression import linear_regression
from it2studio.learning.settings import Task
from it2studio.learning.split import folds, hold_out


def table(header, row, count=40):
    return read_table("\n".join([header, *map(row, range(count))]).encode(), "table.csv")


MIXED = table(
    "name,flat,sparse,x,y",
    lambda n: f"car {n},7,{n if n < 5 else ''},{'n.d.' if n == 3 else n % 7},{n * n}",
)


def test_columns_and_rows_that_cannot_be_used_are_left_out_and_named():
    rows = rows_from_table(MIXED, Task(target="Y"))
    assert (rows.inputs, rows.target, len(rows)) == (("x",), "y", 39)
    notes = " ".join(rows.notes)
    for words in (
        '"name" holds free text',
        '"flat" is constant',
        '"sparse" is mostly empty',
        "line 5",
    ):
        assert words in notes


@pytest.mark.parametrize(
    ("task", "words"),
    [
        ({"target": "name"}, 'such as "car 0", and a classifier takes at most 32 classes'),
        ({"target": "flat"}, "constant .7 in every row., so there is nothing to predict"),
        ({"target": "y", "inputs": ["x", "flat"]}, "so it cannot be an input"),
        ({"target": "y", "inputs": ["name"]}, 'No column can be an input. "name" holds free'),
        ({"target": "y", "inputs": ["y"]}, "is the target"),
        ({"target": "z"}, "no column"),
        ({"target": "y", "series": {"lags": [100]}}, "Too few rows: 0"),
        ({"target": "y", "series": {"lags": list(range(30))}}, "make 60 inputs"),
    ],
)
def test_a_task_that_cannot_be_done_is_refused_with_its_cause(task, words):
    with pytest.raises(InputError, match=words):
        rows_from_table(MIXED, Task(**task))


def test_lags_count_rows_even_across_a_missing_value():
    series = table("t,level", lambda n: f"{n},{'NA' if n == 10 else n * n}", 60)
    rows = rows_from_table(series, Task(target="level", series={"lags": [0, 3], "horizon": 2}))
    assert (rows.inputs, rows.target) == (("level(t-3)", "level(t)"), "level(t+2)")
    times = np.sqrt(np.column_stack([rows.x, rows.y]))
    assert (np.diff(times) == [3, 2]).all()
    assert len(rows) == 60 - 5 - 3


def test_a_series_is_always_judged_on_its_future():
    series = table("level", lambda n: str(n * n), 200)
    rows = rows_from_table(series, Task(target="level", series={"horizon": 5}))
    tuning, test = hold_out(rows, 0.2, seed=3)
    assert test.lines[-1] == rows.lines[-1]
    for before, after in [(tuning, test), *folds(tuning, seed=3)]:
        assert before.y.max() <= after.x[0, -1]  # No target lies beyond the first "now".


def test_mackey_glass_gives_the_published_error_of_linear_regression():
    x, t = mackey_glass(1124), np.arange(118, 1118)
    columns = GENERATORS["mackey-glass"].columns()
    assert columns["x"].tolist() == x[100:].tolist()
    text = "x\n" + "\n".join(map(repr, columns["x"].tolist()))
    rows = rows_from_table(read_table(text.encode()), GENERATORS["mackey-glass"].task)
    assert rows.y.tolist() == x[t + 6].tolist()
    errors = linear_regression(rows.take(np.arange(500)), rows.x[500:]) - rows.y[500:]
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(0.096, abs=0.001)
