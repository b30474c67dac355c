"""Describes the Python that runs it, as one line of JSON. A Python that is too old may simply fail."""

import importlib.util
import json
import platform
import sys
import sysconfig
from pathlib import Path


def pip_location() -> str:
    """The folder or wheel that pip can be imported from, or an empty string."""
    pip, ensurepip = importlib.util.find_spec("pip"), importlib.util.find_spec("ensurepip")
    if pip and pip.origin:
        return str(Path(pip.origin).parents[1])
    if not (ensurepip and ensurepip.origin):
        return ""
    folder = sysconfig.get_config_var("WHEEL_PKG_DIR") or Path(ensurepip.origin).with_name("_bundled")
    return str(max(Path(folder).glob("pip-*.whl"), default=""))


def processor() -> str:
    """The one that this Python was built for, which on Windows on ARM may not be the machine's."""
    if sys.platform == "win32":
        return sysconfig.get_platform().removeprefix("win-")
    # Not sysconfig's name for the platform, which is the same for both halves of a universal build on macOS.
    return platform.machine().lower()


if __name__ == "__main__":
    facts = {
        "version": sys.version_info[:2],
        "ordinary": sys.implementation.name == "cpython"
        and sys.maxsize > 2**32
        and not sysconfig.get_config_var("Py_GIL_DISABLED"),
        "system": f"{sys.platform}-{processor()}",
        "pip": pip_location(),
    }
    print(json.dumps(facts))
