"""Files as accidents leave them: cut, spliced and mistyped."""

from hypothesis import strategies as st

SCRAPS = [
    *(bytes([byte]) for byte in b"\n\r\0\xff'\"[](){},;:=-.0 9e%#"),
    *(b"", b"1e999", b"NaN", b"Inf", b"-1", b"1/0", b"99999999999", b"[Rules]", b"\xef\xbb\xbf"),
]


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        length = draw(st.sampled_from([0, 1, 1, 2, 5, 30, 10_000]))
        data = data[:start] + draw(st.sampled_from(SCRAPS)) + data[start + length :]
    return data
