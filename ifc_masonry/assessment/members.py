"""Lists the masonry members of a structure, each with its forces and checks."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from ifc_masonry.assessment.details import DetailAssessor
from ifc_masonry.assessment.facings import FacingAssessor
from ifc_masonry.assessment.labels import Labels, owners_of, pieces_at
from ifc_masonry.assessment.lintels import LintelAssessor
from ifc_masonry.assessment.outcomes import guarded, not_checked
from ifc_masonry.assessment.panels import Bay, PanelAssessor
from ifc_masonry.assessment.piers_in_wind import pier_under_wind
from ifc_masonry.assessment.shear_walls import ShearWalls
from ifc_masonry.assessment.stretches import PierView
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.config.base import matches
from ifc_masonry.engine.working import Working
from ifc_masonry.loads.cases import PERMANENT, Action
from ifc_masonry.loads.combinations import Sp20Combinations
from ifc_masonry.loads.en1990 import En1990Combinations
from ifc_masonry.loads.forces import AXIAL
from ifc_masonry.loads.takedown import Takedown
from ifc_masonry.members.geometry import DECIMALS, runs
from ifc_masonry.members.piers import LONGEST_LINTEL, Void
from ifc_masonry.members.tiers import Tier
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.results import Member
from ifc_masonry.model.roles import Role


class PierChecker(Protocol):
    """What a code family supplies."""

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]: ...

    def under_wind(self, view: PierView, masonry: Masonry, pressure: Working) -> list[Check]: ...

    def building_checks(self) -> list[Check]: ...

    @property
    def combinations(self) -> Sp20Combinations | En1990Combinations: ...


class MemberAssessor:
    def __init__(self, winds: Winds, takedown: Takedown, checker: PierChecker) -> None:
        self._structure, self._context = winds.structure, winds.context
        self._winds, self._takedown, self._checker = winds, takedown, checker
        self._panels = PanelAssessor(winds, takedown)
        self._shear_walls = ShearWalls(winds, checker.combinations)
        self._lintels = LintelAssessor(winds.rules, winds.structure, takedown, checker.combinations)
        self._facings = FacingAssessor(winds)
        self._details = DetailAssessor(winds, takedown, {skin.tier for skin in self._facings.skins})
        self._labels = Labels(winds.context.building.origin)

    def members(self) -> Iterator[Member]:
        for index, tier in enumerate(self._structure.strips.tiers):
            if masonry := tier.wall.material.masonry:
                layout = self._structure.layouts[index]
                owners = owners_of(tier, [(pier.start, pier.end) for pier in layout.piers])
                for pier, global_ids in zip(layout.piers, owners, strict=True):
                    yield self._pier(
                        PierView(self._structure, self._takedown, index, pier), masonry, global_ids
                    )
                yield from (self._lintel(index, void, masonry) for void in layout.voids)
                yield from (self._panel(index, bay, masonry) for bay in self._panels.bays(index))
                if details := self._not_skipped(tier, self._details.checks(index, masonry)):
                    yield self._whole(
                        "wall", [index], float(np.ptp(tier.edges)), tier.wall.thickness, details
                    )
        for leg, checks in self._facings.legs():
            tiers = [skin.tier for skin in leg.skins]
            kept = self._not_skipped(self._structure.strips.tiers[tiers[0]], checks)
            yield self._whole("facing", tiers, leg.length_m, leg.skins[0].ply.thickness, kept)

    def _whole(
        self, kind: str, indices: list[int], length: float, thickness: float, checks: list[Check]
    ) -> Member:
        tiers = [self._structure.strips.tiers[index] for index in indices]
        pieces = (global_id for tier in tiers for global_id in pieces_at(tier, tier.edges[0], tier.edges[-1]))
        global_ids = tuple(dict.fromkeys(pieces)) or (tiers[0].wall.elements[0].global_id,)
        return Member(
            id=self._labels.next_id(global_ids[0], kind),
            global_ids=global_ids,
            kind=kind,
            role=Role.FACING if kind == "facing" else self._structure.roles[indices[0]],
            width_m=round(length, DECIMALS),
            thickness_m=thickness,
            height_m=round(tiers[0].top - tiers[0].bottom, DECIMALS),
            position_m=self._labels.position(
                tiers[0], float(tiers[0].edges[[0, -1]].mean()), tiers[0].bottom
            ),
            checks=tuple(checks),
        )

    def building_checks(self) -> tuple[Check, ...]:
        """Complete once the members have been listed."""
        return (*self._checker.building_checks(), *self._shear_walls.storey_checks, *self._lintels.schedule())

    def _panel(self, index: int, bay: Bay, masonry: Masonry) -> Member:
        tier = self._structure.strips.tiers[index]
        global_ids = pieces_at(tier, bay.start, bay.end) or (tier.wall.elements[0].global_id,)
        return Member(
            id=self._labels.next_id(global_ids[0], "panel"),
            global_ids=global_ids,
            kind="panel",
            role=self._structure.roles[index],
            width_m=bay.panel.length_m,
            thickness_m=bay.panel.thickness_m,
            height_m=bay.panel.height_m,
            position_m=self._labels.position(tier, (bay.start + bay.end) / 2, bay.bottom),
            checks=tuple(self._not_skipped(tier, self._panels.checks(index, bay, masonry))),
        )

    def _pier(self, view: PierView, masonry: Masonry, global_ids: tuple[str, ...]) -> Member:
        at_head, wall = view.at_head(), view.tier.wall
        kind = "column" if wall.is_column else "pier"
        return Member(
            id=self._labels.next_id(global_ids[0], kind),
            global_ids=global_ids,
            kind=kind,
            role=view.role,
            width_m=view.width,
            thickness_m=wall.thickness,
            height_m=round(view.height, DECIMALS),
            position_m=self._labels.position(
                view.tier, (view.pier.start + view.pier.end) / 2, view.tier.bottom
            ),
            permanent_kn=self._sum(at_head, *PERMANENT),
            imposed_kn=self._sum(at_head, Action.IMPOSED),
            snow_kn=self._sum(at_head, Action.SNOW),
            checks=tuple(self._checks(view, masonry)),
        )

    def _checks(self, view: PierView, masonry: Masonry) -> list[Check]:
        if doubt := self._structure.doubts[view.index]:
            return [not_checked("compression", doubt)]
        elements = view.tier.wall.elements
        checks = self._wanted(view, self._checker.checks(view, masonry))
        lateral = guarded(
            "compression_wind", pier_under_wind, self._winds, self._checker.under_wind, view, masonry
        )
        lateral += guarded("shear", self._shear_walls.checks, view, masonry)
        checks = worst_of_each([*checks, *self._not_skipped(view.tier, lateral)])
        if view.returns:
            self._context.assume(message("basis.returns"), None, *elements)
        if any(element.is_damaged for element in elements):
            checks.append(not_checked("compression_unread", message("model.damaged")))
        if view.index in self._takedown.stranded_tiers:
            checks.append(not_checked("bearing_support", message("model.stands_on_nothing")))
        if span := self._unspanned(view):
            checks.append(not_checked("lintel", message("model.needs_a_beam", span=span)))
        at_foot = view.forces.at(view.tier.bottom)[view.pier.first : view.pier.stop, AXIAL].sum(axis=(0, 1))
        contingent = self._sum(at_foot, Action.CONTINGENT)
        if contingent > 0.001 * at_foot.sum() and all(check.status is not Status.FAIL for check in checks):
            burdened = self._wanted(view, self._checker.checks(view, masonry, with_contingent=True))
            if any(check.status is Status.FAIL for check in burdened):
                checks.append(
                    not_checked("compression_contingent", message("model.fails_if_loaded", kn=contingent))
                )
            else:
                self._context.assume(message("model.passes_if_loaded"), "overrides.line_load", *elements)
        return checks

    def _unspanned(self, view: PierView) -> float | None:
        """The width of an opening that no lintel could span, if no beam is modelled over it."""
        edges = view.tier.edges
        widths = (
            edges[stop] - edges[first] for band in view.layout.bands for first, stop in runs(band.is_open)
        )
        widest = float(max(widths, default=0.0))
        seats = (seat for seats in self._structure.beam_seats.values() for seat in seats)
        return (
            widest
            if widest > LONGEST_LINTEL and not any(s.is_along and s.carrier == view.index for s in seats)
            else None
        )

    def _not_skipped(self, tier: Tier, checks: list[Check]) -> list[Check]:
        wall = tier.wall
        skipped = [c.name for c in checks if any(matches(glob, c.name) for glob in wall.settings.skip_checks)]
        for name in skipped:
            self._context.assume(
                message("basis.skipped", check=name), "overrides.skip_checks", *wall.elements
            )
        return [check for check in checks if check.name not in skipped]

    def _wanted(self, view: PierView, checks: list[Check]) -> list[Check]:
        kept = self._not_skipped(view.tier, checks)
        has_a_verdict = any(check.status is not Status.REQUIRED and not check.is_limit for check in kept)
        return kept if has_a_verdict else [*kept, not_checked("compression", message("model.all_skipped"))]

    def _lintel(self, index: int, void: Void, masonry: Masonry) -> Member:
        tier = self._structure.strips.tiers[index]
        start, end = float(tier.edges[void.first]), float(tier.edges[void.stop])
        global_ids = pieces_at(tier, start, end) or (tier.wall.elements[0].global_id,)
        over = float(tier.strip_extents()[1][void.first : void.stop].min()) - void.head
        return Member(
            id=self._labels.next_id(global_ids[0], "lintel"),
            global_ids=global_ids,
            kind="lintel",
            role=self._structure.roles[index],
            width_m=round(end - start, DECIMALS),
            thickness_m=tier.wall.thickness,
            height_m=round(max(over, 0.0), DECIMALS),
            position_m=self._labels.position(tier, (start + end) / 2, void.head),
            checks=tuple(
                self._not_skipped(
                    tier, self._lintels.checks(index, void, masonry, over) if over > 0.02 else []
                )
            ),
        )

    def _sum(self, by_case: np.ndarray, *actions: Action) -> float:
        return float(by_case[[case.action in actions for case in self._takedown.cases]].sum())
