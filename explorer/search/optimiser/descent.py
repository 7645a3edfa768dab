"""Local search on the surrogate, along random directions (rays) in objective space.

The hypervolume grows with how far the front reaches on each ray from its reference point (the
hypervolume scalarisation, arXiv:2006.04655), so random rays spend the effort where it adds most.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.optimize import Bounds, minimize

from explorer.arrays import Floats, Integers
from explorer.search.optimiser.indicators import BEYOND_FRONT
from explorer.search.optimiser.surrogate import Surrogate

_RAYS_PER_END = 4  # at least, so that a small generation is not all ends
_BEYOND_FOR_ENDS, _ASKEW = (
    3.0,
    1e-3,
)  # of a ray along one axis, so that the other costs do not stop it
_STEPS = 12
_CLEARANCE = 1e-4  # kept from each limit, because the steps end a little beyond a curved one
_PACE = 4.0  # scales the aim, and with it the length of the first step
_TIE_BREAK = 0.01  # weight of the summed costs, which improves those that do not stop the ray


@dataclass(frozen=True)
class Rays:
    """Lines from behind a front towards lower costs, one in each row."""

    origins: Floats
    directions: Floats  # of unit length

    @classmethod
    def towards(cls, front: Floats, count: int, random: Generator) -> "Rays":
        """Draw rays evenly, for costs that are scaled so that `front` spans about 1.

        The last few seek the best of one cost each, however far that is from the front so far.
        """
        size = front.shape[1]
        directions = np.abs(random.normal(size=(count, size)))
        beyond = np.full((count, 1), BEYOND_FRONT)
        if ends := min(size, count // _RAYS_PER_END):
            axes = random.permutation(np.eye(size))[:ends]
            directions[-ends:], beyond[-ends:] = axes + _ASKEW, _BEYOND_FOR_ENDS
        directions /= np.linalg.norm(directions, axis=1, keepdims=True)
        return cls(front.max(axis=0) + beyond, directions)

    def sectors(self, count: int) -> list["Rays"]:
        """Split the rays into `count` bundles of neighbours, of about equal size."""
        if count == 1:
            return [self]
        order = np.argsort(self.directions[:, self.directions.var(axis=0).argmax()], kind="stable")
        first = count // 2
        parts = np.split(order, [len(order) * first // count])
        # Within a bundle the rays keep their random order.
        low, high = (Rays(self.origins[x], self.directions[x]) for x in map(np.sort, parts))
        return low.sectors(first) + high.sectors(count - first)

    def leaders(self, front: Floats) -> Integers:
        """Return, for each ray, the row of `front` that dominates it farthest."""
        columns = np.ascontiguousarray(front.T)
        rays = zip(self.origins[..., None], self.directions[..., None], strict=True)
        return np.array([((origin - columns) / way).min(axis=0).argmax() for origin, way in rays])


def local_search(surrogate: Surrogate, starts: Floats, rays: Rays) -> Floats:
    """Return the point that each start leads to on its ray. It may still miss a limit."""
    searches, size = zip(starts, rays.origins, rays.directions, strict=True), starts.shape[1]
    bounds = Bounds([0.0] * size + [-np.inf], [1.0] * size + [np.inf])
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        ends = np.array([_descend(surrogate, *each, bounds) for each in searches])
    # Rounded, so that a design that ends on the end of a range lies exactly on it.
    return np.where(np.isfinite(ends), ends.round(10).clip(0, 1), starts)


def _descend(
    surrogate: Surrogate, start: Floats, origin: Floats, direction: Floats, bounds: Bounds
) -> Floats:
    """Solve by SLSQP for a state that is the point and then its travel along the ray."""
    count, size = len(origin), len(start)

    @lru_cache(maxsize=1)  # the first state has the point that gave its travel
    def tangents(key: bytes) -> tuple[Floats, Floats]:
        return surrogate.tangents(np.frombuffer(key))

    @lru_cache(maxsize=1)
    def problem(key: bytes) -> tuple[float, Floats, Floats, Floats]:
        """Return the aim and its gradient, and each slack and its gradient."""
        state = np.frombuffer(key)
        values, gradients = tangents(state[:-1].tobytes())
        slack = values.copy()
        table = np.zeros((len(gradients), size + 1))
        table[:, :-1], table[:count, -1] = gradients, direction
        aim = _PACE * (_TIE_BREAK * slack[:count].sum() - state[-1])
        slope = _PACE * _TIE_BREAK * table[:count].sum(axis=0)
        slope[-1] = -_PACE
        table[:count] *= -1
        slack[:count] = origin - state[-1] * direction - slack[:count]
        slack[count:] -= _CLEARANCE
        return aim, slope, slack, table

    def part(index: int) -> Callable[[Floats], Any]:
        return lambda state: problem(state.tobytes())[index]

    travel = ((origin - tangents(start.tobytes())[0][:count]) / direction).min()
    return minimize(
        part(0),
        np.append(start, travel),
        jac=part(1),
        bounds=bounds,
        constraints={"type": "ineq", "fun": part(2), "jac": part(3)},
        method="SLSQP",
        options={"maxiter": _STEPS, "ftol": 1e-4},
    ).x[:-1]
