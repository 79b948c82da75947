"""Places the line and point loads that a config puts on a wall's top."""

from collections.abc import Iterator

import numpy as np

from ifc_masonry.config.overrides import LineLoad, PointLoad
from ifc_masonry.model.building import Floats
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.joints.joint import JointKind, Joints
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.walls.lifts import Lift


def stated_loads(lift: Lift) -> list[LineLoad | PointLoad]:
    """Returns the loads that the config puts on this lift. Only the top lift of a wall has any."""
    settings = lift.wall.settings
    return [load for load in (settings.line_load, *settings.point_loads) if load and lift.is_highest]


def find_stated_joints(strips: Strips, rule: BearingRule) -> Iterator[Joints]:
    """A config names no side, so `across` is the size of the eccentricity, or NaN if none is stated."""
    for index, lift in enumerate(strips.lifts):
        for number, load in enumerate(stated_loads(lift)):
            share = point_shares(lift, load.at_m) if isinstance(load, PointLoad) else lift.widths
            strip = strips.indices(index)[share > 0]
            yield Joints.onto(
                strips,
                strip,
                JointKind.STATED_LOAD,
                source=number,
                share=share[share > 0],
                across=np.nan if load.eccentricity_m is None else load.eccentricity_m,
                depth=rule.depths(np.zeros(len(strip)), strips.thickness[strip])[0],
                is_depth_assumed=True,
                is_peaked=isinstance(load, PointLoad),
            )


def point_shares(lift: Lift, at: float | None) -> Floats:
    """Returns each strip's share of a point load, which goes to the nearest masonry."""
    position = lift.edges[0] + (np.ptp(lift.edges) / 2 if at is None else at)
    distance = np.where(np.isfinite(lift.strip_extents()[1]), np.abs(lift.middles - position), np.inf)
    nearest = distance <= distance.min() + 1e-6
    return np.asarray(nearest / nearest.sum())
