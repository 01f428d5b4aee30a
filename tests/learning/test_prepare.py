"""A table as it comes: text, holes, ids, leaks, groups and dates."""

from datetime import date, timedelta

import numpy as np
import pytest

from it2studio.errors import InputError
from it2studio.formats.tables import open_table
from it2studio.learning import Rows
from it2studio.learning.prepare import rows_from_table
from it2studio.learning.prepare.imputation import stand_ins_for
from it2studio.learning.prepare.preview import preview
from it2studio.learning.settings import Task
from it2studio.learning.split import folds, hold_out
from tests.support.learning import table_of

RANDOM = np.random.default_rng(0)
COUNT = 120
A, B, NOISE = RANDOM.uniform(1, 9, (3, COUNT)).round(3)
Y = A + B + NOISE
DAYS = [date(2021, 11, 20) + timedelta(int(n) // 2 * 9) for n in RANDOM.permutation(COUNT)]


def prepared(columns, **task):
    return rows_from_table(table_of(a=A, **columns, y=Y), Task(target="y", **task))


def test_text_is_left_out_with_a_note_unless_it_is_asked_for():
    columns = {"smoker": ["yes", "no", "no"] * 40}
    plain = prepared(columns)
    assert plain.inputs == ("a",)
    assert '"smoker"' in plain.notes[0] and "--text-columns" in plain.notes[0]
    for task in ({"text_columns": True}, {"inputs": ["a", "Smoker"]}):
        rows = prepared(columns, **task)
        assert rows.categories == {"smoker": ("no", "yes")}
        assert rows.x[:3, 1].tolist() == [1, 0, 0]


@pytest.mark.parametrize(
    ("cells", "categories"),
    [
        (["yes", "no"] * 59 + ["Yes", " no "], ("no", "yes")),
        (["Süd", "Su\u0308d", "a\xa0b"] * 40, ("Süd", "a b")),
        (["AA", "Aa", "aa"] * 40, ("AA", "Aa", "aa")),
        (["Press", "Press", "press", "PRESS", "Lathe"] * 24, ("Lathe", "Press")),
        (["yes", "yes", "Yes", "no", "no", "NO"] * 20, ("no", "yes")),
        (["mW", "MW", "horsepower"] * 40, ("MW", "horsepower", "mW")),
        (["None", "foam", "?"] * 40, ("None", "foam", "missing")),
        (["x", "", "", ""] * 30, ("x", "missing")),
        (["0", "1", "2", "3+"] * 30, ("0", "1", "2", "3+")),
    ],
)
def test_the_categories_are_the_values_that_people_meant(cells, categories):
    rows = prepared({"kind": cells}, text_columns=True)
    assert rows.categories["kind"] == categories
    assert len(rows) == COUNT and not np.isnan(rows.x).any()


def test_free_text_is_left_out_and_a_long_tail_of_categories_is_pooled():
    count = 3000
    towns = [f"town {n}" for n in RANDOM.zipf(1.3, count)]
    table = table_of(remark=[f"call {n}" for n in range(count)], town=towns, y=RANDOM.random(count))
    rows = rows_from_table(table, Task(target="y", inputs=["remark", "town"]))
    assert rows.inputs == ("town",) and len(rows.categories["town"]) == 100
    assert rows.categories["town"][int(rows.stand_ins["town"])] == "other"
    assert "free text or too many categories (3,000 different" in rows.notes[0]
    assert f"has {len(set(towns))} different values" in rows.notes[1]


@pytest.mark.parametrize(
    ("name", "values", "is_input"),
    [
        ("PassengerId", RANDOM.integers(10**6, size=COUNT), False),
        ("store_id", np.arange(COUNT) % 9, False),
        ("Order no.", 7 * np.arange(COUNT) + 31, False),
        ("", np.arange(COUNT), False),
        ("Lfd", RANDOM.permutation(COUNT) + 1, False),
        ("Probe", np.delete(np.arange(5001, 5124), [5, 50, 90]), False),
        ("Jahr", np.arange(1900, 1900 + COUNT), True),
        ("depth", np.arange(COUNT), True),
        ("Weg (mm)", np.arange(COUNT), True),
        ("Reynolds number", np.sort(RANDOM.choice(10**5, COUNT, replace=False)), True),
        ("Dosis", 5 * np.arange(COUNT), True),
        ("Id", B, True),
        ("humid", np.arange(COUNT) % 50, True),
    ],
)
def test_ids_are_left_out_but_not_measurements_that_are_sorted_or_whole(name, values, is_input):
    assert len(prepared({name: values}).inputs) == 1 + is_input


def test_a_column_that_counts_is_the_input_if_there_is_no_other():
    rows = rows_from_table(table_of(k=range(40), y=np.sqrt(range(40))), Task(target="y"))
    assert (rows.inputs, rows.notes) == (("k",), ())


def test_the_id_of_the_glass_table_is_left_out_and_warned_of_if_asked_for(samples):
    table = open_table(samples / "data" / "glass_with_id.csv")
    assert rows_from_table(table, Task(target="class")).inputs == tuple(table.names[1:-1])
    asked = rows_from_table(table, Task(target="class", inputs=["Id", "Mg"]))
    assert '"Id" alone explains' in asked.notes[0] and "gives the target away" in asked.notes[0]


@pytest.mark.parametrize(
    ("columns", "warned"),
    [
        ({"b": B}, []),
        ({"logged": np.log(Y)}, ["logged"]),
        ({"band": [f"band {int(each)}" for each in Y]}, ["band"]),
        ({"rest": B + NOISE, "other": RANDOM.random(COUNT)}, ["a", "rest"]),
    ],
)
def test_a_column_that_gives_the_target_away_is_named(columns, warned):
    order = np.argsort(Y)  # Sorted by the target, which must not make a harmless column suspect.
    columns = {"a": A, "side": ["left", "right"] * 60, **columns, "y": Y}
    table = table_of(**{name: np.array(cells)[order] for name, cells in columns.items()})
    shown = preview(table, Task(target="y", text_columns=True))
    assert [column.name for column in shown.columns if column.warning] == warned


def test_a_missing_value_stands_for_the_median_unless_its_rows_are_plainly_different():
    x = RANDOM.uniform(0, 10, (1000, 2))
    y = x.sum(axis=1)
    x[:100, 0] = x[x[:, 1] < 1, 1] = np.nan
    by_chance, when_low = stand_ins_for(Rows.of(x, y)).values()
    assert by_chance == pytest.approx(5, abs=0.4) and when_low < 3


def test_a_group_is_never_on_both_sides_of_a_split():
    columns = {"patient": [f"P{n}" for n in RANDOM.integers(15, size=COUNT)]}
    assert "--group" in prepared(columns).notes[-1]
    rows = prepared(columns, group="patient", text_columns=True)
    assert rows.inputs == ("a",)
    tuning, test = hold_out(rows, 0.2, seed=1)
    assert 15 < len(test) < 35 and len(folds(tuning, 1)) == 4
    for pair in [(tuning, test), *folds(tuning, 1)]:
        before, after = ({columns["patient"][line - 2] for line in each.lines} for each in pair)
        assert before.isdisjoint(after)


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%y", "%d/%m/%Y 08:30", "%d %b %Y"])
def test_dated_rows_are_always_judged_on_later_ones(form):
    columns = {"when": [day.strftime(form) for day in DAYS]}
    assert "--date" in prepared(columns).notes[-1]
    tuning, test = hold_out(prepared(columns, date="when"), 0.2, seed=1)
    assert len(test) == 24 and len(folds(tuning, 1)) == 4
    for pair in [(tuning, test), *folds(tuning, 1)]:
        before, after = ([DAYS[line - 2] for line in each.lines] for each in pair)
        assert max(before) < min(after)


@pytest.mark.parametrize(
    ("cells", "task", "words"),
    [
        (["a", "b", "c"] * 40, {"group": "c"}, "5 groups or more, and there are 3"),
        (["a", "b", "c"] * 40, {"date": "c"}, "does not hold dates"),
        (["02/03/2024", "03/01/2024", "01/02/2024"] * 40, {"date": "c"}, "day or the month"),
        (B, {"date": "y"}, "is the target"),
        (B, {"date": "c", "group": "a"}, "one way"),
    ],
)
def test_a_split_that_cannot_be_made_is_refused_with_its_cause(cells, task, words):
    with pytest.raises((InputError, ValueError), match=words):
        prepared({"c": cells}, **task)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["Oven", "Oven", "oven", "Press"], '"oven" counts as "Oven"'),
        (["Etuve", "Étuve", "Press", "Press"], 'keeps "Etuve" and "Étuve" apart'),
        (["week-end", "weekend", "day", "day"], 'keeps "week-end" and "weekend" apart'),
        (["A+", "A-", "1.5 l", "15 l"], None),
    ],
)
def test_spellings_that_are_joined_or_look_alike_get_a_note(cells, words):
    notes = prepared({"kind": cells * 30}, text_columns=True).notes
    assert [words in note for note in notes if note.startswith('"kind"')] == [True] * bool(words)
