import csv
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from it2studio.errors import InputError
from it2studio.formats import limits
from it2studio.formats.tables import TableOptions, open_table, read_table, write_csv
from tests.support.damage import damaged

CLEAN = "speed,Température\n-0.25,1234.5\n2,20000.25\n3.5,3\n"
NAMES = ["speed", "Température"]
VALUES = [[-0.25, 1234.5], [2, 20000.25], [3.5, 3]]


def read(text, **options):
    return read_table(text.encode(), "table.csv", TableOptions(**options))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        if isinstance(cells, dict):
            for address, value in cells.items():
                sheet[address] = value
        else:
            for row in cells:
                sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "Mac Roman": CLEAN.encode("mac_roman"),
    "bare CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": CLEAN.replace(",", "  ").replace(".", ","),
    "quoted decimal commas": 'speed,Température\n"-0,25","1234,5"\n2,"20000,25"\n"3,5",3',
    "thousands commas": 'speed,Température\n-0.25,"1,234.5"\n2,"20,000.25"\n3.5,3',
    "thousands points": "speed;Température\n-0,25;1.234,5\n2;20.000,25\n3,5;3",
    "thousands spaces": "speed;Température\n-0,25;1\u00a0234,5\n2;20\u202f000,25\n3,5;3",
    "bars": CLEAN.replace(",", "|"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Run 7, morning\n\n" + CLEAN,
    "export details": "Exported,2024-01-02\nRows,3\n\n" + CLEAN,
    "units": CLEAN.replace("\n", "\nm/s,°C\n", 1),
    "no units": CLEAN.replace("\n", "\n-,-\n", 1),
    "groups": "Measured,\n" + CLEAN,
    "empty rows and columns": "\n,,,\n" + "".join(f",{r},\n,,,\n" for r in CLEAN.splitlines()),
    "footnote": CLEAN + "\nSource: bench 2\n",
    "comments": "# speed Température\n-0.25 1234.5\n# paused here, twice\n2 20000.25\n3.5 3\n",
    "R's row labels": '"speed" "Température"\n"1" -0.25 1234.5\n"2" 2 20000.25\n"3" 3.5 3\n',
    "code fence": f"```csv\n{CLEAN}```\n",
    "typographic minus": CLEAN.replace("-", "−"),
    "accountant's minus": CLEAN.replace("-0.25", "(0.25)"),
    "other case and spacing": CLEAN.replace("speed", " SPEED ").replace("é", "e\u0301"),
    "units in the names": CLEAN.replace("speed", "Speed (m/s)"),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_table_reads_the_same_however_it_was_saved(way):
    data = SAVED_AS[way]
    table = read_table(data if isinstance(data, bytes) else data.encode(), expected=NAMES)
    assert len(table) == 3
    assert table.select(NAMES).values.tolist() == VALUES


@pytest.mark.parametrize("way", [way for way in SAVED_AS if way != "Mac Roman"])
def test_it_does_so_unaided_and_again_with_the_options_it_found(way):
    data = SAVED_AS[way] if isinstance(SAVED_AS[way], bytes) else SAVED_AS[way].encode()
    table = read_table(data)
    assert table.select(NAMES).values.tolist() == VALUES
    assert read_table(data, options=table.understood).select(NAMES).values.tolist() == VALUES


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Скорость", "cp1251"),
        ("Größe", "cp1252"),
        ("温度传感器的读数", "gbk"),
        ("おんどセンサー", "cp932"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_told(name, encoding):
    table = read_table(f"{name},y\n1,2\n".encode(encoding))
    assert table.names == [name, "y"]
    assert "does not say its encoding" in table.notes[0]


def test_a_table_without_names_keeps_its_first_row():
    table = read("1 2.5\n3 4\n")
    assert table.understood.header is False
    assert table.select(["Column 1", "Column 2"]).values.tolist() == [[1, 2.5], [3, 4]]


def test_one_column_of_decimal_commas_is_not_two_columns():
    assert read("x\n1,5\n2,25\n").select(["x"]).values.tolist() == [[1.5], [2.25]]


def test_rows_left_out_are_named_with_their_cause():
    table = read("a,b,c\nabout 1,2,x\n3,?,y\n\n5,6,z\n7\n8,9,w,10\n11,inf,v\n12,13\n1_0,1,u\n")
    selection = table.select(["a", "b"])
    assert selection.values.tolist() == [[5, 6], [12, 13]]
    assert [(row.line, row.reason, row.marked) for row in selection.left_out] == [
        (2, '"about 1" in "a" is not a finite number', False),
        (3, '"b" has no value', True),
        (6, "it has 1 cell where the table has 3", False),
        (7, "it has 4 cells where the table has 3", False),
        (8, '"inf" in "b" is not a finite number', False),
        (10, '"1_0" in "a" is not a finite number', False),
    ]


@pytest.mark.parametrize(
    "error", ["#DIV/0!", "#VALUE!", "#NAME?", "#¡DIV/0!", "#ДЕЛ/0!", "#NV", "Err:502"]
)
def test_a_formula_s_error_is_missing_as_in_a_workbook(error):
    rows = [["a", "b"], [error, 2], [3, error], [error, error], [5, 6], [7, 9]]
    in_workbook = [["#DIV/0!" if cell == error else cell for cell in row] for row in rows]
    text = "".join(f"{a},{b}\n" for a, b in rows)
    for table in (read(text), read_table(workbook(Data=in_workbook), "table.xlsx")):
        selected = table.select(["a", "b"])
        assert selected.values.tolist() == [[5, 6], [7, 9]]
        assert selected.left_out and all(row.marked for row in selected.left_out)


def test_a_number_that_reads_two_ways_waits_for_the_user():
    text = "a;b\n1,234;5\n2,500;6\n"
    with pytest.raises(InputError, match=r'"1,234" could be 1234 or 1\.234'):
        read(text).select(["a"])
    assert read(text, decimal=",").column("a").values.tolist() == [1.234, 2.5]
    assert read(text, decimal=".").column("a").values.tolist() == [1234, 2500]
    assert read(text.replace(";5", ";0,5")).column("a").values.tolist() == [1.234, 2.5]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"a,b\n", "No rows of data"),
        (b"a,b\n0,5,1,5\n2,5,3,5\n", "2 column names, but the rows below have 4"),
        (b'a,b,c\n1,2,"x\n3,4,y\n5,6,z\n', "line 2: A quotation mark"),
        (b"a,a\n1,2\n", "could be any of"),
        (b"b,c\n1,2\n", 'no column "a". Its columns: "b", "c"'),
        (b"a,b\nred,1\nblue,2\n", 'text, not numbers: line 2 has "red"'),
        (b"<html><table></table></html>", "not a table"),
        (bytes(range(256)) * 4, "not a text file"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(900), "damaged"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, message):
    with pytest.raises(InputError, match=message):
        read_table(data).select(["a"])


def test_options_correct_a_wrong_guess():
    years = "2020,2021\n1,2\n"
    assert len(read(years)) == 2
    assert read(years, header=True).names == ["2020", "2021"]
    assert read("9,9\n" + years, header=True, skip_rows=1).lines == [3]


def test_a_workbook_is_read_from_its_first_sheet_with_numbers():
    data = workbook(
        Cover=[["About"]], Run=[["Title"], [], [None, *NAMES], *[[None, *r] for r in VALUES]]
    )
    table = read_table(data)
    assert (table.understood.sheet, table.sheets, table.lines) == (
        "Run",
        ["Cover", "Run"],
        [4, 5, 6],
    )
    assert table.select(NAMES).values.tolist() == VALUES
    with pytest.raises(InputError, match='has "Cover", "Run"'):
        read_table(data, options=TableOptions(sheet="Other"))


def test_tables_past_the_limits_are_refused(monkeypatch):
    with pytest.raises(InputError, match="1,000 columns"):
        read(",".join("1" * 1001))
    with pytest.raises(InputError, match="1,000,000 rows"):
        read("1\n" * 1_000_002)
    with pytest.raises(InputError, match=r"^A sheet spans more than 5,000,000 cells\. One stray"):
        read_table(workbook(Sheet={"A1": 1, "A2": 2, "XFD1048576": 3}))
    with pytest.raises(InputError, match=r'sheet "Run": .* 9 rows and 1,024 columns\. One stray'):
        read_table(workbook(Run={"A1": 1, "A2": 2, "AMJ9": 3}))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", bytes(limits.MEGABYTE + 1))
    with pytest.raises(InputError, match="once unpacked"):
        read_table(file.getvalue())


@pytest.mark.parametrize(
    ("name", "rows", "numeric", "column", "first", "missing"),
    [
        ("auto-mpg.csv", 398, 8, "horsepower", 130, 6),
        ("gas-furnace.csv", 296, 2, "CO2", 53.8, 0),
        ("winequality-red.csv", 1599, 12, "density", 0.9978, 0),
        ("Concrete_Data.xls", 1030, 9, "Age", 28, 0),
    ],
)
def test_published_data_sets(samples, name, rows, numeric, column, first, missing):
    table = open_table(samples / "data" / name)
    assert (len(table), sum(each.is_numeric for each in table.columns)) == (rows, numeric)
    assert (table.column(column).values[0], table.column(column).missing) == (first, missing)


finite = st.floats(allow_nan=False, allow_infinity=False)


@given(st.lists(st.tuples(finite, finite, finite), min_size=1, max_size=8))
def test_written_numbers_read_back_exactly(rows):
    table = read(write_csv([["a", "b", "c"], *rows]))
    assert np.array_equal(table.select(["a", "b", "c"]).values, rows)


@given(damaged(SAVED_AS["units"].encode()))
def test_a_damaged_table_gives_a_table_or_a_clear_error(data):
    try:
        table = read_table(data)
    except InputError as error:
        assert str(error)
    else:
        assert all(len(column.values) == len(table) for column in table.columns)


def test_written_text_is_never_a_formula():
    row = ["=1+1", "@x", "-cmd", "-2", -2.0, float("nan"), None, "a,b"]
    assert write_csv([row]) == "'=1+1,'@x,'-cmd,-2,-2,,,\"a,b\"\n"


@pytest.mark.parametrize("separator", ",;\t")
@given(st.text(' ;\t\n\r",=+@x1', max_size=12))
def test_nor_is_any_part_of_it_where_another_separator_is_usual(separator, text):
    written = write_csv([["name", f"x{text}=1+1", "mark"], [f"{text}@x", "a", "b"]])
    for row in csv.reader(io.StringIO(written), delimiter=separator):
        assert not [cell for cell in row if cell.lstrip().startswith(("=", "+", "@"))]


@pytest.mark.parametrize("title", ["", "Mushrooms\n"])
@pytest.mark.parametrize("count", [2, 300])
def test_a_table_of_nothing_but_words_has_its_names_at_the_top(title, count):
    table = read_table(f"{title}colour,cap,edible\n".encode() + b"red,flat,no\n" * count)
    assert (table.names, len(table)) == (["colour", "cap", "edible"], count)
