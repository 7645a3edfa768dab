import numpy as np
import pytest

from explorer.search.optimiser.surrogate import Surrogate


@pytest.mark.parametrize("seed", range(3))
def test_a_cliff_far_beyond_the_limit_does_not_spoil_the_costs_of_feasible_designs(seed):
    points, others = np.random.default_rng(seed).random((2, 300, 4))

    def cost(x):
        return np.sin(2 * x[:, 1]) + x[:, 2] * x[:, 3]

    margins = 4 * (points[:, :1] - 0.5)
    costs = np.where(margins < -1, 5.0, cost(points)[:, None])  # as when a ship lolls
    feasible = others[others[:, 0] > 0.5]
    expected, _ = Surrogate(points, costs, margins).predict(feasible)
    assert np.abs(expected[:, 0] - cost(feasible)).mean() < 0.02
