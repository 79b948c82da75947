"""How the floors that bear on each strip meet it: their span, stiffness and bearing."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import left_of
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.physics import CONCRETE_KN_M3
from ifc_masonry.structure.elements.decks import Deck
from ifc_masonry.structure.interpretation.floors import Floor
from ifc_masonry.structure.structure import Structure

_STEPS = np.arange(0.125, 10, 0.25)  # out from a wall's line, to find where its floor ends
_FURTHEST_SUPPORT = 2 * _STEPS[-1] + 1  # half way to one beyond this is past the last step
_BATCH = 64


@dataclass(frozen=True, eq=False)
class FloorEnds:
    """Arrays are (strip, side), with the low side first. Zero means no such floor."""

    span: Floats
    depth: Floats  # of its bearing
    inertia: Floats  # per metre, of a flat concrete slab


def find_floor_ends(structure: Structure) -> FloorEnds:
    strips = structure.strips
    span, depth, inertia = np.zeros((3, len(strips), 2))
    inertias = np.array([_inertia(deck) for deck in structure.decks])
    for floor in structure.floors:
        deck, seats = structure.decks[floor.decks[0]], floor.seats
        if deck.is_stair:
            continue
        for side, sense in enumerate((-1, 1)):
            rows = seats.beyond[:, side] & ~strips.is_beam[seats.strip] & ~strips.is_column[seats.strip]
            strip = seats.strip[rows]
            clear = 2 * _half_span(structure, floor, strip, sense) - strips.thickness[strip]
            wins = clear > span[strip, side]
            strip = strip[wins]
            span[strip, side] = clear[wins]
            depth[strip, side] = structure.bearing.depths(seats.depth[rows][wins], strips.thickness[strip])[0]
            inertia[strip, side] = inertias[seats.deck[rows][wins]]
    return FloorEnds(span, depth, inertia)


def _half_span(structure: Structure, floor: Floor, strip: Indices, sense: int) -> Floats:
    """How far out the floor is nearer to this strip than to any other support."""
    strips = structure.strips
    origin, outward = strips.section_centre[strip], sense * left_of(strips.along[strip])
    supports = np.concatenate([strips.section_centre[np.unique(floor.seats.strip)], floor.lean_points])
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
    extent = np.where(shapely.intersects_xy(floor.outline, probes[..., 0], probes[..., 1]), _STEPS + 0.125, 0)
    return np.asarray(np.minimum(reach, extent.max(axis=1)))


def _inertia(deck: Deck) -> float:
    if not (deck.is_concrete and deck.is_flat):
        return 0.0
    # Screeds and insulation add depth but no stiffness.
    is_bare = len(deck.element.layers) <= 1
    thickness = deck.thickness if is_bare else min(deck.thickness, deck.weight_kpa[0] / CONCRETE_KN_M3)
    return float(thickness**3 / 12)
