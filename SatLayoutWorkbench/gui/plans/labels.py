"""Where the components' names go on a plan, so that no name runs into another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..qt import Qt, QtCore, QtGui

FONT_PX = (11, 9, 8)
FEWEST_LETTERS = 3
SMALLEST_PX = 3  # a component that is drawn smaller is named only by its tooltip


class Label(NamedTuple):
    name: str
    lines: tuple[str, ...]
    font: QtGui.QFont
    box: QtCore.QRectF
    turned: bool  # it reads upwards


def place_labels(rooms: Mapping[str, QtCore.QRectF], cell: QtCore.QRectF) -> list[Label]:
    """Within its component if it fits, or else across it, or beside it, and cut short as a last resort."""
    fonts = [_font(pixels) for pixels in FONT_PX]
    rooms = {name: room for name, room in rooms.items() if min(room.width(), room.height()) >= SMALLEST_PX}
    placed: list[Label] = []

    def is_free(label: Label) -> bool:
        return not any(label.box.intersects(other.box) for other in placed)

    outside = []
    for name, room in rooms.items():
        inside = (label for font in fonts for label in _forms(name, font, room.center()) if room.contains(label.box))
        if (label := next(inside, None)) and is_free(label):
            placed.append(label)
        else:
            outside.append(name)
    for name in outside:
        others = [room for other, room in rooms.items() if other != name]
        around = (
            label
            for label in _around(name, fonts[-1], rooms[name], cell)
            if is_free(label) and not any(label.box.adjusted(1, 1, -1, -1).intersects(room) for room in others)
        )
        if (label := next(around, None) or _cut_short(name, fonts[-1], rooms[name])) and is_free(label):
            placed.append(label)
    return placed


def paint_label(painter: QtGui.QPainter, label: Label) -> None:
    size = label.box.size().transposed() if label.turned else label.box.size()
    step = size.height() / len(label.lines)
    painter.save()
    painter.setFont(label.font)
    painter.translate(label.box.center())
    painter.rotate(-90 if label.turned else 0)
    for row, line in enumerate(label.lines):
        middle = (row + 0.5) * step - size.height() / 2
        box = QtCore.QRectF(-size.width(), middle - step, 2 * size.width(), 2 * step)
        painter.drawText(box, line, QtGui.QTextOption(Qt.AlignmentFlag.AlignCenter))
    painter.restore()


def _forms(name: str, font: QtGui.QFont, centre: QtCore.QPointF) -> Iterator[Label]:
    """On one line or two, level or turned."""
    metrics, words = QtGui.QFontMetricsF(font), name.split(" ")
    halves = [(" ".join(words[:k]), " ".join(words[k:])) for k in range(1, len(words))]
    even = sorted(halves, key=lambda lines: max(map(len, lines)))[:1]
    for turned in (False, True):
        for lines in ((name,), *even):
            size = QtCore.QSizeF(max(map(metrics.horizontalAdvance, lines)), font.pixelSize() * len(lines))
            box = QtCore.QRectF(QtCore.QPointF(), size.transposed() if turned else size)
            box.moveCenter(centre)
            yield Label(name, lines, font, box, turned)


def _around(name: str, font: QtGui.QFont, room: QtCore.QRectF, cell: QtCore.QRectF) -> Iterator[Label]:
    for across, down in ((0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)):
        for label in _forms(name, font, room.center()):
            step = (room.size() + label.box.size()) / 2
            box = label.box.translated(across * (step.width() + 1), down * (step.height() + 1))
            if cell.contains(box):
                yield label._replace(box=box)


def _cut_short(name: str, font: QtGui.QFont, room: QtCore.QRectF) -> Label | None:
    # From the middle, as the end often tells twins apart.
    short = QtGui.QFontMetricsF(font).elidedText(name, Qt.TextElideMode.ElideMiddle, max(room.width(), room.height()))
    forms = _forms(short, font, room.center()) if len(short) > FEWEST_LETTERS else ()
    return next((label._replace(name=name) for label in forms if room.contains(label.box)), None)


def _font(pixels: int) -> QtGui.QFont:
    font = QtGui.QFont()
    font.setPixelSize(pixels)
    return font
