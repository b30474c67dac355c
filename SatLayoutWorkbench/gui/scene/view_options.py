from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class ViewOptions:
    """How one document is being looked at. None of it is saved."""

    explosion: float = 0.0  # 0: assembled; 1: the plates as far apart as they go
    layer: str = ""  # the layer shown alone
    colouring: str = ""  # "layer", "mass" or "heat"; empty: the model's own colours
    balance: bool = False  # the centre of gravity, its tolerance box and the principal axes
    envelopes: bool = False
    names: bool = False
    rules: bool = True
