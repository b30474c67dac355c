"""Mass from a typed value, a density or the FreeCAD material, in that order. It is never guessed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import FreeCAD

from satlayout.model.errors import concerning, listed
from satlayout.model.mass import MassProperties, combine

from ..storage.properties import owns
from ..storage.quantities import read_number
from .moments import M3_PER_MM3
from .nested_shapes import Piece
from .overlaps import volume_counted_again

# kg/m³. FreeCAD gives 1 to the material "Default", where it means unknown.
UNKNOWN_DENSITY = 1.001
# Labels and the like are often bare faces. With more of its area open than this, a part's solids do not stand for it.
MOST_OPEN_SHARE = 0.05
# A typed mass is spread over the sound solids, unless they leave out more of the part's area than this.
MOST_LEFT_OUT_SHARE = 0.3
# So few bare faces are sheets, such as a radiator, however large. More may be a housing that was never closed.
MOST_SHEETS = 3
MOST_OVERLAP_SHARE = 0.03  # screws in plain holes, and the like, stay under it
UNSOUND, OPEN = "has a solid that fails Part > Check geometry", "is not a closed solid"


@dataclass(frozen=True)
class Weight:
    mass: float | None = None
    source: str | None = None  # "typed", "density" or "material"
    solids: MassProperties | None = None  # in the part's own axes; None if it is not made of sound, closed solids
    density: float | None = None  # the solids' mean, if the mass comes from it
    # These follow the part's name in a sentence.
    flaw: str = ""  # why its solids give no mass
    doubts: tuple[str, ...] = ()

    @property
    def why_unknown(self) -> str:
        if self.flaw:
            return f"It {self.flaw}, so no density can give its mass. Type its Mass."
        return "It has no mass. Type its Mass or its Density."


def weigh(pieces: Sequence[Piece], mass: float | None, density: float | None) -> Weight:
    filled = [(piece, piece.form.moments.transformed(piece.matrix)) for piece in pieces if piece.form.moments]
    flaw, share, doubts = _flaws_of(pieces)
    if not filled or (flaw and (mass is None or share > MOST_LEFT_OUT_SHARE)):
        return Weight(mass, None if mass is None else "typed", flaw=flaw or OPEN)
    densities = [density or _material_density(piece) for piece, _ in filled]
    known = all(densities)
    pairs = zip(filled, densities, strict=True)
    solids = combine([moments.at_density(each if known else 1.0) for (_, moments), each in pairs])
    if mass is not None:
        scaled = MassProperties(mass, solids.cg, solids.inertia * mass / solids.mass)
        return Weight(mass, "typed", scaled, doubts=doubts)
    if not known:
        return Weight()
    volume = sum(moments.volume for _, moments in filled)
    if (again := volume_counted_again([piece for piece, _ in filled], volume)) > MOST_OVERLAP_SHARE:
        doubts += (f"has solids that overlap, so about {again:.0%} of its mass is counted again. Fuse them.",)
    if hidden := _hidden_among_shown([piece for piece, _ in filled]):
        doubts += (f"holds {listed(hidden)}, hidden but counted in its mass. Move out of it what does not belong.",)
    mean = solids.mass / (volume * M3_PER_MM3)
    return Weight(solids.mass, "density" if density else "material", solids, mean, doubts=doubts)


def _hidden_among_shown(pieces: Sequence[Piece]) -> list[str]:
    """Such as an earlier version that was left in a Part."""

    def hidden_in(piece: Piece) -> str:
        members = (obj for above, obj in pairwise(piece.path) if above.isDerivedFrom("App::Part"))
        return next((f'"{obj.Label}"' for obj in members if not obj.Visibility), "")

    labels = dict.fromkeys(map(hidden_in, pieces))
    return list(filter(None, labels)) if "" in labels else []


def _flaws_of(pieces: Sequence[Piece]) -> tuple[str, float, tuple[str, ...]]:
    """What keeps its sound solids from standing for it, the share of its area that they leave out, and what to say."""
    flaws = [piece.form.flaws for piece in pieces]
    bare, unsound = sum(each.bare_area for each in flaws), sum(each.unsound_area for each in flaws)
    area = sum(abs(piece.form.area) for piece in pieces) if bare or unsound else 1.0
    is_open = bare > MOST_OPEN_SHARE * area
    is_housing = is_open and sum(each.bare_faces for each in flaws) > MOST_SHEETS
    found = (
        (any(each.mended for each in flaws), f"{UNSOUND}. Its figures are those of a mended copy."),
        (unsound, f"{UNSOUND}. Its mass is assumed to lie in its other solids."),
        (is_open, "has faces that enclose nothing. They are assumed to weigh nothing."),
    )
    flaw = UNSOUND if unsound else OPEN if is_housing else ""
    return flaw, (unsound + bare * is_housing) / area, tuple(text for applies, text in found if applies)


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
