"""Tables in the studio's look. AG Grid is fetched only where one is shown."""

from typing import Any

import dash_ag_grid as dag
from dash import html

# Options for a table that may be long. Every row of a page is drawn.
PAGED: dict[str, Any] = {
    "pagination": True,
    "paginationPageSize": 40,
    "paginationPageSizeSelector": False,
}


def text_column(field: str, heading: str, **settings: Any) -> dict[str, Any]:
    """A column of text, which is never read as markup. ``settings`` are AG Grid's."""
    wrapped = {"wrapText": True, "autoHeight": True}
    return {"field": field, "headerName": heading, "cellDataType": "text", **wrapped, **settings}


def link_column(field: str, heading: str, **settings: Any) -> dict[str, Any]:
    """A column of text that leads to the page of the studio at its row's ``path``."""
    # The grid keeps the Tab key for its cells, so Enter in the cell follows the link.
    follow = {"function": "followLinkOnEnter(params)"}
    return text_column(
        field, heading, cellRenderer="Link", suppressKeyboardEvent=follow, **settings
    )


def time_column(field: str, heading: str, **settings: Any) -> dict[str, Any]:
    """A column of seconds since 1970, shown in the visitor's time zone, with a dash for None."""
    shown = {"cellDataType": "number", "cellRenderer": "LocalTime", "minWidth": 165}
    return {"field": field, "headerName": heading, **shown, **settings}


def number_column(field: str, heading: str, form: str = ".4~g", **settings: Any) -> dict[str, Any]:
    """A column of numbers in one of d3's formats, with a dash for None."""
    # 30070 reads better than 3.007e4.
    is_everyday = "Math.abs(params.value) >= 1 && Math.abs(params.value) < 1e7"
    chosen = f"{is_everyday} ? '{form.replace('~g', '~r')}' : '{form}'"
    shown = f"params.value === null ? '–' : d3.format({chosen})(params.value).replace('e+', 'e')"
    return {
        "field": field,
        "headerName": heading,
        "cellDataType": "number",
        "type": "rightAligned",
        "valueFormatter": {"function": shown},
        **settings,
    }


def table(
    table_id: str | dict[str, Any],
    label: str,
    columns: list[dict[str, Any]],
    rows: list[dict[str, Any]] | None = None,
    *,
    key: str | None = None,
    **options: Any,
) -> html.Div:
    """A sortable table as tall as its ``rows``, which a callback may give it as ``rowData``.

    ``key`` is the field by which a row stays selected when its data change. ``options`` are
    AG Grid's.
    """
    grid = dag.AgGrid(
        id=table_id,
        columnDefs=columns,
        rowData=rows,
        getRowId=key and f"params.data.{key}",
        defaultColDef={
            "flex": 1,
            "minWidth": 88,  # Room for -1.234e-10.
            "resizable": False,
            "suppressMovable": True,
            "wrapHeaderText": True,
            "autoHeaderHeight": True,
        },
        dashGridOptions={
            "domLayout": "autoHeight",
            "rowHeight": 27,
            "headerHeight": 28,
            "animateRows": False,
            "enableCellTextSelection": True,
            "ensureDomOrder": True,
            **options,
        },
        style={"height": None},
    )
    named: dict[str, Any] = {"aria-label": label}
    return html.Div(grid, className="grid-table", role="region", **named)
