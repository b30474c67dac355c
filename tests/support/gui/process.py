"""A real FreeCAD with its GUI, on a display of its own, that runs the Python source it is sent."""

import importlib.util
import os
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
from collections.abc import Mapping
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
# All that FreeCAD borrows from the test environment. The solver's packages stay out of its reach, as for a user.
PYTEST_PACKAGES = ("pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments", "tomli", "exceptiongroup")
PATIENCE_SECONDS = 900
# An `env` with which the solver needs no installing.
THESE_PACKAGES = {"SATLAYOUT_PYTHON": sys.executable, "SATLAYOUT_PACKAGES": sysconfig.get_path("purelib")}
# The Start page dies when run as root, and the Report view would jump open and move the buttons.
USER_CFG = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText>
  <FCBool Name="ShowSplasher" Value="0"/></FCParamGroup>
<FCParamGroup Name="View"><FCBool Name="UseNavigationAnimations" Value="0"/></FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="AutoSaveEnabled" Value="0"/></FCParamGroup>
<FCParamGroup Name="OutputWindow"><FCBool Name="checkShowReportViewOnError" Value="0"/>
  <FCBool Name="checkShowReportViewOnWarning" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/>
  <FCBool Name="FirstStart2024" Value="0"/><FCBool Name="Migration2024Complete" Value="1"/>
  </FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


class FreeCADFailed(Exception):
    pass


def freecad_binary() -> str:
    return os.environ.get("SATLAYOUT_FREECAD") or shutil.which("freecad") or shutil.which("FreeCAD") or ""


class FreeCADProcess:
    """`home` is the user profile, and `addon` is linked into its Mod folder."""

    def __init__(
        self,
        home: Path | str,
        addon: Path | None = ROOT,
        env: Mapping[str, str] | None = None,
        screen: tuple[int, int] = (1600, 1000),
    ) -> None:
        self.home, self.log = Path(home), Path(home) / "freecad.log"
        self._prepare_profile(addon)
        self._display, display_name = _start_display(screen)
        ours, theirs = socket.socketpair()
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST_", "PYTHON"))}
        inherited.pop("WAYLAND_DISPLAY", None)
        settings = {
            "DISPLAY": display_name,
            "FREECAD_USER_HOME": str(self.home),
            "XDG_RUNTIME_DIR": str(self.home / "run"),
            "SATLAYOUT_TEST_SOCKET": str(theirs.fileno()),
            "SATLAYOUT_TEST_PATH": str(self.home / "borrowed"),
        }
        with theirs, self.log.open("wb") as log:
            self.process = subprocess.Popen(
                [freecad_binary(), "-u", self.home / "user.cfg", Path(__file__).with_name("serve.FCScript")],
                env=inherited | settings | dict(env or {}),
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self._connection = Connection(ours.detach())

    def run(self, source: str) -> Any:
        """Run the source on FreeCAD's main thread, with the driver as `gui`. Returns what it puts in `result`."""
        self.send(source)
        try:
            if not self._connection.poll(PATIENCE_SECONDS):
                raise TimeoutError
            failure, result = self._connection.recv()
        except (EOFError, OSError):
            self.close()
            raise FreeCADFailed(f"FreeCAD died or hung:\n{self.log.read_text(errors='replace')[-4000:]}") from None
        if failure:
            raise FreeCADFailed(failure)
        return result

    def send(self, source: str) -> None:
        """As `run`, for source that may never answer."""
        self._connection.send(source)

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def close(self) -> None:
        if self.alive:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self._display.terminate()
        self._display.wait()
        self._connection.close()

    def __enter__(self) -> "FreeCADProcess":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _prepare_profile(self, addon: Path | None) -> None:
        for folder in ("Mod", "borrowed", "run"):
            (self.home / folder).mkdir(mode=0o700, parents=True, exist_ok=True)
        links = {self.home / "Mod" / "SatLayout": addon} if addon else {}
        links[self.home / "borrowed" / "tests"] = ROOT / "tests"
        for spec in filter(None, map(importlib.util.find_spec, PYTEST_PACKAGES)):
            origin = Path(spec.origin or "")
            source = origin.parent if spec.submodule_search_locations else origin
            links[self.home / "borrowed" / source.name] = source
        for link, source in links.items():
            if not link.exists():
                link.symlink_to(source)
        if not (self.home / "user.cfg").exists():
            (self.home / "user.cfg").write_text(USER_CFG)


def _start_display(screen: tuple[int, int]) -> tuple[subprocess.Popen[str], str]:
    """Xvfb picks a free display number, and ends by itself when its last client has gone."""
    size = "{}x{}x24".format(*screen)
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", size, "-dpi", "96", "-nolisten", "tcp", "-terminate"]
    display = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    assert display.stdout is not None
    with display.stdout as announcement:
        return display, f":{announcement.readline().strip()}"
