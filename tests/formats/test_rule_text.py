import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from it2studio.design import parse_design
from it2studio.errors import InputError
from it2studio.examples import load_example
from it2studio.formats.documents.rule_table import rules_csv
from it2studio.formats.rule_text import forms_for, read_rule_text, write_rule_text
from tests.support.rule_text import TIPPER, TIPPER_RULES, design_with

PD = design_with({"e": "N Z P", "de": "N Z P"}, {"u": "NB NS Z PS PB"})
TWO_OUTPUTS = design_with({"e": "N P", "de": "N P"}, {"u": "low high", "v": "low high"})
WORDY = design_with(
    {"room temp": ["very low", "low", "hot", "hot and humid"], "humid": ["not bad", "bad", "1"]},
    {"fan's speed (%)": ["off", "very fast", "2"]},
)
FAN = "fan's speed (%)"


def rules_in(text, design=PD):
    reading = read_rule_text(parse_design(design), text)
    assert reading.problems == []
    return reading.design.to_dict()["rules"]


def problems_in(text, design=PD):
    reading = read_rule_text(parse_design(design), text)
    assert reading.design is None
    return reading.problems


# The first three are what MATLAB's showrule prints for its tipper.
@pytest.mark.parametrize(
    "text",
    [
        """ans = 3×78 char array
        '1. If (service is poor) or (food is rancid) then (tip is cheap) (1)           '
        '2. If (service is good) then (tip is average) (1)                             '
        '3. If (service is excellent) or (food is delicious) then (tip is generous) (1)'""",
        """'1. (service==poor) | (food==rancid) => (tip=cheap) (1)           '
        '2. (service==good) => (tip=average) (1)                          '
        '3. (service==excellent) | (food==delicious) => (tip=generous) (1)'""",
        "'1 1, 1 (1) : 2 '\n'2 0, 2 (1) : 1 '\n'3 2, 3 (1) : 2 '",
        "[Rules]\r\n1 1, 1 (1) : 2\r\n2 0, 2 (1) : 1\r\n3 2, 3 (1) : 2\r\n",
        "ruleList = [1 1 1 1 2; 2 0 2 1 1;\n 3 2 3 1 2];",
        """     Description
             __________
        1    "service==poor | food==rancid => tip=cheap (1)"
        2    "service==good => tip=average (1)"
        3    "service==excellent | food==delicious => tip=generous (1)" """,
        """rules = ["service==poor | food==rancid => tip=cheap"; ...
        “service==good => tip=average”
        "service==excellent | food==delicious => tip=generous"];""",
        """1. Wenn (service ist poor) oder (food ist rancid) dann (tip ist cheap) (1)
        RULE 2 : IF Service IS GOOD THEN tip IS average WITH 1.0; // FCL
        rule: if service is excellent or food is delicious then tip is generous""",
        """```
        • R1: If “service” is ‘poor’ or\u00a0food is rancid, then tip is cheap.

        2) if service = good and food is any → average
        # A rule may run over lines.
        (3) IF service is excellent
            OR food is delicious
            THEN tip is generous
        ```""",
        "service food tip connective\npoor rancid cheap or\ngood - average and\n"
        "excellent delicious generous or",
    ],
)
def test_the_tipper_as_people_paste_it(text):
    assert rules_in(text, TIPPER) == TIPPER_RULES


LINE = {"constant": 0.5, "slopes": {"e": 2, "de": -1}}


@pytest.mark.parametrize(
    ("typed", "consequent"),
    [
        ("−0,25", -0.25),
        ("1E-3", 0.001),
        ("[1,2]", [1, 2]),
        ("[0,1; 0,4]", [0.1, 0.4]),
        ("[–0.4 –0.1]", [-0.4, -0.1]),
        ("-1..1", [-1, 1]),
        ("0.5 + 2×e − de", LINE),
        ("2e-de+0.5", LINE),
        ("e*2 + -1*de + .5", LINE),
        ("[0.5 + 2 e - de, 1]", {"lower": LINE, "upper": {"constant": 1, "slopes": {}}}),
        ("NOT nb", {"not": "NB"}),
    ],
)
def test_every_kind_of_consequent(typed, consequent):
    assert rules_in(f"if e is N and de is not Z then u is {typed} (0,5)") == [
        {"if": {"e": "N", "de": {"not": "Z"}}, "then": {"u": consequent}, "weight": 0.5}
    ]


@pytest.mark.parametrize(
    "text",
    [
        "If (e is not N) or (de is P) then (u is low)(v is not high) (0.2)",
        "e~=N | de==P => u=low, v~=high (0.2)",
        "if not (e is N) or de is P then u is low and v isn’t high with weight 0.2",
        "−1 2, 1 −2 (0.2) : 2",
    ],
)
def test_or_not_weights_and_several_outputs(text):
    conditions, then = {"e": {"not": "N"}, "de": "P"}, {"u": "low", "v": {"not": "high"}}
    rule = {"if": conditions, "then": then, "weight": 0.2, "connective": "or"}
    assert rules_in(text, TWO_OUTPUTS) == [rule]


def test_names_with_spaces_and_keywords_need_no_quotes():
    text = f"""if Room  Temp is hot and humid and humid is not bad then {FAN} is very fast
    if room temp is hot and humid is not "bad" then {FAN} is 2; if humid is 1 then {FAN} is 3"""
    assert rules_in(text, WORDY) == [
        {"if": {"room temp": "hot and humid", "humid": "not bad"}, "then": {FAN: "very fast"}},
        {"if": {"room temp": "hot", "humid": {"not": "bad"}}, "then": {FAN: "2"}},
        {"if": {"humid": "1"}, "then": {FAN: 3}},
    ]


def cells_in(text, design=PD):
    return {" ".join(rule["if"].values()): rule["then"] for rule in rules_in(text, design)}


@pytest.mark.parametrize(
    "text",
    [
        "NB NS Z\nNB - PS\nZ PB PB",
        "N NB NS Z\nZ NB - PS\nP Z PB PB",
        "  N Z P\nN NB NS Z\n\nZ NB – PS\nP Z PB PB",
        "N Z P\nNB NS Z\nNB - PS\nZ PB PB",
        "e \\ de  P Z N\nP PB PB Z\nZ PS - NB\nN Z NS NB",
        "de/e N Z P\nN NB NB Z\nZ NS - PB\nP Z PS PB",
        "Table 2. Rules\nΔe\\e N Z P\nN NB NB Z\nZ NS - PB\nP Z PS PB",
        "   e\n  N Z P\nN NB NB Z\nZ NS - PB\nP Z PS PB",
        "\tN\tZ\tP\r\nN\tNB\tNS\tZ\r\nZ\tNB\t\tPS\r\nP\tZ\tPB\tPB\r\n",
        "| e\\de | N | Z | P |\n|---|---|---|---|\n|N|NB|NS|Z|\n|Z|NB| |PS|\n|P|Z|PB|PB|",
        "u | N Z P\n--+------\nN | nb ns z\nZ | nb - ps\nP | z pb pb",
        ",N,Z,P\nN,NB,NS,Z\nZ,NB,,PS\nP,Z,PB,PB",
        "& N & Z & P \\\\\n\\hline\nN & NB & NS & Z \\\\\nZ & NB & -- & PS \\\\\nP & Z & PB & PB",
    ],
)
def test_grids(text):
    table = {"N N": "NB", "N Z": "NS", "N P": "Z", "Z N": "NB", "Z P": "PS", "P N": "Z"}
    table |= {"P Z": "PB", "P P": "PB"}
    assert cells_in(text) == {cell: {"u": name} for cell, name in table.items()}


def test_grids_of_numbers_of_long_names_and_of_several_outputs():
    numbers = cells_in("−1 -0,5 0\n-0,5 [0, 1] 0,5\n0 0,5 1")
    assert [then["u"] for then in numbers.values()] == [-1, -0.5, 0, -0.5, [0, 1], 0.5, 0, 0.5, 1]
    assert cells_in("very low low\nbad very fast off", WORDY) == {
        "very low bad": {FAN: "very fast"},
        "low bad": {FAN: "off"},
    }
    both = {"N N": {"u": "low", "v": 1}, "P P": {"u": "high", "v": 2}}
    assert cells_in("u:\nlow -\n- high\nv\n1 -\n- 2", TWO_OUTPUTS) == both
    assert cells_in("low/1 -\n- high/2", TWO_OUTPUTS) == both


@pytest.mark.parametrize(
    ("text", "marked", "message"),
    [
        ("if e is N then u is NBB", "NBB", '"u" has no set "NBB". The nearest is "NB".'),
        ("if e is N then u is positive big", "positive big", 'The nearest is "PB"'),
        ("if e is ZE then u is Z", "ZE", 'The nearest is "Z"'),
        ("if e is hot then u is Z", "hot", 'Use one of: "N", "Z", "P".'),
        ("if dee is N then u is Z", "dee", 'There is no input "dee". The nearest is "de".'),
        ("if e is N then u is 1 + 2*x", "x", 'There is no input "x"'),
        ("if e is N de is Z then u is Z", "de", 'Put "and", "or" or "then"'),
        ("if e N then u is Z", "e", 'Put "is" after "e"'),
        ("if e is N or Z then u is Z", "Z", "Write a rule for each"),
        ("if e is N and e is Z then u is Z", "e", "twice"),
        ("if e is N and de is Z or e is P then u is Z", "or", "Split it"),
        ("if not (e is N and de is Z) then u is Z", "and", "applies to one condition"),
        ("if e is N", "N", 'needs "then"'),
        ("e==N => u~=1", "1", "Only a set"),
        ("if e is N then u is 1,234", "1,234", "1234 or 1.234"),
        ("if e is N then u is [1 2 3]", "3", "two ends"),
        ("if e is N then u is [2, 1]", None, "smaller end"),
        ("if e is N then u is 1e999", None, "finite"),
        ("if e is N then u is Z (2)", None, "from 0 to 1"),
        ("1 4, 1 (1) : 1", None, 'set 4 of "de", which has 3 sets'),
        ("N ZE P\nN Z Z Z\nZ Z Z Z\nP Z Z Z", "ZE", '"de" has no set "ZE"'),
        ("1 2 3 4\n1 2 3 4", "1 2 3 4", "2 rows of 4 cells"),
        ("hello", None, "not a rule"),
    ],
)
def test_a_fault_is_told_with_its_place(text, marked, message):
    whole = f"if e is P then u is Z\r\n\r\n{text}"
    [problem] = problems_in(whole)
    assert (problem.line, whole[problem.start : problem.end]) == (3, marked or text)
    assert message in problem.message


def test_all_faults_are_told_at_once_up_to_a_limit():
    text = "if e is huh and de is PP then u is 1\nif e is N then u is 1"
    mamdani = PD | {"inference": {"method": "centroid"}}
    found = [(each.line, each.replacement) for each in problems_in(text, mamdani)]
    assert found == [(1, None), (1, "P"), (2, None)]
    assert len(problems_in("if\n" * 500)) == 100
    with pytest.raises(InputError, match="at most 4,000,000 characters"):
        read_rule_text(parse_design(PD), " " * 4_000_001)


@pytest.mark.parametrize("name", ["restaurant-tip", "greenhouse", "fuzzy-pid-it2"])
def test_the_exported_table_of_rules_reads_back(name):
    design = load_example(name)
    assert read_rule_text(design, rules_csv(design)).design.rules == design.rules


PIECES = [*"aAeE1 \t\n\"'\\“’−-+*()[]{},;.:|&=#%/~é", "if", " is ", " and ", " then ", "not ", "or"]
PIECES += ["any", "=>", "0.5", "weight", "always", "ans", "rule", "with", "to", "hline"]
NAMES = st.one_of(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join),
    st.sampled_from(["a", "A", "a a", "not a", "a and a", "a is a", "1", "-", "a (1)", "(a"]),
    st.text(st.characters(codec="utf-8", exclude_characters="\0"), min_size=1, max_size=5),
).filter(str.strip)
NUMBERS = st.floats(-1e50, 1e50) | st.sampled_from([1.0, -1.0, 0.5])


@st.composite
def designs(draw):
    def variables(most):
        sets = st.lists(NAMES, min_size=1, max_size=3, unique=True)
        return draw(st.dictionaries(NAMES, sets, min_size=1, max_size=most))

    def some(among, term, least):
        chosen = st.lists(st.sampled_from(list(among)), min_size=least, unique=True)
        return {name: draw(term(st.sampled_from(among[name]))) for name in draw(chosen)}

    def set_or_not(names):
        return names | st.fixed_dictionaries({"not": names})

    inputs, outputs = variables(3), variables(2)
    slopes = st.dictionaries(st.sampled_from(list(inputs)), NUMBERS, min_size=1)
    line = st.fixed_dictionaries({"constant": NUMBERS, "slopes": slopes})
    values = NUMBERS | st.tuples(NUMBERS, NUMBERS).map(sorted) | line
    values |= st.fixed_dictionaries({"lower": line, "upper": line})
    is_grid, is_mamdani = draw(st.booleans()), draw(st.booleans())
    consequent = set_or_not if is_mamdani else lambda names: set_or_not(names) | values
    rules = []
    for _ in range(draw(st.integers(1, 3))):
        rule = {"then": some(outputs, consequent, 1)}
        if is_grid:
            rule["if"] = {name: draw(st.sampled_from(sets)) for name, sets in inputs.items()}
        else:
            rule["if"] = some(inputs, set_or_not, 0)
            rule["weight"] = draw(st.floats(0, 1))
            rule["connective"] = draw(st.sampled_from(["and", "or"]))
        rules.append(rule)
    return parse_design(design_with(inputs, outputs) | {"rules": rules})


@settings(max_examples=150)
@given(designs())
def test_round_trips_keep_every_rule_for_any_names(design):
    for form in forms_for(design):
        text = write_rule_text(design, form)
        reading = read_rule_text(design, text)
        assert reading.problems == [], text
        rules = list(reading.design.rules)
        if form == "grid":  # A grid has an order of its own.
            rules.sort(key=design.rules.index)
        assert rules == list(design.rules), text


def test_a_line_without_slopes_stays_a_line():
    design = parse_design(PD | {"rules": [{"if": {}, "then": {"u": {"constant": 2}}}]})
    assert write_rule_text(design, "sentences") == "always u is 2 + 0*e"


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*PIECES, "e ", "de ", "u ", "N ", "Z ", "\n"])).map("".join))
def test_any_text_gives_rules_or_faults_within_it(text):
    reading = read_rule_text(parse_design(PD), text)
    assert (reading.design is None) == bool(reading.problems)
    assert all(0 <= each.start <= each.end <= len(text) for each in reading.problems)


def test_the_routes(client):
    design = TIPPER | {"rules": TIPPER_RULES}

    def post(route, **body):
        return client.post(f"/api/v1/rules/{route}", json={"design": design, **body}).json()

    assert post("write", form="indexed")["text"] == "1 1, 1 (1) : 2\n2 0, 2 (1) : 1\n3 2, 3 (1) : 2"
    assert post("write", form="verbose")["text"].startswith(
        "1. If (service is poor) or (food is rancid) then (tip is cheap) (1)\n"
    )
    written = post("write", form="grid")
    assert written["form"] == "sentences"
    assert "grid" not in written["forms"]
    assert post("read", text=written["text"])["design"] == design
    [problem] = post("read", text="\nif food is rancd then tip is cheap")["problems"]
    assert (problem["line"], problem["start"], problem["replacement"]) == (2, 12, "rancid")
