"""A local load with the joints that it stands for."""

from typing import NamedTuple

import numpy as np

from ifc_masonry.codes.subjects.seat import LocalLoad
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.walls.piers import Layout


class Found(NamedTuple):
    load: LocalLoad
    joints: Indices  # the numbers of those whose load it is


def nearest_piers(layout: Layout, places: Floats) -> Indices:
    """Returns the number of the pier that takes the load at each place along a lift."""
    starts, ends = np.array([(pier.start, pier.end) for pier in layout.piers]).T
    return np.asarray(np.maximum(starts - places[:, None], places[:, None] - ends).argmin(axis=1))
