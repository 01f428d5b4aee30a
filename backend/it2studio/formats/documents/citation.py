"""A citation of one revision of a design, as text and as BibTeX."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from urllib.parse import quote

from it2studio.formats.documents import latex

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# LaTeX's command for each combining mark.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
_LETTERS = dict(zip("ßæÆœŒøØłŁı", ("ss", "ae", "AE", "oe", "OE", *"oOlLi"), strict=True))
# BibTeX counts even a brace with a backslash before it.
_BRACES = {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
# What BibTeX would take for several people, or could not split into one's first and last names.
_NO_PERSON = re.compile(r"(?i)(^|\s)and(\s|$)|[&{}\\]|,.*,|^,|,$|^others$")


@dataclass(frozen=True)
class Citation:
    text: str
    bibtex: str


def cite(
    name: str, authors: Sequence[str], note: str, revision: int, saved: date, link: str
) -> Citation:
    """``link`` is the address of that ``revision``, and ``saved`` its day."""
    title, names = _tidy(name) or "Untitled", [_tidy(each) for each in authors]
    link = quote(link, safe="%/:?&=,#[]@+")
    what = f"{title} (revision {revision})"
    # Where a name is "Last, First", a comma cannot also stand between names.
    people = ("; " if any("," in each for each in names) else ", ").join(names)
    lead = f"{people} ({saved.year}). {what}" if names else f"{what} ({saved.year})"
    remarks = [f"Fuzzy system, revision {revision}, IT2 Studio", _tidy(note)]
    fields = {
        # Styles sort by the key where there is no author.
        "author" if names else "key": " and ".join(map(_person, names)) or _bibtex(title),
        "title": f"{{{_bibtex(title)}}}",  # The further braces keep its capitals.
        "year": saved.year,
        "howpublished": rf"\url{{{link}}}",
        "note": _bibtex(". ".join(filter(None, remarks))),
    }
    lines = [f"  {field} = {{{value}}}," for field, value in fields.items()]
    lines.insert(3, f"  month = {_MONTHS[saved.month - 1]},")
    surname = _words(names[0].partition(",")[0])[-1:] if names else []
    label = "".join([*surname, str(saved.year), *_words(title)[:2], f"-r{revision}"])
    entry = "\n".join([f"@misc{{{label},", *lines, "}", ""])
    return Citation(f"{lead} [Fuzzy system]. IT2 Studio. {link}", entry)


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _words(text: str) -> list[str]:
    spelt = text.translate(str.maketrans(_LETTERS)).casefold()
    plain = unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode()
    return re.findall("[a-z0-9]+", plain)


def _person(name: str) -> str:
    return f"{{{_bibtex(name)}}}" if _NO_PERSON.search(name) else _bibtex(name)


def _bibtex(text: str) -> str:
    return "".join(map(_character, text))


def _character(character: str) -> str:
    """BibTeX reads bytes, so it would cut a letter in UTF-8 in half to make an initial."""
    if character in _LETTERS:
        return rf"{{\{_LETTERS[character]}}}"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not (marks and letter.isascii() and all(mark in _ACCENTS for mark in marks)):
        return _BRACES.get(character) or latex.escaped(character)
    for mark in marks:
        letter = rf"\{_ACCENTS[mark]}{{{letter}}}"
    return f"{{{letter}}}"
