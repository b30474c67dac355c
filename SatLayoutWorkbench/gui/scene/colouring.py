"""A colour for each component, and the legend that explains them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import theme, unit_system
from ..translate import tr
from . import marks
from .survey import Survey

NEUTRAL = "#b8bec4"


class Colouring(NamedTuple):
    colours: list[str]  # in the order of the survey's items
    legend: list[tuple[str, str]]  # colour and meaning


def colour_by(kind: str, survey: Survey) -> Colouring:
    scheme = {"layer": _by_layer, "mass": _by_mass, "heat": _by_heat, "subsystem": _by_subsystem}.get(kind)
    return scheme(survey) if scheme else Colouring([""] * len(survey.items), [])


def _by_layer(survey: Survey) -> Colouring:
    layers = survey.bus.layers if survey.bus else ()
    known = {layer.name: theme.layer_colour(index).name() for index, layer in enumerate(layers)}
    colours = [known[item.layer.name] if item.layer else NEUTRAL for item in survey.items]
    return _with_rest(colours, [(colour, name) for name, colour in known.items()], tr("On no layer"))


def _by_mass(survey: Survey) -> Colouring:
    masses = [item.unit.mass for item in survey.items]
    known = [mass for mass in masses if mass is not None] or [0.0]
    least, spread = min(known), max(known) - min(known)
    colours = [NEUTRAL if mass is None else theme.amount_colour((mass - least) / (spread or 1)) for mass in masses]
    shares = np.linspace(0, 1, len(theme.AMOUNT_SCALE) if spread else int(least > 0)).tolist()
    legend = [(theme.amount_colour(share), unit_system.mass(least + share * spread)) for share in shares]
    return _with_rest(colours, legend, tr("Mass unknown"))


def _by_heat(survey: Survey) -> Colouring:
    return Colouring(*marks.colour_by_heat(survey))


def _by_subsystem(survey: Survey) -> Colouring:
    """The legend gives each one's mass."""
    masses: dict[str, float] = {}
    for unit in (item.unit for item in survey.items if item.unit.settings.subsystem):
        masses[unit.settings.subsystem] = masses.get(unit.settings.subsystem, 0.0) + (unit.mass or 0.0)
    known = {name: theme.layer_colour(index).name() for index, name in enumerate(sorted(masses, key=str.casefold))}
    colours = [known.get(item.unit.settings.subsystem, NEUTRAL) for item in survey.items]
    legend = [(colour, f"{name}: {unit_system.mass(masses[name])}") for name, colour in known.items()]
    return _with_rest(colours, legend, tr("No subsystem"))


def _with_rest(colours: list[str], legend: list[tuple[str, str]], meaning: str) -> Colouring:
    return Colouring(colours, [*legend, (NEUTRAL, meaning)] if NEUTRAL in colours else legend)
