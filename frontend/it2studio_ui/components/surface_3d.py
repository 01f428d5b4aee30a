"""The surface in three dimensions, redrawn after each edit."""

from typing import Any

from dash import Input, Output, callback

from it2studio_ui import api
from it2studio_ui.components.figures import axis, figure, graph, plain, title_of
from it2studio_ui.components.live import Live

ID = "surface-3d"


def surface_3d() -> Live:
    return Live("core/WhileShown", graph(ID), id=f"{ID}-source")


@callback(Output(ID, "figure"), Input(f"{ID}-source", "session"), prevent_initial_call=True)
async def draw(session: dict[str, Any]) -> Any:
    design, point, view, scheme = (session[part] for part in ("design", "point", "view", "scheme"))
    request = {"design": design, "point": point, "axes": view["axes"], "output": view["output"]}
    surface = await api.call("POST", "/surface", request)
    across, up = (design["inputs"][index] for index in view["axes"])
    output = design["outputs"][view["output"]]
    hover = "<br>".join(
        f"{plain(variable['name'])} = %{{{name}:.4g}}"
        for variable, name in ((across, "x"), (up, "y"), (output, "z"))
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
    scene = {
        "xaxis": axis(title_of(across), scheme, showbackground=False),
        "yaxis": axis(title_of(up), scheme, showbackground=False),
        "zaxis": axis(title_of(output), scheme, showbackground=False),
        "aspectmode": "cube",
        "camera": {"eye": {"x": -1.65, "y": -1.9, "z": 1.15}, "center": {"z": -0.1}},
    }
    # A constant uirevision keeps the camera where the user turned it.
    return figure([sheet | common, marker | common], scheme, scene=scene, uirevision="camera")
