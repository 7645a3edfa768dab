import numpy as np
from scipy.spatial.distance import cdist

from explorer.search.optimiser.exploration import (
    distances_behind,
    filled_near_front,
    landmarks,
    scouts,
)
from explorer.search.optimiser.surrogate import Surrogate

FRONT = np.zeros((1, 1))


def test_landmarks_cover_the_space_however_crowded_one_spot_is():
    random = np.random.default_rng(0)
    points = np.vstack([random.normal(0.5, 0.01, (900, 2)), random.random((100, 2))])
    kept = landmarks(points, np.zeros(1000), 25)
    # Farthest-point sampling is within twice the best, which a grid of 5 by 5 bounds.
    assert cdist(points, points[kept]).min(axis=1).max() < 2 * 0.1 * np.sqrt(2)


def test_landmarks_are_denser_among_good_designs_and_keep_some_that_were_not_built():
    points = np.random.default_rng(0).random((3000, 2))
    third = (3 * points[:, 0]).astype(int)
    costs, violations = np.array([0.0, 1.5, np.nan])[third, None], np.array([0, 0, 1000.0])[third]
    kept = landmarks(points, distances_behind(costs, violations, FRONT), 100)
    good, poor, unbuilt = np.bincount(third[kept])
    assert good > 2 * max(poor, unbuilt)
    assert min(poor, unbuilt) > 0


def test_the_fit_is_filled_up_near_the_front_and_keeps_what_it_has_taken():
    points = np.random.default_rng(0).random((3000, 2))
    behind = np.where(points[:, 0] < 0.2, 0.0, 0.5)
    taken = np.flatnonzero(behind)[:10].tolist()
    chosen = filled_near_front(points, behind, taken, 60)
    assert chosen[:10].tolist() == taken
    assert len(set(chosen)) == 60
    assert (behind[chosen[10:]] == 0).mean() > 0.9


def test_scouts_leave_what_is_known_along_a_variable_that_bends_the_cost():
    random = np.random.default_rng(0)
    points = 0.4 * random.random((100, 3))
    surrogate = Surrogate(points, 0.1 * np.sin(6 * points[:, :1]), np.ones((100, 1)), 1.0)
    found = scouts(points, points, surrogate, FRONT, 2, random)
    assert (found[:, 0] > 0.6).all()
    assert abs(found[0, 0] - found[1, 0]) > 0.15
