"""Rules as text, both ways. Nothing is stored."""

from fastapi import APIRouter
from pydantic import BaseModel, Field

from it2studio.api.design_requests import DesignRequest
from it2studio.api.responses import ArrayResponse
from it2studio.api.routing import JsonRoute
from it2studio.formats.rule_text import Form, forms_for, read_rule_text, write_rule_text
from it2studio.formats.rule_text.reading import Reading

router = APIRouter(route_class=JsonRoute)


class WriteRulesRequest(DesignRequest):
    form: Form = "sentences"


class RuleText(BaseModel):
    text: str
    form: Form = Field(description="The one asked for, or sentences if that cannot hold the rules.")
    forms: list[Form] = Field(description="Those that can hold this design's rules.")


class ReadRulesRequest(DesignRequest):
    text: str = Field(description="All the rules, in any of the forms.")


@router.post("/rules/write", response_model=RuleText)
def write_rules(request: WriteRulesRequest) -> ArrayResponse:
    """The design's rules as text, which `/rules/read` reads back exactly."""
    forms = forms_for(request.design)
    form = request.form if request.form in forms else "sentences"
    text = write_rule_text(request.design, form)
    return ArrayResponse({"text": text, "form": form, "forms": forms})


@router.post("/rules/read", response_model=Reading)
def read_rules(request: ReadRulesRequest) -> ArrayResponse:
    """The design with the text's rules. Faults of the text are `problems` of a 200 reply."""
    reading = read_rule_text(request.design, request.text)
    design = reading.design and reading.design.to_dict()
    return ArrayResponse({"design": design, "problems": reading.problems, "notes": reading.notes})
