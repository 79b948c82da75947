"""Gives the load that passes between walls where the end of one is built against another."""

import numpy as np

from ifc_masonry.analysis.forces import Forces
from ifc_masonry.model.building import Floats
from ifc_masonry.structure.joints.joint import JointKind, Joints
from ifc_masonry.structure.structure import Structure


def through_bonds(structure: Structure, forces: Forces, ends: Joints) -> Floats:
    """Returns the kN by (joint, case). Between two walls that lean on each other, only the balance counts."""
    every, kn = structure.joints.of(JointKind.WALL_END), forces.at_joint(ends).sum(axis=1)
    for row, (source, support) in enumerate(zip(ends.source.tolist(), ends.support.tolist(), strict=True)):
        if ((every.source == support) & (every.support == source)).any():
            forth, back = (
                forces.at_joint(every.under(a).on(b)).sum(axis=(0, 1))
                for a, b in ((source, support), (support, source))
            )
            kn[row] *= np.maximum(forth - back, 0) / np.maximum(forth, 1e-12)
    return np.asarray(kn)
