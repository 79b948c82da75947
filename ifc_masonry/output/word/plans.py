"""Storey plans coloured by utilisation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from PIL.Image import Image

from ifc_masonry.model.check import Status
from ifc_masonry.model.results import Member, Results
from ifc_masonry.model.scene import DrawnLift, Solid
from ifc_masonry.output.drawing.palette import (
    FAILING,
    MILDEST_FIRST,
    NOT_CHECKED,
    NOT_MASONRY,
    ColourBand,
    band_of,
)
from ifc_masonry.output.drawing.solids import footprint, in_plan
from ifc_masonry.output.tables.register import Register
from ifc_masonry.output.word.canvas import PAPER, Canvas

_TALLEST = 700


class _Patch(NamedTuple):
    band: ColourBand
    solid: Solid
    is_leaf: bool = True  # else the layers beside it


def storey_plans(
    results: Results, register: Register, worked: Sequence[Member]
) -> Iterator[tuple[str | None, Image]]:
    """Gives the name and plan of each storey that has or may have masonry, the lowest first."""
    lifts: dict[str | None, list[DrawnLift]] = {storey.name: [] for storey in results.scene.storeys}
    painted: dict[str | None, list[_Patch]] = defaultdict(list)
    for lift in results.scene.lifts:
        lifts.setdefault(lift.storey, []).append(lift)
        elements = filter(None, map(register.element, lift.global_ids))
        if any(element.status is Status.NOT_CHECKED for element in elements):
            painted[lift.storey].append(_Patch(NOT_CHECKED, lift.solid))
    for member in results.members:
        if member.place:
            painted[member.place.storey] += _patches(member, _solid_of(member, results))
    for storey, own in lifts.items():
        if painted[storey]:
            canvas = _plan([lift for lift in own if not lift.solid.outline.is_empty], painted[storey])
            for member in worked:
                if member.place and member.place.storey == storey:
                    _label(canvas, _solid_of(member, results), register.label(member.id), is_boxed=True)
            for lift in own:
                if (first := lift.global_ids[0]) in register.numbers and not lift.solid.outline.is_empty:
                    _label(canvas, lift.solid, str(register.numbers[first]))
            yield storey, canvas.image()


def _solid_of(member: Member, results: Results) -> Solid:
    """Returns a member's own solid, or else its wall's."""
    assert member.place is not None
    return member.solid or results.scene.lifts[member.place.lift].solid


def _patches(member: Member, solid: Solid) -> Iterator[_Patch]:
    """A lintel or a facing hides the piers only if something is wrong with it."""
    band = band_of(member.status, member.utilisation)
    if member.solid is None and member.governing:
        yield _Patch(band, solid, is_leaf=False)
    if member.status in (Status.FAIL, Status.NOT_CHECKED) or (member.solid and member.kind != "lintel"):
        yield _Patch(band, solid)


def _plan(lifts: Sequence[DrawnLift], painted: Sequence[_Patch]) -> Canvas:
    bodies = [footprint(lift.solid, lift.solid.body) for lift in lifts]
    left, bottom, right, top = shapely.total_bounds(bodies).tolist()
    canvas = Canvas((left, bottom, right, top), _TALLEST)
    for lift, body in zip(lifts, bodies, strict=True):
        canvas.shape(body, PAPER if lift.is_masonry else NOT_MASONRY.colour, "#999999")
    for band, solid, is_leaf in sorted(painted, key=lambda p: (p.is_leaf, MILDEST_FIRST.index(p.band))):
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
    """Writes text beside the solid, in the first free place."""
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
