from __future__ import annotations

from pathlib import Path

from ..qt import Qt, QtGui, QtWidgets
from ..translate import tr


class Picture(QtWidgets.QWidget):
    """A plot as wide as the panel. A click opens it at its full size."""

    def __init__(self, path: Path, title: str) -> None:
        super().__init__(objectName="studyPlot", toolTip=tr("Click to enlarge"))
        self.image, self._title = QtGui.QImage(str(path)), title
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        return width * self.image.height() // max(self.image.width(), 1)

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        if not self.image.isNull():
            width = round(self.width() * self.devicePixelRatioF())
            painter = QtGui.QPainter(self)
            painter.drawImage(self.rect(), self.image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation))
            painter.end()

    def mouseReleaseEvent(self, event: QtGui.QMouseEvent) -> None:
        window = QtWidgets.QDialog(self, objectName="enlargedPlot", windowTitle=self._title)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        QtWidgets.QVBoxLayout(window).addWidget(QtWidgets.QLabel(pixmap=QtGui.QPixmap.fromImage(self.image)))
        window.show()
