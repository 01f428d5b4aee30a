"""What a fit would make of a table, to be shown before it starts."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from it2studio.design import Design
from it2studio.errors import InputError
from it2studio.formats.tables import Table
from it2studio.learning.prepare.classes import could_be_classes, question_on
from it2studio.learning.prepare.kinds import Kind
from it2studio.learning.prepare.roles import Role, Roles, roles_in
from it2studio.learning.prepare.splitting import Suggestion, suggestions_for
from it2studio.learning.prepare.table_rows import for_design, rows_in, warnings_on
from it2studio.learning.settings import Task


@dataclass(frozen=True)
class ColumnRole:
    """`usable` is whether it can be an input. `reason` says why it is none by default, or what
    is done to it, and `warning` that it gives the target away. `missing` counts its empty cells."""

    name: str
    kind: Kind
    role: Role
    usable: bool
    reason: str | None
    warning: str | None
    missing: int
    categories: int | None


@dataclass(frozen=True)
class TaskPreview:
    """`rows` can be used, and `notes` are about the others. `problem` says why the task cannot be
    fitted, if it cannot. `classes` are a classifier's. `could_be_classes` is whether the target is
    numbers with few enough values for one, and `question` asks if they look like classes."""

    columns: list[ColumnRole]
    rows: int
    suggestions: list[Suggestion]
    notes: list[str]
    problem: str | None
    could_be_classes: bool = False
    classes: list[str] = field(default_factory=list)
    question: str | None = None


def preview(table: Table, task: Task, design: Design | None = None) -> TaskPreview:
    roles = roles_in(table, for_design(task, table, design))
    suggestions = [] if task.series else suggestions_for(roles)
    could = could_be_classes(table.column(task.target))
    try:
        rows = rows_in(table, roles, task, design)
    except InputError as error:
        return TaskPreview(_columns(roles, {}), 0, suggestions, [], str(error), could)
    columns = _columns(roles, warnings_on(rows, roles))
    of_classes = could, list(rows.classes), question_on(rows)
    return TaskPreview(columns, len(rows), suggestions, list(rows.notes), None, *of_classes)


def _columns(roles: Roles, warnings: dict[str, str]) -> list[ColumnRole]:
    columns = []
    for name, profile in roles.profiles.items():
        role, text = roles.of(name), profile.categories
        reasons: dict[Role, Sequence[str | None]] = {
            "input": roles.remarks(name),
            "left_out": [roles.left_out.get(name, profile.fault)],
        }
        reason = " ".join(f"It {words}." for words in reasons.get(role, ()) if words)
        columns.append(
            ColumnRole(
                name,
                profile.kind,
                role,
                profile.usable,
                reason or None,
                warnings.get(name),
                profile.missing,
                text.distinct if text else None,
            )
        )
    return columns
