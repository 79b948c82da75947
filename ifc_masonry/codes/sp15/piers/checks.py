"""Chooses the checks that SP 15.13330 asks of a pier or column."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from typing import cast

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import ABOVE, AXIAL
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.outcomes import guarded
from ifc_masonry.assessment.piers.proportions import proportions_of
from ifc_masonry.assessment.piers.seats import SeatFinder
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes import sp15
from ifc_masonry.codes.piers.earth import Earth
from ifc_masonry.codes.sp15.combinations import Sp20Combinations
from ifc_masonry.codes.sp15.compression.scheme import FloorKind
from ifc_masonry.codes.sp15.piers.struts import Situation, Sp15Struts, fits_a_jacket
from ifc_masonry.codes.subjects.seat import Position, Seat
from ifc_masonry.codes.working import Working
from ifc_masonry.messages import message
from ifc_masonry.model.building import Floats
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.masonry import UNSTATED, Masonry
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.surroundings.bracing import BracingFinder


class Sp15Piers:
    def __init__(self, rules: RuleSet, structure: Structure, takedown: Takedown, context: Context) -> None:
        self._rules, self._structure, self._context = rules, structure, context
        self.combinations = Sp20Combinations(rules, takedown.cases)
        self._struts = Sp15Struts(rules, context.config.building, self.combinations)
        self.seats = SeatFinder(structure, takedown, context)
        self._bracing_of = cache(BracingFinder(structure).of)
        self._earth = Earth(structure, context, context.config.building.soil)
        self._concrete_shares = _concrete_shares(structure)
        self._heights: dict[int, float] = {}  # of each lift's first pier
        self._schemes: dict[tuple[int, Masonry], list[Check]] = {}
        if context.config.loads.use is None:
            context.assume(message("basis.use"), "loads.use")
        if "floors" not in context.config.building.model_fields_set:
            context.assume(message("basis.hinged"), "building.floors")

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        scheme = self._scheme(view, masonry)
        situation = self._situation(view, masonry, with_contingent)
        if view.settings.jacket and not fits_a_jacket(view):
            self._context.assume(message("basis.no_jacket"), "overrides.jacket", *view.lift.wall.elements)
        found = []
        if view.wants("compression", "cracking", "shear"):
            found += self._struts.checks(view, masonry, situation)
            if view.focus is None or not any(check.status is Status.FAIL for check in found):
                found += self._earth.checks(view, found, partial(self._pushed, view, masonry, situation))
        if view.wants("slenderness"):
            found += guarded("slenderness", self._slenderness, view, masonry)
        if view.wants("bearing"):
            found += guarded("bearing", self._bearings, view, masonry, with_contingent)
            found += guarded("bearing_floor_joint", self._floor_joint, view, masonry, with_contingent)
        return worst_of_each([*found, *(check for check in scheme if check.status is not Status.PASS)])

    def under_wind(
        self, view: PierView, masonry: Masonry, pressure: Working, with_contingent: bool
    ) -> list[Check]:
        return self._struts.checks(
            view, masonry, replace(self._situation(view, masonry, with_contingent), wind=pressure)
        )

    def _slenderness(self, view: PierView, masonry: Masonry) -> Iterator[Check]:
        yield view.once(self._slenderness_of, masonry)

    def _slenderness_of(self, view: PierView, masonry: Masonry) -> Check:
        proportions = view.once(proportions_of, UNSTATED)
        return sp15.slenderness_check(self._rules, replace(proportions, masonry=masonry))

    def _situation(self, view: PierView, masonry: Masonry, with_contingent: bool) -> Situation:
        stated = self._context.config.building.scheme
        is_rigid = (
            stated == "rigid" if stated else all(c.status is Status.PASS for c in self._scheme(view, masonry))
        )
        return Situation(is_rigid, with_contingent, 0, view.modelled.once(self._is_under_thicker_wall))

    def prepare(self, view: PierView, masonry: Masonry) -> None:
        self._scheme(view, masonry)

    def building_checks(self) -> list[Check]:
        """The bay that comes nearest to the limit of the rigid scheme. One beyond it is its pier's check."""
        strips = self._structure.strips
        built = (
            checks for (i, masonry), checks in self._schemes.items() if masonry == strips.material(i).masonry
        )
        return worst_of_each(c for checks in built for c in checks if c.status is Status.PASS)

    def _scheme(self, view: PierView, masonry: Masonry) -> list[Check]:
        is_held = view.role in (Role.BEARING, Role.SELF_BEARING) and not view.is_free
        if not is_held or self._context.config.building.scheme is not None or view.settings.holds_top:
            return []
        if (view.index, masonry) not in self._schemes:
            bracing, height = self._bracing_of(view.index), self._heights.setdefault(view.index, view.height)
            sizes = (bracing.spacing_m, bracing.building_height_m, bracing.building_width_m, height)
            bay = sp15.BracedBay(masonry, cast(FloorKind, bracing.floors), *sizes)
            self._schemes[view.index, masonry] = guarded(
                "scheme", lambda: [sp15.scheme_check(self._rules, bay)]
            )
        return self._schemes[view.index, masonry]

    def _is_under_thicker_wall(self, view: PierView) -> bool:
        strips, strip = self._structure.strips, view.strips
        if view.lift.bottom > self._structure.ground.terrain - 0.5:
            return False
        above = self._structure.restraints.above[strip]
        thicker = (above >= 0) & (strips.thickness[above] > strips.thickness[strip] + 0.015)
        return bool(thicker.mean() > 0.5)

    def _pushed(self, view: PierView, masonry: Masonry, situation: Situation, side: int) -> list[Check]:
        pushed = self._struts.checks(view, masonry, replace(situation, soil_side=side))
        return pushed + (guarded("shear", self._earth_shear, view, masonry) if view.wants("shear") else [])

    def _earth_shear(self, view: PierView, masonry: Masonry) -> Iterator[Check]:
        earth, least = view.once(self._earth_forces)
        part = sp15.Rectangle(masonry, view.width, view.section.area / view.width)
        yield sp15.joint_shear_check(self._rules, part, earth["Q_foot"], least).after(earth.steps())

    def _earth_forces(self, view: PierView) -> tuple[Working, float]:
        bottom, (start, end) = view.held_between[0], view.pier.reach
        soil, fill = self._context.config.building.soil, self._structure.ground.terrain - bottom
        earth = sp15.earth_pressure(self._rules, soil, view.height, max(fill, 0.01), end - start)
        axial = view.at_foot
        return earth, min(float((c.factors * axial).sum()) for c in self.combinations.of(axial))

    def _greatest(self, by_case: Floats, with_contingent: bool) -> Floats:
        """The factors of the greatest combination."""
        axial = np.zeros((3, len(by_case)))
        axial[ABOVE] = by_case
        return np.asarray(self.combinations.of(axial, with_contingent)[0].factors[ABOVE])

    def _bearings(self, view: PierView, masonry: Masonry, with_contingent: bool) -> Iterator[Check]:
        for number, loaded in enumerate(self.seats.on(view, masonry)):
            n_kn, stress = view.once(self._seat_forces, with_contingent)[number]
            yield from sp15.bearing_checks(
                self._rules, replace(loaded.seat, n_kn=n_kn, main_stress_mpa=stress)
            )

    def _seat_forces(self, view: PierView, with_contingent: bool) -> list[tuple[float, float]]:
        """Each beam's reaction, and the stress from the wall above."""
        main = self._greatest(view.at_head, with_contingent)
        return [
            (
                float(self._greatest(each.reaction, with_contingent) @ each.reaction),
                float(main @ each.main_stress),
            )
            for each in self.seats.on(view, UNSTATED)
        ]

    def _floor_joint(self, view: PierView, masonry: Masonry, with_contingent: bool) -> Iterator[Check]:
        settings = view.settings
        for seat, share in view.once(self._floor_seats, with_contingent):
            built = replace(seat, masonry=masonry, mesh=settings.mesh, cracked=bool(settings.cracked))
            yield sp15.floor_joint_check(self._rules, built, share)

    def _floor_seats(self, view: PierView, with_contingent: bool) -> list[tuple[Seat, float]]:
        """The top of each stretch, and the share of its thickness that concrete floors bear on."""
        share, found = self._concrete_shares[view.strips], []
        if not ((share > 0) & (self._structure.restraints.above[view.strips] >= 0)).any():
            return []
        modelled = self._structure.strips.lifts[view.index].wall.thickness / view.lift.wall.thickness
        for cut in (stretch.cuts[0] for stretch in view.stretches()):
            by_case = cut.forces[AXIAL].sum(axis=0)
            left, _, right, _ = cut.section.bounds
            thickness, n_kn = (
                cut.section.area / (right - left),
                self._greatest(by_case, with_contingent) @ by_case,
            )
            area = cut.section.area if cut.is_pier else np.inf
            sizes = (thickness, right - left, thickness)
            seat = Seat(UNSTATED, Position.ACROSS_WALL, *sizes, float(n_kn), pier_area_m2=area)
            found.append((seat, float(share.max()) * modelled))
        return found


def _concrete_shares(structure: Structure) -> Floats:
    """Per strip: how much of its thickness concrete slabs bear on."""
    strips, depth = structure.strips, np.zeros(len(structure.strips))
    for floor in structure.floors:
        seats = floor.seats.where(
            np.array(
                [structure.decks[i].is_concrete and structure.decks[i].is_flat for i in floor.seats.deck],
                bool,
            )
        )
        np.add.at(depth, seats.strip, structure.bearing.depths(seats.depth, strips.thickness[seats.strip])[0])
    return np.asarray(np.minimum(depth / strips.thickness, 1.0))
