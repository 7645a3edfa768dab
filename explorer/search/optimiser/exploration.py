"""Looking away from the front, where another kind of ship may do better.

All choices here are by weighted farthest-point sampling: each next point is the one that is
farthest from those before, after a discount for being a poor design. Costs are scaled so that the
front spans about 1.
"""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator
from scipy.spatial.distance import cdist

from explorer.arrays import Floats, Integers
from explorer.search.optimiser.indicators import epsilon_indicators
from explorer.search.optimiser.surrogate import Surrogate
from explorer.study.spread import farthest_apart

_HALVING = 1.0  # a design that lies this far behind the front or the limits counts as half as far
_NEAR_FRONT = 0.05  # the same for the designs that teach the surrogate about the front itself
_UNBUILT = 1.0  # how far behind one lies that was not built
_LEAPS = 64  # candidates for each scout
_REDRAWN = (0.1, 0.3)  # range of the share of a candidate's variables that are drawn anew
_OVERSHOOT = 0.15  # of a range, so that some of those land on its ends


def landmarks(points: Floats, behind: Floats, count: int) -> Integers:
    """Return up to `count` evaluated designs that cover the space, most densely where it is good.

    A surrogate that knows only the latest designs expects wonders of the places that it forgot.
    """
    return _spread(points, [], count, behind)


def filled_near_front(points: Floats, behind: Floats, taken: Sequence[int], count: int) -> Integers:
    """Return the designs `taken`, and others up to `count` that cover the front's neighbourhood."""
    return _spread(points, taken, count, behind / _NEAR_FRONT)


def distances_behind(costs: Floats, violations: Floats, front: Floats) -> Floats:
    """Return how far each evaluated design lies behind the front and beyond the limits."""
    built = ~np.isnan(costs).any(axis=1)
    behind = np.full(len(costs), _UNBUILT)
    behind[built] = violations[built] + _behind_front(costs[built], front)
    return behind


def scouts(
    bases: Floats, known: Floats, surrogate: Surrogate, front: Floats, count: int, random: Generator
) -> Floats:
    """Return `count` points that are long leaps from `bases`, and far from all that are `known`."""
    starts = random.choice(bases, _LEAPS * count)
    redrawn = random.random(starts.shape) < random.uniform(*_REDRAWN, (len(starts), 1))
    anywhere = random.uniform(-_OVERSHOOT, 1 + _OVERSHOOT, starts.shape).clip(0, 1)
    points = np.where(redrawn, anywhere, starts)
    costs, violations = surrogate.predict(points)
    behind = np.log1p(violations) + _behind_front(costs, front)
    places = surrogate.places(points)
    gaps = cdist(places, surrogate.places(known)).min(axis=1)
    return points[farthest_apart(places, [], count, weights=_discount(behind), gaps=gaps)]


def _spread(points: Floats, taken: Sequence[int], count: int, behind: Floats) -> Integers:
    diagonal = np.sqrt(points.shape[1])
    return np.array(farthest_apart(points, taken, count, weights=_discount(behind), gaps=diagonal))


def _behind_front(costs: Floats, front: Floats) -> Floats:
    columns = np.ascontiguousarray(front.T, np.float32)
    return np.maximum(-epsilon_indicators(costs.astype(np.float32), columns), 0)


def _discount(behind: Floats) -> Floats:
    return 1 / (1 + behind / _HALVING)
