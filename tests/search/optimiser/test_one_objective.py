import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from explorer.search.optimiser.one_objective import spaced_offspring
from explorer.search.optimiser.surrogate import Surrogate

BEST = np.array([0.5, 0.4, 0.6])


def generation(seed, *also_known):
    """Breed where the cost is a bowl, and a limit at x = 0.5 keeps designs from its bottom."""
    random = np.random.default_rng(seed)
    points = random.random((200, 3))
    costs = ((points - [0.3, 0.4, 0.6]) ** 2).sum(axis=1, keepdims=True)
    surrogate = Surrogate(points, costs, points[:, :1] - 0.5, 0.0)
    optimised = np.tile(BEST, (24, 1))
    return spaced_offspring(optimised, np.vstack([points, *also_known]), surrogate, 24, random)


@pytest.mark.parametrize("seed", range(3))
def test_searches_that_end_at_one_point_give_that_point_and_others_spread_around_it(seed):
    found = generation(seed)
    assert len(found) >= 20  # the known designs leave no gap as wide as the last spacings
    assert found[0] == pytest.approx(BEST, abs=0.02)
    assert pdist(found).min() > 1e-3
    assert cdist(found[-1:], found[:-1]).min() > 0.08
    assert found[:20, 0].min() > 0.49


def test_a_design_is_not_proposed_again():
    first = generation(0)
    assert cdist(generation(0, first), first).min() > 1e-3
