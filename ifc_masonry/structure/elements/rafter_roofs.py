"""Puts a covering on a roof that the model shows only as rafters, so that it carries finishes and snow."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import Depths, polygons_of
from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption, assumed
from ifc_masonry.model.building import Element, ElementKind, Floats
from ifc_masonry.structure.elements.beams import Beam
from ifc_masonry.structure.elements.decks import Deck
from ifc_masonry.structure.specifications import Specification
from ifc_masonry.structure.thresholds import elements


@dataclass(frozen=True, eq=False)
class _Rafter:
    beam: Beam
    middle: Floats
    level: float  # of its top, at the middle
    gradient: Floats

    def plane_at(self, points: Floats) -> Floats:
        return np.asarray(self.level + (points - self.middle) @ self.gradient)

    def is_in_plane_of(self, other: "_Rafter") -> bool:
        is_parallel = np.hypot(*(self.gradient - other.gradient)) < elements.SAME_SLOPE
        return bool(is_parallel and abs(other.plane_at(self.middle) - self.level) < elements.SAME_PLANE_M)


def rafter_roofs(
    beams: Sequence[Beam], decks: Sequence[Deck], specs: Mapping[Element, Specification]
) -> Iterator[tuple[Deck, Assumption]]:
    slopes: list[list[_Rafter]] = []
    for rafter in filter(None, map(_as_rafter, beams)):
        if not any(_covers(deck, rafter) for deck in decks):
            slope = next((slope for slope in slopes if rafter.is_in_plane_of(slope[0])), None)
            if slope is None:
                slopes.append(slope := [])
            slope.append(rafter)
    for slope in slopes:
        plans = [_plan(rafter.beam) for rafter in slope]
        grown = shapely.union_all(
            [plan.buffer(elements.WIDEST_RAFTER_SPACING_M / 2, join_style="mitre") for plan in plans]
        )
        for outline in polygons_of(grown.buffer(-elements.WIDEST_RAFTER_SPACING_M / 2, join_style="mitre")):
            own = [rafter for rafter, plan in zip(slope, plans, strict=True) if plan.intersects(outline)]
            if len(own) >= elements.FEWEST_RAFTERS and outline.area >= elements.SMALLEST_ROOF_M2:
                rafters = (rafter.beam.element for rafter in own)
                assumption = assumed(message("model.roof_of_rafters"), "loads.roof_finishes_kpa", *rafters)
                yield _covering(own[0], outline, specs[own[0].beam.element]), assumption


def _as_rafter(beam: Beam) -> _Rafter | None:
    points, along = beam.frame.at(beam.length * np.array([0.25, 0.5, 0.75]))
    tops = beam.heights.at(points)[1]
    slope = float(tops[2] - tops[0]) / (beam.length / 2)
    if not beam.is_straight or not elements.FLATTEST_RAFTER < abs(slope) < elements.STEEPEST_RAFTER:
        return None
    return _Rafter(beam, points[1], float(tops[1]), slope * along[1])


def _covers(deck: Deck, rafter: _Rafter) -> bool:
    if not deck.outline.dwithin(shapely.Point(rafter.middle), elements.WIDEST_RAFTER_SPACING_M / 2):
        return False
    low, high = deck.heights.at(rafter.middle[None])
    return bool(
        high[0] > rafter.level - elements.DECK_UNDER_RAFTER_M
        and (low[0] < rafter.level + elements.DECK_OVER_RAFTER_M or not deck.is_flat)
    )


def _plan(beam: Beam) -> shapely.Polygon:
    line = shapely.LineString(beam.frame.at(np.array([0.0, beam.length]))[0])
    return line.buffer(beam.width / 2, cap_style="flat")


def _covering(rafter: _Rafter, outline: shapely.Polygon, spec: Specification) -> Deck:
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))[[[0, 1, 2], [0, 2, 3]]]
    underside = np.concatenate([corners, rafter.plane_at(corners)[..., None]], axis=2)
    heights = Depths(np.concatenate([underside, underside + np.array([0, 0, elements.COVERING_M])]))
    element = replace(rafter.beam.element, kind=ElementKind.ROOF, openings=())
    settings = spec.settings
    shapely.prepare(outline)
    slope_factor = float(np.hypot(1, np.hypot(*rafter.gradient)))
    weight = np.array([(settings.self_weight_kpa or 0.0) * slope_factor, 0.0])
    return Deck(
        element, outline, heights, elements.COVERING_M, weight, slope_factor, True, False, False, settings
    )
