import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from explorer.search.optimiser.indicators import (
    BEYOND_FRONT,
    best_by_epsilon,
    best_by_hypervolume,
    epsilon_indicators,
    hypervolume_contribution,
)


@given(seed=st.integers(0, 1000), objectives=st.integers(2, 4))
def test_added_volume_is_the_growth_of_the_whole_hypervolume(seed, objectives):
    random = np.random.default_rng(seed)
    front = random.dirichlet(np.ones(objectives), 30)
    cost = random.dirichlet(np.ones(objectives)) * random.uniform(0.8, 1.2)
    worst = np.full(objectives, 1.2)
    reference = worst + BEYOND_FRONT
    before, after = (moocore.hypervolume(rows, ref=reference) for rows in (front, [*front, cost]))
    assert hypervolume_contribution(cost, front.T, worst) == pytest.approx(
        after - before, abs=1e-12
    )
    assert (epsilon_indicators(cost[None], front.T)[0] > 0) == (after - before > 1e-12)


def test_a_near_copy_of_a_chosen_design_is_passed_over():
    front = np.array([[0.0, 1.0], [1.0, 0.0]])
    costs = np.array([[0.5, 0.5], [0.5, 0.51], [0.2, 0.8]])
    assert best_by_epsilon(costs, epsilon_indicators(costs, front), 2).tolist() == [0, 2]
    assert best_by_hypervolume(costs, front, 2).tolist() == [0, 2]
