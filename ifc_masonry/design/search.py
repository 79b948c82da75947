"""Finds the first of a list of changes with which a member passes all its checks.

A check that has once stopped a change is tried first on the next, which is far cheaper than all of them.
Such a probe can only reject a change. None is accepted without a run of every check.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import NO_CHANGE, Change, Subject

_NEAR_MISS = 1.15
# These stand in for a failure under a load that may not be there.
DOUBTS = ("model.fails_if_filled", "model.fails_if_loaded")


class Found(NamedTuple):
    change: Change
    checks: Sequence[Check]


def stops(check: Check) -> bool:
    return check.status is Status.FAIL or check.status is Status.NOT_CHECKED


def utilisation_of(checks: Sequence[Check]) -> float:
    counted = (c for c in checks if c.status is Status.FAIL or (c.status is Status.PASS and not c.is_limit))
    return max((check.utilisation or 0.0 for check in counted), default=0.0)


class Search:
    def __init__(self, subject: Subject, present: Sequence[Check]) -> None:
        self.subject, self.present = subject, present
        self._runs: dict[Change, Sequence[Check]] = {NO_CHANGE: present}
        ranked = sorted(present, key=lambda check: check.severity, reverse=True)
        passed = [check for check in ranked if check.status is Status.PASS and not check.is_limit]
        self._probes = [check for check in ranked if check.status is Status.FAIL] or passed[:1]

    def run(self, change: Change) -> Sequence[Check]:
        if change not in self._runs:
            self._runs[change] = self.subject.checks(change, None)
        return self._runs[change]

    def same_as_present(self, change: Change) -> None:
        self._runs[change] = self.present

    def first(
        self,
        options: Sequence[Change],
        base: Change = NO_CHANGE,
        blocks: Callable[[Check], bool] = stops,
        start: int = 0,
        is_ordered: bool = True,
    ) -> Found | Check | None:
        """The first option that passes on top of `base`; else the check that stopped the best of them.

        `is_ordered` says that each option is stronger than the one before, at least up to a peak.
        """
        stopped: dict[int, Check] = {}
        passed: set[int] = set()

        def change(index: int) -> Change:
            return options[index] if base is NO_CHANGE else base | options[index]

        def may_pass(index: int) -> bool:
            if index not in stopped and index not in passed:
                if check := self._probe(change(index), blocks):
                    stopped[index] = check
                else:
                    passed.add(index)
            return index in passed

        low = 0
        while low < len(options):
            rest = range(low, len(options))
            index = _gallop(rest, max(start, low), may_pass) if is_ordered else None
            if index is None:
                index = next(filter(may_pass, _near_the_peak(rest, stopped) if is_ordered else rest), None)
            if index is None:
                break
            checks = self.run(change(index))
            if not (worst := max(filter(blocks, checks), key=lambda check: check.severity, default=None)):
                return Found(change(index), checks)
            stopped[index], low = worst, index + 1
            passed.clear()
            self._probes.insert(0, worst)
            if _is_incurable(worst, self.present):
                break
        return min(stopped.values(), key=_distance, default=None)

    def _probe(self, change: Change, blocks: Callable[[Check], bool]) -> Check | None:
        if change in self._runs or not self.subject.has_probes:
            return max(filter(blocks, self.run(change)), key=lambda check: check.severity, default=None)
        tried = set()
        for probe in self._probes:
            if (key := (probe.name, probe.section, probe.combination)) in tried:
                continue
            tried.add(key)
            # A refusal does not say where it arose.
            focus = probe if probe.status is not Status.NOT_CHECKED else None
            checks = self.subject.checks(change, focus) if focus else self.run(change)
            if found := [check for check in checks if blocks(check)]:
                self._probes.remove(probe)
                self._probes.insert(0, probe)
                return max(found, key=lambda check: check.severity)
        return None


def _gallop(indices: range, start: int, passes: Callable[[int], bool]) -> int | None:
    """The first index that passes, looking outwards from `start`."""
    failing, passing, index, step = indices.start - 1, None, min(start, indices[-1]), 1
    while passing is None or passing - failing > 1:
        if passes(index):
            passing = index
        else:
            failing = index
        if passing is None:
            if failing == indices[-1]:
                return None
            index = min(failing + step, indices[-1])
        else:
            index = max(
                passing - step, (failing + passing + 1) // 2 if passing - failing > 2 else failing + 1
            )
        step *= 2
    return passing


def _near_the_peak(indices: range, stopped: dict[int, Check]) -> range:
    """More mesh softens a slender pier, so the few that pass may lie between two that were tried."""
    tried = sorted(index for index in stopped if index in indices)
    best = min(tried, key=lambda index: _distance(stopped[index]))
    nearest, last = _distance(stopped[best]), _distance(stopped[tried[-1]])
    if nearest > _NEAR_MISS or last <= nearest + 1e-9:
        return range(0)
    place = tried.index(best)
    return range(tried[max(place - 1, 0)], tried[place + 1])


def _distance(check: Check) -> float:
    return check.utilisation or 0.0 if check.status is Status.FAIL else 1000.0


def _is_incurable(check: Check, present: Sequence[Check]) -> bool:
    """A gap in the model, which no masonry fills."""
    key = check.reason.key if check.status is Status.NOT_CHECKED and check.reason else ""
    return key.startswith("model.") and key not in DOUBTS and any(c.reason == check.reason for c in present)
