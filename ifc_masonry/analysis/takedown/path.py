"""The network's nodes for a structure, and the record of how load lands on each strip."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ifc_masonry.actions.area_loads import LoadSource
from ifc_masonry.analysis.takedown.network import Network
from ifc_masonry.model.building import Element, Floats, Indices
from ifc_masonry.model.load_cases import LoadCase
from ifc_masonry.structure.structure import Structure

FROM_ABOVE = 0


@dataclass(frozen=True, eq=False)
class Landings:
    """A row for each link that ends on top of a strip."""

    source: Indices
    strip: Indices
    share: Floats
    side: Indices  # FROM_ABOVE, or -1 and +1 for a floor or beam that comes in from the low or high face
    across: Floats  # from a side: y in the wall's frame. From above: from the middle of the strip's section
    along: Floats  # from the middle of a column
    is_peaked: Indices


@dataclass(frozen=True, eq=False)
class DeadEnd:
    """Where load that finds no support collects."""

    node: int
    elements: tuple[Element, ...]
    points: Floats  # in plan
    level: float
    lift: int | None


class LoadPath:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.network = Network()
        count = len(structure.strips)
        self.tops = self.network.add_nodes(2 * count).reshape(2, count)  # even load, and peaked load
        self.feet = self.network.add_nodes(count)
        self.ground = int(self.network.add_nodes(1)[0])
        self.dead_ends: list[DeadEnd] = []
        self.entries: dict[LoadSource, list[Indices]] = defaultdict(
            list
        )  # the nodes that a floor's loads start at
        self.applied: dict[LoadCase, float] = defaultdict(
            float
        )  # from sizes and weights, not from the network
        self._landings: list[list[np.ndarray]] = [[np.zeros(0, kind) for kind in "ppdpddp"]]

    def land(
        self,
        source: ArrayLike,
        strip: ArrayLike,
        share: ArrayLike = 1.0,
        *,
        side: ArrayLike = FROM_ABOVE,
        across: ArrayLike = 0.0,
        along: ArrayLike = 0.0,
        peaked: ArrayLike = False,
    ) -> None:
        columns = np.broadcast_arrays(source, strip, share, side, across, along, np.asarray(peaked, np.intp))
        self._landings.append([column.ravel() for column in columns])
        self.network.link(columns[0], self.tops[columns[6], columns[1]], columns[2])

    def lifts_under(self, sources: Collection[LoadSource]) -> frozenset[int]:
        """The walls and columns that are among these, or carry any of their load."""
        if not (sources := set(sources)):
            return frozenset()
        strips = self.structure.strips
        own = [
            support
            for support in range(strips.support_count)
            if sources.intersection(strips.elements(support))
        ]
        starts = [self.tops[:, np.isin(strips.support, own)].ravel()]
        starts += [nodes for source in sources for nodes in self.entries.get(source, ())]
        is_loaded = self.network.reached(np.concatenate(starts))[self.tops].any(axis=0)
        return frozenset(strips.support[is_loaded & ~strips.is_beam].tolist())

    def landings(self) -> Landings:
        return Landings(*(np.concatenate(column) for column in zip(*self._landings, strict=True)))

    def dead_end(
        self, elements: tuple[Element, ...], points: Floats, level: float, lift: int | None = None
    ) -> int:
        self.dead_ends.append(DeadEnd(int(self.network.add_nodes(1)[0]), elements, points, level, lift))
        return self.dead_ends[-1].node
