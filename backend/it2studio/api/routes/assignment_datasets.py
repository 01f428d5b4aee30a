"""An assignment's table as one of the student's own, so that it can be fitted to."""

from fastapi import APIRouter

from it2studio import budget
from it2studio.api.routes.datasets import CurrentDatasets, Dataset, store_dataset
from it2studio.api.routing import JsonRoute
from it2studio.api.teachers import AssignmentId, CurrentAssignments
from it2studio.errors import InputError
from it2studio.formats.tables import read_table, write_csv
from it2studio.learning.settings import MOST_INPUTS, Task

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
    budget.spend(len(assignment.rows) * len(assignment.rows[0]) * SECONDS_PER_WRITTEN_CELL)
    file = write_csv(assignment.table_as_written()).encode()
    name = f"{assignment.title}.csv"
    table = read_table(file, name)
    *inputs, target = (column.name for column in table.columns)
    return store_dataset(datasets, name, file, table, Task(target=target, inputs=tuple(inputs)))
