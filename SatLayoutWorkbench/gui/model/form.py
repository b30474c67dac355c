"""What Use as structure asks: the model's weight, its faces, a stack, and which way is up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui

from satlayout.model.errors import listed

from ...document.exchange.step_import import is_parked
from ...document.shapes.matrices import apply
from ...document.shapes.nested_shapes import global_matrix
from ...document.storage import roles
from ...document.structure.model.flats import Flat
from ...document.structure.model.layers import AXES, flat_of, layers_of
from ...document.structure.model.likely import is_outside, likely_flats
from ...document.structure.model.reading import into_satellite
from ...document.structure.model.survey import Survey
from ...document.structure.model.taking import direction_of, offer
from ...document.structure.parts import parts_of
from .. import unit_system
from ..masses import WeightField
from ..qt import Qt, QtWidgets
from ..scene import nodes
from ..translate import tr

FACE, SIZE, AT, OUTSIDE = range(4)
TICKED, POINTED_AT = "#2fbf5f", "#ffb000"
_STATES = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


class ModelForm:
    def __init__(self, model: FreeCAD.DocumentObject, survey: Survey, picked: Sequence[Flat]) -> None:
        self._model, self._survey, self._marks = model, survey, nodes.group(*nodes.flat_and_unpickable(), on_top=True)
        bus, choice = roles.bus_of(model.Document), offer(model, survey)
        has_layers = bus is not None and roles.role_of(model) == "Structure" and bool(layers_of(bus))
        layers = {obj.Label: flat_of(obj, survey) for obj in parts_of(bus, "ModelFace")} if has_layers else {}
        # Faces that the user has picked take the place of the likely ones, and join those that are layers already.
        ticked = dict(choice.faces) if has_layers or not picked else {}
        ticked |= {flat: is_outside(survey, flat) for flat in picked if flat not in ticked}
        self._flats = list(dict.fromkeys([*picked, *ticked, *likely_flats(survey)]))
        self._list = self._face_list(ticked, {flat: label for label, flat in layers.items() if flat})
        self._weight = WeightField()
        self._stack = QtWidgets.QCheckBox(tr("A stack of boards runs along that axis"), objectName="stack")
        self._stack.setChecked(choice.stack and (has_layers or not picked))
        self._up = QtWidgets.QComboBox(objectName="up")
        self._up.addItems(AXES)
        self._up.setCurrentIndex(choice.up)
        self._up.setToolTip(tr("The limits on the centre of gravity turn with it."))
        self.intro = _intro(
            model, bus is not None and not has_layers, [label for label, flat in layers.items() if not flat]
        )
        self.rows: list[tuple[str, QtWidgets.QWidget]] = [
            (tr("The structure's"), self._weight),
            ("", self._list),
            (tr("Axis that is up:"), self._up),
            ("", self._stack),
        ]

    def read(self) -> dict[str, Any]:
        """The options of `api.use_structure`."""
        ticked = [(flat, _is_ticked(item, OUTSIDE)) for flat, item in self._items() if _is_ticked(item, FACE)]
        return {
            **self._weight.read(),
            "faces": [flat.name for flat, outside in ticked if not outside],
            "external": [flat.name for flat, outside in ticked if outside],
            "stack": self._stack.isChecked(),
            "up": self._up.currentText().lower(),
        }

    @contextmanager
    def showing_faces(self) -> Iterator[None]:
        views = FreeCADGui.getDocument(self._model.Document.Name).mdiViewsOfType("Gui::View3DInventor")
        self._draw()
        for view in views:
            view.getSceneGraph().addChild(self._marks)
        try:
            yield
        finally:
            for view in views:
                view.getSceneGraph().removeChild(self._marks)

    def _face_list(self, ticked: dict[Flat, bool], labels: dict[Flat, str]) -> QtWidgets.QTreeWidget:
        faces = QtWidgets.QTreeWidget(objectName="faces")
        # An imported model will go back to where its file has it.
        matrix = self._survey.axes if is_parked(self._model) else into_satellite(self._model, self._survey)
        faces.setHeaderLabels([tr("Takes components"), tr("Size"), tr("At"), tr("Outside")])
        faces.setRootIsDecorated(False)
        faces.setMinimumWidth(500)
        for flat in self._flats:
            frame = matrix @ flat.frame
            direction, (length, width) = direction_of(frame[:3, 2]), map(unit_system.length, flat.sizes.round(1))
            name = tr("Facing {direction}").format(direction=direction) if direction else tr("Slanted")
            at = (
                f"{direction[1].lower()} = {unit_system.length(frame[AXES.index(direction[1]), 3].round(2))}"
                if direction
                else ""
            )
            item = QtWidgets.QTreeWidgetItem(
                faces, [labels.get(flat, name), f"{unit_system.without_symbol(length)} × {width}", at]
            )
            item.setCheckState(FACE, _STATES[flat in ticked])
            item.setCheckState(OUTSIDE, _STATES[ticked.get(flat, False)])
            item.setToolTip(OUTSIDE, tr("Only components that name it in their Layers go on an outside face."))
        for column in (FACE, SIZE, AT):
            faces.resizeColumnToContents(column)
        faces.itemChanged.connect(lambda *_: self._draw())
        faces.currentItemChanged.connect(lambda *_: self._draw())
        return faces

    def _items(self) -> list[tuple[Flat, QtWidgets.QTreeWidgetItem]]:
        return [(flat, self._list.topLevelItem(row)) for row, flat in enumerate(self._flats)]

    def _draw(self) -> None:
        matrix = global_matrix(self._model) @ self._survey.axes
        while self._marks.getNumChildren() > len(nodes.flat_and_unpickable()):
            self._marks.removeChild(self._marks.getNumChildren() - 1)
        for flat, item in self._items():
            is_current = item is self._list.currentItem()
            if is_current or _is_ticked(item, FACE):
                triangles = list(apply(matrix, flat.triangles))
                self._marks.addChild(nodes.surface(triangles, *((POINTED_AT, 0.3) if is_current else (TICKED, 0.75))))


def _is_ticked(item: QtWidgets.QTreeWidgetItem, column: int) -> bool:
    return bool(item.checkState(column) == Qt.CheckState.Checked)


def _intro(model: FreeCAD.DocumentObject, replaces_drawn: bool, lost: list[str]) -> str:
    text = tr(
        "The bus takes its size and its mass from {name}, and components keep clear of all its material. "
        "For a face that is not listed, select it in the 3D view and use this command again."
    ).format(name=model.Label)
    if replaces_drawn:
        text += " " + tr("The faces that you tick replace the drawn plates and panels.")
    if lost:
        text += "\n\n" + tr("The model no longer has the face of {names}. That layer will go.").format(
            names=listed(lost)
        )
    return text + "\n\n" + tr("Leave the weight empty to keep the model's own mass or material.")
