"""Rows of totals and averages are left out and named, and real rows stay."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from it2studio.formats.tables import TableOptions, open_table, read_table
from tests.support.reference import FOLDER

TOWNS = "town,people,area\nLyon,522,47.9\nNice,348,71.9\nLille,236,34.8\n"


def read(text, **options):
    return read_table(text.encode(), options=TableOptions(**options))


def left_out(text):
    return sorted(set(read(text, keep_totals=True).lines) - set(read(text).lines))


def test_a_row_of_totals_is_left_out_named_and_can_be_kept():
    table = open_table(FOLDER / "total_row.csv")
    assert table.column("x").values.tolist() == [0.2, 0.3]
    assert 'Left out as totals or averages of other rows: line 4 ("Total")' in table.notes[0]
    kept = open_table(FOLDER / "total_row.csv", TableOptions(keep_totals=True))
    assert len(kept) == 3 and kept.notes[0].startswith("Kept as data")
    assert (table.understood.keep_totals, kept.understood.keep_totals) == (False, True)


@pytest.mark.parametrize(
    "label", ["TOTAL:", "Gesamt", "Osszesen", "ИТОГО", "合計", "全国合计", "총합계", 'סה""כ', "รวม"]
)
def test_the_label_may_be_in_any_language(label):
    assert left_out(f'site,x\nNorth,2\nSouth,3\n"{label}",5\n') == [4]


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (TOWNS + "Moyenne,368.7,51.5\n", [5]),
        (TOWNS + "Total,1106,\n", [5]),
        (TOWNS + "Total,1106,51.53\n", [5]),
        (TOWNS + "Total,1107,154.7\n", [5]),
        (TOWNS + "Min,236,34.8\nMax,522,71.9\nMean,368.67,51.53\nSD,144.1,18.8\n", [5, 6, 7, 8]),
        (TOWNS + "Total,1106,154.6\n\nSource: census\n", [5]),
        (TOWNS.replace("\n", "\nTotal,1106,154.6\n", 1), [2]),
        (TOWNS.replace(",", ";").replace(".", ",") + "Summe;1.106;154,6\n", [5]),
        (TOWNS.replace("Nice", "Total") + "Sum,1106,154.6\n", [5]),
        ("k,x\na,1\nb,2\nSubtotal,3\nc,4\nd,5\nSubtotal,9\nGrand total,12\n", [4, 7, 8]),
        ("k,x\nTotal A,3\na,1\nb,2\nTotal B,9\nc,4\nd,5\n", [2, 5]),
        ("k,x\npoor,1\naverage,5\ngood,9\naverage,4\ntotal,19\n", [6]),
        # Words that are not known, or none: the numbers or the odd label decide.
        (TOWNS + "Isamba,1106,154.6\n", [5]),
        (TOWNS + "France,1106,154.6\nIsilinganiso,368.667,51.533\n", [5, 6]),
        ("a,b\n522,47.9\n348,71.9\n236,34.8\n1106,154.6\n", [5]),
        ("site,x\nA,0.2\nB,0.3\nIsamba,0.5\n", [4]),
        ("year,x\n2022,2\n2023,3\n2024,8\nIsilinganiso,4.3\n", [5]),
        ("k,a,b\nNorth,3.5,41\nx,1.5,10\ny,2,31\nSouth,9,2\nx,9,2\nTotal,12.5,43\n", [2, 5, 7]),
        ("k,a\nx,1.5\ny,2\nNorth,3.5\nx,4\ny,-9\nSouth,-5\nGrand Total,-1.5\n", [4, 7, 8]),
        ("day,x\n2024-01-01,2\n2024-01-02,4\n,6\n", [4]),
    ],
)
def test_summaries_as_people_write_them(text, lines):
    assert left_out(text) == lines
    assert any(note.startswith("Left out as totals") for note in read(text).notes)


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        ("x\n0\n1\n0.5\n", False),
        ("x\n0.1\n0.2\n0.3\n0.4\n1\n", False),
        ("a,b\n-1,-1\n1,-1\n-1,1\n1,1\n0,0\n", False),
        ("a,b\n12.345,1001\n67.891,2003\n12.345,2003\n67.891,1001\n40.118,1502\n", False),
        ("a,b\n0,0\n0,0\n0,0\n0,0\n", False),
        ("name,x\nAnna,3\nMax,3\n", False),
        ("k,x\npoor,2\ngood,4\naverage,3\npoor,1\naverage,7\n", False),
        ("site,x\nA,0.2\nB,0.3\nC,0.5\n", True),
        ("a,b\n0.2,-0.35\n0.3,0.1\n-0.15,0.4\n0.35,0.15\n", True),
        ("k,x\nPoor,1\nFair,2\nAverage,3\nGood,4\nExcellent,5\n", False),
        ("a,b\n1024,125\n1024,125\n2048,250\n4096,500\n8192,1000\n", False),
        ("run,a,b\n1,150,1200\n2,150,1800\n3,210,1200\n4,210,1800\nCP,180,1500\n", True),
        ("n,a,b\n1,-1,-1\n2,1,1\n3,-1,1\n4,1,-1\norigin,0,0\n", True),
        ("firm,sales\nShell,381\nBP,241\nTotal,263\n", True),
    ],
)
def test_real_rows_stay(text, is_doubted):
    table = read(text)
    assert len(table) == text.count("\n") - 1
    assert ["may be a total" in note for note in table.notes] == [True] * is_doubted


def test_no_row_of_a_published_table_is_taken_for_one(samples):
    files = sorted((samples / "data").iterdir())
    assert len(files) >= 17
    for file in files:
        table = open_table(file)
        assert table.understood.keep_totals is None, file.name
        assert not [note for note in table.notes if "total" in note], file.name


@given(st.integers(0, 10**6), st.integers(5, 60), st.integers(3, 6), st.integers(-4, 6))
def test_random_rows_stay_and_their_unlabelled_sum_goes(seed, rows, width, power):
    values = np.random.default_rng(seed).normal(1, 1, (rows, width)) * 10.0**power
    lines = [",".join(f"{x:.6g}" for x in row) + "\n" for row in [*values, values.sum(axis=0)]]
    assert left_out("".join(lines[:-1])) == []
    assert left_out("".join(lines)) == [rows + 1]
