"""An assignment's table as one of the student's own, so that it can be fitted to."""

from fastapi import APIRouter

from it2studio import budget
from it2studio.api.routes.datasets import CurrentDatasets, Dataset, store_dataset
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentAssignments
from it2studio.errors import InputError
from it2studio.formats.tables import read_table, write_csv
from it2studio.learning.settings import MOST_INPUTS, Task
from it2studio.teaching.assignments import column_names

router = APIRouter(prefix="/assignments", route_class=JsonRoute)

SECONDS_PER_WRITTEN_CELL = 2e-6


@router.post("/{assignment_id}/dataset", status_code=201)
def keep_table(
    assignment_id: AssignmentId, store: CurrentAssignments, datasets: CurrentDatasets
) -> Dataset:
    """Keep the table among the visitor's. Its `task` is that of the error goal."""
    assignment = store.read(assignment_id)
    if not assignment.rows:
        raise InputError.at("", "This assignment has no table.")
    if len(assignment.design.inputs) > MOST_INPUTS:
        raise InputError.at("", f"A fit takes at most {MOST_INPUTS} inputs.")
    names = column_names(assignment.design)
    budget.spend(len(assignment.rows) * len(names) * SECONDS_PER_WRITTEN_CELL)
    # The rows hold a category as its position.
    named: list[dict[float, str]] = [
        dict(enumerate(each.categories or ())) for each in assignment.design.inputs
    ]
    rows = (
        [*(words.get(value, value) for words, value in zip(named, point, strict=True)), target]
        for *point, target in assignment.rows
    )
    file = write_csv([names, *rows]).encode()
    name = f"{assignment.title}.csv"
    table = read_table(file, name)
    *inputs, target = (column.name for column in table.columns)
    return store_dataset(datasets, name, file, table, Task(target=target, inputs=tuple(inputs)))
