"""pytest as it runs inside FreeCAD: the `gui` fixture, and one test function at a time."""

import contextlib
import io
import os
import sys

import pytest

from tests.support.gui.driver import Driver

OPTIONS = ["--noconftest", "--capture=no", "--tb=short", "-q", "-p", "no:cacheprovider", "-p", "no:faulthandler"]


@pytest.fixture
def gui():
    driver = Driver.shared()
    driver.open_workbench()
    yield driver
    driver.finish()


class Outcomes:
    def __init__(self):
        self.ran, self.skips = 0, []

    def pytest_runtest_logreport(self, report):
        self.ran += report.passed and report.when == "call"
        if report.skipped:
            self.skips.append(report.longrepr[2])


def run_test(node):
    """The outcome ("passed", "failed" or "skipped"), and what to show for it."""
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    outcomes, output = Outcomes(), io.StringIO()
    # With its own hook, pytest would keep errors in slots from reaching the Report view.
    options = [*OPTIONS, "-p", "no:unraisableexception", "-p", "no:threadexception", "-o", "pythonpath="]
    with contextlib.redirect_stdout(output):
        status = pytest.main([node, *options], plugins=[sys.modules[__name__], outcomes])
    if status != 0:
        return "failed", output.getvalue()
    return ("passed", output.getvalue()) if outcomes.ran else ("skipped", "; ".join(outcomes.skips))
