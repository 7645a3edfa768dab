import numpy as np
from scipy.spatial.distance import cdist

from explorer.search.optimiser.exploration import landmarks, scouts
from explorer.search.optimiser.surrogate import Surrogate

FRONT = np.zeros((1, 1))


def test_landmarks_cover_the_space_however_crowded_one_spot_is():
    random = np.random.default_rng(0)
    points = np.vstack([random.normal(0.5, 0.01, (900, 2)), random.random((100, 2))])
    kept = landmarks(points, np.zeros((1000, 1)), np.zeros(1000), FRONT, 25)
    # Farthest-point sampling is within twice the best, which a grid of 5 by 5 bounds.
    assert cdist(points, points[kept]).min(axis=1).max() < 2 * 0.1 * np.sqrt(2)


def test_landmarks_are_denser_among_good_designs_and_keep_some_that_were_not_built():
    points = np.random.default_rng(0).random((3000, 2))
    third = (3 * points[:, 0]).astype(int)
    costs, violations = np.array([0.0, 1.5, np.nan])[third, None], np.array([0, 0, 1000.0])[third]
    good, poor, unbuilt = np.bincount(third[landmarks(points, costs, violations, FRONT, 100)])
    assert good > 2 * max(poor, unbuilt)
    assert min(poor, unbuilt) > 0


def test_scouts_leave_what_is_known_along_a_variable_that_bends_the_cost():
    random = np.random.default_rng(0)
    points = 0.4 * random.random((100, 3))
    surrogate = Surrogate(points, 0.1 * np.sin(6 * points[:, :1]), np.ones((100, 1)))
    found = scouts(points, points, surrogate, FRONT, 2, random)
    assert (found[:, 0] > 0.6).all()
    assert abs(found[0, 0] - found[1, 0]) > 0.15
