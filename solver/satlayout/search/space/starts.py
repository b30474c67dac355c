from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..kernels.space.records import SPOT, World

CROWDING_NOISE = 0.15  # shares of a layer's area
AT_HAVEN = 0.3  # the share of parts that start where the survey found room


def scattered(world: World, layers: Sequence[int], random: np.random.Generator) -> np.ndarray:
    """Parts anywhere on the given layers, or else on the emptiest that keep the sums, the hardest to seat first."""
    parts, tracks = world.parts, world.layers
    spots, sums = np.zeros(len(parts), SPOT), np.zeros(len(world.sum_limits))
    spans = np.column_stack([tracks["high_x"] - tracks["low_x"], tracks["high_y"] - tracks["low_y"]])
    room, taken = spans[:, 0] * np.maximum(spans[:, 1], 1) + 1e-9, np.zeros(len(tracks))
    bulk = parts["area"] + world.sum_amounts.max(axis=0, initial=0)
    for index in np.argsort(np.where(parts["choices"] > 4, -bulk, -np.inf), kind="stable"):
        first, count = parts["first_choice"][index], parts["choices"][index]
        seats = world.menu[first : first + count]
        if len(layers) and len(given := range(*world.seat_ranges[index, layers[index] : layers[index] + 2])):
            seats = np.arange(given.start, given.start + len(given))
        on = world.seats["layer"][seats]
        added = world.sum_amounts[:, index, None] * world.sum_layers[:, on]
        over = (np.maximum((sums - world.sum_limits)[:, None] + added, 0) * (added > 0)).sum(axis=0)
        crowding = (taken[on] + parts["area"][index]) / room[on] + CROWDING_NOISE * random.random(len(seats))
        best = np.argmin(crowding + 1e3 * over)
        spots["seat"][index], spots["layer"][index] = seats[best], on[best]
        taken[on[best]] += parts["area"][index]
        sums += added[:, best]
    seats, at_haven = world.seats[spots["seat"]], random.random(len(parts)) < AT_HAVEN
    for axis in "xy":
        low, high = tracks[f"low_{axis}"][spots["layer"]], tracks[f"high_{axis}"][spots["layer"]]
        anywhere = (
            low + seats[f"extent_{axis}"] + random.random(len(parts)) * (high - low - 2 * seats[f"extent_{axis}"])
        )
        spots[axis] = np.where(at_haven | (parts["locked"] > 0), seats[f"haven_{axis}"], anywhere)
    return on_grids(world, spots)


def on_grids(world: World, spots: np.ndarray) -> np.ndarray:
    tracks = world.layers[spots["layer"]]
    gridded = (tracks["pitch"] > 0) & (world.parts["locked"] == 0)
    for axis in "xy":
        origin, pitch = tracks[f"grid_{axis}"][gridded], tracks["pitch"][gridded]
        spots[axis][gridded] = origin + np.round((spots[axis][gridded] - origin) / pitch) * pitch
    return spots
