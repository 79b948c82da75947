"""Gives each member of a building its advice, and the building its schedule."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ifc_masonry.assessment.members import Assessed
from ifc_masonry.design.remedies import Adviser, Hints
from ifc_masonry.design.schedule import Scheduler
from ifc_masonry.design.search import Search
from ifc_masonry.members.structure import Structure
from ifc_masonry.messages import message
from ifc_masonry.model.check import Status
from ifc_masonry.model.design import Advice, ScheduleRow
from ifc_masonry.model.results import Member
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet

_LOAD_BEARING = (Role.BEARING, Role.SELF_BEARING)


def advised(
    rules: RuleSet, structure: Structure, assessed: Iterable[Assessed], is_existing: bool
) -> tuple[list[Member], tuple[ScheduleRow, ...]]:
    scheduler, members = Scheduler(rules), []
    hints: Hints = {}
    for member, subject in assessed:
        bears = member.place is not None and structure.roles[member.place.tier] in _LOAD_BEARING
        adviser = Adviser(rules, Search(subject, member.checks), hints) if subject else None
        members.append(replace(member, advice=adviser.advice(bears) if adviser else _unsearched(member)))
        if bears and not is_existing:
            scheduler.add(members[-1], adviser)
    return members, scheduler.rows(_stands_on(structure))


def _unsearched(member: Member) -> Advice:
    """Lintels, facings and details fail on a size that the model or the config gives."""
    failed = tuple(
        message(
            "design.unmet", check=check.name, demand=check.demand, capacity=check.capacity, unit=check.unit
        )
        for check in member.checks
        if check.status is Status.FAIL
    )
    return Advice(no_remedy=message("design.change_the_detail", checks=failed) if failed else None)


def _stands_on(structure: Structure) -> Iterator[tuple[int, int]]:
    strips, feet = structure.strips, structure.feet
    along = strips.are_parallel(feet.upper, feet.lower)
    yield from set(
        zip(*(strips.carrier[end[along]].tolist() for end in (feet.upper, feet.lower)), strict=True)
    )
