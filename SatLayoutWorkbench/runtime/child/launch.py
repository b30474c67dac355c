"""The child's side of `process.Child`: `python -m MODULE`, on a given path, for as long as the parent lives.

Usage: launch.py SCRATCH [FOLDER ...] -m MODULE [ARGUMENT ...]
"""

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


def take_over_input(scratch: str) -> None:
    """Pass the parent's lines on to `sys.stdin`. The system ends the input however the parent ends."""
    from_parent = os.dup(0)
    # On Windows, importing numpy or scipy hangs while a thread waits on descriptor 0 (numpy issue 24290).
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for_module, to_module = os.pipe()
    sys.stdin = os.fdopen(for_module, encoding="utf-8", closefd=False)

    def relay() -> None:
        while data := os.read(from_parent, 1024):
            os.write(to_module, data)
        if sys.platform != "win32":  # where the job object ends the rest, and clear_up.py removes the folder
            shutil.rmtree(scratch, ignore_errors=True)
            os.killpg(0, signal.SIGKILL)
        os._exit(CRASHED)

    threading.Thread(target=relay, daemon=True).start()


def main() -> None:
    mark = sys.argv.index("-m")
    scratch, *folders = sys.argv[1:mark]
    del sys.argv[: mark + 1]
    sys.path.extend(folders)
    take_over_input(scratch)
    try:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    except Exception as error:
        traceback.print_exc()
        sys.exit(IMPORT_FAILED if isinstance(error, ImportError) else CRASHED)


if __name__ == "__main__":
    main()
