"""What checking a subject gives, and what becomes of a check that cannot be made or is not wanted."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, ParamSpec

from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.check import Check, not_checked
from ifc_masonry.model.patterns import matches

Arguments = ParamSpec("Arguments")


class Findings(NamedTuple):
    checks: list[Check]
    assumptions: list[Assumption]


def guarded(
    name: str,
    checks: Callable[Arguments, Iterable[Check]],
    /,
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> list[Check]:
    """Returns the checks, or one that is not made if the code has no answer."""
    try:
        return list(checks(*args, **kwargs))
    except OutOfScopeError as refusal:
        return [not_checked(name, refusal.reason, refusal.cure)]


def not_skipped(checks: list[Check], globs: Sequence[str], global_ids: tuple[str, ...]) -> Findings:
    """Leaves out the checks that the config skips, with an assumption for each."""
    names = (
        [check.name for check in checks if any(matches(glob, check.name) for glob in globs)] if globs else []
    )
    return Findings(
        [check for check in checks if check.name not in names],
        [
            Assumption(message("basis.skipped", check=name), "overrides.skip_checks", global_ids)
            for name in names
        ],
    )
