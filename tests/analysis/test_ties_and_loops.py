"""Round dimensions make exact ties, and a rounding error must not decide them."""

import numpy as np
import pytest
import shapely

from ifc_masonry.analysis.takedown.network import Network
from ifc_masonry.analysis.takedown.tributary import Tributary
from ifc_masonry.model.load_cases import SELF_WEIGHT


@pytest.mark.parametrize("error", [-1e-12, 0.0, 1e-12])
def test_a_load_as_near_to_two_walls_of_a_corner_goes_half_to_each(error):
    floor = Tributary(np.array([[0.0, 1.0], [1.0, 0.0]]), np.array([0, 1]), None, shapely.box(0, 0, 2, 2))
    _, site, share = floor.route(np.array([[1.0 + error, 1.0]]))
    assert np.bincount(site, share) == pytest.approx([0.5, 0.5])


def test_a_long_path_is_followed_to_its_end_beside_a_loop():
    network = Network()
    chain, loop = network.add_nodes(500), network.add_nodes(3)
    network.link(chain[:-1], chain[1:])
    network.link(loop, np.roll(loop, 1))
    network.load([chain[0], loop[0]], SELF_WEIGHT[0], [7.0, 2.0])
    flow = network.solve()
    assert flow.through[chain[-1], 0] == 7.0
    assert flow.circling[loop].sum() == flow.circling.sum() == 2.0
