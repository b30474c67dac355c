"""The shape and size that a row gives."""

from __future__ import annotations

import math

from ...model.errors import InputError, listed
from ...model.shapes import Circle, Footprint, Rectangle
from .columns import SIZE_ROLES
from .orders import BOX_SIDES, Order, name_sides
from .sheet import text_of
from .sizes import parse_sizes, remark_of
from .statements import UNCLEAR, read_statement
from .table import Table
from .units import LENGTH
from .vocabulary import SHAPES, words_of


def read_envelope(table: Table, row: int) -> tuple[Footprint, float] | list[str]:
    """Footprint and height, or else the sizes that are missing."""
    words = words_of(text_of(table.shared_cell(row, "shape")))
    shape = next((SHAPES[word] for word in words if word in SHAPES), None)
    sides = _sides(table, row, shape)
    if not sides:
        return ["size"]
    if "radius" in sides:
        _put(sides, "diameter", 2 * sides.pop("radius"))
    box = [side for side in BOX_SIDES if side in sides]
    if shape == "cuboid" or (shape is None and "diameter" not in sides):
        if len(box) < 3:
            return [side for side in BOX_SIDES if side not in box]
        return Rectangle(sides["length"], sides["width"]), sides["height"]
    if len(box) == 3:  # the box around a round part, which is an upright cylinder only if the sizes say so
        is_upright = sides["length"] == sides["width"] == sides.get("diameter", sides["length"])
        if not is_upright and sides.get("diameter", 0) > max(sides[side] for side in box):
            raise InputError("Its diameter is more than its length, width and height. Give one or the other.")
        return Circle(sides["length"] / 2) if is_upright else Rectangle(sides["length"], sides["width"]), sides[
            "height"
        ]
    if "diameter" not in sides:
        return ["diameter"]
    if shape == "sphere" and not box:
        return Circle(sides["diameter"] / 2), sides["diameter"]
    along = [side for side in box if side == "height" or len(box) == 1 or sides[side] != sides["diameter"]]
    if len(along) > 1 or along == ["width"]:
        raise InputError(f"It has a diameter and also a {listed(along)}. Give a round part one height only.")
    return (Circle(sides["diameter"] / 2), sides[along[0]]) if along else ["height"]


def _sides(table: Table, row: int, shape: str | None) -> dict[str, float]:
    """In mm. A size of 0 is how some lists say "does not apply"."""
    sides: dict[str, float] = {}
    is_round = shape in ("cylinder", "sphere")
    for role in SIZE_ROLES[1:]:
        if value := table.measure(row, role):
            length, _, across = role.partition("_or_")
            if across and shape is None and not table.measure(row, "width"):
                raise table.fault(row, role, "may be either. Give the row a shape or a width")
            _put(sides, across if across and is_round else length, value)
    cell = table.shared_cell(row, "size")
    if cell == "":
        return sides
    found = parse_sizes(text_of(cell), table.decimal_mark(row, cell)) or []
    said = read_statement(f"size {remark_of(cell)}", True)
    if UNCLEAR in said:
        raise table.fault(row, "size", "has a remark that is not understood. Give the sizes in full, in mm")
    labels = [label for label, _ in found]
    order = said.get(len(found)) or (() if any(labels) else _order(table, row, len(found)))
    names = name_sides(labels, order, is_round)
    if not names or (len(found) == 1 and not found[0][0] and shape != "sphere"):
        if len(sides) > 1:
            return sides  # a form factor such as "1U", beside the real sizes
        raise table.fault(row, "size", 'is not understood. Write it like "96 x 90 x 15" or "Ø80 x 40"')
    for name, (_, amount) in zip(names, found, strict=True):
        amount = amount._replace(unit=amount.unit or said.get(name) or said.get(LENGTH))
        if value := table.converted(row, "size", amount, LENGTH, name):
            _put(sides, name, value)
    return sides


def _order(table: Table, row: int, count: int) -> Order:
    column = table.columns["size"]
    titled = next((order for order in column.title.orders if len(order) == count), None)
    return table.remarks.holding(row, (count,), titled, f"column {column.label}") or ()


def _put(sides: dict[str, float], name: str, value: float) -> None:
    if not math.isclose(sides.setdefault(name, value), value, rel_tol=1e-3):
        raise InputError(f"It gives its {name} twice, as {sides[name]:g} mm and as {value:g} mm. Keep one.")
