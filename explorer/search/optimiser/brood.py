"""A brood: one batch of a generation's offspring, which comes out the same in any process."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from explorer.arrays import Booleans, Floats
from explorer.search.optimiser.breeding import MatingPool, promising_offspring
from explorer.search.optimiser.descent import Rays, local_search
from explorer.search.optimiser.exploration import scouts
from explorer.search.optimiser.one_objective import spaced_offspring
from explorer.search.optimiser.surrogate import Surrogate

_RESOLUTION = 1e-7  # of a range; nearer designs count as the same
_SCOUT_SHARE = 1 / 8


@dataclass(frozen=True, eq=False)
class Brood:
    """All that breeding needs. Costs are scaled so that the front spans about 1."""

    known: tuple[Floats, Floats, Floats]  # points, costs and margins to fit the surrogate to
    caution: float  # typical errors by which a margin is expected to fall short
    front: Floats  # the costs of the Pareto designs
    pending: Floats  # points that are being evaluated
    parents: Floats
    partners: Floats  # some of the front
    starts: Floats  # one for each ray, and so for each design to propose
    rays: Rays
    seen: Collection[bytes]  # the keys of points that are not to be proposed
    random: Generator

    def __call__(self) -> Floats:
        """Return the points that the surrogate rates best and then scouts, up to one a ray."""
        surrogate = Surrogate(*self.known, self.caution)
        # The designs in hand are expected on the front, so that their gaps are not filled twice.
        expected, violation = surrogate.predict(self.pending)
        front = np.vstack([self.front, expected[violation == 0]])
        optimised = local_search(surrogate, self.starts, self.rays)
        scouting = round(_SCOUT_SHARE * len(self.starts))
        count = len(self.starts) - scouting
        known = np.vstack([self.known[0], self.pending])
        if front.shape[1] == 1:
            best = spaced_offspring(optimised, known, surrogate, count, self.random)
        else:
            sources = MatingPool(self.parents, self.partners, optimised)
            is_new = partial(are_new, seen=self.seen)
            best = promising_offspring(sources, count, self.random, surrogate, front, is_new)
        far = scouts(optimised, np.vstack([known, best]), surrogate, front, scouting, self.random)
        return np.vstack([best, far])


# Breeds each brood, wherever it likes, and returns their points in the same order.
Breeder = Callable[[Sequence[Brood]], Iterable[Floats]]


def breed_here(broods: Sequence[Brood]) -> list[Floats]:
    """Breed in this process."""
    return [brood() for brood in broods]


def are_new(points: Floats, seen: Collection[bytes]) -> Booleans:
    """Return whether each point is neither among the keys `seen` nor a repeat of one before it."""
    keys = keys_of(points)
    first = {key: index for index, key in reversed(list(enumerate(keys)))}
    return np.array([first[key] == i and key not in seen for i, key in enumerate(keys)], bool)


def keys_of(points: Floats) -> list[bytes]:
    """Return a key for each point. Points that count as the same design get the same key."""
    return [point.tobytes() for point in np.rint(points / _RESOLUTION).astype(np.int32)]
