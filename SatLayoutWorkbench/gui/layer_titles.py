from __future__ import annotations

from satlayout.model.structure import Deck, Layer

from .translate import tr


def layer_title(layer: Layer) -> str:
    """Its name, and where it is if the name does not tell."""
    title = layer.name
    if isinstance(layer, Deck):
        text = tr("{layer}: on {plate}") if layer.up > 0 else tr("{layer}: under {plate}")
        title = text.format(layer=layer.name, plate=layer.carrier_name)
    return tr("{layer} (outside)").format(layer=title) if layer.external else title
