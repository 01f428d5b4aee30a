import random

import pytest

from it2studio.teaching.instructions import Element, typeset


def outline(parts):
    return "".join(
        part if isinstance(part, str) else f"{part.tag}({outline(part.children)})" for part in parts
    )


def elements(parts):
    for part in parts:
        if isinstance(part, Element):
            yield part
            yield from elements(part.children)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# Aim\n- a **b**\n- `c`", "h3(Aim)ul(li(a strong(b))li(code(c)))"),
        ("one\ntwo", "p(onebr()two)"),
        ("a|b\n-|-:\n1|2", "table(thead(tr(th(a)th(b)))tbody(tr(td(1)td(2))))"),
        (r"$\mu_1 < 2$", "p(math(mrow(msub(mi(μ)mn(1))mo(<)mn(2))))"),
        ("$$\nx\n$$", "math(mrow(mi(x)))"),
        ("$5 and $10, or $5-$10, for $x$", "p($5 and $10, or $5-$10, for math(mrow(mi(x))))"),
        ("$$ signs\n\nmore", "p($$ signs)p(more)"),
        (r"\(x\)2 and `\(y\)`", r"p(math(mrow(mi(x)))2 and code(\(y\)))"),
        ("So\n\\[\na\n- b\n\\]\nholds", "p(So)math(mrow(mi(a)mo(−)mi(b)))p(holds)"),
        ("> \\[\n> a\n> \\]", "blockquote(math(mrow(mi(a))))"),
        (r"See \[1\] for \[a=1\].", "p(See [1] for math(mrow(mi(a)mo(=)mn(1))).)"),
        (r"\begin{equation}x\end{equation}", "math(mrow(mrow(mi(x))))"),
        (
            r"$$\begin{aligned}a\\b\end{aligned}$$",
            "math(mrow(mtable(mtr(mtd(mi(a)))mtr(mtd(mi(b))))))",
        ),
        ("$ a=1 $, 5 $ if a=1 or 6 $", "p(math(mrow(mi(a)mo(=)mn(1))), 5 $ if a=1 or 6 $)"),
        (
            "|($)|($)|\n|-|-|\n|$|e|$|$5|",
            "table(thead(tr(th(($))th(($))))tbody(tr(td(math(mrow(mo(|)mi(e)mo(|))))td($5))))",
        ),
        ("$x^$", "p(code(x^))"),
        (r"$\def\a{\a\a}\a$", r"p(code(\def\a{\a\a}\a))"),
        ("<script>go()</script>", "p(<script>go()</script>)"),
        (r"$\text{<img>}$", "p(math(mrow(mtext(<img>))))"),
        ("![plot](https://example.org/a.png)", "p(a(plot))"),
        ("[a](tel:1) [b](javascript:go())", "p(span(a) [b](javascript:go()))"),
    ],
)
def test_what_is_typeset_and_what_stays_text(text, expected):
    assert outline(typeset(text)) == expected


def test_no_mixture_gives_an_element_that_could_run_or_fetch():
    pieces = [
        *("$", "$$", "\n", "\n\n", "{", "}", "*", "> ", "- ", "x", " ", "^", "<img src=x>", "|"),
        *(r"\href{javascript:a}", r"\style{background:url(a)}", r"\class{header}", r"\frac"),
        *("[a](data:text/html,a)", "![a](/a.png)", "<https://example.org>", "`", r"\hspace{99em}"),
    ]
    draw = random.Random(0)
    texts = ("".join(draw.choices(pieces, k=12)) for _ in range(300))
    found = [each for text in texts for each in elements(typeset(f"{text}\n\n${text}$"))]
    assert {"math", "a", "li"} <= {each.tag for each in found}
    for each in found:
        assert each.tag.isalnum() and each.tag not in ("img", "script", "style", "mglyph")
        assert not each.props.keys() & {"style", "class", "src", "id", "width"}
        assert each.props.get("href", "/a.png") in ("/a.png", "https://example.org")


@pytest.mark.parametrize(
    "text",
    ["*a " * 2000 + "b* " * 2000, "> " * 5000, "$" + "{" * 5000 + "x" + "}" * 5000 + "$"],
    ids=["emphasis", "quotes", "braces"],
)
def test_deep_nesting_is_answered(client, text):
    assert client.post("/api/v1/assignments/instructions", json={"text": text}).json()["parts"]


@pytest.mark.parametrize(("columns", "cells"), [(20, 20 * 200), (200, 0)])
def test_a_table_that_padding_would_make_huge_stays_text(columns, cells):
    parts = typeset("|a" * columns + "\n" + "|-" * columns + "\n" + "x\n" * 200)
    assert sum(each.tag == "td" for each in elements(parts)) == cells


def test_one_long_address_cannot_be_repeated_without_end():
    text = f"[a]: https://example.org/{'x' * 9000}\n\n" + "[a] " * 2000
    assert 100_000 < len(repr(typeset(text))) < 500_000
