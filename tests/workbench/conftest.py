"""Real FreeCAD, with no GUI, in the tests' own process."""

import atexit
import importlib.util
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

LIBRARY_FOLDERS = ("/usr/lib/freecad/lib", "/usr/lib/freecad-python3/lib", "/usr/lib64/freecad/lib64")
# Debian's FreeCAD does not find its own Python modules, when it is loaded as a library. 1.0 then crashes.
PYTHON_FOLDERS = [str(path) for pattern in ("Ext", "Mod", "Mod/*") for path in Path("/usr/share/freecad").glob(pattern)]


def _load_freecad():
    """With a profile of its own, and leaving the environment as it was for the processes that tests start."""
    sys.path += [folder for folder in LIBRARY_FOLDERS if Path(folder).is_dir()][:1]
    if importlib.util.find_spec("FreeCAD") is None:
        return None
    environment, path, home = dict(os.environ), list(sys.path), tempfile.mkdtemp(prefix="satlayout-profile-")
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    os.environ["FREECAD_USER_HOME"] = home
    module = importlib.import_module("FreeCAD")
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:] = dict.fromkeys([*path, *sys.path, *PYTHON_FOLDERS])
    return module


FreeCAD = _load_freecad()
collect_ignore_glob = [] if FreeCAD else ["*"]


@pytest.fixture
def doc():
    return FreeCAD.newDocument("Test")


@pytest.fixture(autouse=True)
def _close_documents():
    yield
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
