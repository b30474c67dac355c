"""The limits of the centre of gravity, carried over to a model that is drawn off-centre or with another axis up."""

from __future__ import annotations

import json
from dataclasses import replace

import FreeCAD
import numpy as np

from ...rules.catalogue import read_limits, write_limits
from ...storage.properties import PREFIX, hidden, owns

# The limits as they were for the drawn bus, and which of the satellite's axes each of those has become.
EARLIER, ORDER = f"{PREFIX}EarlierBalance", f"{PREFIX}BalanceOrder"
# The drawn bus's x, y and z become these, when this axis is up.
_ORDERS = {2: (0, 1, 2), 1: (0, 2, 1), 0: (2, 1, 0)}


def up_axis(bus: FreeCAD.DocumentObject) -> int | None:
    return getattr(bus, ORDER)[2] if owns(bus, ORDER) else None


def carry_over(bus: FreeCAD.DocumentObject, drawn_bounds: np.ndarray | None, up: int, sizes: np.ndarray) -> None:
    """`sizes` are the model's. A bus that is wider one way keeps its wider tolerance along its wider side."""
    limits = read_limits(bus)
    targets, tolerances = list(limits.cg_target), list(limits.cg_tolerance)
    if not owns(bus, EARLIER):
        hidden(bus, "App::PropertyString", EARLIER, json.dumps([targets, tolerances]))
        hidden(bus, "App::PropertyIntegerList", ORDER, [0, 1, 2])
        if targets[2] is not None and drawn_bounds is not None:
            targets[2] = round(targets[2] - float(drawn_bounds[:, 2].mean()), 6)
    before, order = getattr(bus, ORDER), list(_ORDERS[up])
    if ((tolerances[before[0]] or 0) - (tolerances[before[1]] or 0)) * (sizes[order[0]] - sizes[order[1]]) < -1:
        order[:2] = order[1::-1]
    setattr(bus, ORDER, order)
    _write(bus, *([values[before[order.index(axis)]] for axis in range(3)] for values in (targets, tolerances)))


def restore(bus: FreeCAD.DocumentObject) -> None:
    if owns(bus, EARLIER):
        _write(bus, *json.loads(getattr(bus, EARLIER)))
        for name in (EARLIER, ORDER):
            bus.removeProperty(name)


def _write(bus: FreeCAD.DocumentObject, targets: list, tolerances: list) -> None:
    write_limits(bus, replace(read_limits(bus), cg_target=tuple(targets), cg_tolerance=tuple(tolerances)))
