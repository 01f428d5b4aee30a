"""What is evidently wrong with an assignment, going by how its starting design scores."""

from collections.abc import Sequence

from it2studio.teaching.assignments import Assignment
from it2studio.teaching.goals import Count, Goal, Property, ResponseLimit, Result, TableError
from it2studio.teaching.locks import possible_locks


def warnings_about(assignment: Assignment, results: Sequence[Result]) -> list[str]:
    """``results`` are the starting design's. No warning is no promise that a goal can be met."""
    if all(result.met for result in results):
        return ["The starting design already meets every goal, so students have nothing to do."]
    frozen = [
        f"“{result.goal}” cannot be met: the locks leave nothing that could change it."
        for goal, result in zip(assignment.goals, results, strict=True)
        if not result.met and _is_frozen(goal, result, assignment)
    ]
    if frozen or not 0 < len(assignment.rows) < assignment.rows_to_fit:
        return frozen
    needed = f"A fit needs {assignment.rows_to_fit} rows, and the table has {len(assignment.rows)}"
    return [f"{needed}, so students can lower the error only by hand."]


def _is_frozen(goal: Goal, result: Result, assignment: Assignment) -> bool:
    design = assignment.design
    free = {lock.key for lock in possible_locks(design)} - assignment.lock_keys
    # "inputs", "outputs", "conditions", "consequents", "inference", "scenarios" or "gains".
    parts = {key.partition(".")[0] for key in free}
    of_the_system = parts - {"scenarios", "gains"}
    match goal:
        case Count(kind="rules"):
            return not {"conditions", "consequents"} <= parts  # Either lock fixes their number.
        case Count():
            return of_the_system <= {"inference"}
        case Property(kind="type_2"):
            return of_the_system <= {"inference", "conditions"}
        case Property():
            # A rule with no weight, or that leaves an output out, could yet fill a gap.
            all_count = all(
                rule.weight and len(rule.consequents) == len(design.outputs)
                for rule in design.rules
            )
            fillers = {"inputs", "conditions", *([] if all_count else ["consequents"])}
            return not of_the_system or ("gap" in result.found and not parts & fillers)
        case TableError():
            return bool(assignment.rows) and not of_the_system
        case ResponseLimit():
            return not parts
