"""``it2studio check``."""

import json
import textwrap
from typing import Annotated

import typer

from it2studio.cli import files

app = typer.Typer()


@app.command("check")
def check(
    source: files.DesignArgument,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Find a design's gaps, jumps and idle rules, and give advice."""
    from it2studio.analysis.checking import report_on
    from it2studio.formats.text import counted

    report = report_on(files.design_from(source))
    if as_json:
        print(json.dumps(report, indent=2))
        return
    nouns = ("rule", "set", "parameter")
    print(", ".join(counted(report["counts"][f"{noun}s"], noun) for noun in nouns))
    for finding in report["findings"]:
        print(f"\n{finding['severity'].capitalize()}: {finding['message']}")
        print(textwrap.fill(finding["why"], 90, initial_indent="  ", subsequent_indent="  "))
        if finding["fix"]:
            print(f"  The studio offers: {finding['fix']}")
    if not report["findings"]:
        print("No gap, no jump and nothing to advise.")
