"""A plant's model from a stored table with a step test."""

import math

import numpy as np
from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.responses import ArrayResponse
from it2studio.api.routes.datasets import CurrentDatasets
from it2studio.api.routing import JsonRoute
from it2studio.control.identification import Columns, identify, read_step_test
from it2studio.control.identification.report import summary
from it2studio.design.plants.linear import TransferFunction

router = APIRouter(prefix="/datasets", tags=["control"], route_class=JsonRoute)

MOST_POINTS = 2000


class Model(BaseModel):
    name: str
    title: str
    parameters: int
    fit_percent: float
    plant: TransferFunction
    text: str = Field(description="The transfer function as it would be typed.")


class Curves(BaseModel):
    """Evenly chosen rows of the test."""

    time: list[float] = Field(description="In seconds from the first row.")
    input: list[float]
    output: list[float]
    models: dict[str, list[float]] = Field(description="Each candidate's output, by its name.")


class IdentifiedPlant(BaseModel):
    plant: TransferFunction = Field(description="For changes from the two starting values.")
    fit_percent: float
    input_start: float
    output_start: float
    candidates: list[Model] = Field(description="The chosen one first.")
    notes: list[str]
    columns: Columns
    curves: Curves


@router.post("/{dataset_id}/identify", response_model=IdentifiedPlant)
def identify_plant(dataset_id: str, columns: Columns, datasets: CurrentDatasets) -> ArrayResponse:
    """Fit models with dead time to a recorded step test, and choose among them."""
    test = read_step_test(datasets.table(dataset_id)[1], columns)
    found = identify(test)
    rows = np.arange(0, len(test.time), math.ceil(len(test.time) / MOST_POINTS))
    curves = {
        "time": test.time[rows],
        "input": test.input[rows],
        "output": test.output[rows],
        "models": {each.name: each.output[rows] for each in found.candidates},
    }
    return ArrayResponse(summary(found) | {"columns": test.columns.model_dump(), "curves": curves})
