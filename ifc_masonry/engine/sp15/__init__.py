"""SP 15.13330, masonry and reinforced masonry structures."""

from ifc_masonry.engine.sp15.bars import barred_cracking, barred_tension
from ifc_masonry.engine.sp15.basement import earth_moment, earth_pressure, level_of_greatest_moment
from ifc_masonry.engine.sp15.bearing import bearing_checks, floor_joint_check
from ifc_masonry.engine.sp15.buckling import effective_height
from ifc_masonry.engine.sp15.compression import compression_checks
from ifc_masonry.engine.sp15.flexure import (
    Rectangle,
    bending_checks,
    joint_shear_check,
    strain_check,
    tension_check,
    unit_shear_check,
)
from ifc_masonry.engine.sp15.layered import reduced
from ifc_masonry.engine.sp15.scheme import Bay, scheme_check
from ifc_masonry.engine.sp15.sizing import is_unsized, least_passing, sized_checks
from ifc_masonry.engine.sp15.slenderness import slenderness_check

__all__ = [
    "Bay",
    "Rectangle",
    "barred_cracking",
    "barred_tension",
    "bearing_checks",
    "bending_checks",
    "compression_checks",
    "earth_moment",
    "earth_pressure",
    "effective_height",
    "floor_joint_check",
    "is_unsized",
    "joint_shear_check",
    "least_passing",
    "level_of_greatest_moment",
    "reduced",
    "scheme_check",
    "sized_checks",
    "slenderness_check",
    "strain_check",
    "tension_check",
    "unit_shear_check",
]
