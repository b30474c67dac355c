"""Mass from a typed value, a density or the FreeCAD material, in that order. It is never guessed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import FreeCAD

from satlayout.model.errors import concerning
from satlayout.model.mass import MassProperties, combine

from .pieces import Piece
from .quantities import read_number

# kg/m³. FreeCAD gives this to the material "Default", where it means unknown.
UNKNOWN_DENSITY = 1.0


@dataclass(frozen=True)
class Weight:
    mass: float | None = None
    source: str | None = None  # "typed", "density" or "material"
    solids: MassProperties | None = None  # in the part's own axes; None if it encloses no volume


def weigh(pieces: Sequence[Piece], mass: float | None, density: float | None) -> Weight:
    filled = [(piece, piece.form.moments.transformed(piece.matrix)) for piece in pieces if piece.form.moments]
    densities = [density or _material_density(piece) for piece, _ in filled]
    known = bool(filled) and all(densities)
    bodies = [moments.at_density(each if known else 1.0) for (_, moments), each in zip(filled, densities, strict=True)]
    solids = combine(bodies) if bodies else None
    if mass is not None:
        return Weight(mass, "typed", solids and MassProperties(mass, solids.cg, solids.inertia * mass / solids.mass))
    # An open surface beside the solids has no volume to weigh, and leaving it out would be a guess.
    if solids is None or not known or len(filled) < len(pieces):
        return Weight()
    return Weight(solids.mass, "density" if density else "material", solids)


def _material_density(piece: Piece) -> float:
    """That of the innermost object that has one, or 0."""
    return next(filter(None, map(_own_density, reversed(piece.path))), 0.0)


def _own_density(obj: FreeCAD.DocumentObject) -> float:
    # FreeCAD 1.0 and later; before that, a material object that is linked to, or one of FEM's that refers back.
    cards = [getattr(getattr(obj, "ShapeMaterial", None), "PhysicalProperties", None)]
    cards.append(getattr(getattr(obj, "Material", None), "Material", None))
    cards += [user.Material for user in obj.InList if user.isDerivedFrom("App::MaterialObject") and _covers(user, obj)]
    for card in cards:
        if isinstance(card, Mapping) and card.get("Density"):
            with concerning(f'The density in the material of "{obj.Label}"'):
                density = _density_in(card, obj)
            if density > UNKNOWN_DENSITY * (1 + 1e-6):
                return density
    return 0.0


def _density_in(card: Mapping[str, str], obj: FreeCAD.DocumentObject) -> float:
    material = getattr(obj, "ShapeMaterial", None)
    if material is not None and material.PhysicalProperties == card:
        # The card's text is rounded, and written in the user's units.
        return float(material.getPhysicalValue("Density").getValueAs("kg/m^3"))
    return read_number(card["Density"], "kg/m³")


def _covers(material: FreeCAD.DocumentObject, obj: FreeCAD.DocumentObject) -> bool:
    named = {name for target, names in getattr(material, "References", ()) if target == obj for name in names}
    solids = obj.Shape.countElement("Solid") if obj.isDerivedFrom("Part::Feature") else 0
    return bool(named) and ("" in named or all(f"Solid{k + 1}" in named for k in range(solids)))
