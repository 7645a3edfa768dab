"""Farthest-point sampling: a few points that are as unlike each other as they can be."""

from collections.abc import Sequence

import numpy as np

from explorer.arrays import Floats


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
    room = np.full(len(points), gaps)
    chosen: list[int] = []
    while len(chosen) < len(first) or (len(chosen) < count and room.max() >= least_gap):
        index = first[len(chosen)] if len(chosen) < len(first) else int((room * weights).argmax())
        room = np.minimum(room, np.linalg.norm(points - points[index], axis=1))
        room[index] = -1.0
        chosen.append(index)
    return chosen
