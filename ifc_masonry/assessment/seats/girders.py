"""Describes the foot of a wall that stands on a beam, where its load gathers at the beam's supports."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ifc_masonry.analysis.forces import Forces
from ifc_masonry.assessment.seats.beams import stiffness_of
from ifc_masonry.assessment.seats.found import Found
from ifc_masonry.codes.subjects.seat import Bearer, Girder, LocalLoad
from ifc_masonry.geometry.shapes import grouped
from ifc_masonry.model.physics import TIE_BEAM_SHARE
from ifc_masonry.structure.joints.joint import JointKind
from ifc_masonry.structure.joints.stacking import extents
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.thresholds import contact
from ifc_masonry.structure.thresholds.tolerances import LEAST_SIZE_M, LINING_M


def girder_seats(structure: Structure, forces: Forces, index: int) -> Iterator[Found]:
    """Gives a local load for each end of each span that the wall stands on."""
    strips, lift = structure.strips, structure.strips.lifts[index]
    feet = structure.joints.of(JointKind.WALL).under(index)
    if not (feet := feet.where(feet.is_along & strips.is_beam[feet.strip])):
        return
    for beam, rows in grouped(feet.support):
        own, stiffness = feet.where(rows), stiffness_of(strips, beam, TIE_BEAM_SHARE)
        s, kn = strips.s[own.source_strip], forces.at_joint(own).sum(axis=1)
        supports = _supports(structure, beam, int(own.source_strip[0]))
        height = float(np.median((strips.top - strips.bottom)[own.strip]))
        for number, (before, after) in enumerate(pairwise(supports)):
            inside, span = (s > before[1]) & (s < after[0]), after[0] - before[1]
            for sense, support, is_inner in (
                (1, before, number > 0),
                (-1, after, number + 2 < len(supports)),
            ):
                face = support[sense > 0]
                away = sense * (s[inside] - face)
                if not stiffness or away.min(initial=np.inf) > LINING_M:
                    continue
                length = min(
                    (support[1] - support[0]) / (1 + is_inner), contact.GIRDER_SEAT_IN_DEPTHS * height
                )
                start, end = np.clip(
                    sorted((face, face - sense * length)), lift.edges[0], lift.edges[-1]
                ).tolist()
                over = forces.at_section(index, lift.bottom, start, end).axial.sum(axis=0)
                strip = np.unique(own.source_strip[inside])
                width, thickness = max(end - start, LEAST_SIZE_M), float(strips.thickness[strip].min())
                load = LocalLoad(
                    Bearer.GIRDER,
                    strips.beam(beam).element.global_id,
                    (1 - away / span) @ kn[inside] + over,
                    main_stress=np.zeros(len(over)),
                    at=face,
                    level=lift.top,
                    width_m=width,
                    depth_m=min(float(own.area[inside].sum() / strips.width[strip].sum()), thickness),
                    wall_thickness_m=thickness,
                    limits=(face - width / 2, face + width / 2),
                    is_even=False,
                    girder=Girder(stiffness, min(span / 2, float(away.max()) + LINING_M / 2), is_inner),
                )
                yield Found(load, own.number[inside])


def _supports(structure: Structure, beam: int, strip: int) -> list[tuple[float, float]]:
    """Returns where the beam's supports start and end along the wall of this strip. Near ones are joined."""
    strips, seats = structure.strips, structure.joints.of(JointKind.BEAM).under(beam)
    start, end, _, _ = extents(strips, np.full(len(seats), strip), seats.strip)
    found: list[tuple[float, float]] = []
    for first, last in sorted((np.column_stack([start, end]) + strips.s[strip]).tolist()):
        if found and first - found[-1][1] <= contact.LEAVES_WALL_M:
            found[-1] = found[-1][0], max(last, found[-1][1])
        else:
            found.append((first, last))
    return found
