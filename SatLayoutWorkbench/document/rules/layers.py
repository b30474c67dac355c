"""The layers that a component may go on."""

from __future__ import annotations

from ..structure.layer_references import LAYERS
from .declaration import Column, Rule, tr

RULE = Rule(
    on_components={"layers": LAYERS},
    columns=[
        Column(
            "layers",
            tr("Only on"),
            tr("Layers such as L1, or plates and panels by name. Empty: any"),
            "layers",
            always=True,
        )
    ],
)
