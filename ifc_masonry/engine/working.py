"""Arithmetic that records itself: a formula is typed once, and what is printed is what was computed."""

import math
from functools import cache
from types import CodeType

from ifc_masonry.messages import Message
from ifc_masonry.model.check import Check, Status, Step
from ifc_masonry.rules import Rule

FUNCTIONS: dict[str, object] = {
    "abs": abs,
    "cbrt": math.cbrt,
    "exp": math.exp,
    "max": max,
    "min": min,
    "pi": math.pi,
    "sqrt": math.sqrt,
}
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}
_ROUNDING = 1e-9  # a demand equal to the capacity must not fail on the last bit


@cache
def _compiled(formula: str) -> tuple[CodeType, tuple[str, ...]]:
    code = compile(formula, "<formula>", "eval")
    return code, tuple(name for name in code.co_names if name not in FUNCTIONS)


class Working:
    """The lines of one check. Symbols are Python names, and formulas are literals in the engine's source."""

    def __init__(self) -> None:
        self._values: dict[str, float] = {}
        self._steps: list[Step] = []
        self._unconfirmed: dict[str, None] = {}

    def __getitem__(self, symbol: str) -> float:
        return self._values[symbol]

    def copy(self) -> "Working":
        """A branch that shares the lines so far, such as one material under several load cases."""
        branch = Working()
        branch._values = dict(self._values)
        branch._steps = list(self._steps)
        branch._unconfirmed = dict(self._unconfirmed)
        return branch

    def given(
        self, symbol: str, value: float, unit: str = "", rule: Rule | None = None, note: Message | None = None
    ) -> float:
        """Record an input, or a value read from the table `rule`."""
        return self._record(Step(symbol, "", (), float(value), unit, self.cite(rule), note))

    def let(
        self, symbol: str, formula: str, unit: str = "", rule: Rule | None = None, note: Message | None = None
    ) -> float:
        """Evaluate `formula` on the symbols recorded so far."""
        code, names = _compiled(formula)
        values = tuple((name, self._values[name]) for name in names)
        result = float(eval(code, _GLOBALS, self._values))
        return self._record(Step(symbol, formula, values, result, unit, self.cite(rule), note))

    def cite(self, rule: Rule | None) -> str:
        """The clause of `rule`, noting that the result leans on it if it is unconfirmed."""
        if rule is None:
            return ""
        if not rule.confirmed:
            self._unconfirmed[rule.key] = None
        return rule.clause

    def verdict(
        self,
        name: str,
        rule: Rule,
        demand: str,
        capacity: str,
        unit: str = "",
        *,
        is_limit: bool = False,
        reason: Message | None = None,
    ) -> Check:
        """Close the working by comparing two of its symbols. Zero capacity fails under any demand."""
        clause = self.cite(rule)
        needed, available = self[demand], max(self[capacity], 0.0)
        status = Status.PASS if needed <= available * (1 + _ROUNDING) else Status.FAIL
        steps, unconfirmed = tuple(self._steps), tuple(self._unconfirmed)
        return Check(name, clause, status, needed, available, unit, steps, reason, unconfirmed, is_limit)

    def _record(self, step: Step) -> float:
        self._values[step.symbol] = step.result
        self._steps.append(step)
        return step.result
