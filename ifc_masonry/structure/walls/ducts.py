"""Finds the flues and ducts inside a leaf, which take from its section but leave both of its faces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.geometry.shapes import DECIMALS, area_vectors, healed, polygons_of, ranges
from ifc_masonry.model.building import Floats
from ifc_masonry.structure.thresholds import walls
from ifc_masonry.structure.thresholds.tolerances import SLACK_M
from ifc_masonry.structure.walls.leaves import Ply


@dataclass(frozen=True, eq=False)
class Duct:
    plan: BaseGeometry  # (s, y)
    bottom: float
    top: float


def ducts_in_body(local: Floats, core: Ply) -> Iterator[Duct]:
    """Yields the hollows of a body, given as triangles in (s, z, y), that lie in its core."""
    levels = np.unique(local[..., 1])
    heights, facing = np.diff(levels), np.sign(np.round(area_vectors(local)[:, 2], 9))
    faces, facing = local[facing != 0], facing[facing != 0]
    leaf = shapely.box(local[..., 0].min(), core.low, local[..., 0].max(), core.high)
    for band in np.argsort(-heights, kind="stable")[: walls.MOST_BODY_LEVELS]:
        bottom, top = levels[band : band + 2].tolist()
        if top - bottom > SLACK_M and len(hollows := _hollows(faces, facing, (bottom + top) / 2)):
            plan = healed(shapely.union_all(shapely.polygons(hollows), grid_size=1e-5)).intersection(leaf)
            yield from (Duct(part, bottom, top) for part in polygons_of(plan))


def _hollows(faces: Floats, facing: Floats, level: float) -> Floats:
    """Returns the corners of each trapezium of air that has solid on both sides across the wall.

    Faces are counted in and out, so solids that touch or overlap within one body leave no hollow.
    """
    start, end = faces, np.roll(faces, 1, axis=1)
    cut = (start[..., 1] < level) != (end[..., 1] < level)
    facing, start, end = facing[cut.any(axis=1)], start[cut], end[cut]
    points = start + ((level - start[:, 1]) / (end[:, 1] - start[:, 1]))[:, None] * (end - start)
    s, y = np.round(points[:, 0], DECIMALS).reshape(-1, 2), points[:, 2].reshape(-1, 2)
    steps = np.unique(s)
    line, step = ranges(*steps.searchsorted(np.sort(s, axis=1).T))
    sides = np.stack([steps[step], steps[step + 1]], axis=1)
    across = y[line, :1] + (sides - s[line, :1]) * np.diff(y[line]) / np.diff(s[line])
    order = np.lexsort((across.sum(axis=1), step))
    step, sides, across, turns = step[order], sides[order], across[order], facing[line[order]]
    inside = turns.cumsum()
    inside -= (inside - turns)[step.searchsorted(step)]
    is_gap = (np.diff(step) == 0) & (np.diff(across.mean(axis=1)) > walls.NARROWEST_DUCT_M)
    near = np.flatnonzero(is_gap & (inside[:-1] == 0))
    corners = np.stack([sides, across], axis=2)
    return np.concatenate([corners[near], corners[near + 1, ::-1]], axis=1)
