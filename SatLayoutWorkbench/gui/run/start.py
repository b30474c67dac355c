"""The three commands that start the solver."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from satlayout.model.errors import InputError

from ...document.exchange.problem_reading import Reading
from ..console import echo_api
from ..install_dialog import ensure_solver
from ..preferences import RunSettings, load_settings
from ..translate import tr
from .newcomer import read_for_solver
from .request import Request
from .session import Session


def optimize(doc: FreeCAD.Document) -> None:
    _start(doc, Request("Optimize", tr("Optimize layout"), load_settings()))


def carry_on(doc: FreeCAD.Document) -> None:
    _start(doc, Request("CarryOn", tr("Carry on from here"), load_settings()))


def shrink(doc: FreeCAD.Document) -> None:
    _start(doc, Request("Shrink", tr("Smallest bus"), load_settings()))


def _start(doc: FreeCAD.Document, request: Request) -> None:
    if Session.current is not None:
        text = tr("A run is under way in {document}. Let it finish, or stop it in the Tasks panel.")
        raise InputError(text.format(document=Session.current.document_label))
    if FreeCADGui.Control.activeDialog():
        raise InputError(tr("Another task is open in the Tasks panel. Close it first."))
    if not ensure_solver():
        return
    reading = read_for_solver(doc)
    if request.command == "CarryOn":
        _require_start(reading)
    _echo(doc, request)
    Session(doc, request, reading)


def _require_start(reading: Reading) -> None:
    if reading.start is None:
        fault = next(seat.fault for seat in reading.seats if seat.fault)
        text = tr("There is no layout to carry on from. {fault} Use Optimize layout.")
        raise InputError(text.format(fault=fault))


def _echo(doc: FreeCAD.Document, request: Request) -> None:
    """Effort and seed, and whatever else differs from the api's defaults."""
    usual = RunSettings(alternatives=1)
    shown = {
        name: value
        for name, value in request.options.items()
        if name in ("seconds", "seed") or value != getattr(usual, name)
    }
    if request.command == "CarryOn":
        shown["carry_on"] = True
    echo_api("shrink" if request.shrinks else "optimize", doc, **shown)
