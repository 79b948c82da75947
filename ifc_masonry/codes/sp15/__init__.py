"""SP 15.13330, masonry and reinforced masonry structures."""

from ifc_masonry.codes.sp15.compression.basement import earth_moment, earth_pressure, level_of_greatest_moment
from ifc_masonry.codes.sp15.compression.buckling import effective_height
from ifc_masonry.codes.sp15.compression.checks import compression_checks
from ifc_masonry.codes.sp15.compression.layered import reduced
from ifc_masonry.codes.sp15.compression.scheme import BracedBay, scheme_check
from ifc_masonry.codes.sp15.compression.slenderness import slenderness_check
from ifc_masonry.codes.sp15.local.bearing import bearing_checks, floor_joint_check
from ifc_masonry.codes.sp15.local.flexure import (
    Rectangle,
    bending_checks,
    joint_shear_check,
    strain_check,
    tension_check,
    unit_shear_check,
)
from ifc_masonry.codes.sp15.reinforcement.bars import barred_cracking, barred_tension
from ifc_masonry.codes.sp15.reinforcement.sizing import least_passing, strut_checks

__all__ = [
    "BracedBay",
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
    "joint_shear_check",
    "least_passing",
    "level_of_greatest_moment",
    "reduced",
    "scheme_check",
    "slenderness_check",
    "strain_check",
    "strut_checks",
    "tension_check",
    "unit_shear_check",
]
