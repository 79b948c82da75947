"""Finds the first of a list of changes with which a member passes all its checks.

The check that last stopped a change is tried alone on the next, which is far cheaper than all of them.
Such a probe can only reject a change. None is accepted without a run of every check.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import NO_CHANGE, Change, Subject

Order = Literal["rising", "peaked", "any"]  # how strength goes along the options; the last is about the best
_NEAR_MISS = 1.5
_SAMPLES = 6
_REFUSED = 1000.0  # further from passing than any failure


class Found(NamedTuple):
    change: Change
    checks: Sequence[Check]


def utilisation_of(checks: Sequence[Check]) -> float:
    return max((check.utilisation or 0.0 for check in checks if check.counts), default=0.0)


class Hint(NamedTuple):
    """How the same search ended for a like member. It saves steps, and decides nothing."""

    start: int = 0
    probe: Check | None = None


class SearchEnd(NamedTuple):
    found: Found | None
    obstacle: Check | None  # if none was found, the mildest check that stopped an option
    hint: Hint


class Search:
    def __init__(self, subject: Subject, present: Sequence[Check]) -> None:
        self._subject, self.scope, self.present = subject, subject.scope, present
        self._runs: dict[Change, Sequence[Check]] = {NO_CHANGE: present}
        self._governing = _worst(check for check in present if check.counts)

    def run(self, change: Change) -> Sequence[Check]:
        if change not in self._runs:
            self._runs[change] = self._subject.changed(change).checks()
        return self._runs[change]

    def same_as_present(self, change: Change) -> None:
        self._runs[change] = self.present

    def first(
        self,
        options: Sequence[Change],
        base: Change,
        blocks: Callable[[Check], bool],
        hint: Hint,
        order: Order = "rising",
    ) -> SearchEnd:
        """Returns the first option that passes on top of `base`."""
        stopped: dict[int, Check] = {}
        probe, low = hint.probe or self._governing, 0

        def change(index: int) -> Change:
            return options[index] if base is NO_CHANGE else base | options[index]

        def may_pass(index: int) -> bool:
            if index not in stopped and (check := _worst(filter(blocks, self._probed(change(index), probe)))):
                stopped[index] = check
            return index not in stopped

        while rest := range(low, len(options)):
            if order == "any":
                is_hopeless = not may_pass(rest[-1]) and _NEAR_MISS < _distance(stopped[rest[-1]]) < _REFUSED
                index = None if is_hopeless else next(filter(may_pass, rest), None)
            elif (index := _gallop(rest, max(hint.start, low), may_pass)) is None and order == "peaked":
                index = next(filter(may_pass, _near_the_peak(rest, stopped, may_pass)), None)
            if index is None:
                break
            checks = self.run(change(index))
            if not (worst := _worst(filter(blocks, checks))):
                return SearchEnd(
                    Found(change(index), checks), None, Hint(index, stopped.get(index - 1, probe))
                )
            stopped[index], probe, low = worst, worst, index + 1
            if worst.is_gap and any(check.reason == worst.reason for check in self.present):
                break
        obstacle = nearest(stopped.values())
        return SearchEnd(None, obstacle, Hint(len(options), obstacle))

    def nearest_miss(self, options: Sequence[Change], probe: Check) -> Check | None:
        """Returns the worst of all the checks of the option that comes nearest to passing."""
        refused = {check.name for check in self.present if check.status is Status.NOT_CHECKED}

        def obstacle(checks: Sequence[Check]) -> Check | None:
            # An option that puts a check out of reach has no figure to show.
            lost = (c for c in checks if c.status is Status.NOT_CHECKED and c.name not in refused)
            return next(lost, None) or _worst(c for c in checks if c.status is Status.FAIL)

        best: Check | None = None
        for option in reversed(options):
            # All the checks can only be worse than one, so a probe rules most options out.
            bound = best and obstacle(self._probed(option, best if best.status is Status.FAIL else probe))
            if best and bound and _distance(bound) >= _distance(best):
                continue
            best = nearest(filter(None, (best, obstacle(self.run(option)))))
        return best

    def _probed(self, change: Change, probe: Check | None) -> Sequence[Check]:
        # A refusal with no section does not say where it arose.
        is_placed = probe is not None and (probe.status is not Status.NOT_CHECKED or probe.section)
        if is_placed and self.scope.has_probes and change not in self._runs:
            return self._subject.changed(change).checks(probe)
        return self.run(change)


def nearest(obstacles: Iterable[Check]) -> Check | None:
    return min(obstacles, key=_distance, default=None)


def _worst(checks: Iterable[Check]) -> Check | None:
    return max(checks, key=lambda check: check.severity, default=None)


def _gallop(indices: range, start: int, passes: Callable[[int], bool]) -> int | None:
    """Returns the first index that passes, looking outwards from `start`."""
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


def _near_the_peak(indices: range, stopped: dict[int, Check], probe: Callable[[int], bool]) -> range:
    """More mesh softens a slender pier, so the few that pass may lie well before the last."""
    if _distance(stopped[indices[-1]]) > _NEAR_MISS:
        return range(0)
    coarse = indices[:: max(len(indices) // _SAMPLES, 1)]
    if (passing := next(filter(probe, coarse), None)) is not None:
        return range(max(passing - coarse.step + 1, indices.start), passing + 1)
    best = min(coarse, key=lambda index: _distance(stopped[index]))
    if _distance(stopped[best]) >= _distance(stopped[indices[-1]]) - 1e-9:
        return range(0)
    return range(max(best - coarse.step + 1, indices.start), min(best + coarse.step, indices.stop))


def _distance(check: Check) -> float:
    return check.utilisation or 0.0 if check.status is Status.FAIL else _REFUSED
