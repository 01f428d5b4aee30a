"""The table that the visitor is working with: the session's ``datasetId``."""

from typing import Any

from it2studio_ui import api, session
from it2studio_ui.components.figures import Json
from it2studio_ui.components.words import counted

# The browser keeps ``datasetId`` under this key.
MEMORY_KEY = "dataset"


async def current_dataset(request: Json) -> Json | None:
    """Its outline. One that has been deleted is forgotten."""
    if not request["datasetId"]:
        return None
    dataset: Json | None = await api.unless_gone("GET", f"/datasets/{request['datasetId']}")
    if not dataset:
        session.change(datasetId=None)
    return dataset


async def stored_datasets(request: Json) -> Any:
    """The visitor's tables and those shared with the open design, and the built-in data."""
    design_id = request["document.id"]
    return await api.call("GET", "/datasets", params={"design_id": design_id} if design_id else {})


def size_of(dataset: Json) -> str:
    return f"{counted(dataset['row_count'], 'row')}, {counted(len(dataset['columns']), 'column')}"
