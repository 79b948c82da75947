"""Gives each member of a building its advice, and the building its schedule."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.members import Task
from ifc_masonry.design.remedies import Adviser, Hints
from ifc_masonry.design.schedule import Scheduler
from ifc_masonry.design.search import Search
from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.check import Status
from ifc_masonry.model.design import Advice, ScheduleRow
from ifc_masonry.model.masonry import Unit
from ifc_masonry.model.results import Member
from ifc_masonry.model.roles import Role
from ifc_masonry.parallel import shared_out
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure

_LOAD_BEARING = (Role.BEARING, Role.SELF_BEARING)
_LOT = 16  # members that one process takes at a time


@dataclass(frozen=True, eq=False)
class Designer:
    rules: RuleSet
    structure: Structure
    takedown: Takedown
    context: Context

    def advised(
        self, listed: Sequence[Member | Task], processes: int
    ) -> tuple[list[Member], tuple[ScheduleRow, ...]]:
        # The lots are the same for any number of processes, and so then are the results.
        tasks = [each for each in listed if isinstance(each, Task)]
        for forces in self.takedown.lifts:
            forces.forget()
        lots = [tasks[start : start + _LOT] for start in range(0, len(tasks), _LOT)]
        checked: deque[Member] = deque()
        for members, assumptions in shared_out(self._worked, lots, processes):
            checked += members
            for one in assumptions:
                self.context.assumptions.add(one.text, one.config_key, *one.global_ids)
        existing = [self.context.is_existing(lift.wall.elements) for lift in self.structure.strips.lifts]
        scheduler, members = Scheduler(self.rules), []
        for each in listed:
            member = checked.popleft() if isinstance(each, Task) else replace(each, advice=_unsearched(each))
            members.append(member)
            if member.place and self._bears(member) and not existing[member.place.lift]:
                scheduler.add(member, partial(self._adviser, each) if isinstance(each, Task) else None)
        rows = scheduler.rows(_stands_on(self.structure))
        if any(row.wall_type.unit == Unit.AERATED_CONCRETE for row in rows):
            self.context.assume(message("design.same_density"), "materials")
        return members, rows

    def _worked(self, lot: Sequence[Task]) -> tuple[list[Member], tuple[Assumption, ...]]:
        hints: Hints = {}
        members = []
        with self.context.assumptions.set_aside() as assumptions:
            for member, subject in (task.run() for task in lot):
                adviser = Adviser(self.rules, Search(subject, member.checks), hints) if subject else None
                members.append(
                    replace(member, advice=adviser.advice(self._bears(member))) if adviser else member
                )
        for lift in {task.lift for task in lot}:
            self.takedown.lifts[lift].forget()
        return members, assumptions.collected()

    def _adviser(self, task: Task) -> Adviser:
        with self.context.assumptions.set_aside():
            member, subject = task.run()
        assert subject is not None
        return Adviser(self.rules, Search(subject, member.checks))

    def _bears(self, member: Member) -> bool:
        return member.place is not None and self.structure.roles[member.place.lift] in _LOAD_BEARING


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
        zip(*(strips.support[end[along]].tolist() for end in (feet.upper, feet.lower)), strict=True)
    )
