"""The empty satellite: what carries components, what is in their way, and the layers that they go on."""

from .bus import MOST_OBSTACLES, MOST_PANELS, MOST_PLATES, MOST_STACKS, Bus, Solid
from .carriers import MOST_CUTOUTS, Carrier, Cutout, Panel, Plate, Sheet, Stack
from .frame import Frame
from .layer import Deck, Hold, Layer, Seating, StackLayer
from .obstacle import Obstacle

__all__ = [
    "MOST_CUTOUTS",
    "MOST_OBSTACLES",
    "MOST_PANELS",
    "MOST_PLATES",
    "MOST_STACKS",
    "Bus",
    "Carrier",
    "Cutout",
    "Deck",
    "Frame",
    "Hold",
    "Layer",
    "Obstacle",
    "Panel",
    "Plate",
    "Seating",
    "Sheet",
    "Solid",
    "Stack",
    "StackLayer",
]
