"""Making a generation for a single objective.

There every local search ends at much the same point, and one evaluation tells all about it. So the
designs are held apart: the first are the surrogate's best, and the later ones teach it their
neighbourhood.
"""

import numpy as np
from numpy.random import Generator
from scipy.spatial.distance import cdist

from explorer.arrays import Floats
from explorer.search.optimiser.surrogate import Surrogate

_CANDIDATES_PER_DESIGN = 128
_SPACING = (1e-3, 0.2)  # in the unit cube, from the first design of a generation to the last


def spaced_offspring(
    optimised: Floats, known: Floats, surrogate: Surrogate, count: int, random: Generator
) -> Floats:
    """Return up to `count` points, each the best that keeps its distance from all before it.

    They are sought around the ends of the local searches, `optimised`, and clear of the `known`.
    """
    bases = random.choice(optimised, _CANDIDATES_PER_DESIGN * count)
    steps = np.geomspace(*_SPACING, len(bases))[:, None]
    points = np.vstack([optimised, random.normal(bases, steps).clip(0, 1)])
    costs, violations = surrogate.predict(points)
    points = points[np.lexsort((costs[:, 0], violations))]
    gaps = cdist(points, known).min(axis=1)
    chosen = []
    for spacing in np.geomspace(*_SPACING, count):
        if (is_clear := gaps > spacing).any():
            chosen.append(best := is_clear.argmax())
            gaps = np.minimum(gaps, np.linalg.norm(points - points[best], axis=1))
    return points[np.array(chosen, np.int64)]
