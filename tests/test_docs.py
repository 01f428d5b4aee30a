"""The manual's examples run, its links lead somewhere, and its schema is the model's."""

import json
import re
import shlex
from pathlib import Path

import jsonschema
import pytest

import it2studio
from it2studio.design import Design
from tests.support.reference import CASES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCHEMA = ROOT / "docs" / "design.schema.json"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in blocks(page, "python"):
        exec(example, names)


def test_commands_on_built_in_examples_run(run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    quick = re.compile(r"it2studio (check|convert|simulate) [a-z0-9-]+( [^>|]*)?$")
    commands = [shlex.split(line, comments=True)[1:] for line in lines if quick.match(line)]
    assert len(commands) >= 2
    for command in commands:
        assert run_cli(*command).status == 0, command


def test_links_lead_to_files():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def test_every_field_of_the_schema_is_described():
    schema = Design.model_json_schema()
    parts = {"Design": schema, **schema["$defs"]}
    fields = {
        f"{part}.{name}": field
        for part, content in parts.items()
        for name, field in content.get("properties", {}).items()
    }
    assert "Rule.if" in fields
    assert [path for path, field in fields.items() if not field.get("description")] == []


def test_the_schema_is_the_models_and_admits_real_designs():
    schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
    assert schema == Design.model_json_schema(), "See docs/architecture.md to write it again."
    [example] = map(json.loads, blocks(ROOT / "docs" / "design-format.md", "json"))
    assert 0 < it2studio.load(example).evaluate([0]) < 100
    validator = jsonschema.Draft202012Validator(schema)
    for design in [example, *(case["design"] for case in CASES[::7])]:
        validator.validate(design)
    assert not validator.is_valid(example | {"rules": [{"if": {}}]})
