"""EN 1996 and the national codes that follow it, such as SP 5.02.01."""

from ifc_masonry.engine.en1996.anchors import TiedWall, anchor_checks
from ifc_masonry.engine.en1996.bearing import bearing_checks
from ifc_masonry.engine.en1996.compression import Forces, Wall, central_column, resistance, verdict
from ifc_masonry.engine.en1996.geometry import Panel, Stiffeners, Supports, slenderness_check
from ifc_masonry.engine.en1996.joints import Bar, frame_moment, moment_over_floor, moment_under_floor
from ifc_masonry.engine.en1996.simplified import (
    Backfill,
    Setting,
    basement_checks,
    simplified_check,
    usual_soil,
)
from ifc_masonry.engine.en1996.strength import material

__all__ = [
    "Backfill",
    "Bar",
    "Forces",
    "Panel",
    "Setting",
    "Stiffeners",
    "Supports",
    "TiedWall",
    "Wall",
    "anchor_checks",
    "basement_checks",
    "bearing_checks",
    "central_column",
    "frame_moment",
    "material",
    "moment_over_floor",
    "moment_under_floor",
    "resistance",
    "simplified_check",
    "slenderness_check",
    "usual_soil",
    "verdict",
]
