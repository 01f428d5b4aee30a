"""Looking at a table before it is used, and evaluating a design on one."""

from collections.abc import Sequence
from itertools import islice
from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from it2studio import budget
from it2studio.api.routing import JsonRoute
from it2studio.api.uploads import FILE_BODY, EncodedTable, UploadedFile
from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.limits import BYTES_PER_CELL, SECONDS_PER_CELL
from it2studio.formats.tables import LeftOut, Table, TableOptions, read_table, write_csv
from it2studio.formats.tables.evaluation import evaluate_table
from it2studio.formats.tables.labels import LabelledRows

router = APIRouter(tags=["files"], route_class=JsonRoute)

ROWS_SHOWN = 50


class PreviewQuery(TableOptions):
    filename: str = ""
    expected: list[str] = Field([], description="Names of columns to look for.")


class ColumnPreview(BaseModel):
    name: str
    is_numeric: bool
    missing: int
    doubt: str


class RowPreview(BaseModel):
    """A cell is its number as it was read, or its text where it is none."""

    line: int
    cells: list[float | str]


class TablePreview(BaseModel):
    """``left_out`` begins the list of rows with a hole in a column that would be used."""

    understood: TableOptions
    sheets: list[str]
    notes: list[str]
    columns: list[ColumnPreview]
    matches: list[str | None]
    row_count: int
    rows: list[RowPreview]
    left_out_count: int
    left_out: list[LeftOut]


class EvaluationRequest(EncodedTable):
    design: Design
    columns: list[str] | None = Field(None, description="Each input's column; by default by name.")
    intervals: bool = Field(False, description="Whether to add the ends of each output's interval.")


class EvaluationReply(BaseModel):
    """``rows`` begins the results, with the inputs first; ``csv`` has them all."""

    reading_notes: list[str]
    notes: list[str]
    names: list[str] = Field(description="Those of the results' columns.")
    row_count: int
    rows: list[RowPreview]
    left_out_count: int
    left_out: list[LeftOut]
    csv: str
    labelled: LabelledRows | None = Field(description="If a column has a classifier's classes.")


@router.post("/tables/preview", openapi_extra=FILE_BODY)
def preview_table(file: UploadedFile, query: Annotated[PreviewQuery, Query()]) -> TablePreview:
    """What is understood of a table, sent as the body. The query corrects it."""
    options = TableOptions(**query.model_dump(exclude={"filename", "expected"}))
    table = read_table(file, query.filename, options, query.expected)
    usable = [column.name for column in table.columns if column.is_numeric and not column.doubt]
    left_out = table.select(usable).left_out
    return TablePreview(
        understood=table.understood,
        sheets=list(table.sheets),
        notes=list(table.notes),
        columns=[
            ColumnPreview(name=c.name, is_numeric=c.is_numeric, missing=c.missing, doubt=c.doubt)
            for c in table.columns
        ],
        matches=_matches(table, query.expected),
        row_count=len(table),
        rows=[row_preview(table, row) for row in range(min(len(table), ROWS_SHOWN))],
        left_out_count=len(left_out),
        left_out=list(left_out[:ROWS_SHOWN]),
    )


@router.post("/tables/evaluate")
def evaluate_on_table(request: EvaluationRequest) -> EvaluationReply:
    """A design's outputs for each row of a table. Rows that cannot be read get empty outputs."""
    table = request.read([variable.name for variable in request.design.inputs])
    per_output = 3 if request.intervals else 1
    cells = len(table) * (len(request.design.inputs) + per_output * len(request.design.outputs))
    budget.hold(cells * BYTES_PER_CELL, budget.SEND_FEWER)
    budget.spend(cells * SECONDS_PER_CELL, budget.SEND_FEWER)
    results = evaluate_table(request.design, table, request.columns, intervals=request.intervals)
    return EvaluationReply(
        reading_notes=list(table.notes),
        notes=list(results.notes),
        names=results.names(),
        row_count=len(table),
        rows=[
            RowPreview(line=line, cells=["" if cell != cell else cell for cell in row])
            for line, row in zip(
                table.lines, islice(results.rows(), 1, ROWS_SHOWN + 1), strict=False
            )
        ],
        left_out_count=len(results.left_out),
        left_out=list(results.left_out[:ROWS_SHOWN]),
        csv=write_csv(results.rows()),
        labelled=results.known.sample() if results.known else None,
    )


def _matches(table: Table, names: Sequence[str]) -> list[str | None]:
    try:
        return [column.name if column else None for column in table.match(names)]
    except InputError:
        return [None] * len(names)  # Two columns fit one name, so the user chooses.


def row_preview(table: Table, row: int) -> RowPreview:
    cells = [
        column.values[row]
        if column.is_numeric and not column.doubt and not np.isnan(column.values[row])
        else column.text(row)[:100]
        for column in table.columns
    ]
    return RowPreview(line=table.lines[row], cells=cells)
