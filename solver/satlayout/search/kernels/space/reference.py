"""A named tuple of arrays, passed by its address. By value, each call would copy some three hundred words."""

from __future__ import annotations

from typing import Any

from numba import extending, types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate

_extending: Any = extending  # its own types know no use as plain decorators


class Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.target


@_extending.register_model(Reference)
class _Model(_extending.models.PrimitiveModel):
    def __init__(self, models: Any, kind: Reference) -> None:
        super().__init__(models, kind, models.lookup(kind.target).get_value_type().as_pointer())


@_extending.infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:  # type: ignore[override]
        return kind.target[kind.target.fields.index(name)]


@_extending.lower_getattr_generic(Reference)
def _field(_context: Any, builder: Any, kind: Reference, address: Any, name: str) -> Any:
    return builder.load(cgutils.gep_inbounds(builder, address, 0, kind.target.fields.index(name)))


@_extending.intrinsic
def by_reference(_context: Any, value: Any) -> Any:
    """It lasts as long as the kernel that takes it."""
    return Reference(value)(value), lambda _, builder, __, args: cgutils.alloca_once_value(builder, args[0])
