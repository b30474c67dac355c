from __future__ import annotations

import FreeCAD

from satlayout import Layout, check
from satlayout.model.comparison import moves
from satlayout.model.errors import listed
from satlayout.model.placed import placements_of

from ...document.exchange.problem_reading import read_as_it_stands
from ...document.layouts.named_layouts import recall
from ...document.structure.reading import mass_limit
from .. import theme
from ..qt import QtWidgets
from ..result.figures import FiguresTable
from ..result.findings import Sentence
from ..result.sentences import Sentences
from ..scene.ghosts import COLOURS, Ghost
from ..scene.legend import Legend
from ..translate import tr
from ..widgets import heading, plain_label, tinted


class Comparison(QtWidgets.QWidget):
    """Two kept layouts, or one and the layout as it stands: the figures side by side, and what moved."""

    def __init__(self, doc: FreeCAD.Document, names: list[str]) -> None:
        super().__init__(objectName="comparison")
        reading = read_as_it_stands(doc)  # the user may be in the middle of an edit, so nothing is recomputed
        problem, recalled = reading.problem, [recall(doc, reading, name) for name in names]
        now = check(problem, reading.start) if reading.start else Layout(placements_of(reading.placed))
        titles = [*names, tr("Now")][:2]
        layouts = [*(each.layout for each in recalled), now][:2]
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for name, each in zip(names, recalled, strict=True):
            if each.left_alone:
                text = tr("{layout} does not place {names}, which would stay put.")
                column.addWidget(plain_label(text.format(layout=name, names=listed(each.left_alone))))
        for title, layout in zip(titles, layouts, strict=True):
            if layout.violations:
                text = tr("{layout} is not valid. {reason}").format(layout=title, reason=layout.violations[0])
                column.addWidget(tinted(plain_label(text), theme.bad()))
        moved = moves(problem, *layouts)
        column.addWidget(heading(tr("Moved: {count}").format(count=len(moved))))
        # A ghost is drawn only where the component itself is not.
        self.ghosts = tuple(
            Ghost(move.after, colour)
            for each, colour in zip(recalled, COLOURS, strict=False)
            for move in moves(problem, now, each.layout)
            if move.after and any(move.name == other.name for other in moved)
        )
        if moved:
            legend = Legend("ghostLegend")
            column.addWidget(legend)
            legend.show_entries(list(zip(COLOURS, names, strict=False)))
            column.addWidget(Sentences(doc, "moved", [Sentence(move.text, (move.name,)) for move in moved]))
        if measured := [pair for pair in zip(titles, layouts, strict=True) if pair[1].cg is not None]:
            column.addWidget(FiguresTable(problem, measured, mass_limit(doc)))
