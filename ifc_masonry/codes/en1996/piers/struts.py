"""Puts a stretch of pier to the general method of EN 1996, at each level and under each combination."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import ABOVE, ACROSS, AXIAL
from ifc_masonry.assessment.piers.segments import Cut, PierView, Stretch, main_layer
from ifc_masonry.assessment.wind import wind_moment
from ifc_masonry.codes import en1996
from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.codes.en1996.piers.floors import Joint, JointFinder, joint_moment, wall_bars
from ifc_masonry.codes.en1996.piers.stiffening import panels_of, stiffeners_of
from ifc_masonry.codes.sp15.combinations import Combination
from ifc_masonry.codes.working import Working
from ifc_masonry.geometry.section import Y
from ifc_masonry.model.check import Check
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet

_WELL_INSIDE = 0.4  # of the thickness, from the axis
_NEAR_THE_MIDDLE = 0.1, 0.17  # of the height: for a head, and for a wall that has no middle of its own


@dataclass(frozen=True, eq=False)
class EndMoments:
    combination: Combination
    top_knm: float
    foot_knm: float
    above_kn: float
    top_offset_m: float
    workings: tuple[Working, ...]


class _Case(NamedTuple):
    forces: en1996.LevelForces
    ends: EndMoments
    is_bent: bool  # by the joints' moments


@dataclass(frozen=True, eq=False)
class En1996Strut:
    rules: RuleSet
    view: PierView
    stretch: Stretch
    masonry: Masonry
    finder: JointFinder
    combinations: En1990Combinations
    with_contingent: bool
    is_braced: bool

    @cached_property
    def wall(self) -> en1996.EnWall:
        """With the section at the foot, which is the pier's own."""
        view, top, foot = self.view, *self.joints
        least = self.rules["walls.effective_height"].number("least_bearing") * view.lift.wall.thickness
        is_clamped = bool(self.is_braced and top and top.clamps(least)) and (
            bool(foot and foot.clamps(least)) or view.once(self.finder.stands_on_concrete)
        )
        panels = (
            view.once(panels_of, self.rules, self.stretch.start, self.stretch.end) if self.is_braced else ()
        )
        return replace(self._bare, supports=en1996.Supports(self.stretch.is_free, is_clamped, panels))

    @cached_property
    def _bare(self) -> en1996.EnWall:
        foot, wall = self.stretch.cuts[-1], self.view.lift.wall
        return en1996.EnWall(
            self.rules,
            self.masonry,
            main_layer(wall.leaf, foot.section),
            self.stretch.height,
            stiffeners=self.view.once(stiffeners_of),
            is_pier=foot.is_pier,
            mesh=self.view.settings.mesh,
        )

    @cached_property
    def joints(self) -> tuple[Joint | None, Joint | None]:
        if self.stretch.is_free or self.view.lift.wall.is_column or self.view.role is not Role.BEARING:
            return None, None
        view, known = self.view.modelled, (self.stretch.start, self.stretch.end, self.stretch.loaded_width)
        return view.once(self.finder.top, *known), view.once(self.finder.foot, *known)

    @cached_property
    def end_moments(self) -> list[EndMoments]:
        found, bars = (
            [],
            [wall_bars(self._bare, joint, self.view.neighbours) if joint else None for joint in self.joints],
        )
        thicker = self.view.lift.wall.thickness - self.view.modelled.lift.wall.thickness
        for combination, n_top, n_foot, above, resting, floors in self.view.once(
            _end_forces, self.stretch, self.joints, self.combinations, self.with_contingent
        ):
            if self.view.focus and self.view.focus.combination not in ("", "greatest", combination.name):
                continue
            top, foot = (
                joint_moment(self._bare, joint, bars[end], floors[end], kn, not end, thicker)
                if joint
                else None
                for end, (joint, kn) in enumerate(zip(self.joints, (above, n_foot), strict=True))
            )
            m_top, m_foot = (each[0] if each else 0.0 for each in (top, foot))
            if self.joints[0]:
                m_top += math.copysign((self.joints[0].stated_knm * combination.factors).sum(), m_top)
            offset = max(abs(m_top), abs(resting)) / max(n_top, 1e-6)
            workings = tuple(each[1] for each in (top, foot) if each)
            # A joint cracks before it puts the force outside the wall.
            half = self._bare.section.axes[Y].depth / 2
            m_top, m_foot = (
                math.copysign(min(abs(m), n * half), m) for m, n in ((m_top, n_top), (m_foot, n_foot))
            )
            found.append(EndMoments(combination, m_top, m_foot, above, offset, workings))
        return found

    def compression(self) -> Iterator[Check]:
        for cut in self.stretch.cuts:
            if (self._has_middle and cut.name.endswith("_third")) or not self.view.wants_cut(cut):
                continue
            wall = self._at(cut)
            if not (cases := list(self._cases(wall, cut))):
                continue
            yield self._worst(wall, cut, cases, "compression")
            if cut.name in ("head", "middle") and self._may_bow_one_way:
                yield self._worst(wall, cut, list(self._cases(wall, cut, -1)), "compression_single_curvature")
            if cut.is_pier and self.is_narrow:
                turned = [case._replace(forces=self._along(wall, case.forces)) for case in cases]
                yield self._worst(self._turned(wall), cut, turned, "compression_in_plane")

    def under_wind(self, pressure: Working) -> Iterator[Check]:
        for cut in self.stretch.cuts:
            if blown := wind_moment(pressure, self.stretch, cut):
                wall = self._at(cut)
                cases = [
                    case._replace(forces=replace(case.forces, m_wind_knm=blown["M_w"], can_crack=False))
                    for case in self._cases(wall, cut)
                ]
                if cases:
                    yield self._worst(wall, cut, cases, "compression").after(blown.steps())

    def _at(self, cut: Cut) -> en1996.EnWall:
        foot = self.stretch.cuts[-1]
        if cut.section is foot.section and cut.is_pier == foot.is_pier:
            return self.wall
        return replace(
            self.wall, outline=main_layer(self.view.lift.wall.leaf, cut.section), is_pier=cut.is_pier
        )

    @property
    def _may_bow_one_way(self) -> bool:
        """The textbook's sign for the moment over a shallow seat is the more favourable one."""
        foot = self.joints[1]
        opposed = any(ends.top_knm * ends.foot_knm < 0 for ends in self.end_moments)
        return bool(foot and foot.girder and opposed)

    def slenderness(self) -> Iterator[Check]:
        offset = max(ends.top_offset_m for ends in self.end_moments)
        is_loaded = self.view.role in (Role.BEARING, Role.SELF_BEARING)
        for wall in (self.wall, *([self._turned(self.wall)] if self.is_narrow else [])):
            yield en1996.slenderness_check(self.rules, wall.sizes(offset), is_loaded, self.stretch.is_free)

    @property
    def _has_middle(self) -> bool:
        return any(cut.name == "middle" for cut in self.stretch.cuts)

    @property
    def is_narrow(self) -> bool:
        return self.view.lift.wall.is_column or self.view.width < self.view.lift.wall.thickness

    def _turned(self, wall: en1996.EnWall) -> en1996.EnWall:
        return wall.turned(self.view.pier.opening_height or self.stretch.height * (1 + self.stretch.is_free))

    def _along(self, wall: en1996.EnWall, forces: en1996.LevelForces) -> en1996.LevelForces:
        """The forces on the turned member, less the moment across the wall that a cracked joint sheds."""
        most = (1 - self.rules["walls.stress_block"].number("depth")) * wall.section.axes[Y].depth / 2
        across = min(abs(forces.m_knm), most * forces.n_kn if forces.can_crack else math.inf)
        return replace(
            forces, m_knm=forces.m_along_knm, m_along_knm=math.copysign(across, forces.m_knm), can_crack=False
        )

    def _cases(self, wall: en1996.EnWall, cut: Cut, foot_sense: int = 1) -> Iterator[_Case]:
        """The floors as they rest on the wall, and as they bend it."""
        settings = self.view.settings
        is_built_in = not (self.stretch.is_free or settings.line_load or settings.point_loads)
        is_middle = self.stretch.is_free or abs(cut.level - 0.5) <= _NEAR_THE_MIDDLE[not self._has_middle]
        share, inside = self._share_of_top(cut), _WELL_INSIDE * wall.section.axes[Y].depth
        for ends in self.end_moments:
            n, resting, along, above, stacked = self.view.once(_factored, cut, ends.combination)
            # No crack sheds the moment of a wall that stands off the axis above.
            is_inside = abs(stacked) <= inside * above + 1e-6
            case = en1996.LevelForces(
                n, resting, along, 0.0, is_middle, ends.top_offset_m, is_built_in and is_inside
            )
            yield _Case(case, ends, False)
            if ends.workings:
                bending = share * ends.top_knm + (1 - share) * foot_sense * ends.foot_knm + stacked
                yield _Case(replace(case, m_knm=bending), ends, True)

    def _share_of_top(self, cut: Cut) -> float:
        """Under girders, the moment runs from the top of one to the underside of the next."""
        stretch, (top, foot) = self.stretch, (joint.girder if joint else None for joint in self.joints)
        low = min(foot.top, stretch.bottom) if foot else stretch.bottom
        high = top.underside if top else stretch.bottom + stretch.height
        level = stretch.bottom + cut.level * stretch.height
        if cut.name == "foot":  # below the sills the wall is wider than the pier
            level = max(level, level if self.view.pier.sill is None else self.view.pier.sill)
        return min(max((level - low) / max(high - low, 0.01), 0.0), 1.0)

    def _worst(self, wall: en1996.EnWall, cut: Cut, cases: list[_Case], name: str) -> Check:
        forces, ends, is_bent = max(cases, key=lambda case: en1996.resistance(wall, case.forces).ratio)
        check = en1996.verdict(wall, forces, name, cut.name, ends.combination.name)
        before = (working.steps() for working in ends.workings) if is_bent else ()
        return ends.combination.noted_in(check.after(*before))


class _EndForces(NamedTuple):
    combination: Combination
    top_kn: float
    foot_kn: float
    above_kn: float
    resting_knm: float
    floors_kn: list[tuple[float, float]]  # at each joint, by side


def _end_forces(
    view: PierView,
    stretch: Stretch,
    joints: tuple[Joint | None, Joint | None],
    combinations: En1990Combinations,
    with_contingent: bool,
) -> list[_EndForces]:
    cuts, found = stretch.cuts, []
    for combination in combinations.of(cuts[view.pier.head is not None].forces[AXIAL], with_contingent):
        factors = combination.factors
        top = (cuts[0].forces * factors).sum(axis=2)
        foot = float((cuts[-1].forces[AXIAL] * factors).sum())
        floors = [joint.floors_kn(factors) if joint else (0.0, 0.0) for joint in joints]
        found.append(
            _EndForces(
                combination,
                float(top[AXIAL].sum()),
                foot,
                float(top[AXIAL, ABOVE]),
                float(top[ACROSS].sum()),
                floors,
            )
        )
    return found


def _factored(view: PierView, cut: Cut, combination: Combination) -> tuple[float, ...]:
    """N, the two moments, and then N and the moment across the wall of the load from above alone."""
    leaf = view.lift.wall.leaf
    forces = cut.about(main_layer(leaf, cut.section).centroid.y) if leaf.bonded else cut.forces
    by_origin = np.einsum("qoc,oc->qo", forces, combination.factors).tolist()
    return (*(round(sum(row), 9) for row in by_origin), by_origin[AXIAL][ABOVE], by_origin[ACROSS][ABOVE])
