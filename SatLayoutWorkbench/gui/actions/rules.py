"""The rules between components, the keep-outs and the weights."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model.errors import InputError

from ...document.rules.objective import read_weights
from ...document.storage import roles
from ...document.storage.transactions import transaction
from ..console import call_api
from ..picking import selected_components, selected_objects
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import ask_fields
from .rule_fields import NumberField, choice_field, given

MOST_LINES = 8  # of the list of a group, before it scrolls


def add_keep_outs(doc: FreeCAD.Document) -> None:
    call_api("add_keep_outs", selected_objects(doc), hull=None)


def add_distance(doc: FreeCAD.Document) -> None:
    components = selected_components(doc)
    least, most = (NumberField(bound, "mm", tr("empty: any")) for bound in ("min", "max"))
    rows: list[tuple[str, QtWidgets.QWidget]] = [least.row(tr("At least")), most.row(tr("At most"))]
    ticks = _ticks(components)

    def add() -> None:
        if not (bounds := given(min=least.value(), max=most.value())):
            raise InputError(tr("Type a least distance, a greatest distance, or both."))
        ticked = [obj for k, obj in enumerate(components) if ticks.item(k).checkState() == Qt.CheckState.Checked]
        if not ticked:
            raise InputError(tr("Tick the components that keep this distance from the others."))
        groups = ticked, [obj for obj in components if obj not in ticked] or components
        call_api("add_distance", *(group if group[1:] else group[0] for group in groups), **bounds)

    if len(components) == 2:
        first, second = (obj.Label for obj in components)
        intro = tr("The distance between the centres of {first} and {second}.").format(first=first, second=second)
    else:
        intro = tr("From the centre of each ticked component to that of each other one. Tick all to space every two.")
        rows.insert(0, ("", ticks))
    ask_fields(tr("Distance"), intro, rows, add)


def _ticks(components: Sequence[FreeCAD.DocumentObject]) -> QtWidgets.QListWidget:
    ticks = QtWidgets.QListWidget(objectName="group")
    for obj in components:
        item = QtWidgets.QListWidgetItem(obj.Label, ticks)
        item.setCheckState(Qt.CheckState.Checked if obj == components[0] else Qt.CheckState.Unchecked)
    ticks.setFixedHeight(ticks.sizeHintForRow(0) * (min(len(components), MOST_LINES) + 1))
    return ticks


def connect(doc: FreeCAD.Document) -> None:
    components = selected_components(doc)
    hub = choice_field("hub", [(obj.Label, obj.Name) for obj in components])
    count, longest = NumberField("count", "", value=1), NumberField("max_length", "mm", tr("empty: any"))
    weights = read_weights(bus) if (bus := roles.bus_of(doc)) else {}
    is_unweighted = bool(weights) and "harness" not in weights
    shorten = QtWidgets.QCheckBox(tr("Let the layout shorten the harness"), objectName="shorten", checked=True)

    def add() -> None:
        first = components[hub.currentIndex()]
        others = [obj for obj in components if obj != first]
        with transaction(doc, tr("Connect")):
            call_api("connect", first, others, **given(count=count.value(), max_length=longest.value()))
            if is_unweighted and shorten.isChecked():
                call_api("set_weights", doc, **weights, harness=max(weights.values()))

    rows = [(tr("From:"), hub), count.row(tr("Cables to each")), longest.row(tr("Greatest length"))]
    intro = tr("Cables run from one component to each of the others.")
    ask_fields(tr("Connect"), intro, rows + [("", shorten)] * is_unweighted, add)


def set_weights(doc: FreeCAD.Document) -> None:
    now = read_weights(roles.require_bus(doc))
    captions = {"inertia": tr("Inertia:"), "harness": tr("Harness length:"), "heat": tr("Temperature rise:")}
    fields = {term: NumberField(term, "", tr("empty: it does not count"), now.get(term)) for term in captions}
    ask_fields(
        tr("Weights"),
        tr("How much each figure counts. At equal weights, 1 % of one is worth 1 % of another."),
        [(captions[term], field) for term, field in fields.items()],
        lambda: call_api("set_weights", doc, **given(**{term: field.value() for term, field in fields.items()})),
    )
