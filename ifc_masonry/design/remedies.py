"""The least masonry for a member, and the remedies for one that fails."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ifc_masonry.design import options
from ifc_masonry.design.grades import Ladder, ladder_of
from ifc_masonry.design.search import Found, Hint, Order, Search, nearest, stops, utilisation_of
from ifc_masonry.messages import Message, joined, message
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import NO_CHANGE, Advice, Change, Grade, Remedy
from ifc_masonry.rules import RuleSet

_HIDDEN_BY_A_FAILURE = ("compression_earth", "earth_arching", "compression_contingent")
_SEATS = ("bearing", "padstone")
Hints = dict[object, dict[float, Hint]]  # by the kind of search and the size, then by utilisation
_Blocks = Callable[[Check], bool]


class _Kind(NamedTuple):
    name: str
    options: options.Options
    helps: tuple[str, ...] = ("",)  # the families of checks
    for_existing: bool | None = None  # None: for new and old masonry alike
    order: Order = "rising"


_PADSTONE = _Kind("padstone", options.padstones, _SEATS, order="any")
_MESH = _Kind("mesh", options.meshes, ("compression", *_SEATS), False, "peaked")
_MASONRY = _Kind("masonry", options.stronger_masonry, for_existing=False)
_BOTH_WAYS = _Kind("wider+thicker", options.wider_and_thicker)
_KINDS = (  # least disturbance first
    _MASONRY,
    _MESH,
    _Kind("wider", options.wider_piers),
    _Kind("thicker", options.thicker_walls),
    _Kind("larger", options.larger_columns),
    _Kind("bars", options.upright_bars, ("compression", "cracking", "tension"), False),
    _PADSTONE,
    _Kind("ties", options.closer_ties, ("ties",)),
    _Kind("edges", options.held_edges, ("bending", "ties", "shear"), order="any"),
    _Kind("jacket", options.steel_jackets, ("compression",), True, order="any"),
    _Kind("jacket", options.concrete_jackets, ("compression",), True, order="any"),
)


class Adviser:
    """For one member."""

    def __init__(self, rules: RuleSet, search: Search, hints: Hints | None = None) -> None:
        self._hints = {} if hints is None else hints
        self._utilisation = utilisation_of(search.present)
        self._rules, self._search, self._subject = rules, search, search.subject
        self._failing = [check.name for check in search.present if check.status is Status.FAIL]
        self._obstacles: dict[_Kind, Check] = {}
        self._has_met_a_refusal = False

    def advice(self, with_required: bool) -> Advice:
        ladder = ladder_of(self._rules, self._subject.masonry) if "masonry" in self._subject.kinds else None
        required = self._least_masonry(ladder) if ladder and with_required else None
        if not self._failing:
            return Advice(required)
        remedies = self._remedies(stops) or self._remedies_despite_refusals()
        return Advice(required, tuple(remedies), None if remedies else self._why_none())

    def steel_on(self, grade: Grade) -> Remedy | None:
        """A mesh or a padstone that makes it pass at this grade."""
        base = Change(grade)
        found = (self._remedy(kind, base, stops) for kind in (_MESH, _PADSTONE) if self._takes(kind))
        return next(filter(None, found), None)

    def _least_masonry(self, ladder: Ladder) -> Grade | None:
        if not any(check.status in (Status.PASS, Status.FAIL) for check in self._search.present):
            return None
        # In a frame, a pier that is stiffer than its neighbours draws their moment, so they change with it.
        is_framed = self._rules.engine == "en1996"
        if not is_framed:
            self._search.same_as_present(Change(ladder.present))
        rungs = [Change(rung, is_throughout=is_framed) for rung in ladder.rungs]
        needed = self._utilisation * ladder.present_strength
        guess = Hint(sum(strength < needed for strength in ladder.strengths))
        found = self._search.first(rungs, NO_CHANGE, stops, guess).found
        return found.change.grade if found else None

    def _takes(self, kind: _Kind) -> bool:
        return kind.name in self._subject.kinds and kind.for_existing in (None, self._subject.is_existing)

    def _remedies(self, blocks: _Blocks) -> list[Remedy]:
        """Each kind alone. Only if none will do without a change of geometry are they combined."""
        kinds = [kind for kind in _KINDS if self._takes(kind)]
        alone = {
            kind: self._remedy(kind, NO_CHANGE, blocks)
            for kind in kinds
            if all(name.startswith(kind.helps) for name in self._failing)
        }
        if all(remedy is None or remedy.changes_geometry for remedy in alone.values()):
            has_one = any(alone.values())
            for kind in kinds:
                is_needless = has_one and kind.name in ("wider", "thicker", "larger")
                if not (alone.get(kind) or is_needless) and any(
                    n.startswith(kind.helps) for n in self._failing
                ):
                    alone[kind] = next(self._combined(kind, blocks), None)
        found = _distinct([remedy for kind in kinds if (remedy := alone.get(kind))])
        if not found and {"wider", "thicker"} <= self._subject.kinds:
            last = self._remedy(_BOTH_WAYS, NO_CHANGE, blocks) or next(
                self._combined(_BOTH_WAYS, blocks), None
            )
            return [last] if last else []
        return found

    def _remedies_despite_refusals(self) -> list[Remedy]:
        """A check that cannot be made now need not hold back the cure for one that fails."""
        refused = {check.name for check in self._search.present if check.status is Status.NOT_CHECKED}

        def is_excused(check: Check) -> bool:
            return check.status is Status.NOT_CHECKED and check.name in (*refused, *_HIDDEN_BY_A_FAILURE)

        if not refused and not self._has_met_a_refusal:
            return []
        return self._remedies(lambda check: stops(check) and not is_excused(check))

    def _combined(self, kind: _Kind, blocks: _Blocks) -> Iterator[Remedy]:
        """With a padstone for its seats, with stronger masonry, or with both."""
        seats_fail = self._takes(_PADSTONE) and any(name.startswith(_SEATS) for name in self._failing)

        def apart_from_seats(check: Check) -> bool:
            return blocks(check) and not (
                check.name.startswith(_SEATS) and check.name != "bearing_floor_joint"
            )

        def on(base: Change) -> Remedy | None:
            if base is not NO_CHANGE and (remedy := self._remedy(kind, base, blocks)):
                return remedy
            if seats_fail and kind is not _PADSTONE and (first := self._remedy(kind, base, apart_from_seats)):
                padded = self._remedy(_PADSTONE, first.change, blocks)
                return padded and replace(padded, kinds=(*first.kinds, _PADSTONE.name))
            return None

        if remedy := on(NO_CHANGE):
            yield remedy
        if kind is _MASONRY or not self._takes(_MASONRY):
            return
        grades = _MASONRY.options(self._rules, self._subject)
        low, high, best = -1, len(grades) - 1, on(grades[-1]) if grades else None
        while best and high - low > 1:
            middle = (low + high) // 2
            # Stronger masonry is less trouble than a still larger member.
            if (remedy := on(grades[middle])) and _growth(remedy) <= _growth(best):
                high, best = middle, remedy
            else:
                low = middle
        if best:
            yield replace(best, kinds=(_MASONRY.name, *best.kinds))

    def _remedy(self, kind: _Kind, base: Change, blocks: _Blocks) -> Remedy | None:
        def lacks_a_pad(check: Check) -> bool:
            return blocks(check) or check.name == "bearing_padstone"

        subject, choices = self._subject, kind.options(self._rules, self._subject)
        like = self._hints.setdefault((kind, base.grade, round(subject.width_m, 1), subject.thickness_m), {})
        hint = like[min(like, key=lambda other: abs(other - self._utilisation))] if like else Hint()
        found, obstacle, like[round(self._utilisation, 2)] = self._search.first(
            choices, base, lacks_a_pad if kind is _PADSTONE else blocks, hint, kind.order
        )
        if found is None:
            if obstacle and base is NO_CHANGE:
                self._obstacles[kind] = obstacle
            self._has_met_a_refusal |= obstacle is not None and obstacle.name in _HIDDEN_BY_A_FAILURE
            return None
        change, checks = self._with_pad_steel(found, blocks) if kind is _PADSTONE else found
        unchecked = tuple(check.name for check in checks if check.status is Status.NOT_CHECKED)
        return Remedy(
            tuple(kind.name.split("+")),
            change,
            utilisation_of(checks),
            unchecked,
            subject.is_overruled_by(change),
            subject.is_existing and bool(change.wider_m or change.thicker_m),
        )

    def _with_pad_steel(self, found: Found, blocks: _Blocks) -> Found:
        pad, rule = found.change.padstone, self._rules["sizes.padstone"]
        assert pad is not None
        sizes = {"length": 1000 * pad.length_m, "depth": 1000 * pad.depth_m, "height": 1000 * pad.height_m}
        words = [message("design.padstone", percent=rule.number("least_steel_percent"), **sizes)]
        change = found.change
        if needed := next((c.demand for c in found.checks if c.name == "padstone_bending"), None):
            bar = rule.number("bar_mm")
            count = max(math.ceil(1.01 * needed / options.bar_cm2(bar)), 2)
            change = replace(
                change, padstone=pad.model_copy(update={"steel_cm2": options.bar_cm2(bar, count)})
            )
            words.append(message("design.pad_bars", count=count, bar=bar, steel=pad.steel))
        return Found(replace(change, words=(*change.words, *words)), self._search.run(change))

    def _nearest_misses(self) -> dict[str, Check]:
        """By kind. The search stops at any check that fails, which need not be the worst."""
        misses: dict[str, Check] = {}
        for kind, met in self._obstacles.items():
            miss = self._search.nearest_miss(kind.options(self._rules, self._subject), met) or met
            misses[kind.name] = nearest((misses.get(kind.name, miss), miss)) or miss
        return misses

    def _why_none(self) -> Message:
        misses = self._nearest_misses()
        helpful = {
            kind: check
            for kind, check in misses.items()
            if check.status is Status.FAIL and (check.utilisation or 0) < 0.99 * self._utilisation
        }
        causes = tuple(
            message("design.still_fails", kind=_named(kind), check=check.name, utilisation=check.utilisation)
            for kind, check in helpful.items()
        )
        causes += tuple(
            message("design.refused", kind=_named(kind), check=check.name, reason=check.reason)
            for kind, check in misses.items()
            if check.status is Status.NOT_CHECKED and kind != _MESH.name
        )
        if idle := [
            k for k, c in misses.items() if k not in helpful and (c.status is Status.FAIL or k == _MESH.name)
        ]:
            causes += (message("design.no_help", kinds=tuple(map(_named, idle))),)
        if self._takes(_PADSTONE) and self._subject.seats():
            causes += (message("design.other_seat"),)
        if "masonry" in self._subject.kinds and self._subject.is_existing:
            causes += (message("design.existing"),)
        elif not self._takes(_MASONRY) or not ladder_of(self._rules, self._subject.masonry):
            causes += (message("design.no_grades"),)
        return message("design.nothing_works", causes=joined(causes))


def _distinct(remedies: list[Remedy]) -> list[Remedy]:
    """Combinations may meet in one answer, or add steel to an answer that needs none."""
    by_change = {remedy.change: remedy for remedy in reversed(remedies)}
    return [
        remedy
        for remedy in remedies
        if by_change[remedy.change] is remedy
        and not (remedy.change.steel and replace(remedy.change, steel=None) in by_change)
    ]


def _growth(remedy: Remedy) -> float:
    return remedy.change.wider_m + remedy.change.thicker_m


def _named(kind: str) -> Message:
    return message(f"design.kind_{kind.replace('+', '_')}")
