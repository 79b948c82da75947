"""A shear wall's pier under forces in its own plane."""

from dataclasses import dataclass

from ifc_masonry.model.masonry import Masonry


@dataclass(frozen=True)
class Sheared:
    masonry: Masonry
    length_m: float  # in the direction of the shear
    thickness_m: float
    height_m: float
    v_kn: float
    least_n_kn: float
    m_knm: float = 0.0
    greatest_n_kn: float = 0.0
    has_flange: bool = False
