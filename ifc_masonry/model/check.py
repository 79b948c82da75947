"""The record that every check returns. Tables and sheets render it and recompute nothing."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import chain
from typing import NamedTuple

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


class Steps:
    """Most checks lose to a worse one, so their lines are set out only when they are read."""

    __slots__ = ("_set_out",)

    def __init__(self, set_out: Callable[[], Iterator[Step]]) -> None:
        self._set_out = set_out

    def __iter__(self) -> Iterator[Step]:
        return self._set_out()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Steps | tuple) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    clause: str
    status: Status
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    steps: Steps | tuple[Step, ...] = ()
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
        return replace(self, steps=Steps(lambda: chain(*before, self.steps))) if before else self


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.name not in worst or check.severity > worst[check.name].severity:
            worst[check.name] = check
    return list(worst.values())
