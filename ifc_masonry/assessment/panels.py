"""Cuts the walls that carry no structure into panels, and checks each under wind or a line load."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ifc_masonry.analysis.takedown.lift_forces import AXIAL
from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.assessment.outcomes import guarded, not_skipped
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.panels import loads as codes
from ifc_masonry.codes.panels.bending import LoadedPanel
from ifc_masonry.codes.panels.checks import panel_checks
from ifc_masonry.codes.working import Working
from ifc_masonry.config.overrides import ElementSettings
from ifc_masonry.geometry.shapes import runs
from ifc_masonry.mechanics.panel import Opening, Panel
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import Change, Subject, graded
from ifc_masonry.model.lateral import Edge, Ties
from ifc_masonry.model.load_cases import Action
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.roles import Role

_SMALLEST = 0.3
_LONGEST_TWO_WAY = 4  # heights, of a wall with a free top


@dataclass(frozen=True)
class Bay:
    start: float
    end: float
    bottom: float
    panel: Panel


class PanelAssessor:
    def __init__(self, winds: Winds, takedown: Takedown) -> None:
        self._winds, self._takedown = winds, takedown
        self._rules, self._structure, self._context = winds.rules, winds.structure, winds.context
        self._loads = lru_cache(maxsize=16)(self._wind_and_weight)

    def bays(self, index: int) -> Iterator[Bay]:
        if not self._winds.is_panel(index) or self._structure.doubts[index]:
            return
        supports = self._supports(index)
        ends = dict.fromkeys(self._structure.strips.lifts[index].edges[[0, -1]].tolist())
        places = sorted(ends | dict.fromkeys(supports))
        lengths = [0.0, *np.diff(places), 0.0]
        for number, (start, end) in enumerate(pairwise(places), 1):
            # The wall runs on past a support into a bay that is long enough to balance this one.
            left, right = (
                _side(place in supports, lengths[beyond] >= lengths[number] / 2)
                for place, beyond in ((start, number - 1), (end, number + 1))
            )
            if end - start >= _SMALLEST and (bay := self._bay(index, start, end, left, right)):
                yield bay

    def _supports(self, index: int) -> list[float]:
        """Where columns and solid cross walls touch the lift."""
        strips, junctions = self._structure.strips, self._structure.junctions
        edges, other = strips.lifts[index].edges, junctions.other
        rows = (strips.support[junctions.strip] == index) & junctions.is_across
        rows &= strips.is_column[other] | strips.is_solid_wall[other]
        held = np.isin(strips.indices(index), junctions.strip[rows])
        places = []
        for first, stop in runs(held):
            at_ends = [float(edges[i]) for i in (first, stop) if i in (0, len(held))]
            places += at_ends or [float(edges[first] + edges[stop]) / 2]
        return places

    def _bay(self, index: int, start: float, end: float, left: Edge, right: Edge) -> Bay | None:
        strips, restraints = self._structure.strips, self._structure.restraints
        lift = strips.lifts[index]
        strip = strips.indices(index)[lift.overlap(start, end) > 0.5]
        if not len(strip := strip[strips.exists[strip]]):
            return None
        bottom, top = float(restraints.bottom[strip].min()), float(restraints.top[strip].max())
        is_free = restraints.is_free[strip].mean() > 1 / 3
        if top - bottom < _SMALLEST:
            return None
        boxes = (
            (
                max(lift.edges[void.first], start) - start,
                min(lift.edges[void.stop], end) - start,
                max(void.sill - bottom, 0),
                min(void.head, top) - bottom,
            )
            for void in self._structure.layouts[index].voids
        )
        openings = tuple(
            Opening(*np.round(box, 3).tolist())
            for box in boxes
            if box[1] > box[0] + 0.02 and box[3] > box[2] + 0.02
        )
        sizes = (
            round(end - start, 3),
            round(top - bottom, 3),
            round(float(np.median(strips.thickness[strip])), 3),
        )
        panel = Panel(
            *sizes, left, right, "fixed" if is_free else "pinned", "free" if is_free else "pinned", openings
        )
        stated = lift.wall.settings.edges.model_dump(exclude_none=True) if lift.wall.settings.edges else {}
        at_an_end = {"left": start == lift.edges[0], "right": end == lift.edges[-1]}
        return Bay(
            start, end, bottom, replace(panel, **{k: v for k, v in stated.items() if at_an_end.get(k, True)})
        )

    def checks(
        self, index: int, bay: Bay, masonry: Masonry, settings: ElementSettings, thicker_m: float = 0.0
    ) -> list[Check]:
        wall = self._structure.strips.lifts[index].wall
        own = settings.edges.model_dump(exclude_none=True) if settings.edges else {}
        panel = replace(
            bay.panel,
            thickness_m=round(bay.panel.thickness_m + thicker_m, 3),
            **({} if settings.edges is wall.settings.edges else own),
        )
        found = guarded("bending", self._checks, index, replace(bay, panel=panel), masonry, settings)
        return not_skipped(self._context, wall, found)

    def subject(self, index: int, bay: Bay, masonry: Masonry, settings: ElementSettings) -> Subject:
        def changed(change: Change, focus: Check | None) -> list[Check]:
            tried = settings.model_copy(update=change.settings())
            with self._context.assumptions.set_aside():
                return self.checks(index, bay, graded(masonry, change.grade), tried, change.thicker_m)

        wall = self._structure.strips.lifts[index].wall
        is_own = settings.edges is not wall.settings.edges
        edges = bay.panel.edges | (
            settings.edges.model_dump(exclude_none=True) if is_own and settings.edges else {}
        )
        has_nothing_over = self._structure.roles[index] is Role.PARAPET
        free = (
            name
            for name, edge in edges.items()
            if edge == "free" and not (name == "top" and has_nothing_over)
        )
        return Subject(
            changed,
            masonry,
            frozenset({"masonry", "thicker", "ties", "edges"}),
            bay.panel.length_m,
            bay.panel.thickness_m,
            ties=settings.ties,
            edges=settings.edges if is_own else None,
            free_edges=tuple(free),
            stated_free=frozenset(
                name for own in (wall.settings, settings) for name, edge in own.edges or () if edge == "free"
            ),
            is_existing=self._context.is_existing(wall.elements),
            has_probes=False,
        )

    def _checks(self, index: int, bay: Bay, masonry: Masonry, settings: ElementSettings) -> list[Check]:
        wall, panel = self._structure.strips.lifts[index].wall, bay.panel
        load, on_top = self._loads(index, bay.start, bay.end, panel.height_m, panel.top == "free")
        rule, stated = self._rules["panels.partition_load"], self._context.config.loads.partition_line_kn_m
        kn_m = rule.number("kn_m") if stated is None else stated
        is_inside = self._structure.roles[index] in (Role.PARTITION, Role.INFILL) and kn_m > 0
        if load is None and not is_inside:
            return []
        if len(panel.held) > 1 and wall.settings.edges is None:
            self._context.assume(message("lateral.tied"), "overrides.edges", *wall.elements)
        loaded = LoadedPanel(
            self._rules,
            panel,
            masonry,
            load or codes.line_load(self._rules, kn_m),
            panel.thickness_m * wall.material.weight_kn_m3,
            on_top,
            None if load else min(rule.number("height_m"), panel.height_m),
            bool(wall.settings.damp_proof_course),
        )
        found = guarded("bending", self._best_way, index, loaded, settings)
        if load is not None or stated is not None:
            return found
        # No one has asked for this load, so it gives advice and no verdict.
        reason = message("lateral.assumed_load", kn_m=kn_m)
        return [
            check.as_required(reason) if check.severity[0] > 1 else replace(check, is_limit=True)
            for check in found
        ]

    def _best_way(self, index: int, loaded: LoadedPanel, settings: ElementSettings) -> list[Check]:
        """A wall with a free top stands as a cantilever, or else spans between its sides."""
        panel = loaded.panel
        block = self._winds.envelope.block_of(index)
        height = float(block.tops.max()) - self._structure.ground.terrain
        tied = tuple(edge for edge in panel.held if edge != "bottom")
        stated = settings.edges.model_dump(exclude_none=True) if settings.edges else {}
        runs_on = tuple(edge for edge in tied if panel.edges[edge] == "fixed" and stated.get(edge) != "fixed")
        known = (settings.panel_method or "auto", settings.ties or Ties(), tied, height, False, runs_on)
        if panel.top != "free":
            return panel_checks(loaded, *known)
        alone = replace(loaded, panel=replace(panel, left="free", right="free"))
        ways = [guarded("bending", panel_checks, alone, *known)]
        if (
            _worst(ways[0])[0] > 1
            and len(panel.held) > 1
            and panel.length_m <= _LONGEST_TWO_WAY * panel.height_m
        ):
            ways.append(guarded("bending", panel_checks, loaded, *known))
        return min(
            ways, key=lambda checks: (_worst(checks)[0] > 1, _worst(checks)[0] == 2, _worst(checks)[1])
        )

    def _wind_and_weight(
        self, index: int, start: float, end: float, height: float, is_free: bool
    ) -> tuple[Working | None, float]:
        """The wind, and the least load on its top."""
        lift = self._structure.strips.lifts[index]
        weight = np.array([case.action is Action.STRUCTURE for case in self._takedown.cases], float)
        kn_m = self._takedown.lifts[index].at(np.inf)[:, AXIAL].sum(axis=1) @ weight / lift.widths
        least = float(np.quantile(kn_m[lift.overlap(start, end) > 0.5], 0.25))
        return self._winds.on(index, start, end, height, "cladding", is_free), least


def _side(is_held: bool, runs_on: bool) -> Edge:
    return "free" if not is_held else "fixed" if runs_on else "pinned"


def _worst(checks: list[Check]) -> tuple[int, float]:
    return max(check.severity for check in checks if check.status is not Status.REQUIRED)
