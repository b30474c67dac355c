"""Kernels that are optimised and turned into machine code only once, as part of the entry that calls them.

numba would do that for each kernel anew, with all that lies beneath it, and for each kind of integer that it is called
with. Here that would take many minutes.
"""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

from numba import types
from numba.core import codegen, compiler

from .jit import F, internal

_Library: Any = codegen.JITCodeLibrary  # its own types know no private methods


class _Bitcode(_Library):
    @property
    def codegen(self) -> Any:
        return SimpleNamespace(set_env=lambda *_: None)

    def get_pointer_to_function(self, _name: str) -> int:
        return 0

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Compiler(compiler.Compiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Bitcode(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


def kernel(function: F, forceinline: bool = False) -> F:
    """A kernel that only other kernels call."""
    # Unless it is stated, a kernel takes `forceinline` from its first caller.
    compiled: Any = internal(function, pipeline_class=_Compiler, forceinline=forceinline)
    template_for = compiled.get_call_template
    compiled.get_call_template = lambda arguments, named: template_for(tuple(map(_plain, arguments)), named)
    return compiled


def inlined(function: F) -> F:
    """A kernel so small or so hot that a call would cost more than its work."""
    return kernel(function, forceinline=True)


def _plain(kind: Any) -> Any:
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)
