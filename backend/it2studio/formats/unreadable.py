"""Files that people take for designs but that cannot be opened, and how to get one that can."""

import re

from it2studio.errors import InputError
from it2studio.formats.interactive_file import is_web_page

_SAVE = "save('system.mat') or writeFIS(fis, 'system.fis'), and open that file."
_FML = (
    "This is FML (Fuzzy Markup Language), which the studio does not read. "
    "Export the system as FCL or as a MATLAB .fis file, as JFML can, and open that."
)
_SCRIPT = f"This is a MATLAB script, and the studio runs no code. Run it in MATLAB, then {_SAVE}"
_MODEL = (
    f"This is a Simulink model. Load its Fuzzy Logic Controller's system in MATLAB, then {_SAVE}"
)
_OLD_WORKSPACE = (
    "This is not a MAT-file of version 5 or later. In MATLAB or Octave, "
    "save -v7 system.mat, and open that file."
)
_WEB_PAGE = (
    "This web page holds no design. Only an interactive file does, and a report or a web "
    "archive does not. Ask its sender for the file from Share, or the .json file."
)
_RULES_ALONE = (
    "This file has rules, but no variables or sets. Start a design that has those, "
    "and paste the rules into its Text view."
)
_BUILDERS = "newfis|(mam|sug)fis(type2)?|readfis|addvar|addmf|addinput|genfis[123]?|anfis"
_BY_CONTENT = {
    re.compile(r"<(\w{1,20}:)?fuzzy(system|controller)\b", re.IGNORECASE): _FML,
    re.compile(r"\A# Created by Octave"): _OLD_WORKSPACE,
    re.compile(rf"= ?({_BUILDERS}) ?[(;\n]", re.IGNORECASE): _SCRIPT,
    re.compile(r"^[ \t]*+RULE[ \t]*+\w*+[ \t]*+:[ \t]*+IF\b", re.I | re.M): _RULES_ALONE,
}
_BY_EXTENSION = {
    ".fml": _FML,
    ".m": _SCRIPT,
    ".mlx": _SCRIPT,
    ".slx": _MODEL,
    ".mdl": _MODEL,
    ".mat": _OLD_WORKSPACE,
}


def refuse_known_kind(text: str, extension: str) -> None:
    """``text`` is empty for a binary file, which only its extension then tells."""
    if is_web_page(text):
        raise InputError.at("", _WEB_PAGE)
    causes = (cause for pattern, cause in _BY_CONTENT.items() if pattern.search(text))
    if cause := next(causes, _BY_EXTENSION.get(extension.lower())):
        raise InputError.at("", cause)
