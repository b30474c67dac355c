import os
import sys
import sysconfig

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# The workbench's jobs use the packages of the test environment, so that only the tests of installing install any.
os.environ["SATLAYOUT_PYTHON"] = sys.executable
os.environ["SATLAYOUT_PACKAGES"] = sysconfig.get_path("purelib")

# The tests in each of these folders share something costly: an installation, or a running FreeCAD.
KEPT_TOGETHER = ("tests/install/", "tests/workbench/gui/")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """When tests run side by side, one process gets the whole of such a folder, or else the whole of a file."""
    items.sort(key=lambda item: not item.nodeid.startswith(KEPT_TOGETHER))  # the longest first
    for item in items:
        file = item.nodeid.partition("::")[0]
        item.add_marker(pytest.mark.xdist_group(next(filter(file.startswith, KEPT_TOGETHER), file).replace("/", ".")))
