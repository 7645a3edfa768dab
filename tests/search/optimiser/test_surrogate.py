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
    expected, _ = Surrogate(points, costs, margins, 1.0).predict(feasible)
    assert np.abs(expected[:, 0] - cost(feasible)).mean() < 0.02


def test_a_limit_that_rises_in_steps_does_not_make_the_fit_ring():
    points, others = np.random.default_rng(0).random((2, 400, 6))

    def margin(x):  # as room for vehicles, which grows with length and with whole lanes
        lanes = 5 * x[:, :1]
        return (lanes - np.sin(2 * np.pi * lanes) / (2 * np.pi)) / 5 + x[:, 1:2] - 1

    near = others[np.abs(margin(others)[:, 0]) < 0.2]
    _, shortfall = Surrogate(points, points[:, :2], margin(points), 0.0).predict(near)
    trend = np.maximum(1 - near[:, 0] - near[:, 1], 0)
    exact = np.maximum(-margin(near)[:, 0], 0)
    assert np.abs(shortfall - exact).mean() < 1.5 * np.abs(trend - exact).mean()


def test_a_limit_that_fails_only_where_another_fails_worse_is_not_fitted():
    points = np.random.default_rng(0).random((100, 3))
    implied = np.where(points[:, 0] < 0.3, -0.1, 1.0)
    margins = np.column_stack([points[:, 0] - 0.6, implied, points[:, 1] - 0.1])
    values, _ = Surrogate(points, points[:, :1], margins, 0.0).tangents(np.full(3, 0.5))
    assert values == pytest.approx([0.5, np.arcsinh(-0.2) / 2, np.arcsinh(0.8) / 2], abs=0.01)


def test_a_study_with_no_limit_near_has_no_violation():
    points = np.random.default_rng(0).random((30, 3))
    for margins in (np.ones((30, 2)), np.empty((30, 0))):
        assert not Surrogate(points, points[:, :1], margins, 3.0).predict(points)[1].any()
