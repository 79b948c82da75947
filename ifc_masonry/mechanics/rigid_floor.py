"""Shares a storey's shear among its walls and columns by stiffness, with torsion."""

import numpy as np

from ifc_masonry.geometry.shapes import cross
from ifc_masonry.model.building import Floats

_SHEAR_MODULUS = 0.4  # of E


def sway_stiffness(modulus: float, length: float, thickness: float, height: float) -> float:
    """Returns the force that sways a pier by one unit, in bending and shear, with both ends fixed."""
    return modulus * thickness / ((height / length) ** 3 + 1.2 * height / length / _SHEAR_MODULUS)


def shared(places: Floats, directions: Floats, stiffness: Floats, force: Floats, at: Floats) -> Floats:
    """Returns the force along each member. What they cannot resist is left out of the sum."""
    centre = np.average(places, axis=0, weights=stiffness)
    motion = np.column_stack([directions, cross(places - centre, directions)])
    matrix = motion.T @ (stiffness[:, None] * motion)
    moved = np.linalg.lstsq(matrix, np.append(force, cross(at - centre, force)), rcond=1e-10)[0]
    return np.asarray(stiffness * (motion @ moved))
