"""Inside FreeCAD: only the standard library, FreeCAD's own modules, numpy, Qt and the light parts of satlayout."""

import ast
import sys

from SatLayoutWorkbench.runtime.pip_install import pinned_names
from SatLayoutWorkbench.runtime.private_folder import REQUIREMENTS
from tests.support.gui.process import FreeCADProcess
from tests.support.shared import ROOT

FREECAD = {"FreeCAD", "FreeCADGui", "Import", "ImportGui", "Materials", "Mesh", "MeshPart", "Part", "pivy"}
QT = {"PySide", "PySide2", "PySide6"}
SOLVER_ONLY = {name.replace("-", "_") for name in pinned_names(REQUIREMENTS)} - {"numpy", "packaging", "six"}
SOURCES = sorted((ROOT / "SatLayoutWorkbench").rglob("*.py"))


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def absolute_imports(path):
    """Each import statement, with the top-level package that it names."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from ((alias.name.partition(".")[0], f"import {alias.name}") for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield node.module.partition(".")[0], ast.unparse(node)


def test_the_workbench_names_no_other_package():
    allowed = {*sys.stdlib_module_names, *FREECAD, *QT, "__main__", "numpy", "satlayout"}
    assert [(path.name, line) for path in SOURCES for top, line in absolute_imports(path) if top not in allowed] == []


def test_one_module_imports_qt():
    assert {path.name for path in SOURCES for top, _ in absolute_imports(path) if top in QT} == {"qt.py"}


def test_nothing_that_it_imports_brings_in_the_solvers_packages(tmp_path):
    modules = [module_name(path) for path in SOURCES if path.name != "tree_windows.py"]
    lines = [f"import {name}" for name in modules]
    lines += sorted({line for path in SOURCES for top, line in absolute_imports(path) if top == "satlayout"})
    with FreeCADProcess(tmp_path) as freecad:
        freecad.run("import sys; before = set(sys.modules); gui.open_workbench()\n" + "\n".join(lines))
        loaded = freecad.run("import sys; result = {name.partition('.')[0] for name in set(sys.modules) - before}")
    assert "SatLayoutWorkbench" in loaded
    assert not loaded & SOLVER_ONLY
