"""The tables that a visitor fits designs to."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Response
from pydantic import BaseModel, ConfigDict, Field

from it2studio import budget
from it2studio.api.dependencies import CurrentDatabase, CurrentSettings
from it2studio.api.routes.tables import RowPreview, row_preview
from it2studio.api.routing import JsonRoute
from it2studio.api.uploads import FILE_BODY, UploadedFile
from it2studio.api.visitors import CurrentVisitor
from it2studio.errors import InputError
from it2studio.formats.tables import Column, Table, TableOptions, read_table, write_csv
from it2studio.learning.classes import MOST_CLASSES
from it2studio.learning.generated import GENERATORS
from it2studio.learning.prepare.identifiers import is_clock
from it2studio.learning.prepare.kinds import profile_of, seconds_to_prepare
from it2studio.learning.settings import Task
from it2studio.storage.datasets import DatasetStore

router = APIRouter(prefix="/datasets", tags=["fitting"], route_class=JsonRoute)

ROWS_SHOWN = 30
SECONDS_PER_GENERATED_ROW = 2e-5


async def _datasets(
    database: CurrentDatabase, settings: CurrentSettings, visitor: CurrentVisitor
) -> DatasetStore:
    quota = settings.max_library_megabytes * 2**20 if settings.hosted else None
    return DatasetStore(database, visitor, quota)


CurrentDatasets = Annotated[DatasetStore, Depends(_datasets)]


class DatasetSummary(BaseModel):
    id: str
    name: str
    row_count: int
    own: bool
    shared_with: str | None = Field(description="The design whose viewers may use it.")


class DatasetColumn(BaseModel):
    name: str
    is_numeric: bool
    is_clock: bool = Field(description="It only counts the rows, so a series leaves it out.")
    fault: str | None = Field(description="Why it is no input unless it is asked for.")


class Outline(BaseModel):
    columns: list[DatasetColumn]
    rows: list[RowPreview] = Field(description="The first rows.")
    task: Task = Field(description="A first guess at what to predict.")


class Dataset(DatasetSummary, Outline):
    pass


class GeneratorSummary(BaseModel):
    name: str
    title: str
    description: str


class DatasetList(BaseModel):
    datasets: list[DatasetSummary]
    generators: list[GeneratorSummary]


class UploadQuery(TableOptions):
    filename: str = ""


class Generation(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    name: str
    rows: int | None = Field(None, ge=50, le=100_000)
    noise: float = Field(0.0, ge=0, le=2, description="As a share of the target's deviation.")
    seed: int = Field(0, ge=0, lt=2**32)


class Sharing(BaseModel):
    model_config = ConfigDict(extra="forbid")

    design_id: str | None = Field(pattern=r"^[\w-]{1,32}$")


def _described(column: Column) -> DatasetColumn:
    fault = profile_of(column).fault if column.is_numeric or column.doubt else "holds no numbers"
    return DatasetColumn(
        name=column.name, is_numeric=column.is_numeric, is_clock=is_clock(column), fault=fault
    )


def _names_classes(column: Column) -> bool:
    profile = profile_of(column)
    found = profile.categories if profile.kind == "category" else None
    return found is not None and 1 < found.distinct <= MOST_CLASSES


def store_dataset(
    datasets: DatasetStore, name: str, file: bytes, table: Table, task: Task | None = None
) -> Dataset:
    budget.spend(seconds_to_prepare(table))
    columns = [_described(column) for column in table.columns]
    # Most tables put what is to be predicted last.
    last = [each for each in columns if not each.fault] or columns
    last = columns if _names_classes(table.columns[-1]) else last
    rows = [row_preview(table, row) for row in range(min(len(table), ROWS_SHOWN))]
    outline = Outline(columns=columns, rows=rows, task=task or Task(target=last[-1].name))
    return Dataset(
        **datasets.read(datasets.add(name, file, table, outline.model_dump(mode="json")))
    )


@router.post("", status_code=201, openapi_extra=FILE_BODY)
def add_dataset(
    file: UploadedFile, query: Annotated[UploadQuery, Query()], datasets: CurrentDatasets
) -> Dataset:
    """Keep a table, sent as the body. The query says how to read it, as for its preview."""
    table = read_table(file, query.filename, TableOptions(**query.model_dump(exclude={"filename"})))
    return store_dataset(datasets, query.filename or "Table", file, table)


@router.post("/generated", status_code=201)
def generate_dataset(request: Generation, datasets: CurrentDatasets) -> Dataset:
    """Make and keep one of the built-in data sets."""
    if request.name not in GENERATORS:
        raise InputError.at("name", f"Choose one of {', '.join(GENERATORS)}.")
    generator = GENERATORS[request.name]
    budget.spend((request.rows or 0) * SECONDS_PER_GENERATED_ROW)
    columns = generator.columns(request.rows, request.noise, request.seed)
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    file = write_csv([list(columns), *rows]).encode()
    name = generator.title + f", {100 * request.noise:g}% noise" * (request.noise > 0) + ".csv"
    return store_dataset(datasets, name, file, read_table(file, name), generator.task)


@router.get("")
def list_datasets(datasets: CurrentDatasets, design_id: str | None = None) -> DatasetList:
    """The visitor's tables, those shared with a design, and the built-in data on offer."""
    generators = [
        GeneratorSummary(name=name, title=each.title, description=each.description)
        for name, each in GENERATORS.items()
    ]
    found = [DatasetSummary(**row) for row in datasets.search(design_id)]
    return DatasetList(datasets=found, generators=generators)


@router.get("/{dataset_id}")
def read_dataset(dataset_id: str, datasets: CurrentDatasets) -> Dataset:
    """A table's columns and first rows."""
    return Dataset(**datasets.read(dataset_id))


@router.get("/{dataset_id}/file", response_class=Response)
def download_dataset(dataset_id: str, datasets: CurrentDatasets) -> Response:
    """The file as it was sent."""
    name, content = datasets.file(dataset_id)
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"}
    return Response(content, headers=headers, media_type="application/octet-stream")


@router.put("/{dataset_id}/sharing", status_code=204)
def share_dataset(dataset_id: str, sharing: Sharing, datasets: CurrentDatasets) -> None:
    """Let whoever can see one of your designs use this table. Null makes it private again."""
    datasets.share(dataset_id, sharing.design_id)


@router.delete("/{dataset_id}", status_code=204)
def delete_dataset(dataset_id: str, datasets: CurrentDatasets) -> None:
    """Delete a table. Finished fits keep their results."""
    datasets.delete(dataset_id)
