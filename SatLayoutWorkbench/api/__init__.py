"""SatLayout for scripts. It needs no GUI, and the commands call it too.

Lengths are mm, masses kg, densities kg/m³. A call that edits a document is one undo step. One that cannot be done
raises `satlayout.InputError`, and changes nothing.
"""

from . import components, files, lists, models, named_layouts, rules, runs, structure
from .components import *  # noqa: F403
from .files import *  # noqa: F403
from .lists import *  # noqa: F403
from .models import *  # noqa: F403
from .named_layouts import *  # noqa: F403
from .rules import *  # noqa: F403
from .runs import *  # noqa: F403
from .structure import *  # noqa: F403

__all__ = []
__all__ += components.__all__
__all__ += files.__all__
__all__ += lists.__all__
__all__ += models.__all__
__all__ += named_layouts.__all__
__all__ += rules.__all__
__all__ += runs.__all__
__all__ += structure.__all__

# Help and recorded macros name this package: the modules within it are internal.
for _name in __all__:
    globals()[_name].__module__ = __name__
