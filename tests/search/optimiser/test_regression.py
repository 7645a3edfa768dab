import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist

from explorer.search.optimiser import regression
from explorer.search.optimiser.regression import Stack, fit


def ridge(points):
    """Bends along one slanting direction only, as a limit on a ratio of two variables does."""
    return np.sin(4 * (points[:, 0] - points[:, 1])) + points[:, 2]


def plain_fit(points, values, at):
    def kernel(r):
        return (1 - r) ** 31 * (31 * r + 1)

    table = kernel(cdist(points, points)) + regression._RIDGE * np.eye(len(points))
    return kernel(cdist(at, points)) @ np.linalg.solve(table, values)


def test_values_and_errors_equal_those_of_plain_algebra():
    points, others = np.random.default_rng(1).random((2, 150, 4))
    (found,) = fit(points, ridge(points)[:, None])
    placed, values = points @ found.metric, ridge(points) - ridge(points).mean()
    expected = plain_fit(placed, values, others @ found.metric) + ridge(points).mean()
    assert found.values(others) == pytest.approx(expected, abs=1e-6)
    left_out = [
        plain_fit(np.delete(placed, i, 0), np.delete(values, i), placed[[i]])[0] - values[i]
        for i in range(150 - 128, 150)
    ]
    assert found.error == pytest.approx(np.median(np.abs(left_out)), rel=1e-3)


@given(seed=st.integers(0, 1000), variables=st.integers(3, 12))
def test_the_gradient_is_that_of_the_values(seed, variables):
    *points, place = np.random.default_rng(seed).random((41, variables))
    (found,) = fit(np.array(points), ridge(np.array(points))[:, None])
    value, gradient = (each[0, 0] for each in Stack([found]).tangents(place[None]))
    steps = 1e-4 * np.eye(variables)
    differences = (found.values(place + steps) - found.values(place - steps)) / 2e-4
    assert value == pytest.approx(found.values(place[None])[0], abs=1e-7)
    assert gradient == pytest.approx(differences, abs=1e-3)


def test_learning_the_metric_beats_a_spline_that_treats_directions_alike():
    points, others = np.random.default_rng(2).random((2, 300, 10))
    (found,) = fit(points, ridge(points)[:, None])
    spline = RBFInterpolator(points, ridge(points), kernel="quintic")
    ours, theirs = (np.std(each(others) - ridge(others)) for each in (found.values, spline))
    assert ours < theirs / 4


@pytest.mark.parametrize("count", [1, 2, 20])
def test_a_constant_is_fitted_even_to_points_that_coincide(count):
    (found,) = fit(np.full((count, 3), 0.5), np.full((count, 1), 7.0))
    assert found.values(np.eye(3)).tolist() == [7.0] * 3


def test_regressions_on_unequal_samples_keep_their_values_in_a_stack():
    points = np.random.default_rng(0).random((60, 3))
    fits = [fit(points[:count], ridge(points[:count])[:, None])[0] for count in (25, 50)]
    values, _ = Stack(fits).tangents(points[50:])
    assert values == pytest.approx(np.column_stack([each.values(points[50:]) for each in fits]))
