"""A scaled drawing as a list of SVG elements, which the page's template writes out and escapes."""

from __future__ import annotations

import math
import textwrap
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .wording import short

# In drawing units, of which the plotted area has SIDE along its longer edge.
SIDE = 600.0
LEFT, TOP, RIGHT, BOTTOM = 64.0, 12.0, 16.0, 50.0
NAME_SIZES = (12.0, 11.0, 10.0, 9.0)
NUMBER_SIZE, SMALLEST_NUMBER_SIZE = 12.0, 4.0
LETTER_WIDTH, DIGIT_WIDTH, LINE_HEIGHT = 0.6, 0.8, 1.12  # as shares of the font size
ARROW_HEAD = 8.0
Point = Sequence[float] | np.ndarray


@dataclass(frozen=True)
class Element:
    tag: str
    attributes: dict[str, object]
    text: str = ""
    tooltip: str = ""


class Canvas:
    """Takes millimetres, with the second axis upwards. One scale holds for both axes."""

    def __init__(
        self, bounds: np.ndarray, axes: Sequence[str] = (), span: float | None = None, mirrored: bool = False
    ) -> None:
        """`span` is the length that fills the drawing; drawings that share it share their scale.

        With the names of two `axes` it gets a grid. If it is `mirrored`, the first runs leftwards.
        """
        self.has_axes, self._mirrored = bool(axes), mirrored
        left, top, right, bottom = (LEFT, TOP, RIGHT, BOTTOM) if axes else (0.0, 0.0, 0.0, 0.0)
        self._corner = left, top
        low, high = bounds
        margin = 0.03 * (span or max(high[0] - low[0], high[1] - low[1]))
        self.low, self.high = np.subtract(low, margin), np.add(high, margin)
        self.scale = SIDE / (span + 2 * margin if span else max(self.high - self.low))
        across, up = (self.high - self.low) * self.scale
        self.width, self.height = round(left + across + right), round(top + up + bottom)
        self.elements: list[Element] = []
        if axes:
            self._draw_axes(axes)

    def at(self, point: Point) -> tuple[float, float]:
        across = self.high[0] - point[0] if self._mirrored else point[0] - self.low[0]
        x, y = across * self.scale + self._corner[0], (self.high[1] - point[1]) * self.scale + self._corner[1]
        return round(float(x), 2), round(float(y), 2)

    def add(self, tag: str, style: str, text: str = "", tooltip: str = "", /, **attributes: object) -> None:
        named = {key.replace("_", "-"): value for key, value in attributes.items()}
        self.elements.append(Element(tag, {"class": style, **named}, text, tooltip))

    def polygon(self, points: Sequence[Point] | np.ndarray, style: str, tooltip: str = "", **more: object) -> None:
        self.add("polygon", style, "", tooltip, points=" ".join("{},{}".format(*self.at(p)) for p in points), **more)

    def stress(self, outline: np.ndarray, colours: Sequence[str]) -> None:
        """Any colour after the first is dashed, so that the first still shows."""
        for k, colour in enumerate(colours):
            self.polygon(outline, "stress framed" + " dashed" * bool(k), color=colour)

    def box(self, low: Point, high: Point, style: str, tooltip: str = "") -> None:
        self.polygon([low, (high[0], low[1]), high, (low[0], high[1])], style, tooltip)

    def circle(self, centre: Point, radius: float, style: str, tooltip: str = "") -> None:
        x, y = self.at(centre)
        self.add("circle", style, "", tooltip, cx=x, cy=y, r=round(radius * self.scale, 2))

    def line(self, start: Point, end: Point, style: str, **more: object) -> None:
        (x1, y1), (x2, y2) = self.at(start), self.at(end)
        self.add("line", style, x1=x1, y1=y1, x2=x2, y2=y2, **more)

    def arrow(self, ends: np.ndarray, colour: str) -> None:
        """One that is seen end-on is left out."""
        start, end = ends
        if (length := math.dist(start, end) * self.scale) > ARROW_HEAD:
            back = (start - end) * ARROW_HEAD / length
            wing = back[::-1] * [0.4, -0.4]
            self.line(start, end + back, "arrow", color=colour)
            self.polygon([end, end + back + wing, end + back - wing], "arrow", color=colour)

    def picture(self, bounds: np.ndarray, link: str) -> None:
        (left, bottom), (right, top) = map(self.at, bounds)
        size = {"width": round(right - left, 2), "height": round(bottom - top, 2)}
        self.add("image", "", "", "", href=link, x=left, y=top, preserveAspectRatio="none", **size)

    def text(self, point: Point, text: str, style: str, dx: float = 0, dy: float = 0) -> None:
        x, y = self.at(point)
        self.add("text", style, text, x=x + dx, y=y + dy)

    def centre_of_gravity(self, point: Point, symbol: str) -> None:
        x, y = self.at(point)
        self.add("use", "cg", href=f"#{symbol}", x=x, y=y)

    def label(self, centre: Point, room: Point, number: str, name: str) -> None:
        """The number, and below it the name if that fits. In a tall, narrow room the text runs upwards."""
        across, up = room[0] * self.scale - 3, room[1] * self.scale - 2
        (x, y), turn = self.at(centre), 0
        size = min(NUMBER_SIZE, max(min(across / (DIGIT_WIDTH * len(number) or 1), up), SMALLEST_NUMBER_SIZE))
        lines: list[str] = []
        for angle, width, height in ((0, across, up), (-90, up, across)):
            if found := _wrapped(name, width, height - bool(number) * NUMBER_SIZE):
                (size, lines), turn = found, angle
                break
        rows = [(number, "number")] * bool(number) + [(line, "name") for line in lines]
        if number and name and not lines and (found := _wrapped(f"{number} {name}", across, up + 4)):  # a board
            size, rows = found[0], [(line, "name") for line in found[1]]
        for k, (text, style) in enumerate(rows):
            middle = round(y + (k - (len(rows) - 1) / 2) * size * LINE_HEIGHT, 2)
            self.add("text", style, text, x=x, y=middle, font_size=round(size, 1), transform=f"rotate({turn} {x} {y})")

    def _draw_axes(self, names: Sequence[str]) -> None:
        step = round_step(SIDE / self.scale / 10)
        for axis in (0, 1):
            for k in range(math.ceil(self.low[axis] / step), math.floor(self.high[axis] / step) + 1):
                start, end = self.low.copy(), self.high.copy()
                start[axis] = end[axis] = k * step
                self.line(start, end, "grid" if k else "grid zero")
                foot = end if axis and self._mirrored else start
                self.text(foot, short(k * step), *(("tick left", -6, 0) if axis else ("tick", 0, 14)))
        self.box(self.low, self.high, "frame")
        self.add("text", "tick", f"{names[0]} (mm)", x=(LEFT + self.width - RIGHT) / 2, y=self.height - 12)
        turn = f"translate(10 {(TOP + self.height - BOTTOM) / 2}) rotate(-90)"
        self.add("text", "tick", f"{names[1]} (mm)", transform=turn)


def round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * 0.8)


def _wrapped(name: str, width: float, height: float) -> tuple[float, list[str]] | None:
    """The largest font size at which the name fits, and its lines."""
    is_wide = any(unicodedata.east_asian_width(letter) in "WF" for letter in name)
    letter_width = 1.0 if is_wide else LETTER_WIDTH * (1.15 if name.isupper() else 1)
    for size in NAME_SIZES if name else ():
        most = int(width / (size * letter_width))
        lines = textwrap.wrap(name, max(most, 1), break_long_words=False)
        if lines and max(map(len, lines)) <= most and len(lines) * size * LINE_HEIGHT <= height:
            return size, lines
    return None
