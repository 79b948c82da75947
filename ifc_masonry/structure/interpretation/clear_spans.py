"""Measures how far the floors span from each face of a wall."""

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import left_of
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.interpretation.floors import Floor
from ifc_masonry.structure.joints.joint import NOTHING
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.thresholds import spanning

_STEPS = np.arange(spanning.SPAN_STEP_M / 2, spanning.LONGEST_HALF_SPAN_M, spanning.SPAN_STEP_M)
_FURTHEST_SUPPORT = 2 * _STEPS[-1] + 1  # half way to one beyond this is past the last step
_BATCH = 64


def clear_spans(structure: Structure) -> tuple[Floats, Indices]:
    """Returns the longest span that bears on each (strip, side), and the number of its joint, or NOTHING."""
    strips = structure.strips
    span, joint = np.zeros((len(strips), 2)), np.full((len(strips), 2), NOTHING)
    for floor in structure.floors:
        if structure.decks[floor.decks[0]].is_stair:
            continue
        seats = floor.seats
        for side, sense in enumerate((-1, 1)):
            rows = seats.beyond[:, side] & ~strips.is_beam[seats.strip] & ~strips.is_column[seats.strip]
            strip = seats.strip[rows]
            clear = 2 * _half_span(structure, floor, strip, sense) - strips.thickness[strip]
            wins = clear > span[strip, side]
            span[strip[wins], side], joint[strip[wins], side] = clear[wins], seats.number[rows][wins]
    return span, joint


def _half_span(structure: Structure, floor: Floor, strip: Indices, sense: int) -> Floats:
    """Returns how far out the floor is nearer to each strip than to any other support."""
    strips = structure.strips
    origin, outward = strips.section_centre[strip], sense * left_of(strips.along[strip])
    supports = np.concatenate([strips.section_centre[np.unique(floor.seats.strip)], floor.leans.point])
    reach = np.zeros(len(strip))
    for start in range(0, len(strip), _BATCH):
        rows = slice(start, start + _BATCH)
        low, high = origin[rows].min(axis=0), origin[rows].max(axis=0)
        is_near = (np.abs(supports - supports.clip(low, high)) < _FURTHEST_SUPPORT).all(axis=1)
        offset = supports[None, is_near] - origin[rows, None]
        ahead = np.einsum("ijk,ik->ij", offset, outward[rows])
        is_beyond = ahead > strips.thickness[strip[rows], None]
        radius = np.where(is_beyond, (offset**2).sum(axis=2) / np.maximum(2 * ahead, 1e-9), np.inf)
        reach[rows] = radius.min(axis=1, initial=np.inf)
    probes = origin[:, None] + outward[:, None] * _STEPS[None, :, None]
    is_floor = shapely.intersects_xy(floor.outline, probes[..., 0], probes[..., 1])
    extent = np.where(is_floor, _STEPS + spanning.SPAN_STEP_M / 2, 0)
    return np.asarray(np.minimum(reach, extent.max(axis=1)))
