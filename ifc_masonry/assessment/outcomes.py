"""Small helpers on check records."""

from collections.abc import Callable, Iterable
from typing import ParamSpec

from ifc_masonry.config.patterns import matches
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.messages import Message, message
from ifc_masonry.model.check import Check, Status
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.walls.wall import Wall

Arguments = ParamSpec("Arguments")


def not_checked(name: str, reason: Message) -> Check:
    return Check(name, "", Status.NOT_CHECKED, reason=reason)


def guarded(
    name: str,
    checks: Callable[Arguments, Iterable[Check]],
    /,
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> list[Check]:
    """Where the code has no answer, the check is reported as not made."""
    try:
        return list(checks(*args, **kwargs))
    except OutOfScopeError as refusal:
        return [not_checked(name, refusal.reason)]


def only_with(certain: Iterable[Check], doubtful: list[Check], refusal: Check) -> list[Check]:
    """What to add for a load that may not be there: a failure that it alone causes is no verdict."""
    if any(check.status is Status.FAIL for check in certain):
        return []
    return [refusal] if any(check.status is Status.FAIL for check in doubtful) else doubtful


def not_skipped(context: Context, wall: Wall, checks: list[Check]) -> list[Check]:
    if not (globs := wall.settings.skip_checks):
        return checks
    skipped = [check.name for check in checks if any(matches(glob, check.name) for glob in globs)]
    for name in skipped:
        context.assume(message("basis.skipped", check=name), "overrides.skip_checks", *wall.elements)
    return [check for check in checks if check.name not in skipped]
