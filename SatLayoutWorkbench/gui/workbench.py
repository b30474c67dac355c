from __future__ import annotations

import FreeCADGui

from .qt import Qt, QtCore, QtWidgets
from .resources import ICONS, TRANSLATIONS, icon_path
from .translate import tr

SETTLING_MS = 200  # for the toolbars to be given their places
ON_SELECTION = (
    "AddComponents",
    "MountingFace",
    "Lock",
    "Unlock",
    "Hold",
    "Pierce",
    "KeepOut",
    "Distance",
    "Pointing",
    "FieldOfView",
    "ConnectorRoom",
    "ConnectorFace",
    "Connect",
    "PanelLimits",
    "OptimizeSelected",
    "RemoveComponents",
)


class SatLayoutWorkbench(FreeCADGui.Workbench):
    """FreeCAD makes this at start-up, and calls `Initialize` only when the user first opens it."""

    def __init__(self) -> None:
        FreeCADGui.addIconPath(str(ICONS))
        FreeCADGui.addLanguagePath(str(TRANSLATIONS))
        self.MenuText = "SatLayout"
        self.ToolTip = tr("Lay out a satellite's equipment: no collisions, balanced, least inertia")
        self.Icon = icon_path("SatLayout")

    def Initialize(self) -> None:
        FreeCADGui.updateLocale()
        from ..document.storage.unit_completion import complete_units_as_typed
        from .command import CommandGroup
        from .command_list import sections
        from .run.settings_form import PreferencesPage

        FreeCADGui.addPreferencePage(PreferencesPage, "SatLayout")
        complete_units_as_typed()

        for section in sections():
            for entry in section.entries:
                for command in entry.commands if isinstance(entry, CommandGroup) else ():
                    FreeCADGui.addCommand(command.id, command)
                FreeCADGui.addCommand(entry.id, entry)
            self.appendToolbar(section.title, [entry.id for entry in section.on_toolbar])
            self.appendMenu("Sat&Layout", [*(entry.id for entry in section.entries), "Separator"])

    def Activated(self) -> None:
        from .scene.scenes import follow_documents

        follow_documents()
        _name_main_button()
        QtCore.QTimer.singleShot(SETTLING_MS, _unsqueeze_toolbars)

    def ContextMenu(self, recipient: str) -> None:
        if FreeCADGui.Selection.hasSelection():
            self.appendContextMenu("SatLayout", [f"SatLayout_{name}" for name in ON_SELECTION])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def _name_main_button() -> None:
    """Among two dozen icons, a newcomer needs to see which one does the job."""
    for toolbar in FreeCADGui.getMainWindow().findChildren(QtWidgets.QToolBar):
        for action in toolbar.actions():
            if action.objectName() == "SatLayout_Optimize":
                toolbar.widgetForAction(action).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)


def _unsqueeze_toolbars() -> None:
    """FreeCAD may put them at the end of a full row, where a small screen shows one button of each."""
    from .command_list import sections

    window = FreeCADGui.getMainWindow()
    found = (window.findChild(QtWidgets.QToolBar, section.title) for section in sections())
    ours = [
        toolbar
        for toolbar in found
        if toolbar and toolbar.isVisible() and window.toolBarArea(toolbar) == Qt.ToolBarArea.TopToolBarArea
    ]
    is_squeezed = any(toolbar.width() < toolbar.sizeHint().width() for toolbar in ours)
    if is_squeezed and len({toolbar.y() for toolbar in ours}) == 1:  # in several rows, the user has arranged them
        first = min(ours, key=lambda toolbar: toolbar.x())
        if not window.toolBarBreak(first):
            window.insertToolBarBreak(first)
