"""Proves that the installed packages load, and leaves their bytecode behind so that the first run starts quickly."""

import importlib

MODULES = (
    "charset_normalizer",
    "jinja2",
    "matplotlib.figure",
    "numba",
    "pyomo.environ",
    "python_calamine",
    "scipy.optimize",
)

if __name__ == "__main__":
    for name in MODULES:
        importlib.import_module(name)
