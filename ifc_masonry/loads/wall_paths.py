"""Adds walls and columns to the load path."""

import numpy as np

from ifc_masonry.config.loads import Loads
from ifc_masonry.loads.cases import SELF_WEIGHT, Action, LoadCase
from ifc_masonry.loads.descent import Descent, Weights
from ifc_masonry.loads.floor_paths import FloorPaths
from ifc_masonry.loads.network import Origin
from ifc_masonry.loads.path import LoadPath
from ifc_masonry.members.geometry import grouped, vertical_spans
from ifc_masonry.members.structure import Structure
from ifc_masonry.members.tiers import Tier
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.roles import Use

_STATED_CASES = (LoadCase(Action.FINISHES), LoadCase(Action.IMPOSED, use=Use.OTHER), LoadCase(Action.SNOW))


def add_walls(path: LoadPath, floors: FloorPaths, loads: Loads) -> list[Descent]:
    structure = path.structure
    strips, feet = structure.strips, structure.feet
    overlaps = dict(grouped(strips.carrier[structure.overlaps.strip]))
    supported = feet.is_supported()
    descents = []
    for index, tier in enumerate(strips.tiers):
        weights = _weights(
            structure, index, overlaps.get(index, np.zeros(0, np.intp)), loads.opening_fill_kpa
        )
        abuts = (bool(feet.ends[index, 0] >= 0), bool(feet.ends[index, 1] >= 0))
        descents.append(Descent(tier, structure.layouts[index], weights, abuts))
        _add_tier(path, index, descents[-1], supported[strips.of(index)])
        _add_stated_loads(path, index)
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
    tier, overlaps = structure.strips.tiers[index], structure.overlaps
    per_metre = np.outer(tier.widths * tier.fullness, tier.wall.weight_kpa)
    strip, bottom, top = tier.spans
    rows = [(strip, bottom, top, per_metre[strip])]
    if not tier.wall.openings.is_empty:
        fill, sill, head = vertical_spans(tier.wall.openings, tier.middles)
        is_lowest, is_highest = tier.number == 1, tier.top > tier.wall.elevation.bounds[3] - 0.01
        sill, head = np.clip(
            [sill, head], -np.inf if is_lowest else tier.bottom, np.inf if is_highest else tier.top
        )
        rows.append((fill, sill, head, np.outer(tier.widths[fill], [0, fill_kpa])))
    # An overlap takes weight only from where the strip is solid.
    overlapped = overlaps.strip[overlap_rows] - structure.strips.starts[index]
    row, span = np.nonzero(overlapped[:, None] == strip)
    row = overlap_rows[row]
    low, high = np.maximum(overlaps.bottom[row], bottom[span]), np.minimum(overlaps.top[row], top[span])
    rows.append((strip[span], low, high, -overlaps.share[row, None] * per_metre[strip[span]]))
    return Weights(*(np.concatenate(column) for column in zip(*rows, strict=True)))


def _add_tier(path: LoadPath, index: int, descent: Descent, supported: np.ndarray) -> None:
    structure, network, tier = path.structure, path.network, descent.tier
    own = structure.strips.of(index)
    ends = network.add_nodes(2)
    abutments = structure.feet.ends[index]
    path.land(ends[abutments >= 0], abutments[abutments >= 0], peaked=True)
    outlets = np.concatenate([path.feet[own], ends])
    bridging = descent.diversion(~supported, supported)
    stranded = np.flatnonzero(~supported & (bridging.diagonal()[:-2] > 0))
    if len(stranded):
        dead_end = path.dead_end(
            tier.wall.elements, structure.strips.centre[own][stranded], tier.bottom, index
        )
        network.link(outlets[stranded], dead_end)

    unit = np.eye(descent.count)
    even = descent.diverted(unit, -np.inf)
    for tops, loads in zip(path.tops[:, own], (even, descent.spread(even.copy(), -np.inf)), strict=True):
        shares = loads if supported.all() else bridging @ loads
        outlet, top = np.nonzero(shares > 1e-13)
        network.link(tops[top], outlets[outlet], shares[outlet, top])
    at_foot = bridging @ descent.own_weight(-np.inf)
    for case, kn, total in zip(
        SELF_WEIGHT, at_foot.T, descent.weights.above(-np.inf, descent.count).T, strict=True
    ):
        network.load(outlets, case, kn, Origin(tier.bottom, is_wall=True))
        path.applied[case] += total.sum()


def _add_stated_loads(path: LoadPath, index: int) -> None:
    tier = path.structure.strips.tiers[index]
    settings = tier.wall.settings
    if tier.top < tier.wall.elevation.bounds[3] - 0.01:
        return
    if line := settings.line_load:
        values = (line.permanent_kn_m, line.imposed_kn_m, line.snow_kn_m)
        _add_stated(path, index, tier.widths, values, line.eccentricity_m, peaked=False)
    for point in settings.point_loads:
        values = (point.permanent_kn, point.imposed_kn, point.snow_kn)
        _add_stated(path, index, _under(tier, point.at_m), values, point.eccentricity_m, peaked=True)


def _under(tier: Tier, at: float | None) -> Floats:
    position = tier.edges[0] + (np.ptp(tier.edges) / 2 if at is None else at)
    distance = np.where(np.isfinite(tier.strip_extents()[1]), np.abs(tier.middles - position), np.inf)
    nearest = distance < distance.min() + 1e-6
    return np.asarray(nearest / nearest.sum())


def _add_stated(
    path: LoadPath,
    index: int,
    amounts: Floats,
    values: tuple[float, ...],
    eccentricity: float | None,
    peaked: bool,
) -> None:
    strips, rule = path.structure.strips, path.structure.bearing
    strip = strips.indices(index)
    across = rule.across(
        strips, strip, np.ones_like(strip), rule.depths(0 * amounts, strips.thickness[strip])[0]
    )
    nodes = path.network.add_nodes(len(strip))
    path.land(nodes, strip, side=1, across=across if eccentricity is None else eccentricity, peaked=peaked)
    for case, value in zip(_STATED_CASES, values, strict=True):
        path.network.load(nodes, case, value * amounts, Origin(strips.tiers[index].top))
        path.applied[case] += value * amounts.sum()
