"""The rows to draw over a classifier's decision regions, from a stored table that fits it."""

from contextlib import suppress
from itertools import islice

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignRequest
from it2studio.api.routes.datasets import CurrentDatasets
from it2studio.api.routing import JsonRoute
from it2studio.design.categories import folded
from it2studio.design.fields import Name
from it2studio.errors import InputError
from it2studio.formats.tables.evaluation import input_columns
from it2studio.formats.tables.input_values import select_inputs
from it2studio.formats.tables.labels import LabelledRows, known_classes

router = APIRouter(tags=["fitting"], route_class=JsonRoute)

# Of the visitor's tables, so many have their columns' names looked at, and so many are read.
MOST_CONSIDERED, MOST_READ = 30, 3


class RowsRequest(DesignRequest):
    dataset_id: Name | None = Field(None, description="The table to try first.")
    design_id: Name | None = Field(None, description="Also try those shared with this design.")


class RowsReply(BaseModel):
    """Both are null if no table has the target's column and one for each input."""

    name: str | None = None
    labelled: LabelledRows | None = None


@router.post("/labelled-rows")
def labelled_rows(request: RowsRequest, datasets: CurrentDatasets) -> RowsReply:
    """Some rows of known class, from the first of the visitor's tables that fits a classifier."""
    design = request.design
    if not design.classifier:
        raise InputError.at("design", "This design is no classifier, so rows have no class.")
    target = folded(design.classifier.target)
    stored = sorted(datasets.search(request.design_id), key=lambda s: s["id"] != request.dataset_id)
    likely = (
        each
        for each in stored[:MOST_CONSIDERED]
        if each["id"] == request.dataset_id
        or any(target in folded(column["name"]) for column in datasets.read(each["id"])["columns"])
    )
    for each in islice(likely, MOST_READ):
        with suppress(InputError):
            table = datasets.table(each["id"])[1]
            columns = input_columns(design, table)
            selection = select_inputs(table, columns, design.inputs)
            known = known_classes(design, table, columns, selection)
            if known and (known.positions >= 0).any():
                return RowsReply(name=each["name"], labelled=known.sample())
    return RowsReply()
