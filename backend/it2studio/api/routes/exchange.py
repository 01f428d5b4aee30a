"""Designs in from files, and out to them."""

import base64
from urllib.parse import quote

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from it2studio.api.errors import error_response
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.api.uploads import FILE_BODY, UploadedFile
from it2studio.design import Design
from it2studio.design.cost import REWRITING_COPIES, charge_for
from it2studio.formats import Note, read_design
from it2studio.formats.choice import SeveralSystemsError
from it2studio.formats.exporting import Exported, ExportOptions, Format, export_design
from it2studio.formats.report import Fact, Loss
from it2studio.formats.round_trip import describe_change

router = APIRouter(tags=["files"], route_class=JsonRoute)


class ImportReply(BaseModel):
    design: Design
    format: str
    notes: list[Note]


class ExportRequest(ExportOptions):
    model_config = ConfigDict(extra="forbid")

    design: Design
    format: Format


class ExportPreview(BaseModel):
    """``content`` is the file in Base64. ``change`` says how far a lossy file's outputs move."""

    filename: str
    media_type: str
    content: str
    losses: list[Loss]
    change: str | None
    facts: list[Fact] = Field(description="Of code for a device: its error, and its cost on AVR.")
    listing: str | None = Field(description="What a zip or an interactive file holds.")
    picture: str | None = Field(
        description="As SVG in Base64: where a lookup table errs, or what a PDF shows."
    )


def _exported(request: ExportRequest, http: Request) -> Exported:
    # Whatever can be saved can be taken away as JSON.
    charge_for(request.design.to_dict(), copies=1 if request.format == "json" else REWRITING_COPIES)
    return export_design(request.design, request.format, request, http.app.state.interactive_page)


@router.post("/import", openapi_extra=FILE_BODY, response_model=ImportReply)
def import_file(
    file: UploadedFile, filename: str = "", variable: str | None = None, ask: bool = False
) -> Response:
    """Read a design file of any format, sent as the body. Nothing is saved.

    A MATLAB workspace with several systems needs ``variable``. Without it, the refusal lists
    them as ``systems``. FCL with several function blocks gives its first, or with ``ask`` is
    refused in the same way.
    """
    try:
        imported = read_design(file, filename, variable, ask=ask)
    except SeveralSystemsError as error:
        systems = [{"variable": name, "about": about} for name, about in error.systems.items()]
        return error_response(422, str(error), error.problems, fields={"systems": systems})
    design = imported.design.to_dict()
    return ArrayResponse({"design": design, "format": imported.format, "notes": imported.notes})


@router.post("/export", response_class=Response, responses={200: {"content": {"*/*": {}}}})
def export_file(request: ExportRequest, http: Request) -> Response:
    """The design as a file to download."""
    exported = _exported(request, http)
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(exported.filename)}"}
    return Response(exported.content, headers=headers, media_type=exported.media_type)


@router.post("/export/preview")
def preview_export(request: ExportRequest, http: Request) -> ExportPreview:
    """The same file, with what its format loses."""
    exported = _exported(request, http)
    read_back = exported.content if request.format in ("fis", "t2fis", "fcl") else exported.read_as
    return ExportPreview(
        filename=exported.filename,
        media_type=exported.media_type,
        content=base64.b64encode(exported.content).decode(),
        losses=list(exported.losses),
        change=describe_change(request.design, read_back) if read_back else None,
        facts=list(exported.facts),
        listing=exported.listing,
        picture=base64.b64encode(exported.picture()).decode() if exported.picture else None,
    )
