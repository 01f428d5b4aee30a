"""Tables to choose from: the built-in data, and those that were stored before."""

import secrets
from typing import Any

import dash
from dash import ALL, Input, Output, State, callback, dcc, html
from dash.exceptions import PreventUpdate

from it2studio_ui import api, session
from it2studio_ui.components.datasets import stored_datasets
from it2studio_ui.components.figures import Json
from it2studio_ui.components.live import Live
from it2studio_ui.components.panel import panel
from it2studio_ui.components.report import report
from it2studio_ui.components.runs import pressed
from it2studio_ui.components.settings import Number, SettingsForm
from it2studio_ui.components.words import counted

ID = "fit-sources"
NOISE_PERCENT = 5
NOISE = SettingsForm(ID, Number("noise", "Noise (%)", str(NOISE_PERCENT), low=0, high=200))


def sources() -> Live:
    built_in = html.Ul(id=f"{ID}-built-in", className="pick-list built-in")
    panels = [
        panel(
            "Built-in data",
            built_in,
            aside=html.Div(NOISE.fields("noise"), className="inline-field"),
        ),
        panel("Your tables", html.Div(id=f"{ID}-stored")),
    ]
    parts = [html.Div(panels, className="panel-pair"), dcc.Store(id=f"{ID}-changed")]
    return report(ID, parts, follows=["datasetId", "document.id", "document.owned"])


@callback(
    Output(f"{ID}-built-in", "children"),
    Output(f"{ID}-stored", "children"),
    Input(ID, "request"),
    Input(f"{ID}-changed", "data"),
    prevent_initial_call=True,
)
async def draw(request: Json, _: str | None) -> tuple[Any, Any]:
    listed = await stored_datasets(request)
    generators = [
        html.Li(_button({"generate": each["name"]}, each["title"], each["description"]))
        for each in listed["generators"]
    ]
    if not listed["datasets"]:
        advice = "Tables that you add are kept here. Only you can see them."
        return generators, html.P(advice, className="why")
    stored = [_stored(each, request) for each in listed["datasets"]]
    return generators, html.Ul(stored, className="pick-list")


def _button(button_id: Json, title: str, detail: str, **props: Any) -> html.Button:
    lines = [html.Span(title), html.Span(detail, className="aside")]
    return html.Button(lines, id=button_id, title=f"{title}: {detail}", **props)


def _stored(dataset: Json, request: Json) -> html.Li:
    seen = "shared with a design" if dataset["shared_with"] else "private"
    detail = f"{counted(dataset['row_count'], 'row')} · "
    detail += seen if dataset["own"] else "shared with this design"
    current = {"aria-current": str(dataset["id"] == request["datasetId"]).lower()}
    pick = _button({"table": dataset["id"], "action": "pick"}, dataset["name"], detail, **current)
    may_share = bool(request["document.id"] and request["document.owned"])
    return html.Li([pick, *_actions(dataset, may_share)])


def _actions(dataset: Json, may_share: bool) -> list[Any]:
    def control(element: Any, icon: str, label: str, **props: Any) -> Any:
        props |= {"title": label, "aria-label": f"{label}: {dataset['name']}"}
        return element(Live("controls/Icon", name=icon), className="icon-button", **props)

    def button(action: str, icon: str, label: str, **props: Any) -> Any:
        return control(
            html.Button, icon, label, id={"table": dataset["id"], "action": action}, **props
        )

    address = dash.get_relative_path(f"/api/v1/datasets/{dataset['id']}/file")
    download = control(html.A, "download", "Download", href=address, download=dataset["name"])
    if not dataset["own"]:
        return [download]
    share = "Share with whoever can see the open design"
    sharing = (
        button("unshare", "close", "Stop sharing")
        if dataset["shared_with"]
        else button("share", "share", share, disabled=not may_share)
    )
    return [download, sharing, button("delete", "trash", "Delete")]


@callback(Input({"generate": ALL}, "n_clicks"), NOISE.state["noise"], prevent_initial_call=True)
async def generate(_: list[int | None], noise: str) -> None:
    if button := pressed():
        percent = NOISE.read({"noise": noise}).get("noise", NOISE_PERCENT)
        body = {"name": button["generate"], "noise": percent / 100}
        session.change(datasetId=(await api.call("POST", "/datasets/generated", body))["id"])


@callback(
    Output(f"{ID}-changed", "data"),
    Input({"table": ALL, "action": ALL}, "n_clicks"),
    State(ID, "request"),
    prevent_initial_call=True,
)
async def act(_: list[int | None], request: Json) -> str:
    if not (button := pressed()):
        raise PreventUpdate
    dataset_id, action = button["table"], button["action"]
    if action == "pick":
        session.change(datasetId=dataset_id)
    elif action == "delete":
        await api.call("DELETE", f"/datasets/{dataset_id}")
        if dataset_id == request["datasetId"]:
            session.change(datasetId=None)
    else:
        design_id = request["document.id"] if action == "share" else None
        await api.call("PUT", f"/datasets/{dataset_id}/sharing", {"design_id": design_id})
    return secrets.token_hex(4)
