"""Puts a stretch of pier to the SP 15.13330 engine: the strut, and its design forces at each level."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import AXIAL
from ifc_masonry.assessment.outcomes import guarded
from ifc_masonry.assessment.piers.segments import Cut, PierView, Stretch, main_layer
from ifc_masonry.assessment.wind import wind_moment
from ifc_masonry.codes import sp15
from ifc_masonry.codes.sp15.combinations import Combination, Sp20Combinations
from ifc_masonry.codes.sp15.compression.strut import BondedLayer, Duty, Restraint, SectionForces, Strut
from ifc_masonry.codes.working import Working
from ifc_masonry.config.settings import BuildingSettings
from ifc_masonry.model.check import Check, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.reinforcement import Bars, Reinforcement
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet

_DUTIES = {Role.BEARING: Duty.BEARING, Role.SELF_BEARING: Duty.SELF_BEARING}


@dataclass(frozen=True)
class Situation:
    """What holds and loads a pier, beyond the take-down."""

    is_rigid: bool = True
    with_contingent: bool = False
    soil_side: int = 0
    is_under_thicker_wall: bool = False  # below ground
    wind: Working | None = None


@dataclass(frozen=True, eq=False)
class Sp15Struts:
    rules: RuleSet
    building: BuildingSettings
    combinations: Sp20Combinations

    def checks(self, view: PierView, masonry: Masonry, situation: Situation) -> list[Check]:
        found: list[Check] = []
        for stretch, whole in view.once(_struts_of, situation):
            if not (cuts := [cut for cut in whole if view.wants_cut(cut)]):
                continue
            strut = self._strut(view, masonry, stretch, cuts[0], situation)
            # Bonded layers are at least as strong as the main one alone, which the code limits less.
            ways = [
                guarded("compression", self._checked, view, way, stretch, cuts, situation)
                for way in _ways_to_carry(view, strut)
            ]
            found += ways[0] if len(ways) == 1 else min(ways, key=_worst)
        return worst_of_each(found)

    def _strut(
        self, view: PierView, masonry: Masonry, stretch: Stretch, cut: Cut, situation: Situation
    ) -> Strut:
        wall, pier = view.lift.wall, view.pier
        duty = _DUTIES.get(view.role, Duty.NON_BEARING)
        restraint = (
            Restraint.FREE_TOP
            if stretch.is_free
            else Restraint.HINGED
            if situation.is_rigid
            else Restraint.ELASTIC_TOP
        )
        effective = sp15.effective_height(
            self.rules,
            stretch.height,
            restraint,
            floors=self.building.floors if duty is Duty.BEARING else "hinged",
            own_weight_only=duty is Duty.NON_BEARING and not view.forces.at(np.inf).any(),
        )
        is_narrow = cut.is_pier and (wall.is_column or view.width < wall.thickness)
        return Strut(
            masonry=masonry,
            section=cut.section,
            height_m=stretch.height,
            effective_height_m=effective,
            restraint=restraint,
            duty=duty,
            is_pier=cut.is_pier,
            in_plane_height_m=(pier.opening_height or effective) if is_narrow else None,
            service_life_years=self.building.service_life_years,
            reinforcement=_steel(view, cut),
            cracked=bool(view.settings.cracked),
            added_eccentricity_m=self.rules["scheme.thinner_basement"].number("eccentricity_m")
            * situation.is_under_thicker_wall,
        )

    def _checked(
        self, view: PierView, strut: Strut, stretch: Stretch, cuts: list[Cut], situation: Situation
    ) -> Iterator[Check]:
        carrying = sp15.reduced(self.rules, strut)[0].section if strut.layers else strut.section
        centroid_y = cuts[0].centroid_y if carrying is cuts[0].section else carrying.centroid.y
        cases, origins = [], {}
        for cut in cuts:
            for case, combination, pushed in view.once(self._cases, stretch, cut, centroid_y, situation):
                if view.wants_combination(case.combination):
                    cases.append(case)
                    origins[case.section, case.combination] = combination, pushed
        if not cases:
            return
        for check in (sp15.sized_checks if sp15.is_unsized(strut) else sp15.compression_checks)(
            self.rules, strut, cases
        ):
            if origin := origins.get((check.section, check.combination)):
                check = origin[0].noted_in(check.after(origin[1].steps()) if origin[1] else check)
            yield check

    def _cases(
        self, view: PierView, stretch: Stretch, cut: Cut, centroid_y: float, situation: Situation
    ) -> list[tuple[SectionForces, Combination, Working | None]]:
        """Each with its combination, and the working of any sideways push."""
        forces = cut.about(centroid_y)
        pushed = self._earth(view, stretch, cut) if situation.soil_side else None
        moments = [situation.soil_side * pushed["M_e"] if pushed else 0.0]
        if situation.wind and (pushed := wind_moment(situation.wind, stretch, cut)):
            moments = [pushed["M_w"], -pushed["M_w"]]
        combinations = self.combinations.of(forces[AXIAL], situation.with_contingent)
        factored = np.einsum("qoc,koc->kqc", forces, np.array([each.factors for each in combinations]))
        totals = factored.sum(axis=2).round(9).tolist()
        lasting = (factored @ combinations[0].long_term).round(9).tolist()
        return [
            (
                SectionForces(
                    n,
                    across + moment,
                    along,
                    n_long,
                    across_long + (0 if situation.wind else moment),
                    cut.level,
                    None,
                    cut.name,
                    combination.name,
                ),
                combination,
                pushed,
            )
            for combination, (n, across, along), (n_long, across_long, _) in zip(
                combinations, totals, lasting, strict=True
            )
            for moment in moments
        ]

    def _earth(self, view: PierView, stretch: Stretch, cut: Cut) -> Working:
        fill = view.structure.ground.terrain - stretch.bottom
        pressure = sp15.earth_pressure(
            self.rules, self.building.soil, stretch.height, max(fill, 0.01), stretch.loaded_width
        )
        return sp15.earth_moment(pressure, cut.level * stretch.height)


def _struts_of(view: PierView, situation: Situation) -> list[tuple[Stretch, list[Cut]]]:
    """The levels of each stretch that share a section."""
    return [
        (stretch, [cut for cut in cuts if not situation.wind or wind_moment(situation.wind, stretch, cut)])
        for stretch in view.stretches(moments_reach_the_foot=not situation.is_rigid)
        for _, cuts in groupby(stretch.cuts, lambda cut: (id(cut.section), cut.is_pier))
    ]


def _worst(checks: list[Check]) -> tuple[int, float]:
    return max((c.severity for c in checks if not c.is_limit or c.severity[0]), default=(0, 0.0))


def _steel(view: PierView, cut: Cut) -> Reinforcement | None:
    settings = view.settings
    if settings.bars is not None:
        # Which face is in tension varies, so the lighter face stands for both.
        stated = [
            area for area in (settings.bars.tension_cm2, settings.bars.compression_cm2) if area is not None
        ]
        length = cut.section.bounds[2] - cut.section.bounds[0]
        area = min(stated) * min(length / view.width, 1.0) if stated else None
        return Bars(steel=settings.bars.steel, tension_cm2=area, cover_mm=settings.bars.cover_mm)
    return settings.mesh or (settings.jacket if cut.section is view.section and fits_a_jacket(view) else None)


def fits_a_jacket(view: PierView) -> bool:
    left, low, right, high = view.section.bounds
    return (view.lift.wall.is_column or view.pier.head is not None) and right - left <= 2.5 * (high - low)


def _ways_to_carry(view: PierView, strut: Strut) -> Iterator[Strut]:
    leaf = view.lift.wall.leaf
    if not leaf.bonded:
        yield strut
        return
    yield replace(strut, section=main_layer(leaf, strut.section))
    _, low, _, high = strut.section.bounds
    if strut.reinforcement is None and abs(high - low - leaf.core.thickness) < 0.002:
        layers = (
            BondedLayer(strut.masonry if ply.material == leaf.core.material else masonry, ply.thickness)
            for ply in leaf.bonded
            if (masonry := ply.material.masonry)
        )
        yield replace(strut, layers=tuple(layers))
