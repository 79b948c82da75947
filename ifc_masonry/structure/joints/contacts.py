"""Where strips meet decks: under them, running into them, or standing on them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
import shapely

from ifc_masonry.geometry.shapes import DECIMALS, HAIR, Flags
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.structure.elements.decks import Deck
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds.tolerances import LINING_M, TOUCHING_M

HOVER = 0.355  # the depth of a ring beam or a rafter that the model leaves out
FAR_HOVER = 1.2
_FAR_REACH = 0.5


@dataclass(frozen=True, eq=False)
class Contacts:
    """A row for each strip that could carry a deck."""

    deck: Indices
    strip: Indices
    beyond: Flags  # (row, 2): the deck goes on past the low face, and past the high face
    depth: Floats  # of the section that the deck covers
    underside: Floats
    surface: Floats
    is_near: Flags  # otherwise the gap is bridged only if nothing else can carry the deck

    def where(self, keep: Flags | Indices) -> Self:
        return type(self)(*(getattr(self, field.name)[keep] for field in fields(self)))


def find_contacts(strips: Strips, decks: Sequence[Deck]) -> Contacts:
    numbers, sizes = np.zeros(0, np.intp), np.zeros(0)
    parts = [Contacts(numbers, numbers, np.zeros((0, 2), bool), sizes, sizes, sizes, np.zeros(0, bool))]
    parts += [_under(strips, deck, index) for index, deck in enumerate(decks)]
    return Contacts(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Contacts)))


def _under(strips: Strips, deck: Deck, index: int) -> Contacts:
    strip = np.sort(strips.tree.query(deck.outline.envelope.buffer(_FAR_REACH)))
    strip = strip[
        (strips.top[strip] >= deck.heights.low - FAR_HOVER) & (strips.bottom[strip] < deck.heights.high)
    ]
    near = _covers(strips, strip, deck, TOUCHING_M)
    depth = covered_depth(strips, strip, deck)
    touches = np.asarray(near.any(axis=1) | (depth > 0))
    lined, far = (_covers(strips, strip, deck, reach) for reach in (LINING_M, _FAR_REACH))
    beyond = np.where(touches[:, None], near, np.where(lined.any(axis=1, keepdims=True), lined, far))
    is_close, column = np.asarray(touches | lined.any(axis=1)), strips.is_column[strip]
    keep = np.asarray(beyond.any(axis=1) | touches)
    keep[column] = is_close[column] = shapely.dwithin(deck.outline, strips.bodies[strip[column]], TOUCHING_M)
    strip, beyond, depth, is_close = strip[keep], beyond[keep], depth[keep], is_close[keep]

    faces = [deck.heights.at(strips.position(strip, y[strip])) for y in (strips.body_low, strips.body_high)]
    underside, surface = np.minimum(faces[0][0], faces[1][0]), np.maximum(faces[0][1], faces[1][1])
    gap = underside - strips.top[strip]
    # A wall must come up from below; a beam may lie within the deck's depth or stand proud of it.
    from_below = np.where(strips.is_beam[strip], surface - 0.03, underside - 0.025) > strips.bottom[strip]
    if not deck.is_flat:  # rafters sit on a wall plate, however little of the wall their outline covers
        depth = np.where((depth > 0) & (not deck.is_stair), strips.thickness[strip], depth)
    # A column stands under what it carries; only a wall may have a ring beam left out.
    is_near = is_close & (gap <= np.where(strips.is_column[strip] & deck.is_flat, 2 * TOUCHING_M, HOVER))
    found = Contacts(np.full(len(strip), index), strip, beyond, depth, underside, surface, is_near)
    found = found.where(from_below & (gap <= np.where(is_close, FAR_HOVER, TOUCHING_M)))
    screened = _is_screened(strips, found)
    reaches_the_face = np.asarray(_covers(strips, found.strip, deck, 0.01).any(axis=1))
    return replace(found, is_near=found.is_near & ~screened).where(~screened | reaches_the_face)


def _is_screened(strips: Strips, contacts: Contacts) -> Flags:
    """The deck stops short of these strips, on another solid wall that runs in front of them."""
    under = contacts.strip[(contacts.depth > 0.05) & contacts.is_near & strips.is_solid_wall[contacts.strip]]
    rows = np.flatnonzero((contacts.depth == 0) & ~strips.is_column[contacts.strip])
    screened = np.zeros(len(contacts.strip), bool)
    if len(under) and len(rows):
        strip = contacts.strip[rows]
        y = np.where(contacts.beyond[rows, 1], strips.body_high[strip] + 0.1, strips.body_low[strip] - 0.1)
        probes = np.asarray(shapely.points(strips.position(strip, y)))
        row, other = shapely.STRtree(strips.bodies[under]).query(probes, predicate="dwithin", distance=0.05)
        screened[rows[row[strips.are_parallel(strip[row], under[other])]]] = True
    return screened


def _covers(strips: Strips, strip: Indices, deck: Deck, reach: float) -> Flags:
    probes = (strips.body_low[strip] - reach - HAIR, strips.body_high[strip] + reach + HAIR)
    off_an_edge = HAIR * strips.along[strip]
    return np.stack(
        [shapely.intersects_xy(deck.outline, *(strips.position(strip, y) + off_an_edge).T) for y in probes],
        axis=1,
    )


def covered_depth(strips: Strips, strip: Indices, deck: Deck, with_finishes: bool = False) -> Floats:
    low, high = (strips.body_low, strips.body_high) if with_finishes else (strips.low, strips.high)
    ends = np.stack([strips.position(strip, low[strip]), strips.position(strip, high[strip])], axis=1)
    lines = np.asarray(shapely.linestrings(ends + HAIR * strips.along[strip, None]))
    whole = shapely.covers(deck.outline, lines)
    depth = np.where(whole, high[strip] - low[strip], 0.0)
    partly = ~whole & shapely.intersects(deck.outline, lines)
    depth[partly] = shapely.length(shapely.intersection(lines[partly], deck.outline))
    return np.asarray(np.round(depth, DECIMALS))


def decks_underfoot(
    strips: Strips, decks: Sequence[Deck], foot: Floats, gap: Floats
) -> tuple[Indices, Floats]:
    """Per strip: the highest deck that its foot stands on or in (-1 for none), and its surface."""
    found, surface = np.full(len(strips), -1), np.full(len(strips), -np.inf)
    for index, deck in enumerate(decks):
        strip = strips.tree.query(deck.outline)
        strip = strip[
            (foot[strip] >= deck.heights.low - 0.03) & (foot[strip] <= deck.heights.high + gap[strip])
        ]
        strip = strip[covered_depth(strips, strip, deck) > 0.3 * strips.thickness[strip]]
        low, high = deck.heights.at(strips.section_centre[strip])
        on = (foot[strip] >= low - 0.03) & (foot[strip] <= high + gap[strip]) & (high > surface[strip])
        # A floor is a better footing than a stair.
        on &= (not deck.is_stair) | (found[strip] < 0)
        found[strip[on]], surface[strip[on]] = index, high[on]
    return found, surface


def unobstructed(contacts: Contacts, strips: Strips, decks: Sequence[Deck], next_wall: Floats) -> Contacts:
    """Drops a contact across a gap that holds another deck, or a wall starting at `next_wall`."""
    floor = ~np.array([deck.is_stair for deck in decks], dtype=bool)[contacts.deck] & (contacts.depth > 0)
    next_deck = np.full(len(strips), np.inf)
    np.minimum.at(next_deck, contacts.strip[floor], contacts.surface[floor])
    hovers = contacts.underside - strips.top[contacts.strip] > 0.02
    obstacle = np.minimum(next_wall + 0.025, next_deck - 0.01)[contacts.strip]
    return contacts.where(~(hovers & (obstacle < contacts.underside)))
