"""The surface in three dimensions, redrawn after each edit."""

from typing import Any

from dash import Output, callback, dcc, no_update

from it2studio_ui import api, session
from it2studio_ui.components.figures import axis, figure, graph, plain, title_of

ID = "surface-3d"


def surface_3d() -> dcc.Graph:
    return graph(ID)


@callback(
    Output(ID, "figure"),
    session.changed("design"),
    session.changed("point"),
    session.changed("view"),
    session.changed("scheme"),
)
async def draw(
    design: dict[str, Any] | None, point: list[float], view: dict[str, Any], scheme: str
) -> Any:
    if not design or view["mode"] != "3d":
        return no_update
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
        "marker": {"size": 6, "color": "#ffffff", "line": {"color": "#1b2133", "width": 2}},
    }
    scene = {
        "xaxis": axis(title_of(across), scheme, showbackground=False),
        "yaxis": axis(title_of(up), scheme, showbackground=False),
        "zaxis": axis(title_of(output), scheme, showbackground=False),
        "aspectmode": "cube",
        "camera": {"eye": {"x": -1.45, "y": -1.65, "z": 0.95}, "center": {"z": -0.15}},
    }
    # A constant uirevision keeps the camera where the user turned it.
    return figure([sheet | common, marker | common], scheme, scene=scene, uirevision="camera")
