"""A question that the model leaves open, and what it does to a verdict."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ifc_masonry.messages import Message
from ifc_masonry.model.check import Check, Cure, Kind, Situation, Status


@dataclass(frozen=True)
class Doubt:
    check: str  # the name under which its refusal is reported
    question: Message
    cure: Cure | None = None
    reading: Situation | None = None  # the adverse reading; None where the model gives too little to try one

    @property
    def refusal(self) -> Check:
        return Check(
            self.check,
            Kind.OTHER,
            "",
            Status.NOT_CHECKED,
            reason=self.question,
            situation=self.reading or Situation.GRAVITY,
            cure=self.cure,
            is_gap=self.reading is None,
        )

    def weighed(self, certain: Iterable[Check], adverse: Callable[[], list[Check]]) -> list[Check]:
        """Returns the checks of the adverse reading, or the refusal if only that reading fails.

        A member that fails anyway keeps its verdict, and nothing is returned for it.
        """
        if _any_fails(certain):
            return []
        checks = adverse()
        return [self.refusal] if _any_fails(checks) else checks


def _any_fails(checks: Iterable[Check]) -> bool:
    return any(check.status is Status.FAIL for check in checks)
