"""Parsing in pieces agrees with Python's own parser, on valid and on damaged text."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from it2studio import large_json
from it2studio.errors import InputError

TEXT = st.text('a[]{},:"\\é😀 ', max_size=12)
DOCUMENTS = st.recursive(
    st.none() | st.integers(-99, 99) | st.floats(allow_nan=False) | TEXT,
    lambda inner: st.lists(inner, max_size=5) | st.dictionaries(TEXT, inner, max_size=5),
    max_leaves=25,
)


def outcome(parse, text):
    try:
        return parse(text)
    except ValueError:
        return "refused"


@settings(max_examples=120)
@given(DOCUMENTS, st.sampled_from([None, 3]), st.integers(2, 40), st.data())
def test_pieces_give_what_the_whole_gives(monkeypatch, document, indent, piece, data):
    monkeypatch.setattr(large_json, "PIECE_BYTES", piece)
    text = json.dumps([document], indent=indent, ensure_ascii=piece % 2).encode()
    assert large_json.parse(text) == [document]
    place = data.draw(st.integers(0, len(text)))
    put, dropped = data.draw(st.sampled_from([b"", *b', ] } [ " 1 \\'.split()])), piece % 3
    damaged = text[:place] + put + text[place + dropped :]
    assert outcome(large_json.parse, damaged) == outcome(json.loads, damaged)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_other_encodings_of_unicode(encoding):
    document = {"é": ["x" * 50] * 3000}
    assert large_json.parse(json.dumps(document).encode(encoding)) == document


def test_a_fault_deep_in_the_text_names_its_character():
    text = '["é", ' + "[1, 2], " * 20_000 + "[1, oops], 3]"
    with pytest.raises(json.JSONDecodeError) as fault:
        large_json.parse(text.encode())
    assert fault.value.pos == text.index("oops")


@pytest.mark.parametrize("large", [[0] * 100_001, dict.fromkeys(map(str, range(20_000)))])
def test_endless_lists_and_objects_are_refused(large):
    with pytest.raises(InputError, match=f"has {len(large):,}"):
        large_json.parse(json.dumps({"field": large}).encode())
