"""What the studio uses of Dash beyond its documented interface, each by name."""

import re
from importlib.metadata import version
from pathlib import Path

import dash
import pytest

FRONTEND = Path(__file__).parents[1] / "frontend" / "it2studio_ui"
PYTHON_SIDE, BROWSER_SIDE = FRONTEND / "dash_internals.py", FRONTEND / "assets/js/core/dash.mjs"
PACKAGES = Path(dash.__file__).parents[1]
RENDERER = "dash/dash-renderer/build/dash_renderer.min.js"
CORE = "dash/dcc/dash_core_components.js"
GRID = "dash_ag_grid/dash_ag_grid.min.js"

# What we rely on: our side, the library's file, and a pattern that shows it is still there.
RELIED_ON = {
    "choosing React": (PYTHON_SIDE, "dash/_dash_renderer.py", r"def _set_react_version\("),
    "React 19.2.4": (PYTHON_SIDE, "dash/_dash_renderer.py", r'_react_versions = .*"19\.2\.4"'),
    "the running request": (PYTHON_SIDE, "dash/backends/_fastapi.py", r"def get_current_request\("),
    "its parsed body": (PYTHON_SIDE, "dash/backends/_fastapi.py", r"state\.json_body = json"),
    "AG Grid's list of scripts": (PYTHON_SIDE, "dash_ag_grid/__init__.py", r"_js_dist = \["),
    "scripts left out of the page": (PYTHON_SIDE, "dash/dash.py", r'resource\.get\("dynamic"'),
    "the page's settings": (BROWSER_SIDE, "dash/dash.py", r'id="_dash-config"'),
    "the scripts' route": (BROWSER_SIDE, "dash/backends/_fastapi.py", r"_dash-component-suites/"),
    "the event of a link": (BROWSER_SIDE, CORE, r'"_dashprivate_pushstate"'),
    "the start of a callback": (BROWSER_SIDE, RENDERER, r"\.request_pre\("),
    "the end of a callback": (BROWSER_SIDE, RENDERER, r"\.callback_resolved\b"),
    "what ends `running`": (BROWSER_SIDE, RENDERER, r"\.runningOff\b"),
    "the list of render errors": (BROWSER_SIDE, RENDERER, r"frontEnd:\[\]"),
    "reading Dash's store": (BROWSER_SIDE, RENDERER, r"useDashContext:"),
    "Plotly, if it is there already": (BROWSER_SIDE, CORE, r"window\.Plotly\|\|"),
    "AG Grid's name on window": (BROWSER_SIDE, GRID, r"window\.dash_ag_grid="),
}


def installed(name):
    return (PACKAGES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("what", RELIED_ON)
def test_dash_still_has(what):
    ours, theirs, pattern = RELIED_ON[what]
    is_there = bool(re.search(pattern, installed(theirs)))
    assert is_there, (
        f"{ours.name} relies on {what}, but with Dash {version('dash')} {theirs} no longer "
        f"matches {pattern}. Find what took its place, and change {ours.name} and this list."
    )


def test_every_part_that_a_graph_or_a_table_waits_for_is_fetched_beforehand():
    listed = re.findall(r'"((?:dash|dash_ag_grid)/[^"]+\.js)"', BROWSER_SIDE.read_text())
    fetched = {n for name in listed for n in re.findall(r"push\(\[\[(\d+)\]", installed(name))}
    graph = re.search(
        r"Promise\.all\(\[Promise\.all\(\[([^\]]*)\]\)[^;]{0,60}Plotly", installed(CORE)
    )
    table = re.search(r"agGrid:\(\)=>(.*?)\.then", installed(GRID))
    assert graph and table, "Dash loads graphs or tables in a new way: see DEFERRED in dash.mjs."
    awaited = set(re.findall(r"\.e\((\d+)\)", graph[1] + table[1]))
    assert fetched == awaited, "DEFERRED in dash.mjs must list the scripts with these chunks."


def test_no_other_module_reaches_into_dash():
    private = re.compile(
        r"_dashprivate|_dash-|DashRenderer|dash_stores|dash_component_api|_js_dist"
        r"|\b(dash|dcc|dmc|dag)(\.\w+)*\._[a-z]|from dash\S* import _"
    )
    sources = [path for path in FRONTEND.rglob("*") if path.suffix in (".py", ".mjs")]
    found = {path for path in sources if private.search(path.read_text(encoding="utf-8"))}
    assert found == {PYTHON_SIDE, BROWSER_SIDE}
