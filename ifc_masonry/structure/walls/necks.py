"""Finds the necks between staggered openings, which no level cut through a wall shows as piers."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from math import hypot

from ifc_masonry.structure.thresholds import checking, walls
from ifc_masonry.structure.thresholds.tolerances import SAME_FACE_M
from ifc_masonry.structure.walls.lifts import Lift
from ifc_masonry.structure.walls.piers import Layout, Pier, Void


@dataclass(frozen=True)
class Neck(Pier):
    """A neck carries the wall between the middles of two openings, one higher than the other.

    It is as wide as their nearest corners are apart, so it turns into a pier as they come level.
    """

    loaded_at: float  # just over the higher opening, where the load has not yet been turned
    is_upright: bool  # the openings lie further apart along the wall than in height


def necks_of(lift: Lift, layout: Layout) -> Iterator[Neck]:
    voids = [
        void
        for void in layout.voids
        if min(void.head - void.sill, lift.edges[void.stop] - lift.edges[void.first])
        >= checking.SHORTEST_LINTEL_M
    ]
    for lower, upper in permutations(voids, 2):
        is_stepped = -walls.SAME_HEAD_M <= upper.sill - lower.head < checking.WIDEST_WHOLE_PIER_M
        if is_stepped and (neck := _between(lift, layout, lower, upper)):
            yield neck


def _between(lift: Lift, layout: Layout, lower: Void, upper: Void) -> Neck | None:
    left, right = sorted((lower, upper), key=lambda void: void.first + void.stop)
    before, start, end, after = lift.edges[[left.first, left.stop, right.first, right.stop]].tolist()
    reach, rise = ((before + start) / 2, (end + after) / 2), max(upper.sill - lower.head, 0.0)
    width = max(hypot(max(end - start, 0.0), rise), walls.NARROWEST_PIER_M)
    is_stacked = reach[0] >= end or reach[1] <= start  # one opening's middle is over the other
    if is_stacked or width >= min(reach[1] - reach[0], checking.WIDEST_WHOLE_PIER_M):
        return None
    has_pier = any(left.stop <= pier.first and pier.stop <= right.first for pier in layout.piers)
    if has_pier or any(
        void.first < right.first
        and left.stop < void.stop
        and void.sill < upper.sill
        and lower.head < void.head
        for void in layout.voids
    ):
        return None
    first = min(max((start + end - width) / 2, reach[0]), reach[1] - width)
    strips = lift.overlap(first, first + width).nonzero()[0].tolist()
    return Neck(
        strips[0],
        strips[-1] + 1,
        first,
        first + width,
        lower.head + rise,
        lower.head,
        reach,
        upper.head + SAME_FACE_M,
        end - start > rise,
    )
