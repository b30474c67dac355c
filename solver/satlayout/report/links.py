"""Files as links that hold them, so that the page fetches nothing."""

from __future__ import annotations

import base64
from typing import Any

from ..files import json_io
from ..files.text import PathLike, read_bytes
from ..model.errors import InputError

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def picture_link(png: bytes) -> str:
    return _link("image/png", png)


def picture_file_link(path: PathLike, fix: str) -> str:
    data = read_bytes(path)
    if not data.startswith(PNG_SIGNATURE):
        raise InputError(f"{path} is not a PNG picture. {fix}")
    return picture_link(data)


def json_link(record: dict[str, Any]) -> str:
    return _link("application/json", (json_io.dumps(record) + "\n").encode())


def _link(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"
