"""The building as it is drawn: shapes and load diagrams, in the coordinates of `Building`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.model.building import Floats, Storey, TriangleMesh

Span = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Solid:
    """An outline in a wall's elevation, (s, z), drawn across the wall in y, which is to the left."""

    line: Callable[[Floats], tuple[Floats, Floats]]  # the plan position and direction at each s
    is_straight: bool
    outline: BaseGeometry
    leaf: Span  # y of the structural leaf's faces
    body: Span  # y of the faces with all the layers
    section: shapely.Polygon | None = None  # of a column, in (s, y); it stands over the outline's height


@dataclass(frozen=True, eq=False)
class DrawnLift:
    """A wall or column between two floors, of any material."""

    global_ids: tuple[str, ...]
    storey: str | None
    solid: Solid
    is_masonry: bool
    edges: Floats  # s of the boundaries of its strips
    permanent_kn_m: Floats  # characteristic, on top of each strip, like the next
    variable_kn_m: Floats
    held: Sequence[Span]  # the lengths whose top is held sideways
    supported: Sequence[Span]  # that stand on something
    cross_walls: Sequence[Span]
    # The characteristic load that reaches its foot from each storey, top first; None is the roof.
    # Each is (floors and beams, walls, imposed, snow) in kN.
    sources: Sequence[tuple[str | None, tuple[float, float, float, float]]]
    meshes: Sequence[TriangleMesh] = ()  # of its elements, with no openings cut


@dataclass(frozen=True, eq=False)
class DrawnFloor:
    global_ids: tuple[str, ...]
    outline: BaseGeometry
    level_m: float  # of its top
    meshes: Sequence[TriangleMesh]  # of its elements, with no openings cut
    is_flat: bool
    thickness_m: float
    tributaries: Mapping[int, BaseGeometry]  # by the index of the lift that carries each; -1 for beams


@dataclass(frozen=True, eq=False)
class Stranded:
    """Load that found no support."""

    global_ids: tuple[str, ...]
    points: Floats  # in plan
    level_m: float
    kn: float


@dataclass(frozen=True, eq=False)
class Scene:
    origin: tuple[float, float, float] = (0.0, 0.0, 0.0)  # add to get the model's own coordinates, in metres
    storeys: tuple[Storey, ...] = ()  # lowest first
    lifts: Sequence[DrawnLift] = ()  # by `Member.place.lift`
    floors: Sequence[DrawnFloor] = ()
    beams: Sequence[TriangleMesh] = ()
    stranded: Sequence[Stranded] = ()
