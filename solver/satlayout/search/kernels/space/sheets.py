"""The term for heat: a soft maximum of the rises under the powered parts, each a sum over those on its sheet."""

from __future__ import annotations

import math

import numpy as np

from ..compiling import inlined, kernel
from ..records import GRADIENT, POSITION, Record
from .records import ECHOES, FIRST_SUM, NOW, STALE, TRIAL, Work, World

ROUGH_SQUARINGS, EXACT_SQUARINGS = 5, 8  # the soft maximum is a norm of order 2 to this power


@inlined
def first_sheet(world: World) -> int:
    """Of the columns of the totals."""
    return FIRST_SUM + len(world.sum_limits)


@kernel
def list_sources(world: World, work: Work) -> None:
    """Those of each sheet that has a powered member, or whose rise is stale."""
    patch, rises, sources = work.patch[0], work.totals[TRIAL, first_sheet(world) :], work.sources
    for member in work.members[: patch.members]:
        sheet = world.layers[work.spots[member.part].layer].sheet
        if sheet >= 0 and world.parts[member.part].power > 0:
            rises[sheet] = STALE
    count = 0
    for sheet in range(0 if patch.hopeful else len(world.sheets)):
        if rises[sheet] != STALE:
            continue
        run = work.runs[patch.runs]
        patch.runs, run.sheet, run.first = patch.runs + 1, sheet, count
        for still in range(2):
            run.moving = count
            for number in range(len(work.spots) if still else patch.members):
                index = number if still else work.members[number].part
                spot, power = work.spots[index], world.parts[index].power
                if world.layers[spot.layer].sheet == sheet and power > 0 and (work.slots[index] < 0) == still:
                    source, count = sources[count], count + 1
                    source.x, source.y, source.slot = spot.x, spot.y, work.slots[index]
                    source.form, source.base = world.footings[sheet, index, 1], power * world.footings[sheet, index, 0]
                    source.power = power * source.form
        run.end = count
        for number in range(run.moving, run.end):
            own = sources[number]
            _look_up(world, work, sheet, number)
            for other in sources[number + 1 : run.end]:
                rise = _spreading(world, sheet, own, other)[0]
                own.base, other.base = (
                    own.base + own.form * other.power * rise,
                    other.base + other.form * own.power * rise,
                )


@kernel
def greatest_rise(world: World, work: Work, weight: float) -> float:
    """Adds to the gradient that of `weight` times its logarithm."""
    rises, runs = work.totals[TRIAL, first_sheet(world) :], work.runs[: work.patch[0].runs]
    squarings = EXACT_SQUARINGS if work.patch[0].exact else ROUGH_SQUARINGS
    for run in runs:
        rises[run.sheet] = _sheet_rise(world, work, run, squarings)
    most, total = 1e-300, 0.0
    for rise in rises:
        most = max(most, rise)
    for rise in rises:
        total += _raised(max(rise, 0.0) / most, squarings)
    whole = most * _root(total, squarings) + 1e-300
    for run in runs:
        if run.moving > run.first and _raised(rises[run.sheet] / whole, squarings) > 1e-5:
            for source in work.sources[run.first : run.end]:
                source.share = weight * _raised(source.rise / whole, squarings) / source.rise * source.form
            _add_slopes(world, work, run)
    return whole


@inlined
def _sheet_rise(world: World, work: Work, run: Record, squarings: int) -> float:
    sources, echoes, position, most, total = work.sources, work.echoes, work.vectors[POSITION], 1e-300, 0.0
    for number in range(run.first, run.moving):
        source = sources[number]
        source.x, source.y = position[2 * source.slot], position[2 * source.slot + 1]
        _look_up(world, work, run.sheet, number)
    field = echoes[len(sources) + run.sheet]
    for k in range(ECHOES):
        field[k] = 0.0
    for number in range(run.first, run.end):
        row, power = echoes[number], sources[number].power
        for k in range(ECHOES):
            field[k] += power * row[k]
    for number in range(run.first, run.end):
        row, echo = echoes[number], 0.0
        for k in range(ECHOES):
            echo += field[k] * row[k]
        sources[number].rise = sources[number].base + sources[number].form * max(echo, 0.0)
    for number in range(run.first, run.moving):
        own = sources[number]
        for other in sources[number + 1 : run.end]:
            rise = _spreading(world, run.sheet, own, other)[0]
            own.rise, other.rise = own.rise + own.form * other.power * rise, other.rise + other.form * own.power * rise
    for source in sources[run.first : run.end]:
        most = max(most, source.rise)
    for source in sources[run.first : run.end]:
        total += _raised(source.rise / most, squarings)
    return most * _root(total, squarings)


@inlined
def _add_slopes(world: World, work: Work, run: Record) -> None:
    sources, echoes, gradient, sheet = work.sources, work.echoes, work.vectors[GRADIENT], world.sheets[run.sheet]
    field, felt, table = echoes[len(sources) + run.sheet], echoes[-1], world.echoes[run.sheet]
    for k in range(ECHOES):
        felt[k] = 0.0
    for number in range(run.first, run.end):
        row, share = echoes[number], sources[number].share
        for k in range(ECHOES):
            felt[k] += share * row[k]
    for number in range(run.first, run.moving):
        own = sources[number]
        i, j, s, t = _cell(sheet, own)
        a = b = c = d = 0.0
        for k in range(ECHOES):
            by = own.share * field[k] + own.power * felt[k]
            a, b = a + by * table[i, j, k], b + by * table[i + 1, j, k]
            c, d = c + by * table[i, j + 1, k], d + by * table[i + 1, j + 1, k]
        gradient[2 * own.slot] += sheet.per_cell_x * ((b - a) * (1 - t) + (d - c) * t)
        gradient[2 * own.slot + 1] += sheet.per_cell_y * ((c - a) * (1 - s) + (d - b) * s)
        for other in sources[number + 1 : run.end]:
            slope = _spreading(world, run.sheet, own, other)[1] * (own.share * other.power + other.share * own.power)
            gradient[2 * own.slot] += slope * (own.x - other.x)
            gradient[2 * own.slot + 1] += slope * (own.y - other.y)
            if other.slot >= 0:
                gradient[2 * other.slot] -= slope * (own.x - other.x)
                gradient[2 * other.slot + 1] -= slope * (own.y - other.y)


@inlined
def _spreading(world: World, sheet: int, a: Record, b: Record) -> tuple[float, float]:
    """The rise at one from a watt at the other, and its slope over their distance."""
    table, per_step = world.spreading[sheet], world.sheets[sheet].per_step
    distance = math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) + 1e-12
    steps = min(distance * per_step, len(table) - 1.001)
    step = np.uint32(steps)
    fall = table[step + 1] - table[step]
    return table[step] + fall * (steps - step), fall * per_step / distance


@inlined
def _cell(sheet: Record, source: Record) -> tuple[int, int, float, float]:
    x = min(max((source.x - sheet.low_x) * sheet.per_cell_x, 0.0), sheet.cells_x - 1.001)
    y = min(max((source.y - sheet.low_y) * sheet.per_cell_y, 0.0), sheet.cells_y - 1.001)
    return int(x), int(y), x - int(x), y - int(y)


@kernel
def _look_up(world: World, work: Work, sheet: int, number: int) -> None:
    table, row = world.echoes[sheet], work.echoes[number]
    i, j, s, t = _cell(world.sheets[sheet], work.sources[number])
    a, b, c, d = table[i, j], table[i + 1, j], table[i, j + 1], table[i + 1, j + 1]
    for k in range(ECHOES):
        row[k] = (1 - t) * (a[k] + s * (b[k] - a[k])) + t * (c[k] + s * (d[k] - c[k]))


@inlined
def _raised(value: float, squarings: int) -> float:
    for _ in range(squarings):
        value = value * value if value > 1e-100 else 0.0
    return value


@inlined
def _root(value: float, squarings: int) -> float:
    for _ in range(squarings):
        value = math.sqrt(value)
    return value


@inlined
def spoil(world: World, work: Work, index: int) -> None:
    """A powered part comes or goes."""
    sheet = world.layers[work.spots[index].layer].sheet
    if sheet >= 0 and world.parts[index].power > 0:
        work.totals[NOW, first_sheet(world) + sheet] = STALE
