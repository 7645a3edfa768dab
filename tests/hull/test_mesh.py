import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from explorer.hull.mesh import groups


@pytest.mark.parametrize("links", [0, 1, 60, 150, 2000])
def test_groups_are_scipys_connected_components(links):
    first, second = np.random.default_rng(links).integers(200, size=(2, links))
    graph = coo_array((np.ones(links), (first, second)), shape=(200, 200))
    assert groups(200, first, second).tolist() == connected_components(graph, False)[1].tolist()
