"""Bytes to text, for every reader: encodings, line ends and code fences."""

import codecs
import re
from collections.abc import Sequence
from dataclasses import dataclass

from it2studio.errors import InputError
from it2studio.errors import quoted as quoted

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *("cp1252", "cp1251", "gb18030", "cp932", "cp949", "cp950"),
    *("cp1250", "cp1254", "cp1253", "cp1256", "cp1255", "cp874", "mac_roman"),
)
ENCODINGS = ("utf-8", "utf-16", "utf-32", "latin-1", *_CODE_PAGES)
# A name or two is too little for statistics, but each of these keeps its everyday characters
# in one block. Korean's lies inside Chinese's, so it is tried first.
_COMMON_CHARACTERS = {
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1-\xa3\xb0-\xf7][\xa1-\xfe]",
}
_SAMPLE_BYTES = 200_000
_FENCED = re.compile(r"\A(\s*)```[\w+-]* *(\n.*\n) *```\s*\Z", re.DOTALL)
_TWO_ACCENTS = re.compile(rb"[A-Za-z][\xdf-\xff]{2}(?![\x80-\xff])")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")


@dataclass(frozen=True)
class Decoded:
    """Text with ``\\n`` line ends. ``note`` is set when the encoding was a guess."""

    text: str
    encoding: str
    note: str = ""


def decode(data: bytes, encoding: str | None = None, expected: Sequence[str] = ()) -> Decoded:
    """Decode a text file. Finding ``expected`` words settles which code page it is in."""
    note = ""
    if encoding := encoding or _marked_encoding(data):
        text = _decode_as(data, encoding)
    elif len(_CONTROL.findall(data[:4096])) > 8:
        raise InputError.at("", "This is not a text file.")
    else:
        text, encoding, note = _decode_unmarked(data, expected)
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # The fence's own lines stay as blank ones, so that line numbers still match the file.
    if fenced := _FENCED.match(text):
        text = fenced[1] + fenced[2]
    if not text.strip():
        raise InputError.at("", "The file is empty.")
    return Decoded(text, encoding, note)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[object], most: int = 6) -> str:
    shown = ", ".join(map(str, items[:most]))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Digits and punctuation in UTF-16 leave every other byte zero.
    even, odd = data[0:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return encoding
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        at = f" (byte {error.start:,})" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError.at("encoding", f"The file is not valid {encoding}{at}.") from None


def _decode_unmarked(data: bytes, expected: Sequence[str]) -> tuple[str, str, str]:
    try:
        return data.decode("utf-8"), "utf-8", ""
    except UnicodeDecodeError:
        pass
    escaped = data.decode("utf-8", "surrogateescape")
    strays = re.compile("[\udc80-\udcff]")
    sample = re.sub("[\0-\x7f]+", "", escaped)[:_SAMPLE_BYTES]
    if 2 * len(strays.findall(sample)) <= len(sample) and not _page_with(data, expected):
        line = escaped.count("\n", 0, next(strays.finditer(escaped)).start()) + 1
        western = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
        note = f"Line {line} has a letter that is not UTF-8; it was read as Windows-1252."
        return escaped.translate(western), "utf-8", note
    encoding = _page_with(data, expected) or _likeliest_page(data)
    note = (
        f"The file does not say its encoding; it was read as {encoding}. "
        "If names look wrong, save it as UTF-8."
    )
    return data.decode(encoding, "replace"), encoding, note


def _page_with(data: bytes, expected: Sequence[str]) -> str | None:
    words = [word.casefold() for word in expected if not word.isascii()]
    for page in _CODE_PAGES if words else ():
        text = data[:_SAMPLE_BYTES].decode(page, "replace").casefold()
        if all(word in text for word in words):
            return page
    return None


def _likeliest_page(data: bytes) -> str:
    """These files are nearly all digits, so only the words with foreign letters are judged."""
    foreign = re.findall(rb"[@-~\x80-\xff]+", data[:_SAMPLE_BYTES])
    words = [word for word in dict.fromkeys(foreign) if not word.isascii()]
    sample = b" ".join(words)
    runs = re.findall(rb"[\x80-\xff]+", sample)
    # Western words have one accent at a time, or two in among plain letters (größe, ação).
    accents = sum(len(run) == 1 for run in runs) + len(_TWO_ACCENTS.findall(sample))
    if accents >= 0.7 * len(runs) and not re.search(rb"[\x81-\x83\x8d\x8f\x90\x9d]", sample):
        return "cp1252"
    if _reads_as_cyrillic([run.decode("cp1251", "replace") for run in runs]):
        return "cp1251"
    for page, common in _COMMON_CHARACTERS.items():
        if re.fullmatch(rb"(?:[ -~]|%b)+" % common, sample):
            return page

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best else "cp1252"


def _reads_as_cyrillic(words: Sequence[str]) -> bool:
    """Two-byte scripts read as Cyrillic have capitals in mid-word, symbols and few vowels."""
    letters = "".join(words).lower()
    return (
        re.fullmatch("[а-яёіїєґў№°«»–—]+", letters) is not None
        and sum(word[1:].islower() or word.isupper() or len(word) == 1 for word in words)
        >= 0.8 * len(words)
        and sum(map(letters.count, "аеёиоуыэюяіїє")) >= 0.25 * len(letters)
    )
