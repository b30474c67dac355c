import os
import sys

from .cli.main import main

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, on the cores that the search needs
    sys.exit(main())
