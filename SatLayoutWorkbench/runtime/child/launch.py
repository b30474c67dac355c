"""The child's side of `process.Child`: `python -m MODULE`, on a given path, for as long as the parent lives.

Usage: launch.py SETTINGS_AS_JSON MODULE [ARGUMENT ...]
"""

import json
import os
import runpy
import shutil
import signal
import sys
import threading
import traceback

# Python's own status for an uncaught exception is 1, which to the solver means "no valid layout".
CRASHED = 70
IMPORT_FAILED = 71


def end_with_parent(lifeline: int, scratch: str) -> None:
    """Nothing is ever written to the pipe, so the read returns only when the parent has gone."""
    os.read(lifeline, 1)
    shutil.rmtree(scratch, ignore_errors=True)
    os.killpg(0, signal.SIGKILL)


def main() -> None:
    settings, module = json.loads(sys.argv.pop(1)), sys.argv.pop(1)
    sys.path.extend(settings["path"])
    if settings["lifeline"] is not None:
        threading.Thread(target=end_with_parent, args=(settings["lifeline"], settings["scratch"]), daemon=True).start()
    try:
        runpy.run_module(module, run_name="__main__", alter_sys=True)
    except Exception as error:
        traceback.print_exc()
        sys.exit(IMPORT_FAILED if isinstance(error, ImportError) else CRASHED)


if __name__ == "__main__":
    main()
