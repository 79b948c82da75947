"""Lists the masonry members of a structure, each with its forces and checks."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.details import DetailAssessor
from ifc_masonry.assessment.facings import FacingAssessor
from ifc_masonry.assessment.labels import Labels, owners_of, pieces_at
from ifc_masonry.assessment.lintels import LintelAssessor
from ifc_masonry.assessment.outcomes import not_checked, not_skipped
from ifc_masonry.assessment.panels import Bay, PanelAssessor
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.assessment.piers.subjects import PierAssessor, PierChecker
from ifc_masonry.assessment.scene import solid_of
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.config.members import MemberRule, member_settings
from ifc_masonry.config.overrides import ElementSettings
from ifc_masonry.geometry.shapes import DECIMALS
from ifc_masonry.materials.specification import regraded
from ifc_masonry.messages import Message, message
from ifc_masonry.model.check import Check
from ifc_masonry.model.design import Subject
from ifc_masonry.model.load_cases import PERMANENT, Action
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.results import Member
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.walls.piers import Pier, Void

_LINTEL_DRAWN_M = 0.22


class Assessed(NamedTuple):
    member: Member
    subject: Subject | None = None  # None: no change to it can be tried


class Task(NamedTuple):
    """A pier or panel that has its id, and can be checked in any order and any process."""

    lift: int
    member: Member  # with no checks yet
    run: Callable[[], Assessed]


def unless_refused(
    listed: Iterable[Member | Task], refusal: Callable[[Member], Message | None]
) -> Iterator[Member | Task]:
    """A member with a refusal is not checked at all, so it can neither pass nor fail."""
    for each in listed:
        member = each.member if isinstance(each, Task) else each
        reason = refusal(member)
        yield replace(member, checks=(not_checked("stated_figure", reason),)) if reason else each


class MemberAssessor:
    def __init__(self, winds: Winds, takedown: Takedown, checker: PierChecker) -> None:
        self._structure, self._context = winds.structure, winds.context
        self._lifts, self._takedown, self._checker = winds.structure.strips.lifts, takedown, checker
        self._piers = PierAssessor(winds, checker)
        self._panels = PanelAssessor(winds, takedown)
        self.lintels = LintelAssessor(winds.rules, winds.structure, takedown, checker.combinations)
        self._facings = FacingAssessor(winds)
        self._details = DetailAssessor(winds, takedown, {skin.lift for skin in self._facings.skins})
        self.labels = Labels(winds.context.building, self._lifts)
        self._rules: dict[str, list[MemberRule]] = defaultdict(list)
        for rule in self._context.config.members:
            for member_id in rule.ids:
                self._rules[member_id].append(rule)

    def members(self) -> Iterator[Member | Task]:
        for index, lift in enumerate(self._lifts):
            if masonry := lift.wall.material.masonry:
                layout = self._structure.layouts[index]
                owners = owners_of(lift, [(pier.start, pier.end) for pier in layout.piers])
                yield from map(partial(self._pier, index, masonry), layout.piers, owners)
                yield from (self._lintel(index, void, masonry) for void in layout.voids)
                yield from (self._panel(index, bay, masonry) for bay in self._panels.bays(index))
                if details := self._not_skipped(index, self._details.checks(index, masonry)):
                    length = float(np.ptp(lift.edges))
                    yield self._whole("wall", [index], length, lift.wall.thickness, details)
        for leg, checks in self._facings.legs():
            lifts = [skin.lift for skin in leg.skins]
            kept = self._not_skipped(lifts[0], checks)
            yield self._whole("facing", lifts, leg.length_m, leg.skins[0].ply.thickness, kept)

    def building_checks(self) -> tuple[Check, ...]:
        """Complete once the members have been listed."""
        storeys = self._piers.shear_walls.storey_checks
        return (*self._checker.building_checks(), *storeys, *self.lintels.schedule())

    def _member(
        self,
        kind: str,
        index: int,
        global_ids: tuple[str, ...],
        span: tuple[float, float],
        level: float,
        sizes: tuple[float, float, float],
        top: float | None = None,
    ) -> Member:
        lift = self._lifts[index]
        global_ids = global_ids or (lift.wall.elements[0].global_id,)
        width, thickness, height = (round(size, DECIMALS) for size in sizes)
        return Member(
            id=self.labels.next_id(global_ids[0], kind),
            global_ids=global_ids,
            kind=kind,
            role=Role.FACING if kind == "facing" else self._structure.roles[index],
            width_m=width,
            thickness_m=thickness,
            height_m=height,
            position_m=self.labels.position(lift, sum(span) / 2, level),
            place=self.labels.place(index),
            solid=None if top is None else solid_of(lift, (span[0], level, span[1], top)),
        )

    def _as_built(self, member: Member, index: int, masonry: Masonry) -> tuple[ElementSettings, Masonry]:
        wall = self._lifts[index].wall
        if member.id not in self._rules:
            return wall.settings, masonry
        self._context.assume(message("design.member_stated"), "members", *wall.elements)
        settings = member_settings(self._rules[member.id], wall.settings)
        grades = regraded(masonry, settings.masonry) if settings.masonry else {}
        return settings, masonry.model_copy(update=grades)

    def _pier(self, index: int, masonry: Masonry, pier: Pier, global_ids: tuple[str, ...]) -> Task:
        lift = self._lifts[index]
        view = PierView(self._structure, self._takedown, index, pier, lift.wall.settings)
        kind, sizes = (
            "column" if lift.wall.is_column else "pier",
            (view.width, lift.wall.thickness, view.height),
        )
        member = self._member(kind, index, global_ids, (pier.start, pier.end), lift.bottom, sizes, lift.top)
        self._piers.prepare(view, masonry)
        return Task(
            index, replace(member, masonry=masonry), partial(self._checked_pier, member, view, masonry)
        )

    def _checked_pier(self, member: Member, listed: PierView, masonry: Masonry) -> Assessed:
        view, index = listed.afresh(), listed.index
        settings, masonry = self._as_built(member, index, masonry)
        view = view.tried(settings)
        member = replace(
            member,
            masonry=masonry,
            permanent_kn=self._sum(view.at_head, *PERMANENT),
            imposed_kn=self._sum(view.at_head, Action.IMPOSED),
            snow_kn=self._sum(view.at_head, Action.SNOW),
            checks=tuple(self._piers.checks(view, masonry)),
        )
        return Assessed(member, None if self._structure.doubts[index] else self._piers.subject(view, masonry))

    def _panel(self, index: int, bay: Bay, masonry: Masonry) -> Task:
        lift, span = self._lifts[index], (bay.start, bay.end)
        sizes = (bay.panel.length_m, bay.panel.thickness_m, bay.panel.height_m)
        member = self._member(
            "panel", index, pieces_at(lift, *span), span, bay.bottom, sizes, bay.bottom + sizes[2]
        )
        return Task(
            index, replace(member, masonry=masonry), partial(self._checked_panel, member, index, bay, masonry)
        )

    def _checked_panel(self, member: Member, index: int, bay: Bay, masonry: Masonry) -> Assessed:
        settings, masonry = self._as_built(member, index, masonry)
        checks = tuple(self._panels.checks(index, bay, masonry, settings))
        subject = self._panels.subject(index, bay, masonry, settings)
        return Assessed(replace(member, masonry=masonry, checks=checks), subject)

    def _lintel(self, index: int, void: Void, masonry: Masonry) -> Member:
        lift = self._lifts[index]
        start, end = span = float(lift.edges[void.first]), float(lift.edges[void.stop])
        over = float(lift.strip_extents()[1][void.first : void.stop].min()) - void.head
        sizes = (end - start, lift.wall.thickness, max(over, 0.0))
        member = self._member(
            "lintel",
            index,
            pieces_at(lift, *span),
            span,
            void.head,
            sizes,
            void.head + min(max(over, 0.03), _LINTEL_DRAWN_M),
        )
        checks = self.lintels.checks(index, void, masonry, over) if over > 0.02 else []
        return replace(member, checks=tuple(self._not_skipped(index, checks)))

    def _whole(
        self, kind: str, indices: list[int], length: float, thickness: float, checks: list[Check]
    ) -> Member:
        first, *_ = lifts = [self._lifts[index] for index in indices]
        pieces = (global_id for lift in lifts for global_id in pieces_at(lift, lift.edges[0], lift.edges[-1]))
        span, sizes = (
            (float(first.edges[0]), float(first.edges[-1])),
            (length, thickness, first.top - first.bottom),
        )
        member = self._member(kind, indices[0], tuple(dict.fromkeys(pieces)), span, first.bottom, sizes)
        return replace(member, checks=tuple(checks))

    def _not_skipped(self, index: int, checks: list[Check]) -> list[Check]:
        return not_skipped(self._context, self._lifts[index].wall, checks)

    def _sum(self, by_case: np.ndarray, *actions: Action) -> float:
        return float(by_case[[case.action in actions for case in self._takedown.cases]].sum())
