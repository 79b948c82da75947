"""Reading the tables of a rule set. A dash in a code's table is `nan` in its data."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from ifc_masonry.codes.working import ROUNDING
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.messages import message
from ifc_masonry.rules import Rule


def require_at_least(rule: Rule, field: str, value: float, limit: float) -> None:
    if value < limit - ROUNDING:
        raise OutOfScopeError(
            message("engine.below", field=field, value=value, limit=limit, clause=rule.clause)
        )


def require_at_most(rule: Rule, field: str, value: float, limit: float) -> None:
    if value > limit + ROUNDING:
        raise OutOfScopeError(
            message("engine.above", field=field, value=value, limit=limit, clause=rule.clause)
        )


def next_lower(rule: Rule, field: str, value: float, headings: Iterable[float]) -> float:
    """Returns the highest heading that `value` reaches."""
    listed = list(headings)
    require_at_least(rule, field, value, min(listed))
    return max(heading for heading in listed if heading <= value + ROUNDING)


def stepped(rule: Rule, field: str, value: float, headings: str, entries: Sequence[float]) -> float:
    """Returns the entry under the highest of the rule's `headings` that `value` reaches."""
    listed = rule.numbers(headings)
    return float(entries[listed.index(next_lower(rule, field, value, listed))])


def interpolated(value: float, headings: Sequence[float], entries: Sequence[float]) -> float:
    """Returns the entry at `value`: linear between rising headings, and level beyond them."""
    upper = bisect_left(headings, value)
    if upper == len(headings):
        return entries[-1]
    if upper == 0 or headings[upper] == value:
        return entries[upper]
    share = (value - headings[upper - 1]) / (headings[upper] - headings[upper - 1])
    return entries[upper - 1] + share * (entries[upper] - entries[upper - 1])


def require_within(rule: Rule, field: str, value: float, limits: str) -> None:
    least, most = rule.numbers(limits)
    require_at_least(rule, field, value, least)
    require_at_most(rule, field, value, most)


def one_of(field: str, value: str, known: Iterable[str]) -> str:
    """Returns the heading that was meant, in any letter case and with Cyrillic look-alikes."""
    names = {name.upper(): name for name in known}
    typed = value.strip().upper().translate(str.maketrans("АВС", "ABC"))
    if typed not in names:
        raise OutOfScopeError(
            message("lateral.unknown", field=field, value=value, known=tuple(names.values()))
        )
    return names[typed]
