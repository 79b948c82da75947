"""A concentrated load on masonry, in terms that every code shares."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from ifc_masonry.model.building import Floats
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.reinforcement import Mesh, Padstone


class Position(StrEnum):
    ACROSS_WALL = "across_wall"  # on the whole thickness
    WALL_END = "wall_end"  # the same, at the wall's end
    BEAM = "beam"  # a beam's end, in from one face
    CORNER = "corner"
    INSIDE = "inside"  # clear of both faces
    PILASTER = "pilaster"
    PILASTER_AND_WALL = "pilaster_and_wall"
    OTHER = "other"  # a complex section, whose design area is stated


@dataclass(frozen=True)
class BeamEnd:
    """A freely turning end of an evenly loaded beam."""

    span_m: float
    stiffness_knm2: float


@dataclass(frozen=True)
class Seat:
    masonry: Masonry
    position: Position
    wall_thickness_m: float
    width_m: float  # along the wall
    depth_m: float  # across it
    n_kn: float
    main_stress_mpa: float = 0.0  # from the wall above
    pressure: Literal["uniform", "triangular"] = "triangular"  # unless `beam` gives it
    beam: BeamEnd | None = None
    room_m: tuple[float, float] = (math.inf, math.inf)  # masonry along the wall, each side of the seat
    spacing_m: float = math.inf  # to the next such load
    from_face_m: float = 0.0  # INSIDE: to the nearer face
    pilaster_width_m: float | None = None
    depth_in_wall_m: float | None = None  # PILASTER_AND_WALL
    resultant_in_wall: bool = False  # or more than a sixth of the depth towards it
    design_area_m2: float | None = None  # OTHER
    pier_area_m2: float = math.inf
    padstone: Padstone | None = None
    mesh: Mesh | None = None
    cracked: bool = False


@dataclass(frozen=True, eq=False)
class BeamOnPier:
    """A beam where it rests on a pier, as modelled."""

    global_id: str
    reaction: Floats  # characteristic, by case
    main_stress: Floats  # from the wall above: in MPa, by case
    at: float  # along the wall
    level: float
    width_m: float
    depth_m: float  # of its seat
    is_depth_assumed: bool
    is_along: bool  # it lies along the wall, and leaves it here
    is_lengthwise: bool  # it runs with the pier's width
    is_continuous: bool
    wall_thickness_m: float  # under it, with any pilaster
    limits: tuple[float, float]  # of the wall
    over_opening_m: float  # masonry over the openings beside it; infinite if it does not lie between them
    others: tuple[float, ...]  # how far along the wall the other beams are
    end: BeamEnd | None
    padstone: Padstone | None
