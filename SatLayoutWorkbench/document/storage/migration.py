"""Bring a document of an earlier release up to date, so that it means what it meant."""

from __future__ import annotations

import FreeCAD

from .properties import PREFIX, hidden, owns
from .unit_completion import complete

VERSION = f"{PREFIX}Version"


def mark_current(bus: FreeCAD.DocumentObject) -> None:
    hidden(bus, "App::PropertyInteger", VERSION, 2)


def migrate(bus: FreeCAD.DocumentObject) -> None:
    if not owns(bus, VERSION):
        for pair in ("XY", "XZ", "YZ"):
            complete(bus, f"AngleTolerance{pair}", "rad")  # a bare number is in degrees now
        mark_current(bus)
