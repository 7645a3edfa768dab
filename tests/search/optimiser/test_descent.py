import math

import moocore
import numpy as np
import pytest

from explorer.search.optimiser.descent import Rays, local_search
from explorer.search.optimiser.surrogate import Surrogate


def test_the_leaders_of_even_rays_give_the_hypervolume():
    random = np.random.default_rng(1)
    front = random.dirichlet(np.ones(3), 20)
    rays = Rays.towards(front, 20_000, random)
    reach = ((rays.origins - front[rays.leaders(front)]) / rays.directions).min(axis=1)
    octant = math.pi / 6
    exact = moocore.hypervolume(front, ref=rays.origins[0])
    assert octant * np.mean(reach[:-3] ** 3) == pytest.approx(exact, rel=0.01)


def test_descents_end_where_their_rays_meet_a_known_front():
    random = np.random.default_rng(2)
    points = random.random((300, 4))
    waste = ((points[:, 2:] - 0.4) ** 2).sum(axis=1, keepdims=True)
    inside_circle = 0.8 - np.linalg.norm(points[:, :2] - 1, axis=1, keepdims=True)
    surrogate = Surrogate(points, points[:, :2] + waste, inside_circle, 3.0)
    angles = np.radians([20, 45, 70])
    rays = Rays(np.ones((3, 2)), np.column_stack([np.cos(angles), np.sin(angles)]))
    ends = local_search(surrogate, random.random((3, 4)), rays)
    assert ends[:, :2] == pytest.approx(1 - 0.8 * rays.directions, abs=0.01)
    assert ends[:, 2:] == pytest.approx(np.full((3, 2), 0.4), abs=0.03)
    assert (np.linalg.norm(ends[:, :2] - 1, axis=1) <= 0.8).all()


def test_the_last_rays_reach_the_ends_of_a_front_of_which_only_the_middle_is_known():
    random = np.random.default_rng(3)
    points = random.random((100, 2))
    costs = np.column_stack([points[:, 0], 1 - points[:, 0]]) + points[:, 1:]
    surrogate = Surrogate(points, 5 * costs, np.ones((100, 1)), 0.0)
    rays = Rays.towards(5 * np.array([[0.4, 0.6], [0.6, 0.4]]), 8, random)
    ends = local_search(surrogate, np.full((8, 2), 0.5), rays)
    assert sorted(ends[-2:, 0]) == pytest.approx([0, 1], abs=0.01)
    assert np.abs(ends[:-2, 0] - 0.5).max() < 0.2
