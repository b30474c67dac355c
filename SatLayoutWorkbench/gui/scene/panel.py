"""The Inspect panel."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import FreeCAD

from .. import theme
from ..docks import close_dock, find_dock, show_dock
from ..layer_titles import layer_title
from ..messages import reporting_errors
from ..progress import reading_progress
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import button, plain_label, scrolling, tinted
from . import marks
from .legend import Legend
from .scene import Scene
from .scenes import scene_of
from .view_options import ViewOptions

DOCK = "Inspect"
SLIDER_STEPS = 100
NARROWEST_PX = 340


def inspect(doc: FreeCAD.Document) -> None:
    scene, dock = scene_of(doc), find_dock(DOCK)
    if dock is not None and dock.widget().widget().scene is scene:
        dock.raise_()
    else:
        show_dock(DOCK, tr("Inspect {document}").format(document=doc.Label), scrolling(InspectPanel(scene)))


def toggle_envelopes(doc: FreeCAD.Document) -> None:
    show_envelopes(doc, not scene_of(doc).options.envelopes)


def show_envelopes(doc: FreeCAD.Document, shown: bool = True) -> None:
    with reading_progress() as on_progress:
        scene_of(doc).show(on_progress, envelopes=shown)


class InspectPanel(QtWidgets.QWidget):
    """Closing it puts the satellite together again, so that nobody is left with a view they cannot undo."""

    def __init__(self, scene: Scene) -> None:
        super().__init__(objectName="inspect")
        self.scene = scene
        self._slider = QtWidgets.QSlider(Qt.Orientation.Horizontal, objectName="explosion", maximum=SLIDER_STEPS)
        self._slider.setToolTip(tr("Lift the decks, swing the walls open and spread the stacks"))
        self._slider.valueChanged.connect(self._explode)
        self._slider.sliderReleased.connect(self._fit_view)
        self._layers = self._choice("layer", {})
        colourings = {"": tr("Own colours"), "layer": tr("Layer"), "mass": tr("Mass"), "heat": tr("Heat")}
        colourings["subsystem"] = tr("Subsystem")
        self._colourings = self._choice("colouring", colourings)
        self._ticks = {
            "balance": self._tick("balance", tr("Centre of gravity and principal axes")),
            "temperature": self._tick("temperature", tr("Temperature rise of the panels")),
            "names": self._tick("names", tr("Names")),
            "envelopes": self._tick("envelopes", tr("Envelopes and mounting faces")),
            "rules": self._tick("rules", tr("Rules")),
        }
        self._colour_legend, self._rule_legend = Legend("legend"), Legend("ruleLegend")
        self._axis_legend, self._heat_legend = Legend("axisLegend"), Legend("heatLegend")
        self._heat = plain_label(name="heatText")
        self._balance = plain_label(name="balanceText")
        self._unreadable = tinted(plain_label(name="unreadable"), theme.caution())
        self._lay_out()
        scene.drawn.connect(self._follow_scene)
        scene.watch.closed.connect(self._close)
        self._follow_scene()

    def retire(self) -> None:
        """The dock calls this when it closes, or takes another panel."""
        if self.scene.watch.watching:
            kept = self.scene.options
            self.scene.show(**asdict(ViewOptions(envelopes=kept.envelopes, rules=kept.rules)))
            if kept.explosion:
                self.scene.fit_view()

    def _lay_out(self) -> None:
        # The legends stay out of the form, which would cut their last line off.
        column, form = QtWidgets.QVBoxLayout(self), QtWidgets.QFormLayout()
        column.addLayout(form)
        form.addRow(tr("Explode:"), self._slider)
        form.addRow(tr("Show:"), self._layers)
        form.addRow(tr("Colour by:"), self._colourings)
        ticks = self._ticks
        reset = button(tr("Reset view"), self._reset, tooltip=tr("Nothing here changes the model or the export"))
        for widget in (self._colour_legend, ticks["balance"], self._balance, self._axis_legend):
            column.addWidget(widget)
        for widget in (ticks["temperature"], self._heat, self._heat_legend):
            column.addWidget(widget)
        for widget in (ticks["names"], ticks["envelopes"], ticks["rules"], self._rule_legend, self._unreadable, reset):
            column.addWidget(widget)
        column.addStretch()
        self.setMinimumWidth(NARROWEST_PX)

    def _choice(self, option: str, choices: dict[str, str]) -> QtWidgets.QComboBox:
        combo = QtWidgets.QComboBox(objectName=option)
        combo.setSizeAdjustPolicy(QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for value, text in choices.items():
            combo.addItem(text, value)
        combo.activated.connect(lambda *_: self._change(**{option: combo.currentData()}))
        return combo

    def _tick(self, option: str, text: str) -> QtWidgets.QCheckBox:
        box = QtWidgets.QCheckBox(text, objectName=option)
        box.clicked.connect(lambda *_: self._change(**{option: box.isChecked()}))
        return box

    def _change(self, **changes: Any) -> None:
        with reporting_errors(), reading_progress() as on_progress:
            self.scene.show(on_progress, **changes)
        self._follow_scene()  # also if the user cancelled the reading
        if "layer" in changes:
            self.scene.face_layer()

    def _explode(self, step: int) -> None:
        self.scene.explode(step / SLIDER_STEPS)
        if not self._slider.isSliderDown():
            self._fit_view()

    def _fit_view(self) -> None:
        self.scene.fit_view()

    def _reset(self) -> None:
        self._change(**asdict(ViewOptions()))

    def _close(self) -> None:
        if self.isVisible():
            close_dock(DOCK)

    def _follow_scene(self) -> None:
        scene, options = self.scene, self.scene.options
        self._slider.blockSignals(True)
        self._slider.setValue(round(options.explosion * SLIDER_STEPS))
        self._slider.blockSignals(False)
        self._layers.clear()
        self._layers.addItem(tr("All layers"), "")
        for layer in scene.survey.bus.layers if scene.survey.bus else ():
            self._layers.addItem(layer_title(layer), layer.name)
        for combo, value in ((self._layers, options.layer), (self._colourings, options.colouring)):
            combo.setCurrentIndex(max(combo.findData(value), 0))
        for option, box in self._ticks.items():
            box.setChecked(getattr(options, option))
        self._colour_legend.show_entries(scene.colouring.legend)
        self._axis_legend.show_entries(scene.balance.legend if scene.balance else [])
        self._heat_legend.show_entries(scene.heat.legend if scene.heat else [])
        self._rule_legend.show_entries(marks.legend(scene.survey) if options.rules else [])
        for label, text in (
            (self._balance, scene.balance.text if scene.balance else ""),
            (self._heat, scene.heat.text if scene.heat else ""),
            (self._unreadable, "\n".join(scene.survey.unreadable[:1])),
        ):
            label.setText(text)
            label.setVisible(bool(text))
