"""Removes a folder once its own input ends, which the system sees to however the parent ends.

Usage: clear_up.py FOLDER
"""

import shutil
import sys
import time
from pathlib import Path

# Windows lets no open file be deleted, and the processes that hold them take a moment to die.
ATTEMPTS, PAUSE_SECONDS = 100, 0.1

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    sys.stdin.buffer.read()
    for _ in range(ATTEMPTS):
        shutil.rmtree(folder, ignore_errors=True)
        if not folder.exists():
            break
        time.sleep(PAUSE_SECONDS)
