"""A design's rules as sentences, with the rows that each covers."""

from typing import Any

from dash import html

from it2studio_ui.components.figures import Json
from it2studio_ui.components.panel import panel
from it2studio_ui.components.tables import PAGED, number_column, table, text_column
from it2studio_ui.components.words import counted

NUMBER = number_column(
    "number", "#", "d", flex=0, width=44, minWidth=44, cellClass="ag-right-aligned-cell soft"
)
SENTENCE = text_column("sentence", "Rule", flex=5, cellClass="rule-sentence")
COVERAGE = number_column(
    "rows",
    "Rows covered",
    ",d",
    flex=1,
    minWidth=70,
    maxWidth=150,
    cellClass="ag-right-aligned-cell share-bar",
    cellStyle={"function": "({'--share': params.data.share})"},
)
COVERS = (
    "A rule covers a row where its conditions hold at least halfway. Where several rules apply, "
    "the answer is their weighted average. So a conclusion says which way its rule pulls, and may "
    "lie beyond the rows that it covers."
)
COVERS_IN_A_CLASSIFIER = (
    "A row counts for the rule that fires most there. Each rule votes with its firing times its "
    "weight, and a class's score is its share of the votes."
)


def rules_panel(reply: Json, reason: str = "", of_classes: bool = False) -> Any:
    """From the reply of ``POST /interpret``. ``reason`` says why it had no table, if so."""
    total = reply["counted_rows"]
    rows = [
        {
            "number": number,
            "sentence": f"{rule['condition']}\n{rule['conclusion']}",
            "rows": rule["rows"],
            "share": f"{rule['rows'] / total:.1%}" if total else None,
        }
        for number, rule in enumerate(reply["rules"], start=1)
    ]
    columns = [NUMBER, SENTENCE, COVERAGE] if total else [NUMBER, SENTENCE]
    words = f"The rows that each rule covers cannot be counted. {reason}"
    if total:
        among = f"the table's {counted(reply['rows'], 'row')}"
        among = f"a sample of {total:,} of {among}" if total < reply["rows"] else among
        words = f"Counted among {among}. {COVERS_IN_A_CLASSIFIER if of_classes else COVERS}"
    count = counted(reply["rule_count"], "rule")
    return panel(
        "Rules",
        table("rule-sentences", "Rules as sentences", columns, rows, **PAGED),
        html.P(words, className="why"),
        aside=count if len(rows) == reply["rule_count"] else f"The first {len(rows)} of {count}",
    )
