"""The built-in examples as cards."""

from typing import Any

import dash
from dash import ALL, Input, callback, ctx, html

from it2studio_ui import api, session


def _card(example: dict[str, Any]) -> html.Li:
    picture = dash.get_relative_path(f"/api/v1/examples/{example['id']}/thumbnail")
    inputs = f"{example['inputs']} input{'s' * (example['inputs'] > 1)}"
    return html.Li(
        html.Button(
            [
                html.Img(src=picture, alt=""),
                html.Strong(example["name"]),
                html.Span(example["description"], className="why"),
                html.Span(f"{inputs}, {example['rules']} rules", className="aside"),
            ],
            id={"example": example["id"]},
            className="example-card",
        )
    )


async def example_gallery() -> html.Ul:
    examples = (await api.call("GET", "/examples"))["examples"]
    return html.Ul([_card(example) for example in examples], className="example-gallery")


@callback(Input({"example": ALL}, "n_clicks"), prevent_initial_call=True)
async def open_example(clicks: list[int | None]) -> None:
    if any(clicks):
        name = ctx.triggered_id["example"]
        example = await api.call("GET", f"/examples/{name}")
        session.open_new(example["design"], save=False, example=name)
