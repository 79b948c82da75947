"""The load path as a directed graph: each node hands all that it receives on to others, in fixed shares."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ifc_masonry.loads.cases import SELF_WEIGHT, LoadCase
from ifc_masonry.model.building import Floats, Indices

_LONGEST_PATH = 3000


@dataclass(frozen=True, eq=False)
class Flow:
    cases: tuple[LoadCase, ...]
    through: Floats  # (node, case): all that passes each node
    circling: Floats  # (node, case): still going round a loop of elements that only hold each other


class Network:
    def __init__(self) -> None:
        self._size = 0
        self._links: list[Sequence[np.ndarray]] = [(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))]
        self._loads: dict[LoadCase, list[Sequence[np.ndarray]]] = {case: [] for case in SELF_WEIGHT}

    def add_nodes(self, count: int) -> Indices:
        self._size += count
        return np.arange(self._size - count, self._size)

    def link(self, source: ArrayLike, target: ArrayLike, share: ArrayLike = 1.0) -> None:
        self._links.append([column.ravel() for column in np.broadcast_arrays(source, target, share)])

    def load(self, node: ArrayLike, case: LoadCase, kn: ArrayLike) -> None:
        self._loads.setdefault(case, []).append([column.ravel() for column in np.broadcast_arrays(node, kn)])

    def solve(self) -> Flow:
        source, target, share = (np.concatenate(column) for column in zip(*self._links, strict=True))
        onward = sparse.csr_array((share, (source, target)), shape=(self._size, self._size))
        through = np.zeros((self._size, len(self._loads)))
        for column, loads in enumerate(self._loads.values()):
            for node, kn in loads:
                np.add.at(through[:, column], node, kn)
        moving = sparse.csr_array(through.T)
        for _ in range(_LONGEST_PATH):
            moving = moving @ onward
            moving.data[np.abs(moving.data) < 1e-12] = 0
            moving.eliminate_zeros()
            if not moving.nnz:
                break
            step = moving.tocoo()
            through[step.col, step.row] += step.data
        return Flow(tuple(self._loads), through, moving.toarray().T * (onward.sum(axis=1) > 0)[:, None])
