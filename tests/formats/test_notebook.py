"""A design as a notebook shows it."""

import base64
import subprocess
import sys
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import it2studio
from it2studio.design import parse_design
from tests.support.designs import MARKUP, design_named


class Shown(HTMLParser):
    """The tags and the text of a design's HTML, and the texts in its picture."""

    def __init__(self, design):
        super().__init__()
        self.tags, self.text, self.labels = [], "", []
        self.feed(design._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "img":
            assert set(dict(attributes)) == {"alt", "style", "src"}
            svg = ElementTree.fromstring(base64.b64decode(dict(attributes)["src"].split(",")[1]))
            self.labels = [each.text for each in svg.iterfind(".//{*}text")]

    def handle_data(self, data):
        self.text += data


def design_with(inputs, outputs, set_name="near"):
    peak = {"name": set_name, "shape": "gaussian", "mean": 0, "sigma": [1, 2]}
    return design_named(
        "Shown",
        inputs=[{"name": name, "range": [0, 4], "sets": [peak]} for name in inputs],
        outputs=[{"name": name, "range": [0, 1]} for name in outputs],
        rules=[{"if": {inputs[0]: set_name}, "then": dict.fromkeys(outputs, 1)}],
    )


@pytest.mark.parametrize(("inputs", "outputs"), [("a", "y"), ("ab", "y"), ("abc", "xyz")])
def test_every_inputs_sets_and_every_outputs_surface_are_drawn(inputs, outputs):
    labels = Shown(it2studio.load(design_with(inputs, outputs))).labels
    assert labels.count("near") == len(inputs)
    assert [labels.count(name) for name in outputs] == [1] * len(outputs)
    assert ("at c = 2" in labels) == ("c" in inputs)


def test_a_design_with_no_rules_shows_too():
    assert "0 rules" in Shown(parse_design(design_named("Empty", rules=[]))).text


def test_names_stay_text():
    content = design_with(['"><script>$x$'], ["</text>&"], set_name="<b>") | {"name": MARKUP}
    shown = Shown(it2studio.load(content))
    assert shown.tags == ["div", "p", "strong", "img"]
    assert shown.text.startswith(MARKUP)
    assert {'"><script>$x$', "</text>&", "<b>"} <= set(shown.labels)


def test_showing_loads_no_web_framework_and_opens_no_window():
    script = (
        "import sys, it2studio; it2studio.load('pi-controller')._repr_html_();"
        "print({'dash', 'fastapi', 'starlette', 'flask', 'matplotlib.pyplot'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
