"""The surface in three dimensions, redrawn after each edit."""

from typing import Any

from dash import Input, Output, callback, dcc

from it2studio_ui import api
from it2studio_ui.components.figures import NAME_LETTERS, axis, figure, plain, with_unit, wrapped
from it2studio_ui.components.live import Live
from it2studio_ui.components.report import report

# The Design page holds both the workbench and the shared view, so each has an id of its own.
WORKBENCH, SHARED = "surface-3d", "shared-surface-3d"
# A large design gets a coarser grid, rather than a longer wait.
SECONDS = 2
# From a category's position: the two sides of its band, and the break.
BAND = (-0.4, 0.4, 0.5)


def surface_3d(report_id: str = WORKBENCH) -> Live:
    graph = dcc.Graph(id=f"{report_id}-figure")
    return report(report_id, graph, follows=["design", "point", "view"])


def _category_ticks(variable: dict[str, Any]) -> dict[str, Any]:
    names = variable.get("categories")
    return {"tickvals": list(range(len(names))), "ticktext": [*map(plain, names)]} if names else {}


def _faded(sheet: dict[str, Any], distances: list[list[float]]) -> list[dict[str, Any]]:
    """The whole sheet in a pale grey, under the part of it that lies near the data."""
    near = [
        [None if distance > 1 else z for z, distance in zip(*rows, strict=True)]
        for rows in zip(sheet["z"], distances, strict=True)
    ]
    pale = {"opacity": 0.25, "colorscale": [[0, "#8b93a7"], [1, "#8b93a7"]]}
    return [sheet | {"z": near}, sheet | pale]


def _in_bands(sheet: dict[str, Any], across: dict[str, Any], up: dict[str, Any]) -> dict[str, Any]:
    """Nothing lies between categories, so each is a level band with a break after it."""
    x, y, z = sheet["x"], sheet["y"], sheet["z"]
    if "categories" in across:
        x = [place + side for place in x for side in BAND]
        z = [[each for value in row for each in (value, value, None)] for row in z]
    if "categories" in up:
        y = [place + side for place in y for side in BAND]
        z = [each for row in z for each in (row, row, [None] * len(row))]
    return sheet | {"x": x, "y": y, "z": z}


async def draw(request: dict[str, Any]) -> Any:
    design, point, view = (request[part] for part in ("design", "point", "view"))
    body = {"design": design, "point": point, "axes": view["axes"], "output": view["output"]}
    surface = await api.call("POST", "/surface", body | {"seconds": SECONDS})
    across, up = (design["inputs"][index] for index in view["axes"])
    output = design["outputs"][view["output"]]
    hover = "<br>".join(
        f"{plain(variable['name'])} = %{{{name}:.4g}}"
        for variable, name in ((across, "x"), (up, "y"), (output, "z"))
        if "categories" not in variable
    )
    common = {"hovertemplate": f"{hover}<extra></extra>"}
    sheet = {
        "type": "surface",
        "x": surface["axes"][0],
        "y": surface["axes"][1],
        "z": surface["values"],
        "colorscale": "Viridis",
        "showscale": False,
    }
    marker = {
        "type": "scatter3d",
        "mode": "markers",
        "x": [point[view["axes"][0]]],
        "y": [point[view["axes"][1]]],
        "z": [surface["at_point"]["outputs"][view["output"]]],
        "marker": {"size": 9, "color": "#ffffff", "line": {"color": "#1b2133", "width": 2}},
    }
    titles = [with_unit(each["name"], each.get("unit")) for each in (across, up, output)]
    scene = {
        "xaxis": axis(titles[0], NAME_LETTERS, showbackground=False, **_category_ticks(across)),
        "yaxis": axis(titles[1], NAME_LETTERS, showbackground=False, **_category_ticks(up)),
        "zaxis": axis("", showbackground=False),
        "dragmode": "turntable",
        "aspectmode": "cube",
        "camera": {"eye": {"x": -1.65, "y": -1.9, "z": 1.15}, "center": {"z": -0.1}},
    }
    # Beside its axis, the output's title would fall outside a narrow panel.
    height = {
        "text": wrapped(f"↑ {titles[2]}", 2 * NAME_LETTERS),
        "showarrow": False,
        "align": "left",
        **{"xref": "paper", "x": 0, "yref": "paper", "y": 1},
    }
    columns, rows = across.get("categories", sheet["x"]), up.get("categories", sheet["y"])
    numbers = [
        [f"{titles[2]}: {titles[1]} down, {titles[0]} across", *columns],
        *([y, *row] for y, row in zip(rows, sheet["z"], strict=True)),
    ]
    sheets = [sheet]
    if "data" in design:
        steps = zip(surface["axes"], (across, up), strict=True)
        size = max((len(each) for each, along in steps if "categories" not in along), default=2)
        asked = body | {"design": design | {"rules": []}, "size": size}
        sheets = _faded(sheet, (await api.call("POST", "/data-distance", asked))["values"])
    traces = [each | common for each in (*(_in_bands(s, across, up) for s in sheets), marker)]
    # A constant uirevision keeps the camera where the user turned it.
    layout: dict[str, Any] = {"scene": scene, "annotations": [height], "uirevision": "camera"}
    return figure(f"Surface of {output['name']}", traces, numbers, **layout)


for each in (WORKBENCH, SHARED):
    drawn = Output(f"{each}-figure", "figure")
    callback(drawn, Input(each, "request"), prevent_initial_call=True)(draw)
