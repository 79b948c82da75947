"""What stiffens a stretch of wall under EN 1996: cross walls, pilasters and a tied leaf."""

from itertools import pairwise

import numpy as np

from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes.en1996 import HeldLength, Stiffeners
from ifc_masonry.geometry.shapes import grouped, runs
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.walls.piers import Void

_SHORTFALL = 0.4  # a cross wall may stop this far under the floor
_LEAST_PROJECTION = 0.05


def panels_of(view: PierView, rules: RuleSet, start: float, end: float) -> tuple[HeldLength, ...]:
    lift = view.lift
    if lift.wall.is_column:
        return ()
    held = dict.fromkeys(view.modelled.once(_cross_walls, rules, lift.wall.thickness), True)
    ends = {float(s): False for s in lift.edges[[0, -1]]}
    found = []
    for (left, left_held), (right, right_held) in pairwise(sorted((ends | held).items())):
        # What lies within a cross wall's thickness is held by it.
        if min(right, end) - max(left, start) <= lift.wall.thickness / 2 + 0.02:
            continue
        gaps = [_edges(view, void) for void in view.layout.voids if _frees(rules, view, void, right - left)]
        thin = lift.high - lift.low < lift.wall.thickness / 2
        gaps += [(float(lift.edges[first]), float(lift.edges[stop])) for first, stop in runs(thin)]
        inside = [(a, b) for a, b in gaps if b > left and a < right]
        if any(a < end - 0.01 and b > start + 0.01 for a, b in inside):
            return ()
        before, after = [b for _, b in inside if b <= start + 0.01], [a for a, _ in inside if a >= end - 0.01]
        edges = int(left_held and not before) + int(right_held and not after)
        found.append(HeldLength(edges, min(after, default=right) - max(before, default=left)))
    return tuple(found)


def _edges(view: PierView, void: Void) -> tuple[float, float]:
    return float(view.lift.edges[void.first]), float(view.lift.edges[void.stop])


def _frees(rules: RuleSet, view: PierView, void: Void, length: float) -> bool:
    rule, (start, end) = rules["walls.free_edge"], _edges(view, void)
    tall, wide = (void.head - void.sill) / view.height, (end - start) / length
    return tall > rule.number("height") or wide > rule.number("width") or tall * wide > rule.number("area")


def _cross_walls(view: PierView, rules: RuleSet, thickness: float) -> list[float]:
    """Only walls of the same masonry count: other materials move differently, and are butted."""
    structure, wall, rule = view.structure, view.lift.wall, rules["walls.stiffening_wall"]
    strips, junctions = structure.strips, structure.junctions
    rows = np.flatnonzero((strips.support[junctions.strip] == view.index) & junctions.is_across)
    bottom, top, _ = view.held_between
    places = []
    for other, own in grouped(strips.support[junctions.other[rows]]):
        lift, met = strips.lifts[other], junctions.other[rows[own]]
        at = float(strips.s[met].mean())
        piers = [pier for pier in structure.layouts[other].piers if pier.start - 0.1 <= at <= pier.end + 0.1]
        if (
            lift.wall.material.is_like(wall.material)
            and not lift.wall.is_column
            and structure.roles[other] is not Role.FACING
            and lift.wall.thickness >= rule.number("least_thickness") * thickness
            and max((pier.width for pier in piers), default=0)
            >= rule.number("least_length") * view.height + thickness
            and strips.top[met].max() >= top - _SHORTFALL
            and lift.bottom <= bottom + _SHORTFALL
        ):
            touching = junctions.strip[rows[own]]
            place = float(strips.s[touching].mean())
            nearest_end = min(view.lift.edges[[0, -1]].tolist(), key=lambda edge: abs(edge - place))
            places.append(nearest_end if abs(nearest_end - place) <= lift.wall.thickness else place)
    return places


def stiffeners_of(view: PierView) -> Stiffeners:
    return Stiffeners(_other_leaf(view), _pilasters(view))


def _other_leaf(view: PierView) -> tuple[Masonry, float] | None:
    """Across a cavity, in the same element."""
    wall = view.structure.strips.lifts[view.index].wall
    piece, leaf = wall.pieces[0], wall.leaf
    twins = [
        other.leaf
        for other in view.structure.walls_of[piece.element]
        if other is not wall and other.pieces[0].element is piece.element and other.pieces[0].leg is piece.leg
    ]
    kinds = {ply.material.kind for each in (leaf, *twins) for ply in each.plies}
    if not kinds & {MaterialKind.AIR, MaterialKind.INSULATION}:
        return None
    others = [
        *(ply for ply in leaf.plies if ply not in (leaf.core, *leaf.bonded)),
        *(twin.core for twin in twins),
    ]
    found = [
        (ply.material.masonry, ply.thickness)
        for ply in others
        if ply.material.masonry and ply.thickness >= 0.075
    ]
    return max(found, key=lambda each: each[1], default=None)


def _pilasters(view: PierView) -> tuple[float, float, float] | None:
    """The widest spacing, with the slightest pilaster, if they run the length of a wall with no openings."""
    lift = view.lift
    depth = lift.high - lift.low
    ribs = list(runs(depth > lift.wall.thickness + _LEAST_PROJECTION))
    if len(ribs) < 2 or view.layout.voids:
        return None
    middles = np.array([(lift.edges[first] + lift.edges[stop]) / 2 for first, stop in ribs])
    spacing = max(
        np.diff(middles).max(), 2 * (middles[0] - lift.edges[0]), 2 * (lift.edges[-1] - middles[-1])
    )
    width = min(lift.edges[stop] - lift.edges[first] for first, stop in ribs)
    return float(spacing), float(width), float(min(depth[first:stop].min() for first, stop in ribs))
