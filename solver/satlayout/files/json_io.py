"""JSON as both file formats use it: strict about keys, lenient about encoding, one record to a line."""

from __future__ import annotations

import dataclasses
import json
from collections import Counter
from collections.abc import Callable, Collection
from typing import Any, TypeVar

from ..model import fields
from ..model.errors import InputError, concerning, suggest
from ..model.formats import NEWEST_FORMAT
from .text import PathLike, read_bytes

T = TypeVar("T")
DEEPEST_NESTING = 16


def read_json(path: PathLike, convert: Callable[[Any], T]) -> T:
    data = read_bytes(path)
    with concerning(str(path)):
        return convert(_parse(data))


def _parse(data: bytes) -> Any:
    too_deep = InputError(f"It nests deeper than {DEEPEST_NESTING} levels. Is it the right file?")
    try:
        # Given bytes, json detects UTF-8, -16 and -32, with or without a byte-order mark.
        parsed = json.loads(data, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not UTF-8 or UTF-16 text. Save the file as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise InputError(f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except RecursionError:
        raise too_deep from None
    except InputError:
        raise
    except ValueError:
        raise InputError("It holds a number with too many digits.") from None
    level = [parsed]
    for _ in range(DEEPEST_NESTING):
        level = [child for item in level for child in _children(item) if isinstance(child, dict | list)]
    if level:
        raise too_deep
    return parsed


def _children(value: Any) -> Collection[Any]:
    return value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = f' in "{record["name"]}"' if "name" in record else ""
        raise InputError(f'The key "{key}" is given twice{owner}. Keep one.')
    return record


def as_record(value: Any) -> dict[str, Any]:
    """A JSON object without its nulls, which mean the same as absent keys."""
    if not isinstance(value, dict):
        raise InputError("It must be a JSON object, written in { }.")
    return {key: item for key, item in value.items() if item is not None}


def split_format(value: Any) -> tuple[int, dict[str, Any]]:
    """A file's format, once it is known to be readable, and the rest of its top level."""
    record = as_record(value)
    if "format" not in record:
        raise InputError('The key "format" is missing. Add "format": 1, or 2 if it has keys of that format.')
    version = fields.whole(1)(record.pop("format"), "format")
    if version > NEWEST_FORMAT:
        raise InputError(
            f'It has "format" {version}, and this SatLayout reads up to {NEWEST_FORMAT}. Update SatLayout.'
        )
    return version, record


def keys_of(kind: type) -> list[str]:
    return [field.name for field in sorted(dataclasses.fields(kind), key=lambda field: field.kw_only is True)]


def require_known(record: Collection[str], known: Collection[str]) -> None:
    for key in record:
        if key not in known:
            raise InputError(f'Unknown key "{key}". {suggest(key, known)}')


def build(kind: type[T], value: Any, **converters: Callable[[Any], Any]) -> T:
    """A dataclass from a JSON object with the same keys. `converters` build its nested values."""
    record = as_record(value)
    require_known(value, keys_of(kind))
    for field in dataclasses.fields(kind):  # type: ignore[arg-type]
        if field.name not in record and _default(field) is dataclasses.MISSING:
            raise InputError(f'The key "{field.name}" is missing.')
    return kind(**{key: converters[key](item) if key in converters else item for key, item in record.items()})


def one(label: str, convert: Callable[[Any], T]) -> Callable[[Any], T]:
    """A converter whose errors say which part of the file they concern."""

    def convert_one(value: Any) -> T:
        with concerning(label):
            return convert(value)

    return convert_one


def each(key: str, label: str, convert: Callable[[Any], T], most: float = float("inf")) -> Callable[[Any], list[T]]:
    """A converter for a list, whose errors name the entry."""

    def convert_all(value: Any) -> list[T]:
        entries = fields.several(lambda item, _: item, most=most)(value, key)
        names = [entry.get("name") if isinstance(entry, dict) else None for entry in entries]
        titles = [f'"{name}"' if isinstance(name, str) else k + 1 for k, name in enumerate(names)]
        return [one(f"{label} {title}", convert)(entry) for title, entry in zip(titles, entries, strict=True)]

    return convert_all


def _default(field: dataclasses.Field[Any]) -> Any:
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def stated_fields(instance: Any) -> dict[str, Any]:
    """A dataclass's fields, less those at their defaults."""
    values = ((field, getattr(instance, field.name)) for field in dataclasses.fields(instance))
    return {field.name: value for field, value in values if value != _default(field)}


def _holds_record_list(value: Any) -> bool:
    children = _children(value)
    is_record_list = not isinstance(value, dict) and any(isinstance(child, dict) for child in children)
    return is_record_list or any(map(_holds_record_list, children))


def dumps(value: Any, depth: int = 0) -> str:
    """Indented down to the records, each of which gets one line."""
    if not _holds_record_list(value):
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    inner, outer = "\n" + " " * (depth + 1), "\n" + " " * depth
    if isinstance(value, dict):
        lines = [f"{json.dumps(key)}: {dumps(item, depth + 1)}" for key, item in value.items()]
        return "{" + inner + ("," + inner).join(lines) + outer + "}"
    return "[" + inner + ("," + inner).join(dumps(item, depth + 1) for item in value) + outer + "]"
