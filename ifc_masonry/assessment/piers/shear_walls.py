"""Carries the building's wind to its bearing walls, storey by storey, and checks each pier in its plane."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifc_masonry.analysis.sway import BracedStorey, braces, overturning
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.codes.panels import loads as codes
from ifc_masonry.codes.sp15.combinations import Sp20Combinations
from ifc_masonry.codes.working import Comparison, Working
from ifc_masonry.geometry.shapes import left_of
from ifc_masonry.mechanics.panel import Exposure
from ifc_masonry.messages import message
from ifc_masonry.model.building import Floats
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.masonry import UNSTATED, Masonry
from ifc_masonry.structure.surroundings.envelope import Block
from ifc_masonry.structure.walls.piers import Pier

_SLICES = 20
_LEAST_SHEAR_KN = 0.5


@dataclass(frozen=True, eq=False)
class _Share:
    """Of the wind along one axis of a building, at one level."""

    pressure: Working  # at the top
    total_kn: float
    resultant_level: float
    by_pier: dict[tuple[int, Pier], float]


class ShearWalls:
    def __init__(self, winds: Winds, combinations: Sp20Combinations | En1990Combinations) -> None:
        self._winds, self._structure, self._combinations = winds, winds.structure, combinations
        self._shares: dict[tuple[Block, float], list[_Share]] = {}
        self.storey_checks: list[Check] = []

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool) -> Iterator[Check]:
        if loaded := view.once(self._loaded, with_contingent):
            self._winds.context.assume(message("lateral.rigid_floors"), None, *view.lift.wall.elements)
            (wall, working), rules = loaded, self._winds.rules
            for check in codes.of(rules).shear_wall(rules, replace(wall, masonry=masonry)):
                yield replace(check.after(working.steps()), combination="wind")

    def shares(self, view: PierView) -> list[_Share]:
        """Along each axis of its building, if it braces that."""
        lift = view.lift
        if not self._winds.blows or lift.wall.is_column or not braces(self._structure, view.index):
            return []
        block, level = self._winds.envelope.block_of(view.index), round((lift.bottom + lift.top) / 2, 2)
        if (block, level) not in self._shares:
            storey = BracedStorey(self._structure, view.takedown, block, level)
            self._shares[block, level] = [
                self._share(storey, way) for way in (block.axis, left_of(block.axis))
            ]
        return self._shares[block, level]

    def _loaded(self, view: PierView, with_contingent: bool) -> tuple[codes.Sheared, Working] | None:
        pier = view.pier
        if not (shares := self.shares(view)):
            return None
        share = max(shares, key=lambda each: abs(each.by_pier.get((view.index, pier), 0)))
        if abs(share.by_pier.get((view.index, pier), 0)) < _LEAST_SHEAR_KN:
            return None
        working = self._forces(view, share)
        axial = view.at_foot
        loads = [
            float((each.factors * axial).sum()) for each in self._combinations.of(axial, with_contingent)
        ]
        wall = codes.Sheared(
            UNSTATED,
            view.width,
            view.section.area / view.width,
            view.height,
            working["V_pier"],
            min(loads) - working["N_w"],
            working["M_pier"],
            max(loads) + working["N_w"],
            bool(self._structure.restraints.at_cross_wall[view.strips].any()),
        )
        return wall, working

    def _forces(self, view: PierView, share: _Share) -> Working:
        piers, working = view.layout.piers, share.pressure.copy()
        shape = overturning(view.layout, view.pier)
        working.given("V_storey", share.total_kn, "kN")
        working.given("V_wall", abs(sum(share.by_pier[view.index, pier] for pier in piers)), "kN")
        working.given("V_pier", abs(share.by_pier[view.index, view.pier]) * view.stiffening, "kN")
        working.given("z_w", max(share.resultant_level - view.lift.bottom, 0), "m")
        working.given("h_p", shape.h_p, "m")
        working.given("k_M", min(shape.k_m * view.stiffening, 1.0))
        working.given("k_N", shape.k_n, "1/m")
        working.let("M_pier", "k_M * V_wall * z_w + V_pier * h_p / 2", "kN m")
        working.let("N_w", "k_N * V_wall * z_w", "kN")
        return working

    def _share(self, storey: BracedStorey, way: Floats) -> _Share:
        block, level = storey.block, storey.level
        across, terrain, top = left_of(way), self._structure.ground.terrain, float(block.tops.max())
        sizes = [max(float(np.ptp(block.extent(each))), 1.0) for each in (across, way)]
        edges = np.linspace(min(max(level, terrain), top), top, _SLICES + 1)
        levels = (edges[1:] + edges[:-1]) / 2
        pressures = [
            self._winds.pressure(Exposure("building", max(top - terrain, 1), sizes[0], sizes[1], z - terrain))
            for z in levels
        ]
        # A slice that cuts only a floor's edge is as wide as the storeys beside it.
        extents = np.array(
            [max((block.extent(across, z + step) for step in (-0.4, 0, 0.4)), key=np.ptp) for z in levels]
        )
        kn = np.array([each["w"] for each in pressures]) * np.ptp(extents, axis=1) * np.diff(edges)
        total = float(kn.sum())
        if total < _LEAST_SHEAR_KN:
            return _Share(pressures[-1], total, level, {})
        at, resultant = across * float(kn @ extents.mean(axis=1)) / total, float(kn @ levels) / total
        by_pier, taken = storey.share(total * way, at, resultant)
        self._record(level, total, taken)
        return _Share(pressures[-1], total, resultant, by_pier)

    def _record(self, level: float, applied: float, taken: float) -> None:
        rule, working = self._winds.rules["wind.factors"], Working()
        level = round(level + self._winds.context.building.origin[2], 2)
        working.given("V_storey", applied, "kN", note=message("lateral.storey_shear", level=level))
        working.given("V_taken", round(taken / applied, 6) * applied, "kN")
        check = Comparison("shear_storey", working, rule, "V_storey", "V_taken", "kN", is_limit=True).check(
            f"{level:+.2f}"
        )
        if check.status is Status.PASS:
            # The shares add up to the shear however strong the walls are, so their sum is no capacity.
            check = replace(check, capacity=None, reason=message("lateral.braced", level=level))
        else:
            check = check.as_required(message("lateral.unbraced", level=level))
        self.storey_checks.append(check)
