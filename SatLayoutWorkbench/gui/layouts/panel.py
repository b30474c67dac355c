from __future__ import annotations

from contextlib import suppress

import FreeCAD

from satlayout import InputError

from ...document.layouts import named_layouts
from ...document.storage.transactions import transaction
from .. import theme
from ..actions.report import save_report
from ..console import call_api
from ..file_dialogs import ask_open
from ..messages import Cancelled, announce, confirm
from ..picking import bring_forward
from ..qt import QtWidgets
from ..result.show import check_layout
from ..scene.ghosts import Ghost
from ..scene.scenes import scene_of
from ..translate import tr
from ..watch import DocumentWatch
from ..widgets import ask_fields, button, plain_label, tinted
from .comparison import Comparison

ROWS_SHOWN = 5
NARROWEST_PX = 340


class LayoutsPanel(QtWidgets.QWidget):
    def __init__(self, doc: FreeCAD.Document) -> None:
        super().__init__(objectName="layouts", minimumWidth=NARROWEST_PX)
        self._doc = doc
        self.watch = DocumentWatch(doc, self)
        self.watch.changed.connect(self._follow_document)
        self._list = QtWidgets.QListWidget(objectName="keptLayouts")
        self._list.setSelectionMode(QtWidgets.QAbstractItemView.SelectionMode.ExtendedSelection)
        self._list.setFixedHeight((ROWS_SHOWN + 1) * self.fontMetrics().height())
        self._list.itemSelectionChanged.connect(self._compare)
        self._switch = button(tr("Switch to it"), self._switch_layout, tooltip=tr("Move the components to this layout"))
        self._delete = button(tr("Delete"), self._delete_layouts)
        keep = button(tr("Keep this layout…"), self._keep, tooltip=tr("Keep the layout as it stands, under a name"))
        about_report = tr("Write the report of the layout as it stands, compared with this one")
        self._report = button(tr("Report the changes…"), self._save_report, tooltip=about_report)
        buttons = QtWidgets.QGridLayout()
        opening = button(tr("Open a file…"), self._open)
        for index, widget in enumerate((keep, opening, self._switch, self._delete, self._report)):
            buttons.addWidget(widget, *divmod(index, 2))
        hint = tr("Select one to compare it with the layout as it stands, or two to compare them.")
        self._comparison = QtWidgets.QWidget()
        self._column = QtWidgets.QVBoxLayout(self)
        self._column.addWidget(self._list)
        self._column.addLayout(buttons)
        self._column.addWidget(tinted(plain_label(hint), theme.muted()))
        self._column.addWidget(self._comparison)
        self._column.addStretch()
        self._names = named_layouts.names(doc)
        self._fill_list([])

    def retire(self) -> None:
        """The dock calls this when it closes, or takes another panel."""
        if self.watch.watching:
            self.watch.stop()
            self._show_ghosts(())

    @property
    def _chosen(self) -> list[str]:
        return [name for row, name in enumerate(self._names) if self._list.item(row).isSelected()]

    def _follow_document(self) -> None:
        chosen = self._chosen
        with suppress(InputError):
            self._names = named_layouts.names(self._doc)
        self._fill_list(chosen)

    def _fill_list(self, chosen: list[str]) -> None:
        self._list.blockSignals(True)
        self._list.clear()
        self._list.addItems(self._names)
        for row, name in enumerate(self._names):
            self._list.item(row).setSelected(name in chosen)
        self._list.blockSignals(False)
        self._compare()

    def _compare(self) -> None:
        chosen, old = self._chosen, self._comparison
        self._switch.setEnabled(len(chosen) == 1)
        self._report.setEnabled(len(chosen) == 1)
        self._delete.setEnabled(bool(chosen))
        try:
            self._comparison = Comparison(self._doc, chosen) if len(chosen) in (1, 2) else QtWidgets.QWidget()
        except InputError as error:
            self._comparison = tinted(plain_label(str(error)), theme.caution())
        self._column.replaceWidget(old, self._comparison)
        self._comparison.show()
        old.hide()
        old.deleteLater()
        self._show_ghosts(self._comparison.ghosts if isinstance(self._comparison, Comparison) else ())

    def _show_ghosts(self, ghosts: tuple[Ghost, ...]) -> None:
        scene_of(self._doc).show_ghosts(ghosts)

    def _keep(self) -> None:
        number = next(k for k in range(1, len(self._names) + 2) if tr("Layout {k}").format(k=k) not in self._names)
        field = QtWidgets.QLineEdit(tr("Layout {k}").format(k=number), objectName="name")
        field.selectAll()
        intro = tr("The places of the components are kept in the document.")
        ask_fields(tr("Keep this layout"), intro, [(tr("Name:"), field)], lambda: self._keep_as(field.text().strip()))

    def _open(self) -> None:
        if path := ask_open(tr("Open a layout"), tr("Layout files (*.json)")):
            self._keep_as(path.stem[: named_layouts.LONGEST_NAME], path)

    def _keep_as(self, name: str, *source: object) -> None:
        if name in self._names and not confirm(tr('Replace the layout "{name}"?').format(name=name), tr("Replace")):
            raise Cancelled
        bring_forward(self._doc)
        call_api("keep_layout", self._doc, name, *source)
        self._follow_document()

    def _switch_layout(self) -> None:
        (name,) = self._chosen
        bring_forward(self._doc)
        if call_api("switch_layout", self._doc, name).valid:
            announce(tr("Applied: {design}. Undo takes it back.").format(design=name))
        else:
            check_layout(self._doc)

    def _save_report(self) -> None:
        (name,) = self._chosen
        bring_forward(self._doc)
        save_report(self._doc, compare=name)

    def _delete_layouts(self) -> None:
        bring_forward(self._doc)
        with transaction(self._doc, tr("Delete layout")):
            for name in self._chosen:
                call_api("delete_layout", self._doc, name)
        self._follow_document()
