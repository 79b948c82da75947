"""Members as shells round their walls: a little larger than the wall, and the worse over the milder."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifc_masonry.model.check import Status
from ifc_masonry.model.results import Member
from ifc_masonry.model.scene import Scene, Solid
from ifc_masonry.output.drawing.palette import MILDEST_FIRST, band_of
from ifc_masonry.output.drawing.solids import footprint

_FIRST_M, _NEXT_M = 0.003, 0.002  # proud of the wall's faces, and of a shell underneath
_EDGE_SHARE = 1 / 3  # of that, at ends and reveals, where neighbours meet
_CHORD_M = 0.4
_LEAST_OVERLAP_M = 0.01


def solid_of(member: Member, scene: Scene) -> Solid | None:
    """Returns a member's shape. Details and facings have none, so if one is amiss it takes its wall's."""
    if member.solid is None and member.place and member.status in (Status.FAIL, Status.NOT_CHECKED):
        return scene.lifts[member.place.lift].solid
    return member.solid


def shells(members: Sequence[Member], scene: Scene) -> list[tuple[Member, Solid]]:
    """Returns each member that has a solid with its shell, in the order given."""
    shown = [(member, solid) for member in members if (solid := solid_of(member, scene))]
    under = _overlaps([solid for _, solid in shown])
    layers: dict[int, int] = {}
    for index in sorted(range(len(shown)), key=lambda index: _precedence(shown[index][0])):
        layers[index] = max((layers.get(other, -1) for other in under[index]), default=-1) + 1
    return [
        (member, _grown(solid, _FIRST_M + _NEXT_M * layers[index]))
        for index, (member, solid) in enumerate(shown)
    ]


def _precedence(member: Member) -> tuple[bool, int, bool, bool]:
    """Ranks shells from the innermost out. A lintel goes last, as it is too small to hide anything."""
    rank = MILDEST_FIRST.index(band_of(member.status, member.utilisation))
    return member.kind == "lintel", rank, member.solid is not None, member.kind != "panel"


def _overlaps(solids: Sequence[Solid]) -> defaultdict[int, list[int]]:
    found = defaultdict(list)
    if len(solids) > 1:
        plans = [footprint(solid, solid.body) for solid in solids]
        cores = shapely.buffer(plans, -_LEAST_OVERLAP_M, join_style="mitre")
        _, bottom, _, top = shapely.bounds([solid.outline for solid in solids]).T
        one, other = shapely.STRtree(cores).query(cores)
        level = np.minimum(top[one], top[other]) - np.maximum(bottom[one], bottom[other]) > _LEAST_OVERLAP_M
        one, other = one[level & (one != other)], other[level & (one != other)]
        meet = shapely.intersects(cores[one], cores[other])
        for index, neighbour in zip(one[meet].tolist(), other[meet].tolist(), strict=True):
            found[index].append(neighbour)
    return found


def _grown(solid: Solid, proud: float) -> Solid:
    outline = solid.outline.buffer(proud * _EDGE_SHARE, join_style="mitre")
    if not solid.is_straight:  # the wall and its shell are both chords, which stray from the arc
        one, other = solid.line(np.array([0.0, _CHORD_M]))[1]
        proud += _CHORD_M * float(np.linalg.norm(other - one)) / 4
    section = solid.section and solid.section.buffer(proud, join_style="mitre")
    return replace(
        solid, outline=outline, body=(solid.body[0] - proud, solid.body[1] + proud), section=section
    )
