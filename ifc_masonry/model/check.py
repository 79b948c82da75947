"""The record that every check returns. Tables and sheets render it and recompute nothing."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from itertools import chain
from typing import NamedTuple, Protocol

from ifc_masonry.messages import Message

UTILISATION_CAP = 99.0


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"
    REQUIRED = "required"  # checks only: a design output that the model cannot confirm
    NOT_MASONRY = "not_masonry"  # elements only


_SEVERITY = {Status.PASS: 0, Status.REQUIRED: 1, Status.NOT_CHECKED: 2, Status.FAIL: 3}


class Step(NamedTuple):
    """One line of working. `formula` is empty for a value that was given or read from a table."""

    symbol: str
    formula: str
    values: tuple[tuple[str, float], ...]
    result: float
    unit: str = ""
    clause: str = ""
    note: Message | None = None


class Cited(Protocol):
    def __hash__(self) -> int: ...

    @property
    def clause(self) -> str: ...


Line = tuple[
    str, str, float, str, Cited | None, Message | None
]  # symbol, formula, result, unit, source, note


@cache
def names_in(formula: str) -> tuple[str, ...]:
    """Its symbols and functions."""
    return compile(formula, "<formula>", "eval").co_names if formula else ()


@dataclass(frozen=True, slots=True)
class Steps:
    """Most checks lose to a worse one, so their lines are set out as `Step`s only when they are read."""

    lines: tuple[Line, ...] = ()

    def __iter__(self) -> Iterator[Step]:
        known: dict[str, float] = {}
        for symbol, formula, result, unit, source, note in self.lines:
            values = tuple([(name, known[name]) for name in names_in(formula) if name in known])
            yield Step(symbol, formula, values, result, unit, source.clause if source else "", note)
            known[symbol] = result


_NO_STEPS = Steps()


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    clause: str
    status: Status
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    steps: Steps = _NO_STEPS
    reason: Message | None = None
    unconfirmed: tuple[str, ...] = ()  # rule-set entries used here that no opened text confirms
    is_limit: bool = False  # a slenderness or detailing limit counts towards utilisation only when it fails
    section: str = ""
    combination: str = ""

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None:
            return None
        if self.capacity <= 0:
            return UTILISATION_CAP if self.status is Status.FAIL else 0.0
        return min(self.demand / self.capacity, UTILISATION_CAP)

    @property
    def severity(self) -> tuple[int, float]:
        """Orders outcomes: a failure, a refusal, a requirement, a pass; then the greater figure."""
        figure = self.demand if self.status is Status.REQUIRED else self.utilisation
        return _SEVERITY[self.status], figure or 0.0

    def as_required(self, advice: Message | None = None) -> "Check":
        """Its demand as a figure to provide, with no verdict."""
        return replace(self, status=Status.REQUIRED, capacity=None, reason=advice)

    def after(self, *before: Steps) -> "Check":
        """With the working that led to its forces put first."""
        lines = chain.from_iterable(each.lines for each in (*before, self.steps))
        return replace(self, steps=Steps(tuple(lines))) if before else self


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.name not in worst or check.severity > worst[check.name].severity:
            worst[check.name] = check
    return list(worst.values())
