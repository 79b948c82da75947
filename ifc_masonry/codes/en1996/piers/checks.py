"""Chooses the checks that EN 1996, or a code that follows it, asks of a pier or column."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ifc_masonry.analysis.takedown.lift_forces import AXIAL
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.outcomes import guarded, not_checked
from ifc_masonry.assessment.piers.seats import SeatFinder
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes import en1996
from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.codes.en1996.piers.floors import JointFinder
from ifc_masonry.codes.en1996.piers.setting import setting_of
from ifc_masonry.codes.en1996.piers.struts import En1996Strut
from ifc_masonry.codes.piers.earth import Earth
from ifc_masonry.codes.working import Working
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.reinforcement import Anchor
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.surroundings.bracing import BracingFinder


class En1996Piers:
    def __init__(self, rules: RuleSet, structure: Structure, takedown: Takedown, context: Context) -> None:
        self._rules, self._context = rules, context
        self.combinations = En1990Combinations(rules, takedown.cases)
        self._joints = JointFinder(rules, structure, takedown)
        self.seats = SeatFinder(structure, takedown, context, with_rotation=False)
        self._bracing = BracingFinder(structure)
        self._earth = Earth(structure, context, en1996.usual_soil(rules, context.config.building.soil))
        self._braced: dict[int, bool] = {}
        execution = rules["strength.gamma_m"].number("unstated_class")
        context.assume(message("en1996.gamma", execution=execution), "materials")
        context.assume(message("en1996.frame", mpa=rules["walls.floor_modulus"].number("mpa")), "code")
        if context.config.loads.use is None:
            context.assume(message("en1996.use"), "loads.use")

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        is_braced, struts = self._is_braced(view), self._struts(view, masonry, with_contingent)
        found = []
        for strut in struts:
            if view.wants("compression"):
                found += guarded("compression", self._compression, strut)
            if view.wants("slenderness"):
                found += guarded("slenderness", strut.slenderness)
            if view.wants("anchor"):
                found += guarded("anchor", self._anchors, strut)
        if view.wants("bearing", "padstone"):
            found += guarded("bearing", self._bearings, view, masonry, with_contingent)
        if view.focus is None:
            found += self._earth.checks(
                view, found, lambda _: guarded("compression_earth", self._basement, struts)
            )
        settings = view.settings
        if not is_braced:
            clause = self._rules["walls.effective_height"].clause
            found.append(Check("scheme", clause, Status.REQUIRED, reason=message("en1996.no_bracing")))
        if settings.cracked:
            found.append(not_checked("compression_cracked", message("en1996.cracked")))
        if settings.bars or settings.jacket:
            self._context.assume(message("en1996.unused_steel"), None, *view.lift.wall.elements)
        return worst_of_each(found)

    def under_wind(
        self, view: PierView, masonry: Masonry, pressure: Working, with_contingent: bool
    ) -> list[Check]:
        struts = self._struts(view, masonry, with_contingent)
        return [check for strut in struts for check in strut.under_wind(pressure)]

    def _struts(self, view: PierView, masonry: Masonry, with_contingent: bool) -> list[En1996Strut]:
        is_braced = self._is_braced(view)
        known = (masonry, self._joints, self.combinations, with_contingent, is_braced)
        return [En1996Strut(self._rules, view, stretch, *known) for stretch in view.stretches(not is_braced)]

    def prepare(self, view: PierView, masonry: Masonry) -> None:
        self._is_braced(view)

    def building_checks(self) -> list[Check]:
        return []

    def _is_braced(self, view: PierView) -> bool:
        if stated := self._context.config.building.scheme:
            return stated == "rigid"
        if view.role not in (Role.BEARING, Role.SELF_BEARING) or view.is_free or view.settings.holds_top:
            return True
        if view.index not in self._braced:
            self._braced[view.index] = math.isfinite(self._bracing.of(view.index).spacing_m)
        return self._braced[view.index]

    def _compression(self, strut: En1996Strut) -> list[Check]:
        wall, elements = strut.wall, strut.view.lift.wall.elements
        if any(panel.held_edges for panel in wall.supports.panels):
            self._context.assume(message("en1996.bonded_edges"), None, *elements)
        if wall.stiffeners.other_leaf:
            self._context.assume(message("en1996.tied_leaves"), None, *elements)
        method, settings = self._context.config.building.method, strut.view.settings
        is_plain = strut.is_braced and not (settings.line_load or settings.point_loads or settings.mesh)
        if method == "general" or not is_plain or strut.is_narrow or not (setting := setting_of(strut)):
            return list(strut.compression())
        foot = strut.stretch.cuts[-1]
        n_kn = self.combinations.greatest(foot.forces[AXIAL].sum(axis=0), strut.with_contingent)
        simple = replace(
            en1996.simplified_check(wall, method, setting, n_kn), section=foot.name, combination="greatest"
        )
        if simple.status is not Status.NOT_CHECKED:
            return [simple]
        reason = message("en1996.general_instead", cause=simple.reason)
        return [replace(check, reason=check.reason or reason) for check in strut.compression()]

    def _anchors(self, strut: En1996Strut) -> Iterator[Check]:
        top, wall = strut.joints[0], strut.view.lift.wall
        if top is None or top.girder is None:
            return
        anchor = wall.settings.anchor or self._context.settings(top.girder.element).anchor
        left, _, right, _ = strut.stretch.cuts[0].section.bounds
        height = max(top.girder.underside - strut.stretch.bottom, 0.1)
        for ends in strut.end_moments:
            sizes = (right - left, wall.thickness, height)
            tied = en1996.TiedWall(strut.masonry, *sizes, ends.above_kn, ends.top_knm, ends.foot_knm)
            for check in en1996.anchor_checks(self._rules, tied, anchor or Anchor()):
                yield replace(check, combination=ends.combination.name)

    def _bearings(self, view: PierView, masonry: Masonry, with_contingent: bool) -> Iterator[Check]:
        for loaded in self.seats.on(view, masonry):
            seat, pier = loaded.seat, view.pier
            # The load spreads to mid-height, where only the pier is left.
            to_jambs = (loaded.at - pier.start, pier.end - loaded.at)
            left, right = (
                min(room, max(edge - seat.width_m / 2, 0.0))
                for room, edge in zip(seat.room_m, to_jambs, strict=True)
            )
            n_kn = self.combinations.greatest(loaded.reaction, with_contingent)
            area = (pier.reach[1] - pier.reach[0]) * seat.wall_thickness_m
            height = max(loaded.level - view.held_between[0], view.height / 2)
            for check in en1996.bearing_checks(
                self._rules, replace(seat, n_kn=n_kn, room_m=(left, right)), height, area
            ):
                if check.name != "bearing_eccentricity" or check.status is Status.PASS:
                    yield check
                elif loaded.is_depth_assumed:
                    reason = message("en1996.seat_deeper", depth=seat.wall_thickness_m / 2)
                    yield check.as_required(reason)
                elif not loaded.is_along:
                    yield check

    def _basement(self, struts: list[En1996Strut]) -> Iterator[Check]:
        for strut in struts:
            stretch, panels = strut.stretch, strut.wall.supports.panels
            spacing = max((p.length_m if p.held_edges == 2 else math.inf for p in panels), default=math.inf)
            depth = max(strut.view.structure.ground.terrain - stretch.bottom, 0.01)
            fill = en1996.Backfill(
                self._earth.soil,
                min(depth, stretch.height) if depth < stretch.height + 0.4 else depth,
                stretch.loaded_width,
                spacing,
            )
            middle = min(stretch.cuts[1:], key=lambda cut: abs(cut.level - 0.5))
            least = min(
                float((middle.forces[AXIAL] * ends.combination.factors).sum()) for ends in strut.end_moments
            )
            greatest = self.combinations.greatest(
                stretch.cuts[-1].forces[AXIAL].sum(axis=0), strut.with_contingent
            )
            yield from en1996.basement_checks(strut.wall, fill, greatest, least)
