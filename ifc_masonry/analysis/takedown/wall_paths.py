"""Adds walls and columns to the load path."""

import numpy as np

from ifc_masonry.actions.stated_loads import StatedLoad, stated_loads
from ifc_masonry.analysis.takedown.descent import STRIPS_AT_ONCE, Descent, Weights
from ifc_masonry.analysis.takedown.floor_paths import FloorPaths
from ifc_masonry.analysis.takedown.network import Origin
from ifc_masonry.analysis.takedown.path import LoadPath
from ifc_masonry.config.loads import Loads
from ifc_masonry.geometry.shapes import grouped, ranges, vertical_spans
from ifc_masonry.model.building import Indices
from ifc_masonry.model.load_cases import SELF_WEIGHT
from ifc_masonry.structure.structure import Structure


def add_walls(path: LoadPath, floors: FloorPaths, loads: Loads) -> list[Descent]:
    structure = path.structure
    strips, feet = structure.strips, structure.feet
    overlaps = dict(grouped(strips.support[structure.overlaps.strip]))
    supported = feet.is_supported()
    descents = []
    for index, lift in enumerate(strips.lifts):
        weights = _weights(
            structure, index, overlaps.get(index, np.zeros(0, np.intp)), loads.opening_fill_kpa
        )
        abuts = (bool(feet.ends[index, 0] >= 0), bool(feet.ends[index, 1] >= 0))
        descents.append(Descent(lift, structure.layouts[index], weights, abuts))
        _add_lift(path, index, descents[-1], supported[strips.of(index)])
        for load in stated_loads(lift):
            _add_stated(path, index, load)
    peaked = ~strips.are_parallel(feet.upper, feet.lower)
    path.land(
        path.feet[feet.upper], feet.lower, feet.share, across=feet.across, along=feet.along, peaked=peaked
    )
    path.network.link(path.feet[feet.on_ground], path.ground)
    for deck, strip in grouped(feet.deck):
        if deck >= 0:
            # At three points of each strip, since its supports' strips are of another width.
            steps = np.multiply.outer([-1 / 3, 0, 1 / 3], strips.along[strip] * strips.width[strip, None])
            points = (strips.section_centre[strip] + steps).reshape(-1, 2)
            floors.put(deck, np.tile(path.feet[strip], 3), points, 1 / 3)
    return descents


def _weights(structure: Structure, index: int, overlap_rows: Indices, fill_kpa: float) -> Weights:
    lift, overlaps = structure.strips.lifts[index], structure.overlaps
    per_metre = np.outer(lift.widths * lift.fullness, lift.wall.weight_kpa)
    strip, bottom, top = lift.spans
    rows = [(strip, bottom, top, per_metre[strip])]
    if not lift.wall.openings.is_empty:
        fill, sill, head = vertical_spans(lift.wall.openings, lift.middles)
        is_lowest, is_highest = lift.number == 1, lift.top > lift.wall.elevation.bounds[3] - 0.01
        sill, head = np.clip(
            [sill, head], -np.inf if is_lowest else lift.bottom, np.inf if is_highest else lift.top
        )
        rows.append((fill, sill, head, np.outer(lift.widths[fill], [0, fill_kpa])))
    # An overlap takes weight only from where the strip is solid.
    overlapped = overlaps.strip[overlap_rows] - structure.strips.starts[index]
    row, span = ranges(strip.searchsorted(overlapped), strip.searchsorted(overlapped, "right"))
    row = overlap_rows[row]
    low, high = np.maximum(overlaps.bottom[row], bottom[span]), np.minimum(overlaps.top[row], top[span])
    rows.append((strip[span], low, high, -overlaps.share[row, None] * per_metre[strip[span]]))
    return Weights(*(np.concatenate(column) for column in zip(*rows, strict=True)))


def _add_lift(path: LoadPath, index: int, descent: Descent, supported: np.ndarray) -> None:
    structure, network, lift = path.structure, path.network, descent.lift
    own = structure.strips.of(index)
    ends = network.add_nodes(2)
    abutments = structure.feet.ends[index]
    path.land(ends[abutments >= 0], abutments[abutments >= 0], peaked=True)
    outlets = np.concatenate([path.feet[own], ends])
    bridging = descent.diversion(~supported, supported)
    stranded = np.setdiff1d(np.flatnonzero(~supported), bridging.moved, assume_unique=True)
    if len(stranded):
        dead_end = path.dead_end(
            lift.wall.elements, structure.strips.centre[own][stranded], lift.bottom, index
        )
        network.link(outlets[stranded], dead_end)

    for first in range(0, descent.count, STRIPS_AT_ONCE):
        unit = np.eye(descent.count, min(STRIPS_AT_ONCE, descent.count - first), -first)
        even = descent.diverted(unit, -np.inf)
        for tops, loads in zip(path.tops[:, own], (even, descent.spread(even.copy(), -np.inf)), strict=True):
            shares = bridging @ loads
            outlet, top = np.divmod(np.flatnonzero(shares > 1e-13), shares.shape[1])
            network.link(tops[first + top], outlets[outlet], shares[outlet, top])
    at_foot = bridging @ descent.own_weight(-np.inf)
    for case, kn, total in zip(
        SELF_WEIGHT, at_foot.T, descent.weights.above(-np.inf, descent.count).T, strict=True
    ):
        network.load(outlets, case, kn, Origin(lift.bottom, is_wall=True))
        path.applied[case] += total.sum()


def _add_stated(path: LoadPath, index: int, load: StatedLoad) -> None:
    """It has no landing: its side is chosen once the floors' moments are known."""
    strips = path.structure.strips
    nodes = path.network.add_nodes(len(load.amounts))
    path.network.link(nodes, path.tops[int(load.is_peaked), strips.indices(index)])
    for case, value in load.values.items():
        path.network.load(nodes, case, value * load.amounts, Origin(strips.lifts[index].top))
        path.applied[case] += value * load.amounts.sum()
