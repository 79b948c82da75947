"""Keeps self-weight in two parts, because the codes factor them differently."""

from collections.abc import Iterable

import numpy as np

from ifc_masonry.model.building import Floats
from ifc_masonry.model.material import Material, MaterialKind

_FINISHES = (MaterialKind.FINISH, MaterialKind.INSULATION, MaterialKind.GLASS, MaterialKind.OTHER)
_LIGHT_CONCRETE_KG_M3 = 1600  # factored as a finish by SP 20.13330, table 7.1


def weight_of(amounts: Iterable[tuple[Material, float]]) -> Floats:
    """Returns the weight as [structure, finishes]: in kPa for thicknesses, in kN for volumes."""
    weight = np.zeros(2)
    for material, amount in amounts:
        light = material.kind is MaterialKind.CONCRETE and material.density_kg_m3 <= _LIGHT_CONCRETE_KG_M3
        light &= material.substance != "hollow_core"  # dense concrete with voids
        weight[int(light or material.kind in _FINISHES)] += material.weight_kn_m3 * amount
    return weight
