"""Mass from a typed value, a density or the FreeCAD material, in that order. It is never guessed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import FreeCAD

from satlayout.model.errors import concerning
from satlayout.model.mass import MassProperties, combine

from ..storage.properties import owns
from ..storage.quantities import read_number
from .nested_shapes import Piece

# kg/m³. FreeCAD gives 1 to the material "Default", where it means unknown.
UNKNOWN_DENSITY = 1.001
# Labels and the like are often bare faces. With more of its area open than this, a part's solids do not stand for it.
MOST_OPEN_SHARE = 0.05


@dataclass(frozen=True)
class Weight:
    mass: float | None = None
    source: str | None = None  # "typed", "density" or "material"
    solids: MassProperties | None = None  # in the part's own axes; None if it is not made of closed solids


def weigh(pieces: Sequence[Piece], mass: float | None, density: float | None) -> Weight:
    filled = [(piece, piece.form.moments.transformed(piece.matrix)) for piece in pieces if piece.form.moments]
    if not filled or _is_open(pieces):
        return Weight() if mass is None else Weight(mass, "typed")
    densities = [density or _material_density(piece) for piece, _ in filled]
    known = all(densities)
    pairs = zip(filled, densities, strict=True)
    solids = combine([moments.at_density(each if known else 1.0) for (_, moments), each in pairs])
    if mass is not None:
        return Weight(mass, "typed", MassProperties(mass, solids.cg, solids.inertia * mass / solids.mass))
    return Weight(solids.mass, "density" if density else "material", solids) if known else Weight()


def _is_open(pieces: Sequence[Piece]) -> bool:
    loose = sum(piece.form.open_area for piece in pieces)
    return loose > 0 and loose > MOST_OPEN_SHARE * sum(piece.form.area for piece in pieces)


def _material_density(piece: Piece) -> float:
    """That of the innermost object that has one, or 0."""
    found = (density for obj in reversed(piece.path) for density in _densities(obj))
    return next((density for density in found if density > UNKNOWN_DENSITY), 0.0)


def _densities(obj: FreeCAD.DocumentObject) -> Iterator[float]:
    """From the material of FreeCAD 1.0 and later, a material object that it links to, or FEM's that refers to it."""
    # Not as an attribute: calling a method on that counts as an edit of the object.
    material = obj.getPropertyByName("ShapeMaterial") if owns(obj, "ShapeMaterial") else None
    if material is not None and (quantity := material.getPhysicalValue("Density")) is not None:
        yield float(quantity.getValueAs("kg/m^3"))
    holders = [user for user in obj.InList if user.isDerivedFrom("App::MaterialObject") and _covers(user, obj)]
    for holder in (getattr(obj, "Material", None), *holders):
        card = getattr(holder, "Material", None)
        if isinstance(card, Mapping) and card.get("Density"):
            with concerning(f'The density in the material of "{obj.Label}"'):
                yield read_number(card["Density"], "kg/m³")


def _covers(material: FreeCAD.DocumentObject, obj: FreeCAD.DocumentObject) -> bool:
    named = {name for target, names in getattr(material, "References", ()) if target == obj for name in names}
    solids = obj.Shape.countElement("Solid") if obj.isDerivedFrom("Part::Feature") else 0
    return bool(named) and ("" in named or all(f"Solid{k + 1}" in named for k in range(solids)))
