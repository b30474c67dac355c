from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class ViewOptions:
    """How one document is being looked at. None of it is saved."""

    explosion: float = 0.0  # 0: assembled; 1: the decks as far apart as they go, and the walls flat
    layer: str = ""  # the layer shown alone
    colouring: str = ""  # "layer", "mass", "heat" or "subsystem"; empty: the model's own colours
    balance: bool = False  # the centre of gravity, its tolerance box and the principal axes
    temperature: bool = False  # painted on the plates and panels
    envelopes: bool = False
    names: bool = False
    rules: bool = True
