"""Each package may import only those that stand before it, so no import points back up the pipeline."""

import ast

import pytest

from tests.support.shared import ROOT

SOLVER, WORKBENCH = "satlayout", "SatLayoutWorkbench"
FOLDERS = {SOLVER: ROOT / "solver" / SOLVER, WORKBENCH: ROOT / WORKBENCH}
# Lowest first. Those in one row may not import each other.
ORDER = {
    SOLVER: [
        "version examples model",
        "files judging budget bounds allocation diagnosis uncertainty",
        "monitor rfpm",
        "beside settings robust",
        "search",
        "side_by_side",
        "latecomers least_change",
        "methods relaxing reserve",
        "optimize shrink",
        "__init__",
        "studies",
        "report",
        "cli",
        "__main__",
    ],
    WORKBENCH: ["__init__", "runtime", "document", "api", "gui"],
}
RANKS = {(top, name): rank for top, rows in ORDER.items() for rank, row in enumerate(rows) for name in row.split()}
# What the workbench may use of the solver, which it otherwise runs as a child process.
LIGHT = {
    "__init__",
    "version",
    "examples",
    "model",
    "files",
    "judging",
    "side_by_side",
    "uncertainty",
    "studies",
    "cli",
}


def imports_of(source, module):
    """The full name of everything that it imports, inside functions too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = [*(module[: -node.level] if node.level else ()), *filter(None, (node.module or "").split("."))]
            yield from ([*start, alias.name] for alias in node.names)


def package_of(name):
    top, second = [*name, "__init__"][:2]
    is_module = (FOLDERS[top] / second).is_dir() or (FOLDERS[top] / f"{second}.py").is_file()
    return top, second if is_module else "__init__"


def may_import(own, other):
    if own[0] != other[0]:
        return own[0] == WORKBENCH and other[1] in LIGHT
    return own == other or RANKS[other] < RANKS[own]


def wrong_imports(source, module):
    for name in imports_of(source, module):
        if name[0] in FOLDERS and not may_import(package_of(module), package_of(name)):
            yield f"{'.'.join(module)} imports {'.'.join(name)}"


def modules():
    for top, folder in FOLDERS.items():
        for path in sorted(folder.rglob("*.py")):
            yield path.read_bytes(), [top, *path.relative_to(folder).with_suffix("").parts]


def test_every_package_has_its_place_in_the_order():
    assert {package_of(module) for _, module in modules()} - set(RANKS) == set()


def test_no_import_points_the_wrong_way():
    assert [wrong for source, module in modules() for wrong in wrong_imports(source, module)] == []


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("satlayout.optimize", "def run():\n    from .studies.trade import study_trade"),
        ("satlayout.model.verify", "from ..search import kernels"),
        ("satlayout.diagnosis.proofs", "from .. import search"),
        ("satlayout.files.text", "import SatLayoutWorkbench.runtime"),
        ("SatLayoutWorkbench.document.features", "from ..gui import qt"),
        ("SatLayoutWorkbench.gui.plan", "import satlayout.search.session"),
    ],
)
def test_a_wrong_import_is_seen(module, source):
    assert len(list(wrong_imports(source, module.split(".")))) == 1
