"""EN 1996 and the national codes that follow it, such as SP 5.02.01."""

from ifc_masonry.codes.en1996.masonry.strength import material
from ifc_masonry.codes.en1996.seats.anchors import TiedWall, anchor_checks
from ifc_masonry.codes.en1996.seats.bearing import bearing_checks
from ifc_masonry.codes.en1996.walls.compression import (
    EnWall,
    LevelForces,
    central_column,
)
from ifc_masonry.codes.en1996.walls.end_moments import (
    Bar,
)
from ifc_masonry.codes.en1996.walls.geometry import HeldLength, Stiffeners, Supports
from ifc_masonry.codes.en1996.walls.simplified import (
    Backfill,
    Setting,
    basement_checks,
    simplified_check,
    usual_soil,
)

__all__ = [
    "Backfill",
    "Bar",
    "EnWall",
    "HeldLength",
    "LevelForces",
    "Setting",
    "Stiffeners",
    "Supports",
    "TiedWall",
    "anchor_checks",
    "basement_checks",
    "bearing_checks",
    "central_column",
    "material",
    "simplified_check",
    "usual_soil",
]
