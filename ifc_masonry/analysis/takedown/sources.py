"""Traces the load at the foot of each lift back to the storeys that it comes from."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ifc_masonry.analysis.takedown.network import Origin
from ifc_masonry.analysis.takedown.path import LoadPath
from ifc_masonry.model.building import Floats, Storey
from ifc_masonry.model.load_cases import PERMANENT, Action, LoadCase
from ifc_masonry.structure.thresholds import load_path, wall_roles

FLOORS, WALLS, IMPOSED, SNOW = range(4)


def load_sources(path: LoadPath, storeys: Sequence[Storey]) -> Floats:
    """Returns characteristic kN by (lift, storey, kind). The last storey is the roof."""
    strips, levels = path.structure.strips, np.array([storey.elevation_m for storey in storeys])

    def row(case: LoadCase, origin: Origin) -> int | None:
        kind = {Action.IMPOSED: IMPOSED, Action.SNOW: SNOW}.get(case.action)
        if case.action in PERMANENT:
            kind = WALLS if origin.is_wall else FLOORS
        if kind is None:
            return None
        if not len(levels) or origin.level_m > levels[-1] + load_path.ROOF_OVER_STOREY_M:
            return 4 * len(levels) + kind
        if origin.is_wall:
            return 4 * max(int((levels <= origin.level_m + wall_roles.AT_A_STOREY_M).sum()) - 1, 0) + kind
        return 4 * int(np.abs(levels - origin.level_m).argmin()) + kind

    own = np.flatnonzero(~strips.is_beam)
    shape = (path.network.size, len(strips.lifts))
    feet = sparse.csr_array((np.ones(len(own)), (path.feet[own], strips.support[own])), shape=shape)
    arrived = path.network.trace(row, 4 * (len(levels) + 1), feet)
    return arrived.T.reshape(len(strips.lifts), len(levels) + 1, 4)
