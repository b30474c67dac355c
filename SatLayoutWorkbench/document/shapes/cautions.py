"""Sentences about figures that are assumed and not measured, or that look absurd."""

from __future__ import annotations

from satlayout.model.shapes import outer_radius

from .envelope import Envelope
from .moments import M3_PER_MM3
from .weighing import Weight

# kg/m³. A typed density below the last is likelier to be one in g/cm³ than a foam's.
DENSEST_METAL, AIR, LIGHTEST_MATERIAL = 22_600.0, 1.2, 23.0
SMALLEST_MM, LARGEST_MM = 2.0, 20_000.0
WRONG_UNIT = "Was it drawn, or its mass typed, in another unit?"


def cautions_about(name: str, envelope: Envelope, weight: Weight, has_cg: bool, has_inertia: bool) -> tuple[str, ...]:
    """`has_cg` and `has_inertia`: whether the user has typed these."""
    untyped = [word for word, typed in (("centre of gravity", has_cg), ("inertia", has_inertia)) if not typed]
    doubts = list(weight.doubts) if untyped or weight.source != "typed" else []
    if weight.mass is not None and weight.solids is None and untyped:
        verb = "are" if len(untyped) > 1 else "is"
        doubts.append(f"{weight.flaw}, so its {' and '.join(untyped)} {verb} assumed: as if it filled its envelope.")
    across = max(2 * outer_radius(envelope.footprint), envelope.height)
    doubts += absurdities(across, envelope.footprint.area * envelope.height, weight)
    return tuple(f"{name} {doubt}" for doubt in doubts)


def absurdities(across: float, volume: float, weight: Weight) -> list[str]:
    """Of a part of this size, whose envelope has this volume. Each sentence follows the part's name."""
    if weight.density and not LIGHTEST_MATERIAL <= weight.density <= DENSEST_METAL:
        return [f"has a density of {weight.density:g} kg/m³, which no usual material has. Aluminium has 2700."]
    if weight.mass is not None:
        density = weight.mass / (volume * M3_PER_MM3)
        if not AIR <= density <= DENSEST_METAL:
            verdict = "lighter than air" if density < AIR else "denser than any metal"
            return [f"is {across:.4g} mm across and weighs {weight.mass:.4g} kg: {verdict}. {WRONG_UNIT}"]
    if not SMALLEST_MM <= across <= LARGEST_MM:
        return [f"is {across:.4g} mm across. Was it drawn in another unit?"]
    return []
