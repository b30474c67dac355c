"""A user's hands and eyes inside FreeCAD: real clicks and keys, and what is on the screen."""

import functools
import importlib
import time

import FreeCAD
import FreeCADGui

from SatLayoutWorkbench.gui.preferences import PARAMETERS
from SatLayoutWorkbench.gui.qt import Qt, QtCore, QtWidgets, run_modal
from tests.support.gui.dialogs import DialogAnswers

QTest = importlib.import_module(f"{QtCore.__package__}.QtTest").QTest
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PATIENCE_SECONDS = 480  # the first run of all also compiles the search, perhaps on a busy machine
WIDGET_SECONDS = 60
# What FreeCAD and Qt say on a bare X server, whatever the workbench does.
NOISE = ("propagateSizeHints", "QXcbConnection", "XDG_RUNTIME_DIR")


class Driver:
    @staticmethod
    @functools.cache
    def shared():
        return Driver()

    def __init__(self):
        self.window = FreeCADGui.getMainWindow()
        self.window.showNormal()
        self.window.setGeometry(QtWidgets.QApplication.primaryScreen().geometry())
        self._dialogs = DialogAnswers(self.text_of)
        self.wait(0.2)
        self._report_view().clear()

    def open_workbench(self):
        FreeCADGui.activateWorkbench("SatLayoutWorkbench")

    def finish(self):
        """Put FreeCAD back as it was, and fail if anything went wrong unseen."""
        self.wait(0.02)
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        self.wait(0.02)
        if FreeCADGui.Control.activeDialog():
            FreeCADGui.Control.closeDialog()
        for panel in self.window.findChildren(QtWidgets.QDockWidget) + self.window.findChildren(QtWidgets.QDialog):
            if panel.objectName().startswith(("SatLayout_", "notice")):
                panel.close()
        self.wait(0.02)
        FreeCAD.ParamGet(PARAMETERS).Clear()
        faults = [*self._dialogs.reset(), *(f"Report view: {line}" for line in self.take_report())]
        assert not faults, "\n".join(faults)

    # Waiting

    def wait(self, seconds):
        loop = QtCore.QEventLoop()
        QtCore.QTimer.singleShot(round(seconds * 1000), loop.quit)
        run_modal(loop)
        # A test never returns to the main loop, which is where Qt deletes things.
        if not QtWidgets.QApplication.activeModalWidget():
            QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.Type.DeferredDelete)

    def wait_until(self, condition, seconds=PATIENCE_SECONDS):
        deadline = time.monotonic() + seconds
        while not (found := condition()):
            assert not self._dialogs.faults, "\n".join(self._dialogs.faults)
            assert "Traceback" not in self._report_view().toPlainText(), "\n".join(self.take_report())
            assert time.monotonic() < deadline, f"Still waiting after {seconds} s: {self.text_of(self.window)}"
            self.wait(0.02)
        return found

    # Acting

    def action(self, name):
        """The QAction of a SatLayout command, or of one of FreeCAD's such as "Std_Undo"."""
        # Imported here, so that a test can time the workbench's first opening.
        from SatLayoutWorkbench.gui.command import CommandGroup
        from SatLayoutWorkbench.gui.command_list import sections

        for section in sections():
            for group in (entry for entry in section.entries if isinstance(entry, CommandGroup)):
                if name in (members := [command.name for command in group.commands]):
                    return FreeCADGui.Command.get(group.id).getAction()[members.index(name)]
        return FreeCADGui.Command.get(name if "_" in name else f"SatLayout_{name}").getAction()[0]

    def enabled(self, name):
        FreeCADGui.Command.update()
        self.wait(0.2)
        return self.action(name).isEnabled()

    def command(self, name):
        """Click the command's toolbar button, or else its entry in the menu bar."""
        action = self.action(name)
        FreeCADGui.Command.update()
        self.wait_until(action.isEnabled, WIDGET_SECONDS)
        buttons = [bar.widgetForAction(action) for bar in self.window.findChildren(QtWidgets.QToolBar)]
        shown = [button for button in buttons if button is not None and button.isVisible()]
        if shown:
            self.click(shown[0])
        else:
            self._click_in_menu(action)

    def click(self, widget, at=None):
        assert widget.isVisible() and widget.isEnabled(), f"{widget} cannot be clicked"
        if at is None and isinstance(widget, QtWidgets.QCheckBox | QtWidgets.QRadioButton):
            at = QtCore.QPoint(8, widget.height() // 2)
        QTest.mouseClick(widget, LEFT, PLAIN, at or widget.rect().center())
        self.wait(0)

    def click_in_3d(self, point):
        view = FreeCADGui.ActiveDocument.ActiveView
        across, up = view.getPointOnScreen(point)
        area = self.window.findChild(QtWidgets.QMdiArea).currentSubWindow().findChild(QtWidgets.QGraphicsView)
        self.click(area.viewport(), QtCore.QPoint(across, view.getSize()[1] - up))

    def press(self, text, within=None):
        self.click(self.wait_until(lambda: self.button(text, within), WIDGET_SECONDS))

    def click_item(self, view, index, modifiers=PLAIN):
        view.scrollTo(index)
        QTest.mouseClick(view.viewport(), LEFT, modifiers, view.visualRect(index).center())
        self.wait(0)

    def type(self, widget, text):
        """Replace what the field holds. QTest types ASCII only."""
        widget.setFocus()
        widget.selectAll()
        self.key(widget, Qt.Key.Key_Delete)
        QTest.keyClicks(widget, text)

    def key(self, widget, key, modifiers=PLAIN):
        QTest.keyClick(widget, key, modifiers)

    def choose(self, combo, text):
        wanted = combo.findText(text)
        assert wanted >= 0, f"{text} is not among {[combo.itemText(k) for k in range(combo.count())]}"
        for _ in range(abs(wanted - combo.currentIndex())):
            self.key(combo, Qt.Key.Key_Down if wanted > combo.currentIndex() else Qt.Key.Key_Up)
        self.wait(0)

    def select(self, *objects):
        FreeCADGui.Selection.clearSelection()
        for obj in objects:
            FreeCADGui.Selection.addSelection(obj)

    # Modal dialogs: queue the answers before the click that opens them

    def answer(self, reply):
        """`reply` is the text of a button, or a function that is given the dialog."""
        self._dialogs.expect(reply if callable(reply) else lambda dialog: self.press(reply, dialog))

    def choose_file(self, *paths):
        def fill_in(dialog):
            dialog.setDirectory(str(paths[0].parent))
            field = dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit")
            field.setText(" ".join(f'"{path.name}"' for path in paths) if paths[1:] else str(paths[0]))
            self.key(field, Qt.Key.Key_Return)

        self.answer(fill_in)

    @property
    def messages(self):
        """The text of each modal dialog so far."""
        return self._dialogs.seen

    # Looking

    def find(self, name, within=None):
        """The visible widget of that object name, or None."""
        found = (within or self.window).findChildren(QtWidgets.QWidget, name)
        return next((widget for widget in found if widget.isVisible()), None)

    def button(self, text, within=None):
        found = (within or self.window).findChildren(QtWidgets.QAbstractButton)
        return next((one for one in found if one.isVisible() and one.text().replace("&", "") == text), None)

    def text_of(self, widget):
        return "\n".join(label.text() for label in widget.findChildren(QtWidgets.QLabel) if label.isVisible())

    def console_text(self):
        return self.window.findChild(QtWidgets.QPlainTextEdit, "Python console").toPlainText()

    def take_report(self):
        """Empty the Report view, and return its warnings and errors: the lines that are in colour."""
        view, lines = self._report_view(), []
        block = view.document().begin()
        while block.isValid():
            coloured = any(part.format.foreground().color().saturation() > 128 for part in block.layout().formats())
            if coloured and block.text().strip() and not any(noise in block.text() for noise in NOISE):
                lines.append(block.text())
            block = block.next()
        view.clear()
        return lines

    def screenshot(self, path, widget=None):
        """From the screen, because a widget's own grab leaves the 3D view blank."""
        self.wait(0.3)
        picture = QtWidgets.QApplication.primaryScreen().grabWindow(0)
        if widget is not None:
            picture = picture.copy(QtCore.QRect(widget.mapToGlobal(QtCore.QPoint(0, 0)), widget.size()))
        assert picture.save(str(path))

    def _report_view(self):
        return self.window.findChild(QtWidgets.QTextEdit, "Report view")

    def _click_in_menu(self, action):
        menus = self.window.menuBar().findChildren(QtWidgets.QMenu)
        menu = next(menu for menu in menus if action in menu.actions())
        menu.popup(self.window.geometry().center())
        # At once: if the loop ran first, a late change of focus from a dialog that has closed could close the menu.
        self.click(menu, menu.actionGeometry(action).center())
