"""Describes the span over each opening of a model, and groups equal lintels in a schedule."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import ABOVE, AXIAL, SIDES
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.outcomes import guarded
from ifc_masonry.codes.detailing.lintels import Span, lintel_checks
from ifc_masonry.codes.detailing.outcomes import advice
from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.codes.sp15.combinations import Sp20Combinations
from ifc_masonry.geometry.shapes import grouped
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check
from ifc_masonry.model.details import Lintel
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.results import LintelType
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.walls.lifts import Lift
from ifc_masonry.structure.walls.piers import Layout, Void

CAPACITY_PROPERTY = "LintelCapacity"  # of the wall, in kN/m
_EVEN = 1.1  # load beyond this share of the usual one is taken as a beam at mid-span
_SHORTEST, _LOAD_STEP = 0.25, 5.0


class LintelAssessor:
    def __init__(
        self,
        rules: RuleSet,
        structure: Structure,
        takedown: Takedown,
        combinations: Sp20Combinations | En1990Combinations,
    ) -> None:
        self._rules, self._structure, self._takedown, self._combinations = (
            rules,
            structure,
            takedown,
            combinations,
        )
        self._kinds: Counter[tuple[float, float, float]] = Counter()
        self._carried = dict(grouped(structure.strips.support[structure.feet.lower]))

    def checks(self, index: int, void: Void, masonry: Masonry, over_m: float) -> list[Check]:
        lift = self._structure.strips.lifts[index]
        width = round(float(lift.edges[void.stop] - lift.edges[void.first]), 4)
        if self._structure.doubts[index] or width < _SHORTEST:
            return []
        axial = self._takedown.lifts[index].at(np.inf)[void.first : void.stop, AXIAL]
        design = max(
            (axial * each.factors for each in self._combinations.of(axial.sum(axis=0))), key=np.sum
        ).sum(axis=2)
        floor, widths = design[:, list(SIDES)].sum(axis=1), lift.widths[void.first : void.stop]
        peaks = float(np.maximum(floor - _EVEN * np.median(floor / widths) * widths, 0).sum())
        layout = self._structure.layouts[index]
        span = Span(
            masonry,
            width,
            lift.wall.thickness,
            float(lift.wall.weight_kpa.sum()),
            over_m,
            (float(floor.sum()) - peaks) / width,
            peaks,
            float(design[:, ABOVE].sum()) / width,
            _side(lift, layout, void),
            any(0 <= sill - void.head < width for sill in self._sills_over(index, void)),
        )
        checks = guarded("lintel", lintel_checks, self._rules, span, self._stated(lift))
        for load in {line[2] for check in checks[:1] for line in check.steps.lines if line[0] == "q_eq"}:
            self._kinds[
                math.ceil(round(width * 20, 2)) / 20,
                round(span.thickness_m, 2),
                _LOAD_STEP * math.ceil(load / _LOAD_STEP),
            ] += 1
        return checks

    def _sills_over(self, index: int, void: Void) -> Iterator[float]:
        """Of the openings in line with it, in its own lift and the next."""
        strips, feet = self._structure.strips, self._structure.feet
        own = strips.starts[index] + np.arange(void.first, void.stop)
        rows = self._carried.get(index, own[:0])
        in_line = np.concatenate([own, feet.upper[rows[np.isin(feet.lower[rows], own)]]])
        for support, members in grouped(strips.support[in_line]):
            if support < len(strips.lifts):
                local = in_line[members] - strips.starts[support]
                first, last = int(local.min()), int(local.max())
                voids = self._structure.layouts[support].voids
                yield from (other.sill for other in voids if other.first <= last and other.stop > first)

    def _stated(self, lift: Lift) -> Lintel:
        """Of a wall in pieces, the weakest; and none unless each piece has one."""
        found = [element.properties.get(CAPACITY_PROPERTY) for element in lift.wall.elements]
        numbers = [
            float(each)
            for each in found
            if isinstance(each, int | float) and each is not True and 0 < each < 1e5
        ]
        return lift.wall.settings.lintel or Lintel(
            capacity_kn_m=min(numbers) if len(numbers) == len(found) else None
        )

    def types(self) -> tuple[LintelType, ...]:
        kinds = enumerate(sorted(self._kinds.items()), 1)
        return tuple(LintelType(f"L{number}", *kind, count) for number, (kind, count) in kinds)

    def schedule(self) -> Iterator[Check]:
        for each in self.types():
            sizes = {"span": each.span_m, "thickness": each.thickness_m, "load": each.load_kn_m}
            words = message("detailing.schedule", mark=each.mark, count=each.count, **sizes)
            yield advice("lintel_schedule", self._rules["detailing.lintel"], each.load_kn_m, "kN/m", words)


def _side(lift: Lift, layout: Layout, void: Void) -> float:
    """The narrower of the piers beside an opening."""
    start, end = lift.edges[void.first], lift.edges[void.stop]
    before = [pier.width for pier in layout.piers if abs(pier.end - start) < 0.1]
    after = [pier.width for pier in layout.piers if abs(pier.start - end) < 0.1]
    return min(max(before, default=0.0), max(after, default=0.0))
