"""How load goes down one tier: straight down, except that openings turn it to their jambs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifc_masonry.members.geometry import Flags, runs
from ifc_masonry.members.piers import JAMB_SHORTFALL, Layout, Pier
from ifc_masonry.members.tiers import Tier
from ifc_masonry.model.building import Floats, Indices

NARROW_PIER = 2.0  # takes a lintel's reaction evenly over its width
_JAMB = 1.5  # a wider pier takes it over this length


@dataclass(frozen=True, eq=False)
class Weights:
    """Stretches of a tier's strips with their weight per metre of height. Overlaps are negative."""

    strip: Indices
    bottom: Floats
    top: Floats
    kn_per_m: Floats  # (row, [structure, finishes])

    def above(self, level: float, count: int) -> Floats:
        height = np.maximum(self.top - np.maximum(self.bottom, level), 0)
        total = [np.bincount(self.strip, part * height, count) for part in self.kn_per_m.T]
        return np.maximum(np.array(total).T, 0)


@dataclass(frozen=True, eq=False)
class Descent:
    """Loads are arrays with a row for each strip, then one for what has left by each end of the tier."""

    tier: Tier
    layout: Layout
    weights: Weights
    abuts: tuple[bool, bool]

    @property
    def count(self) -> int:
        return len(self.tier.low)

    @cached_property
    def _tops(self) -> Floats:
        return self.tier.strip_extents()[1]

    @cached_property
    def _diversions(self) -> list[tuple[float, Floats]]:
        return [
            (band.top, self.diversion(band.is_open, self._tops >= band.top - JAMB_SHORTFALL))
            for band in self.layout.bands
        ]

    def bands_above(self, level: float) -> int:
        return sum(head >= level for head, _ in self._diversions)

    def diverted(self, loads: Floats, level: float) -> Floats:
        """What is put on the top, once it has gone round the openings above `level`."""
        loads = np.concatenate([loads, np.zeros((2, loads.shape[1]))])
        for head, diversion in self._diversions:
            if head >= level:
                loads = diversion @ loads
        return loads

    def spread(self, peaked: Floats, level: float) -> Floats:
        """Peaked load also spreads within its pier. `peaked` is changed."""
        is_loaded = np.asarray(peaked.any(axis=1))
        for pier, top, reach in self._piers:
            if is_loaded[own := slice(pier.first, pier.stop)].any():
                peaked[own] = _spreading(*reach, top - max(level, self.tier.bottom)) @ peaked[own]
        return peaked

    @cached_property
    def _piers(self) -> list[tuple[Pier, float, tuple[Floats, float]]]:
        found = []
        for pier in self.layout.piers:
            edges = self.tier.edges[pier.first : pier.stop + 1]
            start, end, middles = edges[0], edges[-1], (edges[:-1] + edges[1:]) / 2
            images = np.array([middles, 2 * start - middles, 2 * end - middles])
            reach = (edges[:, None] - images[:, None], float(2 * (end - start)))
            found.append((pier, float(self._tops[pier.first : pier.stop].max()), reach))
        return found

    def own_weight(self, level: float) -> Floats:
        """The weight of the tier above `level`, as it stands there."""
        load, counted = np.zeros((self.count + 2, 2)), np.zeros((self.count, 2))
        for head, diversion in self._diversions:
            if head >= level:
                above = self.weights.above(head, self.count)
                load[:-2] += above - counted
                load, counted = diversion @ load, above
        load[:-2] += self.weights.above(level, self.count) - counted
        return load

    def diversion(self, is_open: Flags, is_able: Flags) -> Floats:
        """Moves load off open strips by the lever rule. With nothing on either side, it stays."""
        edges, middles = self.tier.edges, self.tier.middles
        matrix = np.eye(self.count + 2)
        solid = runs(is_able & ~is_open)
        for first, stop in runs(is_open | ~is_able):
            left = next((self._jamb(run, at_end=True) for run in solid if run[1] == first), None)
            right = next((self._jamb(run, at_end=False) for run in solid if run[0] == stop), None)
            if first == 0 and self.abuts[0]:
                left = matrix[:, self.count]
            if stop == self.count and self.abuts[1]:
                right = matrix[:, self.count + 1]
            jambs = [jamb for jamb in (left, right) if jamb is not None]
            if jambs:
                moved = first + np.flatnonzero(is_open[first:stop])
                lever = (middles[moved] - edges[first]) / (edges[stop] - edges[first])
                matrix[:, moved] = np.outer(jambs[0], 1 - lever) + np.outer(jambs[-1], lever)
        return matrix

    def _jamb(self, run: tuple[int, int], at_end: bool) -> Floats:
        start, end = self.tier.edges[run[0]], self.tier.edges[run[1]]
        is_between_openings = run[0] > 0 and run[1] < self.count
        length = end - start
        if length > NARROW_PIER:
            length = min(length / 2, _JAMB) if is_between_openings else _JAMB
        share = (
            self.tier.overlap(*((end - length, end) if at_end else (start, start + length)))
            * self.tier.widths
        )
        return np.concatenate([share / share.sum(), (0.0, 0.0)])


def _spreading(distances: Floats, widest: float, depth: float) -> Floats:
    """A load is as wide as it is deep below the top, and turns back at the pier's edges.

    `distances` are from each strip and its two mirror images to each edge, as (image, edge, strip).
    """
    reached = (distances / min(max(depth, 1e-3), widest)).clip(-0.5, 0.5).sum(axis=0)
    return np.asarray(reached[1:] - reached[:-1])
