"""Runs of the solver."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command
from ..translate import tr
from .section import RUNS, Section


def sections() -> list[Section]:
    return [
        Section(
            RUNS,
            [
                Command(
                    "Optimize",
                    tr("Optimize layout"),
                    tr("Place every component: no collisions, balanced, and the least inertia or the best score"),
                    "run.start:optimize",
                    when.has_objects,
                ),
                Command(
                    "CarryOn",
                    tr("Carry on from here"),
                    tr("Improve the layout as it stands. A valid one is never made worse"),
                    "run.start:carry_on",
                    when.has_satellite,
                ),
                Command(
                    "LeastChange",
                    tr("Least change"),
                    tr("Make the layout valid again, and move as few components as possible"),
                    "run.start:least_change",
                    when.has_satellite,
                ),
                Command(
                    "Shrink",
                    tr("Smallest bus"),
                    tr("Find the smallest outline of this shape that still holds a valid layout"),
                    "run.start:shrink",
                    when.has_satellite,
                ),
                Command(
                    "Study",
                    tr("Study…"),
                    tr("Study the tolerances, the front of the objectives, a trade curve or the paper's sensitivities"),
                    "study:open_study",
                    when.has_satellite,
                ),
                Command(
                    "RunSettings",
                    tr("Run settings…"),
                    tr("Choose the method, effort, seed and confidence"),
                    "run.settings_form:edit_settings",
                ),
            ],
            [
                Command(
                    "OptimizeSelected",
                    tr("Optimize selected"),
                    tr("Place the selected components, and leave the others where they are"),
                    "run.start:optimize_selected",
                    when.lockable_selected,
                ),
                Command(
                    "InstallSolver",
                    tr("Install solver…"),
                    tr("Install the solver's packages, or repair them"),
                    "install_dialog:install_solver",
                ),
            ],
        )
    ]
