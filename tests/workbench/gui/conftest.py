"""The tests in this folder run inside one real FreeCAD GUI. Here each is only named, sent over, and reported on."""

import ast
import shutil
import tempfile

import pytest

from tests.support.gui.process import FreeCADFailed, FreeCADProcess, freecad_binary

FREECAD = pytest.StashKey[FreeCADProcess]()


def pytest_pycollect_makemodule(module_path, parent):
    return GuiModule.from_parent(parent, path=module_path)


class GuiModule(pytest.File):
    def collect(self):
        for node in ast.parse(self.path.read_bytes()).body:
            if isinstance(node, ast.FunctionDef) and node.name.startswith("test_"):
                yield GuiTest.from_parent(self, name=node.name)


class GuiTest(pytest.Item):
    def runtest(self):
        if not freecad_binary() or not shutil.which("Xvfb"):
            pytest.skip("needs FreeCAD and Xvfb")
        node = f"{self.path}::{self.name}"
        source = f"from tests.support.gui.plugin import run_test; result = run_test({node!r})"
        outcome, output = running_freecad(self.config).run(source)
        if outcome == "skipped":
            pytest.skip(output)
        if outcome == "failed":
            raise FreeCADFailed(output)
        print(output)

    def repr_failure(self, excinfo):
        return str(excinfo.value) if excinfo.errisinstance(FreeCADFailed) else super().repr_failure(excinfo)

    def reportinfo(self):
        return self.path, 0, self.name


def running_freecad(config):
    """The shared FreeCAD, started anew if a test brought it down."""
    if FREECAD not in config.stash or not config.stash[FREECAD].alive:
        home = tempfile.TemporaryDirectory(prefix="satlayout-gui-")
        config.add_cleanup(home.cleanup)
        config.stash[FREECAD] = FreeCADProcess(home.name)
        config.add_cleanup(config.stash[FREECAD].close)
    return config.stash[FREECAD]
