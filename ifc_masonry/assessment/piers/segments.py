"""Chooses the lengths of a pier and the levels at which it is checked, whatever the code."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, Self, TypeVar

import numpy as np
import shapely

from ifc_masonry.analysis.takedown.lift_forces import ACROSS, AXIAL, LiftForces, about_centroid
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.config.overrides import ElementSettings
from ifc_masonry.geometry.shapes import DECIMALS, polygons_of
from ifc_masonry.model.building import Floats
from ifc_masonry.model.check import Check
from ifc_masonry.model.design import Grade
from ifc_masonry.model.load_cases import Action
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.surroundings.returns import Return, returns_of
from ifc_masonry.structure.walls.leaves import Leaf
from ifc_masonry.structure.walls.lifts import Lift
from ifc_masonry.structure.walls.piers import Layout, Pier, plan_section

STRETCH = 1.0  # of a long or unevenly loaded wall, checked where it is worst
_WIDEST_WHOLE_PIER = 3.0
_EVEN = 1.1  # a pier is checked whole if its heaviest metre carries no more than this over the mean
_LEVELS = {"upper_third": 2 / 3, "middle": 1 / 2, "lower_third": 1 / 3}
_TIED_FACING = 0.6  # a facing is taken as tied back at least this often
Found = TypeVar("Found")


@dataclass(frozen=True, eq=False)
class Cut:
    """A level through a stretch, with its characteristic forces as (quantity, origin, case)."""

    name: str
    level: float  # from 0 at the foot of the buckling length to 1 at its top
    section: shapely.Polygon
    centroid_y: float
    is_pier: bool  # False where the section is part of a wider piece of masonry
    forces: Floats
    moment_share: float  # of what is applied at the top

    def about(self, centroid_y: float) -> Floats:
        """The forces on a section with another centroid. Load from above stays central."""
        shift = centroid_y - self.centroid_y
        return about_centroid(self.forces, shift * self.moment_share) if abs(shift) > 1e-6 else self.forces


@dataclass(frozen=True, eq=False)
class Stretch:
    start: float
    end: float
    bottom: float
    height: float
    loaded_width: float  # of wall that a pressure on it acts on
    is_free: bool
    cuts: tuple[Cut, ...]


def _share_of(level: float, bottom: float, top: float) -> float:
    return min(max((level - bottom) / max(top - bottom, 1e-3), 0.0), 1.0)


def main_layer(leaf: Leaf, section: shapely.Polygon) -> shapely.Polygon:
    """The part of a section in the thickest of its bonded layers."""
    if not leaf.bonded:
        return section
    main, (left, _, right, _) = max(leaf.bonded, key=lambda ply: ply.thickness), section.bounds
    alone = section.intersection(shapely.box(left, main.low, right, main.high))
    return max(polygons_of(alone), key=lambda part: part.area, default=shapely.Polygon())


def _shared(work: Callable[["PierView"], Found]) -> "cached_property[Found]":
    return cached_property(lambda view: view.once(work))


@dataclass(frozen=True, eq=False)
class PierView:
    """One pier, with what the structure and the take-down know of it."""

    structure: Structure
    takedown: Takedown
    index: int  # of its lift
    pier: Pier
    settings: ElementSettings
    focus: Check | None = None  # a search asks only whether this one still fails
    neighbours: Grade | None = None  # a trial grade for like walls above and below
    _known: dict[object, Any] = field(default_factory=dict)

    def once(self, work: Callable[..., Found], *arguments: Hashable) -> Found:
        """For what depends on neither the masonry nor the steel, and so serves every trial of them."""
        key = (work, arguments)
        if key not in self._known:
            self._known[key] = work(self, *arguments)
        return self._known[key]  # type: ignore[no-any-return]

    def tried(
        self, settings: ElementSettings, focus: Check | None = None, neighbours: Grade | None = None
    ) -> Self:
        view = object.__new__(type(self))  # a tenth of the cost of `replace`, and it keeps what is cached
        view.__dict__.update(self.__dict__, settings=settings, focus=focus, neighbours=neighbours)
        return view

    def afresh(self) -> Self:
        """What the copy works out goes with it, where this one would hold it to the end of the run."""
        view = self.tried(self.settings)
        view.__dict__["_known"] = dict(self._known)
        return view

    def wants(self, *families: str) -> bool:
        return self.focus is None or self.focus.name.startswith(families)

    def wants_cut(self, cut: Cut) -> bool:
        return self.focus is None or self.focus.section == cut.name

    def wants_combination(self, name: str) -> bool:
        return self.focus is None or self.focus.combination == name

    @cached_property
    def lift(self) -> Lift:
        return self.structure.strips.lifts[self.index]

    @property
    def layout(self) -> Layout:
        return self.structure.layouts[self.index]

    @_shared
    def width(self) -> float:
        return round(self.section.bounds[2] - self.section.bounds[0], DECIMALS)

    @property
    def modelled(self) -> "PierView":
        """At the size that it has in the model."""
        return self

    @property
    def stiffening(self) -> float:
        """Its stiffness in its plane, over that of the pier in the model."""
        return 1.0

    @property
    def role(self) -> Role:
        return self.structure.roles[self.index]

    @property
    def forces(self) -> LiftForces:
        return self.takedown.lifts[self.index]

    @_shared
    def section(self) -> shapely.Polygon:
        return plan_section(self.lift, self.layout, self.pier.start, self.pier.end)

    @_shared
    def held_between(self) -> tuple[float, float, bool]:
        return self._held_between(self.pier.start, self.pier.end)

    @property
    def height(self) -> float:
        bottom, top, _ = self.held_between
        return min(top - bottom, _TIED_FACING) if self.role is Role.FACING else top - bottom

    @property
    def is_free(self) -> bool:
        return self.held_between[2]

    @_shared
    def at_foot(self) -> Floats:
        """Axial force by (origin, case)."""
        return np.asarray(
            self.forces.at(self.lift.bottom)[self.pier.first : self.pier.stop, AXIAL].sum(axis=0)
        )

    @_shared
    def at_head(self) -> Floats:
        """Axial force by case at the head of the openings beside the pier, else at the wall's top."""
        loads = self.forces.at(np.inf if self.pier.head is None else self.pier.head)
        return np.asarray(loads[self.pier.first : self.pier.stop, AXIAL].sum(axis=(0, 1)))

    @_shared
    def strips(self) -> np.ndarray:
        return self.strips_in(self.pier.start, self.pier.end)

    def stretches(self, moments_reach_the_foot: bool = False) -> list[Stretch]:
        return self.once(type(self)._stretches, moments_reach_the_foot)

    def _stretches(self, moments_reach_the_foot: bool) -> list[Stretch]:
        found = []
        for start, end in self._worst_lengths():
            is_whole = (start, end) == (self.pier.start, self.pier.end)
            bottom, top, is_free = self.held_between if is_whole else self._held_between(start, end)
            height = min(top - bottom, _TIED_FACING) if self.role is Role.FACING else top - bottom
            width = (
                (end - start) * (self.pier.reach[1] - self.pier.reach[0]) / (self.pier.end - self.pier.start)
            )
            cuts = tuple(self._cuts(start, end, bottom, top, is_free or moments_reach_the_foot))
            found.append(Stretch(start, end, bottom, height, width, is_free, cuts))
        return found

    @_shared
    def returns(self) -> tuple[Return, ...]:
        return tuple(returns_of(self.structure, self.index, self.pier, self.height))

    def _share_kept(self, level: float) -> float:
        """A pier sheds load to its returns until their mean stress is the same."""
        own = Return(self.index, self.pier.start, self.pier.end)
        loads, areas = np.array([self._load_and_area(part, level) for part in (own, *self.returns)]).T
        return float(min(loads.sum() / areas.sum() * areas[0] / max(loads[0], 1e-9), 1.0))

    def _load_and_area(self, part: Return, level: float) -> tuple[float, float]:
        lift = self.structure.strips.lifts[part.lift]
        by_strip = self.takedown.lifts[part.lift].at(level)[:, AXIAL].sum(axis=(1, 2))
        return float(lift.overlap(part.start, part.end) @ by_strip), self.once(PierView._area_of, part)

    def _area_of(self, part: Return) -> float:
        lift, layout = self.structure.strips.lifts[part.lift], self.structure.layouts[part.lift]
        return plan_section(lift, layout, part.start, part.end).area

    def strips_in(self, start: float, end: float) -> np.ndarray:
        first = self.structure.strips.starts[self.index]
        strip = first + np.flatnonzero(self.lift.overlap(start, end) > 1e-6)
        return np.asarray(strip[self.structure.strips.exists[strip]])

    def _held_between(self, start: float, end: float) -> tuple[float, float, bool]:
        restraints, strip = self.structure.restraints, self.strips_in(start, end)
        widths = self.structure.strips.width[strip]
        # Less than a third of its length hanging loose does not free a pier: the rest holds it.
        is_free = bool(widths @ restraints.is_free[strip] > min(widths.sum() / 3, 0.9 * STRETCH))
        heights = restraints.top[strip] - restraints.bottom[strip]
        order = np.argsort(heights, kind="stable")
        ignored = min(widths.sum() / 3, 0.4 * STRETCH)  # the corner block of a junction, for one
        tallest = strip[order[::-1][np.searchsorted(np.cumsum(widths[order[::-1]]), ignored)]]
        bottom = float(restraints.bottom[tallest])
        return (
            bottom,
            max(float(restraints.top[tallest]), bottom + 0.01),
            is_free and self.role is not Role.FACING,
        )

    def _worst_lengths(self) -> list[tuple[float, float]]:
        pier, lift = self.pier, self.lift
        if self.width <= STRETCH or lift.wall.is_column:
            return [(pier.start, pier.end)]
        own = slice(pier.first, pier.stop)
        first, last = self.section.bounds[0], self.section.bounds[2] - STRETCH
        starts = np.unique(np.clip([lift.edges[own], lift.edges[1:][own] - STRETCH], first, last))
        windows = lift.overlaps(starts, starts + STRETCH)
        counted = np.array(
            [case.action is not Action.ROOF_IMPOSED for case in self.takedown.cases], dtype=float
        )
        head = about_centroid(
            self.forces.at(np.inf if pier.head is None else pier.head), (lift.low + lift.high) / 2
        )
        at_head, moment = (
            windows @ (head[:, quantity].sum(axis=1) @ counted) for quantity in (AXIAL, ACROSS)
        )
        at_foot = windows @ (self.forces.at(lift.bottom)[:, AXIAL].sum(axis=1) @ counted)
        if pier.width <= _WIDEST_WHOLE_PIER and at_head.max() <= _EVEN * self.at_head @ counted / self.width:
            return [(pier.start, pier.end)]

        restraints, strips = self.structure.restraints, self.structure.strips
        rows = strips.of(self.index)
        length = np.where(strips.exists[rows], restraints.top[rows] - restraints.bottom[rows], 0)
        thickness = windows @ (lift.widths * (lift.high - lift.low)) / STRETCH
        slenderness = windows @ (lift.widths * length * (1 + restraints.is_free[rows])) / thickness
        eccentricity = np.abs(moment) / np.maximum(at_head, 1e-9) / thickness
        compressed = thickness * np.maximum(1 - 2 * eccentricity, 0.05)
        buckling = 1 + (slenderness / 20) ** 2
        trials = (
            at_head / compressed,
            at_foot / thickness * buckling,
            at_head / compressed * buckling,
            eccentricity,
        )
        chosen: list[int] = []
        for trial in (*trials, slenderness):
            if not any(trial[index] >= 0.995 * trial.max() for index in chosen):
                chosen.append(int(np.argmax(trial >= trial.max() * (1 - 1e-6))))
        return [(float(starts[index]), float(starts[index]) + STRETCH) for index in chosen]

    def _cuts(self, start: float, end: float, bottom: float, top: float, is_free: bool) -> Iterator[Cut]:
        pier, strips = self.pier, self.structure.strips
        strip = self.strips_in(start, end)
        is_whole = (start, end) == (pier.start, pier.end)
        own_top = min(float(strips.top[strip].max()), top)
        own_foot = min(float(self.structure.feet.level[strip].min()), own_top)

        @cache
        def across(span: tuple[float, float]) -> tuple[shapely.Polygon, float, Floats]:
            section = (
                self.section
                if span == (pier.start, pier.end)
                else plan_section(self.lift, self.layout, *span)
            )
            return section, section.centroid.y, self.lift.overlap(*span)

        def cut(name: str, z: float, level: float, span: tuple[float, float] = (start, end)) -> Cut:
            (section, centroid_y, shares), by_strip = across(span), self.forces.at(level)
            forces = (shares @ by_strip.reshape(len(shares), -1)).reshape(by_strip.shape[1:])
            forces = about_centroid(forces, centroid_y) if centroid_y else forces
            share = 1.0 if is_free else _share_of(z, bottom, own_top)
            forces[1:] *= share
            is_pier = span == (start, end) and (is_whole or self.section.area <= 0.3)
            if span == (pier.start, pier.end) and self.returns:
                forces *= self._share_kept(level)
            return Cut(name, _share_of(z, bottom, top), section, centroid_y, is_pier, forces, share)

        has_wall_over = is_whole and bool(strips.exists[self.strips_in(*pier.reach)].all())
        yield cut("top", own_top, np.inf, pier.reach if has_wall_over else (start, end))
        if pier.head is not None:
            yield cut("head", min(pier.head, own_top), pier.head)
        for name, level in _LEVELS.items():
            if own_foot < (z := round(bottom + level * (top - bottom), 3)) < own_top:
                yield cut(name, z, z)
        yield cut("foot", own_foot, own_foot)
