from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

import FreeCAD
import FreeCADGui

from ...document.shapes.matrices import apply
from ...document.storage import roles
from ..messages import Cancelled
from ..progress import reading_progress
from ..qt import QtCore, Signal
from ..watch import DocumentWatch
from . import envelopes, ghosts, marks, nodes, overrides, stand_ins
from .arrangement import Arrangement
from .balance import Balance
from .camera import ABOVE, facing, look_at, views_of
from .colouring import colour_by
from .heat import Heat
from .spotlight import Spotlight
from .survey import OnProgress, Survey
from .view_options import ViewOptions

RULES_ONLY = (ViewOptions(), ViewOptions(rules=False))


class Scene(QtCore.QObject):
    """The overlay and the looks of one document, kept up with its changes."""

    drawn = Signal()

    def __init__(self, doc: FreeCAD.Document) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.doc, self.options = doc, ViewOptions()
        self.root = nodes.group(name="SatLayout")
        self._dressed: list[str] = []  # by name, as an object may be deleted meanwhile
        self.watch = DocumentWatch(doc, self)
        self.watch.changed.connect(self.refresh)
        self._spotlight = Spotlight(doc, self)
        self.watch.closed.connect(self._spotlight.stop)
        self.survey = Survey.of(doc, [])
        self.balance: Balance | None = None
        self.heat: Heat | None = None
        self._ghosts: tuple[ghosts.Ghost, ...] = ()
        self._draw()

    def show(self, on_progress: OnProgress | None = None, **changes: Any) -> None:
        options = replace(self.options, **changes)
        self.survey = self._survey(options, on_progress)
        self.options = options
        self._draw()

    def refresh(self) -> None:
        """After a change. Its progress shows only if there are detailed parts to read."""
        with suppress(Cancelled), reading_progress() as on_progress:
            self.show(on_progress)

    def show_ghosts(self, wanted: tuple[ghosts.Ghost, ...]) -> None:
        if wanted != self._ghosts:
            self._ghosts = wanted
            self.refresh()

    def explode(self, explosion: float) -> None:
        """Quick enough to follow a slider, as nothing is read again."""
        if self.options in RULES_ONLY or self.watch.pending:
            self.options = replace(self.options, explosion=explosion)
            self.refresh()
        else:
            self.options = replace(self.options, explosion=explosion)
            self._draw()

    def fit_view(self, turn: FreeCAD.Rotation | None = None) -> None:
        shown = (obj for obj in self.doc.Objects if roles.role_of(obj) and obj.Name not in self._hidden)
        slabs = (apply(self._seen.frame_of(slab.name), slab.corners) for slab in self._seen.slabs())
        look_at(self.doc, shown, turn, points=slabs)

    def face_layer(self) -> None:
        """Turn the view to the layer that is shown alone, if one is."""
        layer = self._seen.alone
        self.fit_view(facing(self._seen.frame_of(layer.carrier_name)[:3, :3] @ layer.normal) if layer else ABOVE)

    def attach(self) -> None:
        """To every 3D view of the document, new ones too."""
        for view in views_of(self.doc):
            graph = view.getSceneGraph()
            if graph.findChild(self.root) < 0:
                graph.addChild(self.root)

    def _survey(self, options: ViewOptions, on_progress: OnProgress | None) -> Survey:
        components = roles.components(self.doc)
        if options in RULES_ONLY and not self._ghosts:
            # This goes on unasked, so it reads no more geometry than it must.
            components = [obj for obj in components if options.rules and marks.has_marks(obj)]
        survey = Survey.of(self.doc, components, on_progress)
        self.balance = Balance(self.doc) if options.balance else None
        self.heat = Heat(self.doc) if options.temperature else None
        return survey

    def _draw(self) -> None:
        seen = self._seen = Arrangement(self.survey, self.options)
        self.colouring = colour_by(self.options.colouring, self.survey)
        self._dress(dict(seen.looks(self.doc, self.colouring.colours)))
        self.root.removeAllChildren()
        for node in (
            *nodes.flat_and_unpickable(),
            *stand_ins.draw(self.doc, seen),
            *(self.heat.marks(seen) if self.heat else ()),
            *ghosts.draw(self._ghosts, self.survey, seen),
            *(envelopes.cages(self.survey, seen) if self.options.envelopes else ()),
            *(marks.draw(self.survey, seen) if self.options.rules else ()),
            *(self.balance.marks(seen) if self.balance else ()),
            *(envelopes.names(self.survey, seen) if self.options.names else ()),
            self._spotlight.node,
        ):
            self.root.addChild(node)
        self._spotlight.draw()
        self.attach()
        self.drawn.emit()

    def _dress(self, wanted: dict[FreeCAD.DocumentObject, overrides.Look]) -> None:
        for obj in map(self.doc.getObject, self._dressed):
            if obj is not None and obj not in wanted:
                overrides.take_off(obj)
        for obj, look in wanted.items():
            overrides.wear(obj, look)
        self._hidden = {obj.Name for obj, look in wanted.items() if look.hidden}
        # A deleted object keeps its look, and Undo may bring it back.
        gone = [name for name in self._dressed if self.doc.getObject(name) is None]
        self._dressed = [*gone, *(obj.Name for obj in wanted)]
