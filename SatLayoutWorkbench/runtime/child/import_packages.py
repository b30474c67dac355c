"""Proves that the named modules load, and leaves their bytecode behind so that the first run starts quickly."""

import importlib
import sys

if __name__ == "__main__":
    for name in sys.argv[1:]:
        importlib.import_module(name)
