"""The script that ``workbook.py`` runs: a request and a workbook in, one sheet as JSON out."""

import contextlib
import io
import sys
from typing import Any

import orjson
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)


def read_sheet(data: bytes, wanted: str | None, most_cells: int) -> dict[str, Any]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    found.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)
    names = [sheet.name for sheet in found]
    if not names or wanted not in (None, *names):
        return {"fault": "sheet" if names else "damaged", "sheets": names}
    # Cover sheets and notes often come before the data.
    candidates = map(workbook.get_sheet_by_name, [wanted] if wanted else names)
    sheet = next(filter(_has_numbers, candidates), None)
    sheet = sheet or workbook.get_sheet_by_name(wanted or names[0])
    rows = sheet.to_python() if sheet.height * sheet.width <= most_cells else []
    return {
        "sheet": sheet.name,
        "sheets": names,
        "shape": [sheet.height, sheet.width],
        "first_row": (sheet.start or (0, 0))[0] + 1,
        "rows": [[_plain(cell) for cell in row] for row in rows],
    }


def _has_numbers(sheet: CalamineSheet) -> bool:
    rows = sheet.to_python(nrows=100)
    return sum(any(type(cell) in (int, float) for cell in row) for row in rows) > 1


def _plain(cell: object) -> str | float:
    is_finite_number = isinstance(cell, int | float) and cell - cell == 0
    return float(cell) if is_finite_number and type(cell) is not bool else str(cell)  # type: ignore[arg-type]


def main() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # Where it holds, it refuses at once.
            resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]),) * 2)
    request = orjson.loads(sys.stdin.buffer.readline())
    try:
        reply = read_sheet(sys.stdin.buffer.read(), request["sheet"], request["most_cells"])
    except PasswordError:
        reply = {"fault": "password"}
    except CalamineError as error:
        # From 0.11 on Calamine refuses a vast sheet itself, but has no class for that error.
        reply = {"fault": "vast" if "limit exceeded" in str(error) else "damaged"}
    sys.stdout.buffer.write(orjson.dumps(reply))


if __name__ == "__main__":
    main()
