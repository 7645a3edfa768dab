"""NSGA-II's choice of the designs that live on (Deb and others, 2002), on plain arrays."""

import numpy as np
from pymoo.operators.survival.rank_and_crowding.metrics import calc_crowding_distance
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from explorer.arrays import Floats, Integers


def survivors(costs: Floats, violations: Floats, count: int) -> Integers:
    """Return the best `count` designs: by violation, then by dominance, then the least crowded."""
    rank, room = np.full(len(costs), np.inf), np.zeros(len(costs))
    if len(feasible := np.flatnonzero(violations == 0)):
        fronts = NonDominatedSorting().do(costs[feasible], n_stop_if_ranked=count)
        for level, front in enumerate(feasible[each] for each in fronts):
            rank[front], room[front] = level, calc_crowding_distance(costs[front])
    return np.lexsort((-room, rank, violations))[:count]
