"""The verdict on a layout file, for the commands that are given one."""

from __future__ import annotations

from dataclasses import replace

from .model.layout import Layout
from .model.problem import Problem
from .model.verify import check

# In each fault that FreeCAD finds on the real solids of the user's structure, which are in no file.
MODEL_FAULT_WORDS = "structure model"


def judge_afresh(problem: Problem, claimed: Layout) -> Layout:
    """Of all that the file claims, it keeps only what cannot be worked out from the placements."""
    layout = check(problem, Layout(claimed.placements, run=claimed.run, warnings=claimed.warnings))
    if faults := [fault for fault in faults_of_the_model(claimed) if fault not in layout.violations]:
        return replace(layout, valid=False, violations=(*layout.violations, *faults))
    return layout


def faults_of_the_model(claimed: Layout) -> list[str]:
    return [text for text in claimed.violations if MODEL_FAULT_WORDS in text]


def places_nothing(problem: Problem, claimed: Layout) -> bool:
    """As the layout of a problem that was proved impossible does."""
    return not claimed.placements and not all(part.pose for part in problem.components)
