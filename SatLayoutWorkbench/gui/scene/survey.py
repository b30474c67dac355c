"""As much of a document as can be read. A model that is half built can still be looked at."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError
from satlayout.model.structure import Bus, Layer

from ...document.components.component_reading import Unit, read_unit
from ...document.components.seating import seat_of
from ...document.storage import roles
from ...document.structure.reading import read_bus, satellite_frame

OnProgress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class Item:
    unit: Unit
    layer: Layer | None  # None: it sits on none


@dataclass(frozen=True)
class Survey:
    bus: Bus | None
    frame: np.ndarray  # from the satellite's axes to the document's
    items: list[Item]
    unreadable: list[str]  # why, for each thing left out

    @classmethod
    def of(
        cls, doc: FreeCAD.Document, components: Iterable[FreeCAD.DocumentObject], on_progress: OnProgress | None = None
    ) -> Survey:
        bus, frame, items, unreadable = None, np.eye(4), [], []
        try:
            if bus_object := roles.bus_of(doc):
                bus, frame = read_bus(bus_object), satellite_frame(doc)
        except InputError as error:
            unreadable.append(str(error))
        wanted = list(components)
        for done, obj in enumerate(wanted):
            if on_progress:
                on_progress(done, len(wanted), obj.Label)
            try:
                unit = read_unit(obj)
            except InputError as error:
                unreadable.append(str(error))
            else:
                items.append(Item(unit, _layer_of(unit, bus, frame)))
        return cls(bus, frame, items, unreadable)


def _layer_of(unit: Unit, bus: Bus | None, frame: np.ndarray) -> Layer | None:
    if bus is None:
        return None
    seat = seat_of(unit, bus, frame)
    return bus.layer(seat.layer) if seat.layer else None
