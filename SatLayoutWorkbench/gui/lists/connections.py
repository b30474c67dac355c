"""The preview of a connection list."""

from __future__ import annotations

from collections.abc import Sequence

from satlayout.files.lists.connections.links import Link
from satlayout.files.lists.connections.reading import cables_of, is_matrix, lacks_ends, read_connections
from satlayout.files.lists.connections.titles import COUNT, FROM, GREATEST_LENGTH, TO
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.rows import Row
from satlayout.files.lists.sheet import Source
from satlayout.model.errors import listed

from .. import unit_system
from ..translate import tr
from .preview import Line, Preview


class ConnectionsPreview(Preview):
    def __init__(self, names: Sequence[str], source: Source, choices: Choices) -> None:
        super().__init__(source, choices, read_connections(source, choices, names))
        self.cables = cables_of(self.reading)

    def role_names(self) -> dict[str, str]:
        names = {FROM: tr("From"), TO: tr("To"), COUNT: tr("Count"), GREATEST_LENGTH: tr("Greatest length")}
        return {} if is_matrix(self.reading) else names

    def headings(self) -> list[str]:
        return [tr("Row"), tr("Connection"), tr("Count"), tr("Greatest length"), tr("Result")]

    def lines(self) -> list[Line]:
        return [self._line(row) for row in self.reading.rows]

    def _line(self, row: Row) -> Line:
        cables = row.cables if isinstance(row, Link) else []
        counts = dict.fromkeys(f"{cable.count:g}" for cable in cables)
        lengths = dict.fromkeys(unit_system.length(cable.max_length) for cable in cables if cable.max_length)
        ends = (listed(dict.fromkeys(cable.between[end] for cable in cables), 4) for end in (0, 1))
        outcome = tr("Joins {} to {}.").format(*ends)
        return self.line(row, [", ".join(counts), ", ".join(lengths)], outcome, row.notes)

    def totals(self) -> str:
        text = tr("Connections: {pairs}. Cables in all: {count:g}.")
        return text.format(pairs=len(self.cables), count=sum(cable.count for cable in self.cables))

    def obstacle(self) -> str:
        if lacks_ends(self.reading):
            return tr("No columns of From and To were found. Set the header row, or say what each column holds.")
        return "" if self.cables else tr("No row can be used.")
