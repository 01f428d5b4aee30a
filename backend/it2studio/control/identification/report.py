"""An identification as JSON, for the page and the command line."""

from it2studio.control.identification.selection import Candidate, Identification
from it2studio.design.plants.writing import plant_text
from it2studio.learning.state import Json


def summary(found: Identification) -> Json:
    """The chosen ``plant`` and its ``fit_percent``, then every candidate."""
    candidates = [_described(each) for each in found.candidates]
    return {
        "plant": candidates[0]["plant"],
        "fit_percent": candidates[0]["fit_percent"],
        "input_start": found.input_start,
        "output_start": found.output_start,
        "candidates": candidates,
        "notes": found.notes,
    }


def _described(candidate: Candidate) -> Json:
    plant = candidate.plant
    return {
        "name": candidate.name,
        "title": candidate.title,
        "parameters": candidate.parameters,
        "fit_percent": candidate.fit_percent,
        "plant": plant.model_dump(mode="json", exclude={"gain", "time_scale"}),
        "text": plant_text(plant),
    }
