"""The designs that a fit's result offers, and its targets."""

from dataclasses import dataclass

from it2studio_ui.components.figures import Json
from it2studio_ui.components.words import counted

TYPES = {"t1": "Type-1", "it2": "Type-2"}


@dataclass(frozen=True)
class Offered:
    """``tested`` is the design before it saw the test rows. ``size`` is its point on the curves."""

    key: str
    kind: str
    design: Json
    tested: Json
    size: Json | None

    @property
    def label(self) -> str:
        return f"{TYPES[self.kind]}, {counted(len(self.design['rules']), 'rule')}"


def offered(result: Json) -> dict[str, Offered]:
    """By key: "t1" and "it2" for the designs of the verdict, and a number for each other size."""
    sizes = result.get("sizes") or []
    chosen = {size["kind"]: size for size in sizes if size["chosen"]}
    found = [
        Offered(kind, kind, model["design"], model["tested_design"], chosen.get(kind))
        for kind, model in result["models"].items()
    ]
    found += [
        Offered(str(n), size["kind"], size["design"], size["design"], size)
        for n, size in enumerate(sizes)
        if not (size["chosen"] and size["kind"] in result["models"])
    ]
    found.sort(key=lambda each: (each.kind != "t1", len(each.design["rules"])))
    return {each.key: each for each in found}


def targets_of(result: Json) -> list[Json]:
    """Each target's ``target``, ``scores``, ``actual`` and ``models``."""
    return [result, *result.get("other_targets", [])]


def output_names(result: Json) -> list[str]:
    """What the details can be shown for: each class, or else each target."""
    return result.get("classes") or [each["target"] for each in targets_of(result)]


def output_for(design: Json, target: str) -> int:
    """A design that was tuned may have a name of its own for its only output."""
    names = [output["name"] for output in design["outputs"]]
    return names.index(target) if target in names else 0


def on_its_table(job: Json, design: Json, target: str) -> Json:
    """The body of a request about one of the job's designs on the table that it learnt from."""
    return {
        "design": design,
        "dataset_id": job["settings"]["dataset_id"],
        "inputs": job["result"]["inputs"] if job["settings"].get("design") else None,
        "output": output_for(design, target),
    }
