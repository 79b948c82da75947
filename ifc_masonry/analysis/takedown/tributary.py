"""Shares a floor among its supports: each point goes to the nearest one, or along the span if one way."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
import shapely
from scipy.spatial import Voronoi
from shapely.geometry.base import BaseGeometry

from ifc_masonry.geometry.shapes import HAIR, Shapes, all_nearest, dot, left_of, nearest
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.thresholds import load_path

_PROBES = np.arange(load_path.FIRST_PROBE_M, load_path.LAST_PROBE_M, load_path.PROBE_STEP_M)


@dataclass(frozen=True, eq=False)
class Tributary:
    sites: Floats  # distinct plan points at which the floor is carried
    owner: Indices  # what each site belongs to
    span: Floats | None
    outline: BaseGeometry

    @cached_property
    def _metric(self) -> Floats:
        return (
            np.eye(2)
            if self.span is None
            else np.stack([self.span, load_path.ACROSS_SPAN_FACTOR * left_of(self.span)], axis=1)
        )

    @cached_property
    def cells(self) -> Shapes:
        """Returns the polygon that is nearest to each site."""
        sites = self.sites @ self._metric
        everything = np.concatenate([sites, shapely.get_coordinates(self.outline.envelope) @ self._metric])
        centre, size = everything.mean(axis=0), np.ptp(everything, axis=0).max() + 1
        far = 4 * size * np.array([[1.0, 0.1], [-0.1, 1.0], [-1.0, -0.1], [0.1, -1.0]])  # close every cell
        diagram = Voronoi(np.concatenate([sites - centre, far]), qhull_options="Qbb Qc Qz Q12")
        regions = [diagram.regions[index] for index in diagram.point_region[: len(sites)]]
        owners = np.repeat(np.arange(len(sites)), [len(region) for region in regions])
        corners = diagram.vertices[list(chain.from_iterable(regions))]
        offset = corners - (sites - centre)[owners]
        corners = corners[np.lexsort((np.arctan2(offset[:, 1], offset[:, 0]), owners))]
        rings = shapely.linearrings((corners + centre) @ np.linalg.inv(self._metric), indices=owners)
        cells = np.asarray(shapely.polygons(rings))
        doubtful = ~shapely.is_valid(cells)  # corners that nearly coincide
        cells[doubtful] = shapely.convex_hull(cells[doubtful])
        return cells

    def areas(self, zone: BaseGeometry) -> Floats:
        """Returns how much of a zone each site carries."""
        shapely.prepare(zone)
        inside = shapely.contains_properly(zone, self.cells)
        areas = np.where(inside, shapely.area(self.cells), 0.0)
        partly = ~inside & shapely.intersects(zone, self.cells)
        areas[partly] = shapely.area(shapely.intersection(self.cells[partly], zone))
        return areas

    def route(self, points: Floats) -> tuple[Indices, Indices, Floats]:
        """Shares point loads between the nearest support and the one opposite, as (point, site, share)."""
        source, near = all_nearest(self.sites @ self._metric, points @ self._metric)
        points, share = points[source], 1 / np.bincount(source)[source]
        away = points - self.sites[near]
        if self.span is not None:
            away = (away @ self.span)[:, None] * self.span
        distance = np.hypot(*away.T)
        away /= np.maximum(distance, 1e-9)[:, None]
        probes = points[:, None] + _PROBES[:, None] * away[:, None]
        miss, found = nearest(self.sites, probes)
        ahead = dot(self.sites[found] - points[:, None], away[:, None])
        is_other = self.owner[found] != self.owner[near][:, None]
        hit = (miss < load_path.PROBE_MISS_M - HAIR) & (ahead > HAIR) & is_other
        first, every = hit.argmax(axis=1), np.arange(len(points))
        lever = np.where(hit.any(axis=1), distance / np.maximum(distance + ahead[every, first], 1e-9), 0.0)
        return (
            np.tile(source, 2),
            np.concatenate([near, found[every, first]]),
            np.concatenate([(1 - lever) * share, lever * share]),
        )
