"""Makes one line of a requirement that every wall would otherwise repeat."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Kind, Status
from ifc_masonry.model.results import Member


def grouped_requirements(members: Sequence[Member]) -> tuple[tuple[Member, ...], list[Check]]:
    """Returns the members without those requirements, and the strictest of each."""
    general = [check for member in members for check in member.checks if _is_general(check)]
    strictest = []
    for name, count in Counter(check.name for check in general).items():
        alike = [check for check in general if check.name == name]
        check = (min if alike[0].is_upper_limit else max)(alike, key=lambda check: check.demand or 0.0)
        strictest.append(replace(check, section=str(message("detailing.members", count=count))))
    rest = (
        replace(member, checks=tuple(c for c in member.checks if not _is_general(c))) for member in members
    )
    return tuple(rest), strictest


def _is_general(check: Check) -> bool:
    return check.status is Status.REQUIRED and check.kind is Kind.DETAILING
