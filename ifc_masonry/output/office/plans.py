"""Storey plans coloured by utilisation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from PIL.Image import Image

from ifc_masonry.model.check import Status
from ifc_masonry.model.results import Member, Results
from ifc_masonry.model.scene import DrawnTier, Solid
from ifc_masonry.output.office.canvas import PAPER, Canvas
from ifc_masonry.output.office.register import Register
from ifc_masonry.output.palette import FAILING, NOT_CHECKED, NOT_MASONRY, PASSING, REQUIRED, Band, band_of
from ifc_masonry.output.solids import footprint, in_plan

LEGEND = (*PASSING, *FAILING, NOT_CHECKED, REQUIRED, NOT_MASONRY)
_WORST_LAST = (NOT_MASONRY, REQUIRED, *PASSING, NOT_CHECKED, *FAILING)
_TALLEST = 700


class _Patch(NamedTuple):
    band: Band
    solid: Solid
    is_leaf: bool = True  # else the layers beside it


def storey_plans(
    results: Results, register: Register, worked: Sequence[Member]
) -> Iterator[tuple[str | None, Image]]:
    """Lowest first, of each storey that has or may have masonry."""
    tiers: dict[str | None, list[DrawnTier]] = {storey.name: [] for storey in results.scene.storeys}
    painted: dict[str | None, list[_Patch]] = defaultdict(list)
    for tier in results.scene.tiers:
        tiers.setdefault(tier.storey, []).append(tier)
        elements = filter(None, map(register.element, tier.global_ids))
        if any(element.status is Status.NOT_CHECKED for element in elements):
            painted[tier.storey].append(_Patch(NOT_CHECKED, tier.solid))
    for member in results.members:
        if member.place:
            painted[member.place.storey] += _patches(member, _solid_of(member, results))
    for storey, own in tiers.items():
        if painted[storey]:
            canvas = _plan([tier for tier in own if not tier.solid.outline.is_empty], painted[storey])
            for member in worked:
                if member.place and member.place.storey == storey:
                    _label(canvas, _solid_of(member, results), register.label(member.id), is_boxed=True)
            for tier in own:
                if (first := tier.global_ids[0]) in register.numbers and not tier.solid.outline.is_empty:
                    _label(canvas, tier.solid, str(register.numbers[first]))
            yield storey, canvas.image()


def _solid_of(member: Member, results: Results) -> Solid:
    """Its own, or else its wall's."""
    assert member.place is not None
    return member.solid or results.scene.tiers[member.place.tier].solid


def _patches(member: Member, solid: Solid) -> Iterator[_Patch]:
    """A lintel or a facing hides the piers only if something is wrong with it."""
    band = band_of(member.status, member.utilisation)
    if member.solid is None and member.governing:
        yield _Patch(band, solid, is_leaf=False)
    if member.status in (Status.FAIL, Status.NOT_CHECKED) or (member.solid and member.kind != "lintel"):
        yield _Patch(band, solid)


def _plan(tiers: Sequence[DrawnTier], painted: Sequence[_Patch]) -> Canvas:
    bodies = [footprint(tier.solid, tier.solid.body) for tier in tiers]
    left, bottom, right, top = shapely.total_bounds(bodies).tolist()
    canvas = Canvas((left, bottom, right, top), _TALLEST)
    for tier, body in zip(tiers, bodies, strict=True):
        canvas.shape(body, PAPER if tier.is_masonry else NOT_MASONRY.colour, "#999999")
    for band, solid, is_leaf in sorted(painted, key=lambda p: (p.is_leaf, _WORST_LAST.index(p.band))):
        if not solid.outline.is_empty:
            beside = [faces for faces in zip(solid.body, solid.leaf, strict=True) if faces[0] != faces[1]]
            for faces in [solid.leaf] if is_leaf else beside:
                canvas.shape(footprint(solid, faces), band.colour, "#555555", 0.5)
    amiss = (patch.solid for patch in painted if patch.band in (*FAILING, NOT_CHECKED))
    canvas.keep_clear([footprint(solid, solid.leaf) for solid in amiss if not solid.outline.is_empty])
    offset = 42 * canvas.pixel
    canvas.dimension((left, bottom - offset), (right, bottom - offset))
    canvas.dimension((left - offset, bottom), (left - offset, top))
    return canvas


def _label(canvas: Canvas, solid: Solid, text: str, is_boxed: bool = False) -> None:
    """Beside the solid, in the first free place."""
    start, end = solid.outline.bounds[::2]
    places = [(0.5, far, side) for far in (1, 2, 3) for side in (1, 0)]
    if not is_boxed:
        places = [(share, 0, side) for share in (0.5, 0.3, 0.7) for side in (1, 0)]
    for share, far, side in places:
        s = start + share * (end - start)
        face, beyond = in_plan(solid, np.array([[s, solid.body[side]], [s, solid.body[side] + 2 * side - 1]]))
        outwards = beyond - face
        reach = 13 + 24 * far + 4 * len(text) * abs(outwards[0])
        if canvas.text(tuple(face + outwards * reach * canvas.pixel), text, is_boxed=is_boxed):
            if is_boxed:
                edge = face + outwards * (24 * far - 3) * canvas.pixel
                canvas.leader(tuple(face), tuple(edge))
            return
