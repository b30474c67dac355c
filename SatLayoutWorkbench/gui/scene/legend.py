from __future__ import annotations

import html

from ..qt import Qt, QtWidgets


class Legend(QtWidgets.QLabel):
    """Swatches with their meanings, wrapped like a sentence."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name, wordWrap=True)
        self.setTextFormat(Qt.TextFormat.RichText)

    def show_entries(self, entries: list[tuple[str, str]]) -> None:
        swatches = (
            f'<span style="color: {colour}">█</span>&nbsp;{html.escape(meaning).replace(" ", "&nbsp;")}'
            for colour, meaning in entries
        )
        self.setText("&nbsp;&nbsp; ".join(swatches))
        self.setVisible(bool(entries))
