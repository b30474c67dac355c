"""A colour for each component, and the legend that explains them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import theme, unit_system
from ..qt import QtGui
from ..translate import tr
from . import marks
from .nodes import rgb
from .survey import Survey

NEUTRAL = "#b8bec4"
# From light to heavy: five stops of the viridis scale, which reads in grey too.
MASS_SCALE = ("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154")


class Colouring(NamedTuple):
    colours: list[str]  # in the order of the survey's items
    legend: list[tuple[str, str]]  # colour and meaning


def colour_by(kind: str, survey: Survey) -> Colouring:
    scheme = {"layer": _by_layer, "mass": _by_mass, "heat": _by_heat}.get(kind)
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
    colours = [NEUTRAL if mass is None else _on_scale((mass - least) / (spread or 1)) for mass in masses]
    shares = np.linspace(0, 1, len(MASS_SCALE) if spread else int(least > 0)).tolist()
    legend = [(_on_scale(share), unit_system.mass(least + share * spread)) for share in shares]
    return _with_rest(colours, legend, tr("Mass unknown"))


def _by_heat(survey: Survey) -> Colouring:
    return Colouring(*marks.colour_by_heat(survey))


def _with_rest(colours: list[str], legend: list[tuple[str, str]], meaning: str) -> Colouring:
    return Colouring(colours, [*legend, (NEUTRAL, meaning)] if NEUTRAL in colours else legend)


def _on_scale(share: float) -> str:
    stops = np.array([rgb(colour) for colour in MASS_SCALE])
    mixed = (float(np.interp(share, np.linspace(0, 1, len(stops)), channel)) for channel in stops.T)
    return QtGui.QColor.fromRgbF(*mixed).name()
