"""The stopping rule on rows that are made up, so that the hypervolume is known."""

import numpy as np
import pandas as pd
import pytest

from explorer.search.convergence import TOLERANCE, Convergence
from tests.studies import small_study

ONE = {"stability_integrity": None}


def stops_at(table, objectives, **changes):
    search = {"initial_sample": 64, "generation_size": 16}
    study = small_study(objectives=objectives, search=search, **changes)
    convergence = Convergence(study, TOLERANCE)
    for start in range(0, len(table), 16):
        convergence.add(table[start : start + 16])
        if convergence.check():
            return start + 16
    return None


@pytest.mark.parametrize("unit", [1e-4, 1.0, 1e6])
def test_one_objective_stops_once_a_quarter_of_the_run_has_gained_nothing(unit):
    best = unit * np.maximum(2 - np.arange(2000) / 700, 1)
    assert stops_at(pd.DataFrame({"displacement_t": best, "feasible": True}), ONE) == 1024


def test_a_front_that_stands_still_is_given_longer_for_more_variables():
    table = pd.DataFrame({"displacement_t": np.ones(2000), "feasible": True})
    more = {"flare_deg": [10.0, 20.0], "sheer_ratio": [0.0, 1.0]}
    assert (stops_at(table, ONE), stops_at(table, ONE, variables=more)) == (1024, 1536)


def test_a_search_that_has_found_nothing_feasible_goes_on():
    table = pd.DataFrame({"displacement_t": 1.0, "feasible": np.arange(2000) >= 1100})
    assert stops_at(table, ONE) == 1536


@pytest.mark.parametrize("lack", [30, 60])
def test_a_front_that_closes_in_as_one_over_n_stops_with_97_per_cent(lack):
    # Two fixed ends set the scale. A design at (c, c) dominates a square of side 1 - c between.
    count = np.arange(1, 6001)
    corner = 1 - np.sqrt(np.maximum(1.21 * (1 - lack / count) - 0.21, 0))
    table = pd.DataFrame({"displacement_t": corner, "power_kw": corner, "feasible": True})
    table.iloc[:2, :2] = [[0, 1], [1, 0]]
    stop = stops_at(table, ONE | {"power_kw": "min"})
    assert lack / stop < 0.03 < lack / (stop - 256)
