"""The joints at the top and the foot of a stretch of wall, and the moments that they put into it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifc_masonry.actions.stated_loads import stated_loads
from ifc_masonry.analysis.takedown.lift_forces import AXIAL, SIDES
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes import en1996
from ifc_masonry.codes.working import Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.geometry.section import Y
from ifc_masonry.geometry.shapes import dot, left_of
from ifc_masonry.model.building import Element, Floats, Indices
from ifc_masonry.model.design import Grade, graded
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.joints.floor_ends import FloorEnds, find_floor_ends
from ifc_masonry.structure.structure import Structure

_SHORTEST_SPAN = 0.8  # anything shorter is an edge, not a floor
_FRAME_WIDTH = 3.0  # a slab turns as a whole, so its load is averaged over at least this
_LIGHTEST_GIRDER_KN = 1.0
_GIRDERS = (MaterialKind.CONCRETE, MaterialKind.STEEL)


@dataclass(frozen=True, eq=False)
class Girder:
    """A beam that ends on the wall and brings most of that floor's load."""

    side: int  # -1 or +1
    depth_m: float  # of its seat
    underside: float
    top: float
    kn: float
    element: Element
    is_drawn: bool  # into the wall, so that a thicker wall gives it a deeper seat


@dataclass(frozen=True)
class Beyond:
    """The wall on the far side of a joint."""

    masonry: Masonry | None  # None: concrete, which is given the stiffness of this wall's masonry
    thickness_m: float
    height_m: float
    share: float  # of this wall's width


@dataclass(frozen=True, eq=False)
class Joint:
    """Pairs are for the low and the high side."""

    loads: Floats  # (side, case)
    spans: Floats
    depths: Floats
    floors_knm2: Floats  # zero where the floor forms no frame
    wall_beyond: Beyond | None
    girder: Girder | None
    stated_knm: Floats  # (origin, case), unsigned: of loads with a stated eccentricity, on no span

    @cached_property
    def framed_depths(self) -> list[float]:
        """The bearing of each floor that forms a frame."""
        return [float(depth) for depth in self.depths[self.floors_knm2 > 0]]

    def clamps(self, least_bearing_m: float) -> bool:
        depths = self.framed_depths
        return (len(depths) == 2 or any(depth >= least_bearing_m for depth in depths)) and not self.girder

    def floors_kn(self, factors: Floats) -> tuple[float, float]:
        """`factors` is (origin, case)."""
        low, high = (self.loads * factors[list(SIDES)]).sum(axis=1).tolist()
        return low, high

    @cached_property
    def _floors(self) -> list[tuple[float, float] | None]:
        """A short side may be a cantilever, so it is given no more stiffness than the long one, or none."""
        shares = self.spans / self.spans.max()
        stiffness = self.floors_knm2 * np.where(shares >= 0.5, shares, 0.0)
        return [
            (float(stiffness[side]), float(span)) if self.floors_knm2[side] else None
            for side, span in enumerate(self.spans)
        ]

    def floor_bars(self, floors_kn: tuple[float, float]) -> list[en1996.Bar | None]:
        return [
            en1996.Bar(floor[0], floor[1], load_kn_m=2 * kn / floor[1]) if floor else None
            for floor, kn in zip(self._floors, floors_kn, strict=True)
        ]


class JointFinder:
    def __init__(self, rules: RuleSet, structure: Structure, takedown: Takedown) -> None:
        self._rules, self._structure, self._takedown = rules, structure, takedown

    @cached_property
    def ends(self) -> FloorEnds:
        return find_floor_ends(self._structure)

    @cached_property
    def _girders(self) -> dict[int, Girder]:
        strips, found = self._structure.strips, {}
        for seat, reaction in self._takedown.reactions.items():
            beam, strip, kn = (
                strips.beam(seat.beam),
                int(seat.strip[np.argmax(seat.share)]),
                reaction.sum(axis=1),
            )
            crossing = float(dot(left_of(strips.along[strip]), beam.frame.along)) * (
                1 if kn[1] > kn[0] else -1
            )
            is_end = kn.min() < 0.25 * kn.max() and not seat.is_along and abs(crossing) > 0.5
            if is_end and beam.material.kind in _GIRDERS and not strips.is_column[strip]:
                own = strips.of(seat.beam)
                levels = float(strips.bottom[own].min()), float(strips.top[own].max())
                found[strip] = Girder(
                    int(np.sign(crossing)),
                    seat.depth,
                    *levels,
                    float(kn.sum()),
                    beam.element,
                    not seat.depth_assumed,
                )
        return found

    def top(self, view: PierView, start: float, end: float, loaded_width: float) -> Joint:
        strip = view.strips_in(start, end)
        return self._joint(strip, self._structure.restraints.above[strip], loaded_width)

    def foot(self, view: PierView, start: float, end: float, loaded_width: float) -> Joint | None:
        """Seen from this wall, whichever way the one below was drawn."""
        strips, feet = self._structure.strips, self._structure.feet
        rows = np.flatnonzero(np.isin(feet.upper, view.strips_in(start, end)))
        rows = rows[
            strips.are_parallel(feet.upper[rows], feet.lower[rows]) & ~strips.is_beam[feet.lower[rows]]
        ]
        if not len(rows):
            return None
        below = int(np.bincount(strips.support[feet.lower[rows]]).argmax())
        rows = rows[strips.support[feet.lower[rows]] == below]
        strip = np.unique(feet.lower[rows])
        joint = self._joint(strip, strip, loaded_width)
        if dot(strips.along[feet.upper[rows[0]]], strips.along[feet.lower[rows[0]]]) > 0:
            return joint
        girder = joint.girder and replace(joint.girder, side=-joint.girder.side)
        return Joint(
            joint.loads[::-1],
            joint.spans[::-1],
            joint.depths[::-1],
            joint.floors_knm2[::-1],
            joint.wall_beyond,
            girder,
            joint.stated_knm,
        )

    def stands_on_concrete(self, view: PierView) -> bool:
        decks = self._structure.feet.deck[view.strips]
        return all(deck >= 0 and self._structure.decks[deck].is_concrete for deck in set(decks.tolist()))

    def _floor_loads(self, strip: Indices, width: float) -> tuple[Floats, Floats, float]:
        """On this width of a lift's top: loads by (side, case), stated moments, and the width found."""
        strips = self._structure.strips
        index, middle = (
            int(strips.support[strip[0]]),
            float(strips.s[strip].min() + strips.s[strip].max()) / 2,
        )
        lift = strips.lifts[index]
        start = max(min(middle - width / 2, lift.edges[-1] - width), lift.edges[0])
        window = lift.overlap(start, start + width)
        forces = self._takedown.lifts[index]
        loads = np.tensordot(window, forces.at(np.inf)[:, AXIAL], axes=1)
        moments = np.zeros_like(loads)
        for load in stated_loads(lift):
            if load.eccentricity_m is not None:
                kn = window @ load.kn(self._takedown.cases)
                loads[forces.stated_side + 1] -= kn
                moments[forces.stated_side + 1] += kn * load.eccentricity_m
        return loads[list(SIDES)], moments, float(window @ lift.widths)

    def _joint(self, strip: Indices, beyond: Indices, loaded_width: float) -> Joint:
        ends = self.ends
        longest = ends.span[strip].argmax(axis=0)
        spans, depths, inertia = (
            values[strip[longest], (0, 1)] for values in (ends.span, ends.depth, ends.inertia)
        )
        modulus = 1000 * self._rules["walls.floor_modulus"].number("mpa")
        floors = modulus * inertia * loaded_width * (spans >= _SHORTEST_SPAN)
        girders = [self._girders[index] for index in strip.tolist() if index in self._girders]
        girder = max(girders, key=lambda each: each.kn, default=None)
        loads, stated, _ = self._floor_loads(strip, loaded_width)
        brought = sum(each.kn for each in girders)
        if 2 * brought <= max(loads.sum(), _LIGHTEST_GIRDER_KN) or len({each.side for each in girders}) > 1:
            girder = None
            loads, _, width = self._floor_loads(strip, max(loaded_width, _FRAME_WIDTH))
            loads = loads * loaded_width / width
        return Joint(loads, spans, depths, floors, self._wall_beyond(beyond), girder, stated)

    def _wall_beyond(self, strip: Indices) -> Beyond | None:
        """As wide as this one where both exist. A parapet, or an unknown wall, resists nothing."""
        strips, restraints = self._structure.strips, self._structure.restraints
        there = strip[strip >= 0]
        there = there[~restraints.is_free[there]]
        if not len(there):
            return None
        first = int(there[len(there) // 2])
        material, thickness = strips.material(int(strips.support[first])), float(strips.thickness[first])
        if material.masonry is None and material.kind is not MaterialKind.CONCRETE:
            return None
        height = float(restraints.top[first] - restraints.bottom[first])
        return Beyond(material.masonry, thickness, height, len(there) / len(strip))


def wall_bars(
    wall: en1996.EnWall, joint: Joint, grade: Grade | None
) -> tuple[en1996.Bar, en1996.Bar | None] | None:
    """This wall and the one beyond the joint, where the floors form a frame with them."""
    if joint.girder or not joint.framed_depths:
        return None
    known, beyond = wall.sizes(), joint.wall_beyond
    inertia = wall.section.area * wall.section.axes[Y].radius ** 2
    own = en1996.Bar(1000 * known["K_E"] * known["f_k"] * inertia, wall.height_m)
    if beyond is None:
        return own, None
    masonry = beyond.masonry or wall.masonry
    if masonry.unit == wall.masonry.unit:
        masonry = graded(masonry, grade)
    try:
        known = en1996.material(wall.rules, masonry, beyond.thickness_m)
    except OutOfScopeError:
        return own, None
    inertia = wall.section.axes[0].depth * beyond.share * beyond.thickness_m**3 / 12
    return own, en1996.Bar(1000 * known["K_E"] * known["f_k"] * inertia, max(beyond.height_m, wall.height_m))


def joint_moment(
    wall: en1996.EnWall,
    joint: Joint,
    walls: tuple[en1996.Bar, en1996.Bar | None] | None,
    floors_kn: tuple[float, float],
    above_kn: float,
    is_top: bool,
    thicker_m: float,
) -> tuple[float, Working] | None:
    """The design moment in the wall, towards +y."""
    thickness = wall.section.axes[Y].depth

    def seated(depth_m: float) -> tuple[float, Working]:
        gap = max(thickness - depth_m, 0.0)
        if is_top:
            working = en1996.moment_under_floor(wall.rules, thickness, gap, sum(floors_kn), above_kn)
            return working["M_Edf"], working
        working = en1996.moment_over_floor(wall.rules, thickness, gap, above_kn)
        return working["M_Edu"], working

    if joint.girder:
        moment, working = seated(joint.girder.depth_m + thicker_m / 2 * joint.girder.is_drawn)
        return joint.girder.side * moment, working
    if walls is None:
        return None
    working = en1996.frame_moment(wall.rules, *walls, *reversed(joint.floor_bars(floors_kn)))
    moment = working["M_j"] * (1 if is_top else -1)  # a floor bends the wall above it the other way
    depth = joint.framed_depths[0]
    # Over a slab, the bound holds however small the gap behind the slab is.
    if len(joint.framed_depths) == 1 and (depth < thickness - 0.01 or not is_top):
        least, partial = seated(depth)
        if abs(least) < abs(moment):
            working.include(partial)
            moment = math.copysign(least, moment)
    return moment, working
