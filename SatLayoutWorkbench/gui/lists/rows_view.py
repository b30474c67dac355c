from __future__ import annotations

from collections.abc import Sequence

from satlayout.files.lists.rows import Row
from satlayout.model.errors import listed

from ...document.exchange.lists.matching import Match
from .. import theme, unit_system
from ..components_table.wording import angles_text, size_text
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import plain_tooltip

WIDEST_COLUMN = 240


class RowsView(QtWidgets.QTreeWidget):
    """Every row of the list. Those that cannot be used come first."""

    def __init__(self) -> None:
        super().__init__(objectName="rows", rootIsDecorated=False, uniformRowHeights=True)
        self.setHeaderLabels([tr("Row"), tr("Name"), tr("Qty"), tr("Size"), tr("Mass each"), tr("Rules"), tr("Result")])

    def show_rows(self, rows: Sequence[Row], matches: Sequence[Match]) -> None:
        by_number = {match.row.number: match for match in matches}
        bad, caution, muted = theme.bad(self), theme.caution(self), theme.muted(self)
        self.clear()
        for row in sorted(rows, key=lambda row: (not row.problem, not row.notes)):
            match = by_number.get(row.number)
            figures = _figures(row) if match else [""] * 4
            result = row.problem or (_outcome(match) if match else tr("Left out: {why}.").format(why=row.skipped))
            item = QtWidgets.QTreeWidgetItem([str(row.number), row.name, *figures, " ".join([result, *row.notes])])
            colour = bad if row.problem else caution if row.notes else None if match else muted
            for column in range(self.columnCount()):
                item.setData(column, Qt.ItemDataRole.ForegroundRole, colour)
                item.setToolTip(column, plain_tooltip(item.text(column)) if item.text(column) else "")
            self.addTopLevelItem(item)
        for column in range(self.columnCount()):
            self.resizeColumnToContents(column)
            if column < self.columnCount() - 1:
                self.setColumnWidth(column, min(self.columnWidth(column) + 12, WIDEST_COLUMN))


def _figures(row: Row) -> list[str]:
    rules = row.rules
    texts = [
        ", ".join(rules.get("layers", ())),
        angles_text(rules.get("angles")),
        tr("clearance {length}").format(length=unit_system.length(rules["clearance"]))
        if rules.get("clearance")
        else "",
        tr("thermal {length}").format(length=unit_system.length(rules["thermal_radius"]))
        if rules.get("thermal_radius")
        else "",
        tr("hot") if rules.get("hot") else "",
    ]
    size = size_text(*row.envelope) if row.envelope else ""
    return [str(row.quantity), size, unit_system.mass(row.mass) if row.mass else "", "; ".join(filter(None, texts))]


def _outcome(match: Match) -> str:
    updates = tr("Updates {names}.").format(names=listed((obj.Label for obj in match.objects), 4))
    makes = tr("Makes {names}.").format(names=listed(match.new_names, 4))
    is_plain = match.new_names == [match.row.name]
    return " ".join([updates] * bool(match.objects) + [tr("New solid.") if is_plain else makes] * bool(match.new_names))
