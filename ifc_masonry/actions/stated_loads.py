"""The line and point loads that a config puts on a wall's top."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_masonry.model.building import Floats
from ifc_masonry.model.load_cases import Action, LoadCase
from ifc_masonry.model.roles import Use
from ifc_masonry.structure.walls.lifts import Lift

_CASES = (LoadCase(Action.FINISHES), LoadCase(Action.IMPOSED, use=Use.OTHER), LoadCase(Action.SNOW))


class StatedLoad(NamedTuple):
    amounts: Floats  # by strip
    values: dict[LoadCase, float]  # for an amount of one
    eccentricity_m: float | None
    is_peaked: bool

    def kn(self, cases: Sequence[LoadCase]) -> Floats:
        """By (strip, case)."""
        return np.outer(self.amounts, [self.values.get(case, 0.0) for case in cases])


def stated_loads(lift: Lift) -> Iterator[StatedLoad]:
    settings = lift.wall.settings
    if lift.top < lift.wall.elevation.bounds[3] - 0.01:
        return
    if line := settings.line_load:
        values = zip(_CASES, (line.permanent_kn_m, line.imposed_kn_m, line.snow_kn_m), strict=True)
        yield StatedLoad(lift.widths, dict(values), line.eccentricity_m, False)
    for point in settings.point_loads:
        values = zip(_CASES, (point.permanent_kn, point.imposed_kn, point.snow_kn), strict=True)
        yield StatedLoad(_under(lift, point.at_m), dict(values), point.eccentricity_m, True)


def _under(lift: Lift, at: float | None) -> Floats:
    position = lift.edges[0] + (np.ptp(lift.edges) / 2 if at is None else at)
    distance = np.where(np.isfinite(lift.strip_extents()[1]), np.abs(lift.middles - position), np.inf)
    nearest = distance <= distance.min() + 1e-6
    return np.asarray(nearest / nearest.sum())
