"""A fit's scores on the test rows, and type-2's gain."""

from dash import html

from it2studio_ui.components.figures import Json
from it2studio_ui.components.tables import number_column, table, text_column
from it2studio_ui.components.words import counted, short
from it2studio_ui.reports import class_scores
from it2studio_ui.reports.fit.designs import targets_of

# A gain below this share of one that would matter is only rounding.
ROUNDING_SHARE = 1e-6
TEST_ROWS = {
    "random": "drawn at random",
    "group": "from groups that it never saw",
    "date": "later than all that it learnt from",
    "series": "at the end of the series",
}


def scores(result: Json) -> html.Div:
    targets = targets_of(result)
    is_near_one = any(each["r_squared"] > 0.999 for each in result["scores"].values())
    columns = [
        text_column("label", "Model", flex=2, minWidth=104),
        number_column("rmse", "RMSE", minWidth=72),
        number_column(
            "r_squared", "R²", ".5f" if is_near_one else ".3f", minWidth=66 if is_near_one else 56
        ),
        number_column("parameters", "Parameters", ",d"),
    ]
    if len(targets) > 1:
        columns.insert(0, text_column("target", "Target"))
    rows = [s | {"target": each["target"]} for each in targets for s in each["scores"].values()]
    measure = "RMSE"
    if result.get("classes"):
        columns[1:] = [*class_scores.MEASURES, number_column("rmse", "RMSE", ".3f", minWidth=58)]
        rows = [row | row["classification"] for row in rows]
        measure = "RMSE, which is that of the probabilities"
    tested = counted(result["test_rows"], "test row")
    split = result.get("split") or ("series" if result["series"] else "random")
    words = f"On {tested} {TEST_ROWS[split]}."
    if judged := result["verdict"]:
        noise = judged["margin"] * ROUNDING_SHARE
        ends = (judged[name] * (abs(judged[name]) > noise) for name in ("gain", "low", "high"))
        gain, low, high = (short(each, 2) for each in ends)
        blocks = f", in blocks of {judged['block']} rows" * (judged["block"] > 1)
        words += f" Type-2's gain in {measure}: {gain} (95% interval {low} to {high}{blocks})."
    grid = table("fit-scores", "Scores", columns, rows)
    return html.Div([grid, html.P(words, className="why")], className="stack")
