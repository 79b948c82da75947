"""Puts the schedule and the remedies into a config, and checks the model again with it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from ifc_masonry.config.members import MemberRule
from ifc_masonry.config.overrides import Override, settings_for
from ifc_masonry.config.settings import Config
from ifc_masonry.messages import Message, joined, message
from ifc_masonry.model.building import Building
from ifc_masonry.model.design import Change, Grade, Remedy, ScheduleRow, graded
from ifc_masonry.model.results import Member, Results
from ifc_masonry.output.advice import change_keys
from ifc_masonry.output.design_config import Entry
from ifc_masonry.pipeline import analyse

STAGES = ("schedule", "remedies", "proof")
# The rest of the wall has the schedule's grade, so steel in one pier is less trouble than other units.
_PREFERRED = ("mesh", "padstone", "ties", "masonry", "bars", "edges", "jacket")


@dataclass(frozen=True)
class Design:
    schedule: tuple[ScheduleRow, ...]
    overrides: Sequence[Entry]
    members: Sequence[Entry]
    remedied: int  # members
    results: Results  # with all of it


def design(
    building: Building, name: str, config: Config, begin: Callable[[str], None], processes: int = 1
) -> Design:
    begin("schedule")
    results = analyse(building, name, config, processes=processes)
    schedule, overrides = results.schedule, list(_overrides(results, building, config))
    changes: dict[str, Change] = {}

    def checked() -> Results:
        update = {
            "overrides": (*(Override.model_validate(each.keys) for each in overrides), *config.overrides),
            "members": (
                *(MemberRule.model_validate(each.keys) for each in _entries(changes)),
                *config.members,
            ),
        }
        return analyse(building, name, config.model_copy(update=update), processes=processes)

    # Grades change the walls' stiffness, and may join two walls into one, so remedies are found anew.
    begin("remedies")
    results = checked() if overrides else results
    changes |= _off_schedule(
        results, schedule, {i for rule in config.members if rule.masonry for i in rule.ids}
    )
    results = checked() if changes else results
    begin("proof")
    remedies = {member.id: remedy for member in results.members if (remedy := _chosen(member))}
    for member_id, remedy in remedies.items():
        changes[member_id] = changes.get(member_id, Change()) | remedy.change
    results = checked() if remedies else results
    return Design(schedule, overrides, list(_entries(changes)), len(remedies), results)


def _overrides(results: Results, building: Building, config: Config) -> Iterator[Entry]:
    """An element in several storeys takes its top one's grade here, and its lower members their own."""
    members = {member.id: member for member in results.members}
    main = {element.global_id: element.material for element in results.elements}
    rows: dict[str, list[ScheduleRow]] = defaultdict(list)
    for row in results.schedule:
        for member in (members[member_id] for member_id in row.member_ids):
            for global_id in member.global_ids:
                if member.place and member.place.material == main[global_id]:
                    rows[global_id].append(row)
    groups: dict[tuple[ScheduleRow, Any], list[str]] = defaultdict(list)
    for element in building.elements:
        if own := rows.get(element.global_id):
            top = reduce(lambda a, b: b if a.grade.covers(b.grade) else a, own)
            groups[top, settings_for(element, config.overrides).masonry].append(element.global_id)
    for (row, stated), global_ids in sorted(
        groups.items(), key=lambda item: results.schedule.index(item[0][0])
    ):
        kept = stated.model_dump(mode="json", exclude_none=True) if stated else {}
        yield Entry(_heading(row), {"global_id": global_ids, "masonry": kept | row.grade.stated()})


def _heading(row: ScheduleRow) -> Message:
    wall = row.wall_type
    sizes = {"material": wall.material, "thickness": 1000 * wall.thickness_m}
    return message("design.schedule_entry", storey=row.storey or "", grade=row.grade.words, **sizes)


def _off_schedule(results: Results, schedule: Sequence[ScheduleRow], stated: set[str]) -> dict[str, Change]:
    """The members whose element could not give them their storey's grade."""
    by_member = {member_id: row.grade for row in schedule for member_id in row.member_ids}
    found = {}
    for member in results.members:
        grade: Grade | None = by_member.get(member.id)
        if (
            grade
            and member.masonry
            and member.id not in stated
            and graded(member.masonry, grade) != member.masonry
        ):
            found[member.id] = Change(grade, words=(message("design.masonry", grade=grade.words),))
    return found


def _chosen(member: Member) -> Remedy | None:
    buildable = (remedy for remedy in member.advice.remedies if not remedy.changes_geometry)
    return min(buildable, key=lambda each: (len(each.kinds), _PREFERRED.index(each.kinds[-1])), default=None)


def _entries(changes: dict[str, Change]) -> Iterator[Entry]:
    groups: dict[Change, list[str]] = defaultdict(list)
    for member_id, change in changes.items():
        groups[change].append(member_id)
    for change, ids in groups.items():
        yield Entry(joined(change.words, message("design.and")), {"id": ids, **change_keys(change)})
