"""A job that counts until a file appears, so that a test decides when it ends."""

import os
import time
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from it2studio.errors import InputError


class Settings(BaseModel):
    until: Path | None = None
    trouble: Literal["none", "refuse", "raise", "deaf", "unsavable"] = "none"


def run(context):
    settings = context.settings
    if settings.trouble == "refuse":
        raise InputError.at("target", "is text")
    if settings.trouble == "raise":
        raise KeyError("a secret")
    if settings.trouble == "unsavable":
        return {"value": object()}

    count = resumed_from = context.checkpoint["count"] if context.checkpoint else 0
    while True:
        count += 1
        best = {"count": count, "process": os.getpid()}
        context.report(0.5, "Counting", best=best, checkpoint={"count": count})
        stopped = context.cancelled and settings.trouble != "deaf"
        if stopped or settings.until is None or settings.until.exists():
            return {"count": count, "resumed_from": resumed_from, "process": os.getpid()}
        time.sleep(0.02)
