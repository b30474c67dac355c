"""What a rule says about itself. It is plain data, from which the GUI makes its columns and its marks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import FreeCAD
import numpy as np

from satlayout.model.problem import Problem

from ..storage.properties import Field

if TYPE_CHECKING:
    from ..components.component_reading import Unit
    from .standing import Standing

Objects = Mapping[str, FreeCAD.DocumentObject]  # the components, by name
Poses = Mapping[
    str, tuple["Unit", np.ndarray]
]  # each component that is shown, by its object's name, and where it is seen
LIMITS = "Limits"  # their group in the property view
ANGLE_PAIRS = ("xy", "xz", "yz")


def tr(text: str) -> str:
    """Only marks the text for translators. The GUI translates it when it shows it."""
    return text


class Column(NamedTuple):
    """In the components table."""

    setting: str
    title: str
    tooltip: str
    # A summary is only shown, and can be emptied.
    kind: Literal["flag", "length", "mass", "power", "text", "layers", "parts", "angles", "summary"]
    summary: Callable[[Any], str] | None = None
    always: bool = False  # or else only once a component has that setting


class Key(NamedTuple):
    """A line of a legend."""

    colour: str
    meaning: str


BROKEN = Key("#ff1f1f", tr("Blocked or broken"))


@dataclass(frozen=True)
class Mark:
    """Lines in the axes of a component's envelope, or for a tie in the document's."""

    name: str
    key: Key
    strokes: Sequence[np.ndarray]
    width: float = 2
    dashed: bool = False
    veil: np.ndarray | None = None  # a strip of see-through triangles
    length: float | None = None  # written at the middle of the first stroke. Not drawn in a view that is taken apart


@dataclass(frozen=True)
class Rule:
    # Properties, by the names of the fields that they fill in the model.
    on_components: Mapping[str, Field] = field(default_factory=dict)
    on_bus: Mapping[str, Field] = field(default_factory=dict)
    on_sheets: Mapping[str, Field] = field(default_factory=dict)  # plates and panels
    on_stacks: Mapping[str, Field] = field(default_factory=dict)
    # Limits that are a triple in the model, and one property for each axis here: "cg_target" is "cg_target_x", …
    per_axis: Mapping[str, Sequence[str]] = field(default_factory=dict)
    columns: Sequence[Column] = ()
    # Asked only of a component that has one of the rule's settings.
    marks: Callable[[Unit], Iterable[Mark]] | None = None
    judged_marks: Callable[[Unit, Standing], Iterable[Mark]] | None = None  # those that show whether it holds
    ties: str = ""  # the role of its objects that tie components to each other
    tie_marks: Callable[[Poses, Standing], Iterable[Mark]] | None = None
    heat: Key | None = None  # the colour of such a component, in colouring by heat
    # For a rule that has objects of its own. Reading is given the satellite's frame, and returns fields of `Problem`.
    read: Callable[[FreeCAD.Document, np.ndarray], Mapping[str, Any]] | None = None
    # Makes the document's objects those of a problem, and leaves alone those that are so already.
    write: Callable[[FreeCAD.Document, Problem, Objects], None] | None = None
    forget: Callable[[FreeCAD.DocumentObject], None] | None = None  # an object that is a component no more

    def applies_to(self, values: Mapping[str, Any]) -> bool:
        return any(values[key] for key in self.on_components)
