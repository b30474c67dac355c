"""A sheet cut down to the rows that have something in them.

calamine takes memory for every cell up to the farthest, so it is given a copy with no empty rows. It also gives 20% as
0.2, "450 g" as 450, and an error or an uncalculated formula as an empty cell, so those are noted on the way.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ....model.errors import InputError
from ..header import ROWS_SEARCHED
from ..sheet import Address, size_refusal

UNCALCULATED = "#UNCALCULATED"
LARGEST_PART_BYTES = 128 * 2**20  # of what is held at once
LARGEST_UNPACKED_BYTES = 2048 * 2**20
CHUNK_BYTES = 2**18


@dataclass
class Trimmed:
    places: list[int] = field(default_factory=list)  # of the rows that are kept
    xml: list[bytes] = field(default_factory=list)
    texts: dict[Address, str] = field(default_factory=dict)  # in place of the cell's value
    comments: dict[Address, str] = field(default_factory=dict)
    merges: list[tuple[int, int, int]] = field(default_factory=list)  # top row, bottom row, column
    columns: int = 0
    refusal: str = ""

    def admits(self, row: int, columns: int) -> bool:
        """Of a sheet that is too large, the top is kept: it shows whether that sheet is the list."""
        self.columns = max(self.columns, columns)
        self.refusal = self.refusal or size_refusal(len(self.places) + 1, row + 1, self.columns)
        if self.refusal:
            del self.places[ROWS_SEARCHED:], self.xml[ROWS_SEARCHED:]
        return not self.refusal

    def keep(self, row: int, xml: bytes) -> None:
        self.places.append(row)
        self.xml.append(xml)


def too_large(limit: int) -> InputError:
    return InputError(
        f"Unpacked, it is over the limit of {limit // 2**20} MB. Copy the equipment list to a file of its own."
    )


def read_part(archive: ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > LARGEST_PART_BYTES:
        raise too_large(LARGEST_PART_BYTES)
    return archive.read(name)


def stream(
    archive: ZipFile, name: str, wanted: set[str], skipped: re.Pattern[bytes] | None = None
) -> Iterator[tuple[str, Element]]:
    """Each element of a wanted kind, which is then forgotten. What `skipped` matches is not even parsed."""
    parser: ElementTree.XMLPullParser[Element] = ElementTree.XMLPullParser(("start", "end"))
    parents: list[Element] = []
    held = 0
    with archive.open(name) as part:
        while chunk := part.read(CHUNK_BYTES):
            chunk = skipped.sub(b"", chunk) if skipped else chunk
            if (held := held + len(chunk)) > LARGEST_PART_BYTES:
                raise too_large(LARGEST_PART_BYTES)
            parser.feed(chunk)
            for event, element in parser.read_events():  # type: ignore[misc]
                assert isinstance(element, Element)
                if event == "start":
                    parents.append(element)
                    continue
                parents.pop()
                if (kind := kind_of(element)) in wanted:
                    yield kind, element
                    parents[-1].remove(element)
                    held = 0
    parser.close()


def kind_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attribute(element: Element, name: str, default: str = "") -> str:
    """Whatever its namespace, which differs between the programs that write these files."""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), default)
