"""Farthest-point sampling: a few points that are as unlike each other as they can be."""

from collections.abc import Sequence

import numpy as np

from explorer.arrays import Floats, Integers
from explorer.compiled import kernel


def farthest_apart(
    points: Floats,
    first: Sequence[int],
    count: int,
    least_gap: float = 0.0,
    weights: Floats | float = 1.0,
    gaps: Floats | float = np.inf,
) -> list[int]:
    """Return the indices `first`, then up to `count` each the point farthest from those before.

    Each point's distance counts by its weight, and is at most its entry in `gaps`.

    >>> farthest_apart(np.array([[0.0], [0.1], [0.6], [1.0]]), [0], 4, least_gap=0.2)
    [0, 3, 2]
    """
    weights, gaps = (np.full(len(points), each, np.float64) for each in (weights, gaps))
    columns, taken = np.array(points.T, np.float64, order="C"), np.array(first, np.int64)
    return _sample(columns, taken, count, float(least_gap) ** 2, weights**2, gaps**2).tolist()


@kernel
def _sample(
    columns: Floats, first: Integers, count: int, least: float, weights: Floats, room: Floats
) -> Integers:
    """Do the same with squares of the distances and weights. A chosen point has negative `room`."""
    chosen, squares = np.empty(max(count, len(first)), np.int64), np.empty(len(room))
    for place in range(len(chosen)):
        index, best, most = 0, -1.0, -1.0
        if place < len(first):
            index = first[place]
        else:
            for i in range(len(room)):
                most = max(most, room[i])
                if room[i] >= 0 and room[i] * weights[i] > best:
                    index, best = i, room[i] * weights[i]
            if most < least:
                return chosen[:place]
        for i in range(len(room)):
            squares[i] = 0.0
        for axis in range(len(columns)):
            coordinate = columns[axis, index]
            for i in range(len(room)):
                squares[i] += (columns[axis, i] - coordinate) ** 2
        for i in range(len(room)):
            room[i] = min(room[i], squares[i])
        chosen[place], room[index] = index, -1.0
    return chosen
