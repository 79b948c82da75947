"""Cuts a shell back to its wall's plan.

A member is an elevation drawn square across its wall. At a mitred or skew end that reaches past the body.
"""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.members.geometry import silhouette
from ifc_masonry.model.building import Mesh
from ifc_masonry.model.scene import DrawnTier, Solid
from ifc_masonry.output.solids import footprint, mesh_within

_UNNOTICED_M = 0.005


class Trimmer:
    def __init__(self, tiers: Sequence[DrawnTier]) -> None:
        self._tiers = tiers
        self._plans: dict[int, BaseGeometry] = {}

    def trimmed(self, shell: Solid, tier: int) -> Mesh | None:
        """None if it is to be drawn whole."""
        if shell.section is not None:
            return None
        plan, proud = self._plan(tier), shell.body[1] - self._tiers[tier].solid.body[1]
        whole = footprint(shell, shell.body)
        if plan.buffer(proud + _UNNOTICED_M, join_style="mitre").covers(whole):
            return None
        mesh = mesh_within(shell, plan.buffer(proud, join_style="mitre", mitre_limit=2))
        return mesh if len(mesh.faces) else None  # a body of upright faces alone has no plan

    def _plan(self, tier: int) -> BaseGeometry:
        if tier not in self._plans:
            shadows = [silhouette(mesh.triangles) for mesh in self._tiers[tier].meshes]
            self._plans[tier] = shapely.union_all(shadows)
        return self._plans[tier]
