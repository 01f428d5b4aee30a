"""Collects what a .fis or .t2fis file will not hold, while it is being written."""

from collections import defaultdict

from it2studio.design import Design, ends
from it2studio.formats.report import Loss, LossKind
from it2studio.formats.text import listed, quoted

_ORDER = ("outputs", "elsewhere", "details")


class Losses:
    """The same loss in several places is told once, with all of its places."""

    def __init__(self) -> None:
        self._places: defaultdict[tuple[LossKind, str], list[str]] = defaultdict(list)

    def add(self, kind: LossKind, message: str, place: str = "") -> None:
        self._places[kind, message].append(place)

    def all(self) -> tuple[Loss, ...]:
        found = []
        for (kind, message), places in self._places.items():
            named = [place for place in dict.fromkeys(places) if place]
            found.append(Loss(kind, f"{message} ({listed(named, 4)})." if named else f"{message}."))
        return tuple(sorted(found, key=lambda loss: _ORDER.index(loss.kind)))


def add_common_losses(design: Design, losses: Losses) -> None:
    """The settings that neither format has a place for."""
    for variable in design.inputs:
        name = quoted(variable.name)
        if variable.noise_sigma is not None and ends(variable.noise_sigma)[1] > 0:
            losses.add("outputs", "Non-singleton inputs become singletons", name)
        if variable.out_of_range == "clamp":
            message = "Beyond its range an input is used as given, no longer clamped"
            losses.add("outputs", message, name)
        if variable.missing_as is not None:
            losses.add("outputs", "The stand-in for a missing value is dropped", name)
    for output in design.outputs:
        if output.default is not None:
            losses.add(
                "outputs", "The default for when no rule fires is dropped", quoted(output.name)
            )
    if design.classifier:
        message = "There is no label: each class is an output with its score, and the highest wins"
        losses.add("outputs", message, quoted(design.classifier.target))
    if any(each.unit for each in design.inputs) or any(each.unit for each in design.outputs):
        losses.add("details", "Units are left out")
    document = design.to_dict()
    if document.get("description"):
        losses.add("details", "The description is left out")
    if design.authors or design.note:
        losses.add("details", "The authors and the note are left out")
    if design.data:
        losses.add("details", "The summary of where the data lay is left out")
    if design.calibration:
        losses.add("details", "The record of the prediction interval is left out")
    if document.get("control"):
        losses.add("details", "The control loop and its scenarios are left out")
