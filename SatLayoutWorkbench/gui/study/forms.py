"""The studies on offer, each with a form that gives the options of its command."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from satlayout.model.errors import InputError
from satlayout.model.objectives import TERMS
from satlayout.model.problem import Problem
from satlayout.studies.sweeps import MOST_POINTS, POINTS, sweep_of
from satlayout.uncertainty.sampling import ASSUMED_MASS_SIGMA, has_tolerances

from .. import scores, unit_system
from ..preferences import load_settings
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import plain_label, plain_tooltip

SECONDS_PER_POINT = 3
FRONT_SECONDS = 30


class Form(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__(objectName="studyForm")
        self._rows = QtWidgets.QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._readers: dict[str, Callable[[], object]] = {}

    def add(self, option: str, caption: str, field: QtWidgets.QWidget, read: Callable[[], object]) -> None:
        field.setObjectName(option)
        self._rows.addRow(plain_label(caption, wrap=False), field)
        self._readers[option] = read

    def add_number(self, option: str, caption: str, field: QtWidgets.QAbstractSpinBox, value: float) -> None:
        def read() -> float:
            field.interpretText()
            return field.value()

        field.setValue(value)
        self.add(option, caption, field, read)

    def add_length(self, option: str, caption: str, mm: float = 0.0) -> Callable[[float], None]:
        """Returns what sets it."""
        field = QtWidgets.QLineEdit(unit_system.length(mm))
        self.add(option, caption, field, lambda: unit_system.parse_length(field.text()))
        return lambda value: field.setText(unit_system.length(value))

    def add_angle(self, option: str, caption: str) -> Callable[[float], None]:
        """Shown in degrees, and given in radians."""
        field = QtWidgets.QDoubleSpinBox(decimals=3, maximum=45, singleStep=0.1, suffix="°")
        self.add(option, caption, field, lambda: math.radians(field.valueFromText(field.text())))
        return lambda value: field.setValue(math.degrees(value))

    def options(self) -> list[str]:
        return [f"--{option}={read()}" for option, read in self._readers.items()]


class Kind(NamedTuple):
    title: str
    about: str
    command: tuple[str, ...]  # after `satlayout study`
    fill: Callable[[Form, Problem], None]

    @property
    def name(self) -> str:
        return "-".join(word.rpartition("=")[2] for word in self.command)

    @property
    def needs_layout(self) -> bool:
        return self.command[0] == "tolerance"


def kinds() -> list[Kind]:
    trades = {
        "outline": tr("Trade curve: outline size"),
        "plate": tr("Trade curve: height of a plate"),
        "clearance": tr("Trade curve: clearance"),
        "cg-tolerance": tr("Trade curve: centre of gravity tolerance"),
        "angle-tolerance": tr("Trade curve: inertia angle tolerance"),
    }
    tolerance = tr("The chance that this layout stays balanced. A component's own tolerances come before these.")
    front = tr("The layouts that no other beats on every figure.")
    trade = tr("The best score found at each value of one setting.")
    states = tr("RFPM on every feasible state of the paper's allocator.")
    gamma = tr("RFPM against the fixed-α models for γ from 0.05 to 0.5, and α of each cuboid.")
    alpha = tr("The fixed α beyond which the circles no longer fit.")
    return [
        Kind(tr("Tolerances"), tolerance, ("tolerance",), _tolerance),
        Kind(tr("Front: inertia, harness and heat"), front, ("pareto",), _front),
        *(Kind(title, trade, ("trade", f"--setting={key}"), partial(_trade, key)) for key, title in trades.items()),
        Kind(tr("Paper: allocator states"), states, ("states",), _states),
        Kind(tr("Paper: RFPM over γ"), gamma, ("gamma",), _starts),
        Kind(tr("Paper: the limit of α"), alpha, ("alpha",), _starts),
    ]


def _tolerance(form: Form, problem: Problem) -> None:
    sigma = problem.tolerances.mass_sigma if has_tolerances(problem) else ASSUMED_MASS_SIGMA
    form.add_number("mass-sigma", tr("Mass, 1 σ:"), QtWidgets.QDoubleSpinBox(maximum=100, suffix=" %"), sigma)
    form.add_length("position-tolerance", tr("Position:"), problem.tolerances.position_tolerance)


def _front(form: Form, problem: Problem) -> None:
    def chosen() -> str:
        if len(names := [name for name, tick in ticks.items() if tick.isChecked()]) < 2:
            raise InputError(tr("Tick at least two objectives."))
        return ",".join(names)

    objections = {term.name: term.objection(problem) for term in TERMS}
    if sum(not objection for objection in objections.values()) < 2:
        reasons = (f"{scores.term_title(term)}: {objections[term.name]}" for term in TERMS if objections[term.name])
        raise InputError("\n".join([tr("A front needs two objectives."), *reasons]))
    group, ticks = QtWidgets.QWidget(), {}
    row = QtWidgets.QHBoxLayout(group)
    row.setContentsMargins(0, 0, 0, 0)
    for term in TERMS:
        tick = ticks[term.name] = QtWidgets.QCheckBox(scores.term_title(term), enabled=not objections[term.name])
        tick.setToolTip(objections[term.name] and plain_tooltip(objections[term.name]))
        tick.setChecked(tick.isEnabled())
        row.addWidget(tick)
    form.add("objectives", tr("Between:"), group, chosen)
    form.add_number("seconds", tr("Effort:"), QtWidgets.QSpinBox(minimum=1, maximum=86_400, suffix=" s"), FRONT_SECONDS)


def _trade(setting: str, form: Form, problem: Problem) -> None:
    def offer_range(plate: str | None) -> None:
        for show, value in zip(ends, sweep_of(problem, setting, plate).span, strict=True):
            show(value)

    plate = None
    if setting == "plate":
        if not problem.bus.plates:
            raise InputError(tr("This bus has no plates."))
        plates = QtWidgets.QComboBox()
        plates.addItems([plate.name for plate in problem.bus.plates_downwards])
        plates.setCurrentText(plate := next((deck.plate for deck in problem.bus.decks), plates.currentText()))
        plates.currentTextChanged.connect(offer_range)
        form.add("plate", tr("Plate:"), plates, plates.currentText)
    add_end = form.add_angle if setting == "angle-tolerance" else form.add_length
    ends = add_end("from", tr("From:")), add_end("to", tr("To:"))
    offer_range(plate)
    form.add_number("points", tr("Points:"), QtWidgets.QSpinBox(minimum=2, maximum=MOST_POINTS), POINTS)
    seconds = QtWidgets.QSpinBox(minimum=1, maximum=3600, suffix=" s")
    form.add_number("seconds", tr("Effort for each:"), seconds, SECONDS_PER_POINT)


def _states(form: Form, problem: Problem) -> None:
    gamma = QtWidgets.QDoubleSpinBox(decimals=3, maximum=1000, singleStep=0.05)
    form.add_number("gamma", tr("RFPM penalty γ:"), gamma, load_settings().gamma)
    _starts(form, problem)


def _starts(form: Form, problem: Problem) -> None:
    form.add_number("starts", tr("Starts for each run:"), QtWidgets.QSpinBox(minimum=1, maximum=100), 2)
