"""Finds where a wall is best seen from, and what must be taken away to see it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.model.scene import DrawnFloor, DrawnLift, Scene, Solid
from ifc_masonry.output.bcf.camera import Camera, looking_at
from ifc_masonry.output.drawing.solids import footprint, in_plan

_TURNS = np.radians([20, -20, 200, 160])  # from square on: each face, from the right and from the left
# Where sight lines end, as shares of the length and of the height.
_ALONG, _UP = np.array(
    [(0.12, 0.3), (0.3, 0.3), (0.5, 0.3), (0.7, 0.3), (0.88, 0.3), (0.4, 0.8), (0.6, 0.8)]
).T
_CUT_ABOVE_M = 0.02
_CLEAR_M = 0.01
_STOREY_M = 3.0


@dataclass(frozen=True, eq=False)
class Viewpoint:
    """Parts are numbered as in `Surroundings.parts`."""

    camera: Camera
    cut_m: float  # all above this level is cut away
    own: Sequence[int]
    in_the_way: Sequence[int]
    neighbours: Sequence[int]  # the near and large first


class Surroundings:
    def __init__(self, scene: Scene) -> None:
        self._lifts = scene.lifts
        floors = [floor for floor in scene.floors if not floor.outline.is_empty]
        self.parts: list[DrawnLift | DrawnFloor] = [*scene.lifts, *floors]
        plans = [footprint(lift.solid, lift.solid.body) for lift in scene.lifts]
        self._plans = np.array([*plans, *(floor.outline for floor in floors)], object)
        shapely.prepare(self._plans)
        self._index = shapely.STRtree(self._plans)
        levels = [lift.solid.outline.bounds[1::2] for lift in scene.lifts] + list(map(_levels, floors))
        self._bottom, self._top = np.array(levels).reshape(-1, 2).T

    def viewpoint(self, global_id: str, lifts: Sequence[int]) -> Viewpoint:
        """Returns a view that shows all these lifts and faces the first."""
        solid = self._lifts[lifts[0]].solid
        corners = np.concatenate([self._corners(lift) for lift in lifts])
        low, high = corners.min(axis=0), corners.max(axis=0)
        cut, reach = float(high[2]) + _CUT_ABOVE_M, float(np.linalg.norm(high - low)) + _STOREY_M
        near = self._index.query(shapely.box(*(low[:2] - reach), *(high[:2] + reach)))
        near = np.sort(near[(self._bottom[near] < cut - 0.1) & (self._top[near] > low[2] - _STOREY_M / 2)])
        is_own = np.array([global_id in self.parts[part].global_ids for part in near], bool)
        others = near[~is_own]
        start, _, end, _ = solid.outline.bounds
        x, y = solid.line(np.array([(start + end) / 2]))[1][0]
        cameras = [looking_at(corners, math.atan2(-x, y) + turn) for turn in _TURNS]
        blocked = self._blocked(solid, cameras, cut, others)
        # Between equals, the side that faces away from the neighbours: the outside of an outer wall.
        crowd = (
            shapely.bounds(self._plans[others]).reshape(-1, 2).sum(axis=0) - len(others) * (low + high)[:2]
        )
        is_inside = np.array([camera.axes[2, :2] @ crowd < 0 for camera in cameras])
        best = int((2 * blocked.sum(axis=(1, 2)) + is_inside).argmin())
        hides = blocked[best].any(axis=0)
        rest = others[~hides]
        distances = shapely.distance(self._plans[rest], self._plans[lifts[0]])
        distances += np.maximum(low[2] - self._top[rest], 0) * 20  # those under the floor hardly show
        nearest = rest[
            np.argsort((distances + 1) / np.sqrt(shapely.length(self._plans[rest]) + 1), kind="stable")
        ]
        own = list(dict.fromkeys([*lifts, *near[is_own].tolist()]))
        return Viewpoint(cameras[best], cut, own, others[hides].tolist(), nearest.tolist())

    def _corners(self, lift: int) -> Floats:
        plan = shapely.get_coordinates(self._plans[lift])
        levels = np.repeat([self._bottom[lift], self._top[lift]], len(plan))
        return np.column_stack([np.tile(plan, (2, 1)), levels])

    def _blocked(self, solid: Solid, cameras: Sequence[Camera], cut: float, parts: Indices) -> np.ndarray:
        """Says, by camera, sight line and part, whether the line passes through the part."""
        eyes = np.array([camera.eye for camera in cameras])
        start, bottom, end, top = solid.outline.bounds
        level, along = bottom + (top - bottom) * _UP, start + (end - start) * _ALONG
        faces = (solid.body[0] - _CLEAR_M, solid.body[1] + _CLEAR_M)
        right, left = (in_plan(solid, np.column_stack([along, np.full(len(along), y)])) for y in faces)
        ends = np.where((np.cos(_TURNS) > 0)[:, None, None], right, left)
        # Each line climbs to its eye, so it can meet a part only along the stretch at that part's levels.
        levels = np.column_stack([self._bottom[parts], np.minimum(self._top[parts], cut)])
        climbs = np.maximum(eyes[:, 2:] - level, _CLEAR_M)
        shares = np.clip((levels - level[:, None, None]) / climbs[:, :, None, None], 0, 1)
        stretches = ends[:, :, None, None] + (eyes[:, None, :2] - ends)[:, :, None, None] * shares[..., None]
        boxes = shapely.bounds(self._plans[parts])
        found: np.ndarray = (
            (shares[..., 1] > shares[..., 0])
            & (stretches.max(axis=3) >= boxes[:, :2]).all(axis=3)
            & (stretches.min(axis=3) <= boxes[:, 2:]).all(axis=3)
        )
        plans = self._plans[parts[np.nonzero(found)[2]]]
        found[found.copy()] = shapely.intersects(plans, shapely.linestrings(stretches[found]))
        return found


def _levels(floor: DrawnFloor) -> tuple[float, float]:
    lowest = min((float(mesh.vertices[:, 2].min()) for mesh in floor.meshes), default=floor.level_m)
    return min(lowest, floor.level_m - floor.thickness_m), floor.level_m
