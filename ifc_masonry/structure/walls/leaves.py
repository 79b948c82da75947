"""Finds the structural leaves among a wall's layers. The other layers add weight only."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from ifc_masonry.geometry.shapes import DECIMALS
from ifc_masonry.model.building import Floats
from ifc_masonry.model.masonry import BRICKS
from ifc_masonry.model.material import Material, MaterialKind
from ifc_masonry.structure.thresholds import walls
from ifc_masonry.structure.thresholds.tolerances import SAME_FACE_M

_SOLID = (MaterialKind.MASONRY, MaterialKind.CONCRETE)
_FRAMED = (MaterialKind.UNKNOWN, MaterialKind.TIMBER, MaterialKind.STEEL, MaterialKind.FRAMING)
_USUAL_THICKNESS = {
    MaterialKind.FINISH: walls.USUAL_FINISH_M,
    MaterialKind.INSULATION: walls.USUAL_INSULATION_M,
    MaterialKind.AIR: walls.USUAL_AIR_GAP_M,
}
_USUAL_SHEET = {
    "membrane": walls.USUAL_MEMBRANE_M,
    "wood_panel": walls.USUAL_SHEET_M,
    "metal_deck": walls.USUAL_SHEET_M,
}


@dataclass(frozen=True)
class Ply:
    """A ply is one layer of a wall, with the positions of its two faces."""

    material: Material
    low: float
    high: float

    @cached_property
    def thickness(self) -> float:
        return round(self.high - self.low, DECIMALS)

    def shifted(self, y: float) -> "Ply":
        return replace(self, low=round(self.low - y, DECIMALS + 1), high=round(self.high - y, DECIMALS + 1))


RestsOn = Callable[[Ply, Ply], bool]


@dataclass(frozen=True)
class Leaf:
    core: Ply  # the layer that is checked
    plies: tuple[Ply, ...]  # all that it carries, itself included
    is_facing: bool = False  # a thin masonry skin on a wall of something else
    bonded: tuple[Ply, ...] = ()  # the masonry layers that make up the core, if there are several
    holds_floors: bool = False  # they end in it, short of a thicker leaf

    def shifted(self, y: float) -> "Leaf":
        plies, bonded = (tuple(ply.shifted(y) for ply in group) for group in (self.plies, self.bonded))
        return replace(self, core=self.core.shifted(y), plies=plies, bonded=bonded)


def layer_thicknesses(stated: Sequence[tuple[Material, float | None]], body: float) -> list[float]:
    """Returns thicknesses that add up to the measured body, with no solid layer thicker than stated."""
    if len(stated) == 1:
        return [body]
    if not any(thickness for _, thickness in stated):
        stated = [(material, None) for material, _ in stated]
    known = [
        _USUAL_SHEET.get(material.substance, _USUAL_THICKNESS.get(material.kind)) if size is None else size
        for material, size in stated
    ]
    total = sum(size for size in known if size is not None)
    if unsized := known.count(None):
        share = max(body - total, body / 2) / unsized
        scale = min(1.0, (body - share * unsized) / total) if total else 1.0
        return [share if size is None else size * scale for size in known]
    sizes = np.array(known, dtype=float)
    solid = np.array([material.kind in _SOLID for material, _ in stated])
    if sizes[solid].sum() < body and sizes[~solid].sum() > 0:
        sizes[~solid] *= (body - sizes[solid].sum()) / sizes[~solid].sum()
    else:
        sizes *= body / total
    return [float(size) for size in sizes]


def stacked(materials: Sequence[Material], thicknesses: Sequence[float], low: float) -> list[Ply]:
    faces = (low + np.cumsum([0.0, *thicknesses])).tolist()
    return [Ply(material, *pair) for material, *pair in zip(materials, faces, faces[1:], strict=False)]


def plies_of_parts(parts: Sequence[tuple[Material, Floats]]) -> tuple[list[Ply], bool]:
    """Returns a layer for the parts, given by their (s, z, y) corners, between each pair of faces.

    Also says whether any layer has several materials. It takes an unknown one, else the one with most face.
    """
    layers: dict[Ply, dict[Material, float]] = {}
    for material, corners in parts:
        ply = Ply(material, float(corners[:, 2].min()), float(corners[:, 2].max()))
        alike = (p for p in layers if max(abs(p.low - ply.low), abs(p.high - ply.high)) < SAME_FACE_M)
        areas = layers.setdefault(next(alike, ply), {})
        areas[material] = areas.get(material, 0.0) + float(np.ptp(corners[:, :2], axis=0).prod())
    plies = [
        replace(ply, material=max(areas, key=lambda m: (m.kind is MaterialKind.UNKNOWN, areas[m])))
        for ply, areas in layers.items()
    ]
    return sorted(plies, key=lambda ply: ply.low), any(len(areas) > 1 for areas in layers.values())


def leaves_of(
    plies: Sequence[Ply], bond: str | None = None, floors_rest_on: RestsOn = lambda ply, main: False
) -> list[Leaf]:
    """Returns the leaves, each with the layers that it carries. A party or cavity wall may have two.

    `floors_rest_on` says whether floors end in a layer, short of the main one. That makes it a leaf too.
    """
    plies = _merged([ply for ply in plies if ply.thickness > 0] or plies)
    cores, loaded = _cores(plies, floors_rest_on)
    is_faced = any(core.material.kind is not MaterialKind.MASONRY for core in cores)
    nearest = [
        min(cores, key=lambda core: (core is not ply, max(core.low - ply.high, ply.low - core.high)))
        for ply in plies
    ]
    return [
        _bonded(
            Leaf(
                core,
                tuple(ply for ply, owner in zip(plies, nearest, strict=True) if owner is core),
                is_facing=is_faced and _is_thin_masonry(core) and core not in loaded,
                holds_floors=core in loaded,
            ),
            bond,
        )
        for core in cores
    ]


def _bonded(leaf: Leaf, bond: str | None) -> Leaf:
    """Returns the leaf with its bonded layers as one core: brick on brick, unless stated otherwise."""

    def joins(ply: Ply) -> bool:
        masonry = ply.material.masonry
        return (
            masonry is not None
            and ply.thickness >= walls.THINNEST_LEAF_M
            and (bond == "rigid" or masonry.unit in BRICKS)
        )

    groups = (tuple(group) for is_joined, group in groupby(leaf.plies, joins) if is_joined)
    plies = next((group for group in groups if leaf.core in group), ())
    if (
        bond == "flexible"
        or len(plies) < 2
        or any(b.low - a.high > walls.WIDEST_COLLAR_JOINT_M for a, b in pairwise(plies))
    ):
        return leaf
    return replace(leaf, core=Ply(leaf.core.material, plies[0].low, plies[-1].high), bonded=plies)


def _merged(plies: Sequence[Ply]) -> list[Ply]:
    merged: list[Ply] = []
    for ply in plies:
        if merged and merged[-1].material == ply.material and ply.low - merged[-1].high < SAME_FACE_M:
            merged[-1] = replace(merged[-1], high=max(ply.high, merged[-1].high))
        else:
            merged.append(ply)
    return merged


def _cores(plies: Sequence[Ply], floors_rest_on: RestsOn) -> tuple[list[Ply], list[Ply]]:
    """Returns the cores, and the thin ones among them that floors rest on."""

    def is_solid(ply: Ply) -> bool:
        return ply.material.kind in (*_SOLID, MaterialKind.UNKNOWN) and ply.thickness >= walls.THINNEST_LEAF_M

    def thickest(candidates: Sequence[Ply]) -> Ply:
        return max(candidates, key=lambda ply: (ply.thickness, ply.material.kind is MaterialKind.MASONRY))

    cores = [thickest(list(group)) for solid, group in groupby(plies, is_solid) if solid]
    framed = [ply for ply in plies if ply.material.kind in _FRAMED and ply.thickness >= walls.THINNEST_LEAF_M]
    if not cores:
        return [thickest(framed or plies)], []
    main = thickest(cores)
    if _is_thin_masonry(main) and framed and thickest(framed).thickness >= walls.THINNEST_STUD_WALL_M:
        main = thickest(framed)
    least = min(walls.THINNEST_BEARING_LEAF_M, walls.LIKE_LEAF_SHARE * main.thickness)
    if main.material.kind is not MaterialKind.MASONRY:  # its masonry skin must not go without a verdict
        cores += [ply for ply in plies if is_solid(ply) and ply.material.masonry and ply not in cores]
    known = [core for core in cores if core is not main and core.material.kind is not MaterialKind.UNKNOWN]
    loaded = [
        core
        for core in known
        if main.material.kind in _SOLID
        and walls.THINNEST_FLOOR_LEAF_M <= core.thickness < walls.THINNEST_BEARING_LEAF_M
        and floors_rest_on(core, main)
    ]
    others = [
        core
        for core in known
        if core in loaded or core.thickness >= least or (core.material.masonry and not main.material.masonry)
    ]
    return sorted([main, *others], key=lambda ply: ply.low), loaded


def _is_thin_masonry(ply: Ply) -> bool:
    return ply.material.kind is MaterialKind.MASONRY and ply.thickness < walls.THINNEST_BEARING_LEAF_M
