"""Adds load that the model leaves in doubt. It is not in the ledger, but a wall must bear it to pass."""

import numpy as np

from ifc_masonry.analysis.takedown.ledger import total
from ifc_masonry.analysis.takedown.network import Flow
from ifc_masonry.analysis.takedown.path import DeadEnd, LoadPath
from ifc_masonry.geometry.shapes import nearest
from ifc_masonry.model.load_cases import CONTINGENT
from ifc_masonry.structure.interpretation.ranks import Rank
from ifc_masonry.structure.joints.joint import JointKind, Joints
from ifc_masonry.structure.thresholds import load_path

LEAST_STRANDED_KN = 0.5  # less load than this may go unsupported without remark
MISSING_FLOOR_KN_M = 30.0  # three metres of a concrete floor with its finishes and imposed load


def add_missing_floors(path: LoadPath) -> None:
    structure = path.structure
    strips = structure.strips
    for index, doubt in enumerate(structure.doubts):
        if doubt is not None and structure.ranks[index] < Rank.LAST_RESORT:
            strip = strips.indices(index)
            # One floor is missing over walls stacked without one, not a floor over each.
            above = structure.restraints.above[strip]
            strip = strip[strips.exists[strip] & ~((above >= 0) & structure.restraints.is_free[strip])]
            nodes = path.network.add_nodes(len(strip))
            path.land(nodes, Joints.onto(strips, strip, JointKind.POSSIBLE_LOAD))
            path.network.load(nodes, CONTINGENT, MISSING_FLOOR_KN_M * strips.width[strip])


def add_stranded(path: LoadPath, flow: Flow) -> bool:
    """Puts load that found no support on the nearest walls below. Returns whether there was any."""
    found = False
    for end in path.dead_ends:
        kn = float(total(flow, flow.through[end.node]))
        found |= kn > LEAST_STRANDED_KN and _hand_down(path, end, kn)
    return found


def _hand_down(path: LoadPath, end: DeadEnd, kn: float) -> bool:
    structure = path.structure
    strips = structure.strips
    able = strips.exists & ~strips.is_beam & (structure.ranks[strips.support] < Rank.LAST_RESORT)
    candidates = np.flatnonzero(able & (strips.bottom < end.level - load_path.STRANDED_BELOW_M))
    if not len(candidates):
        return False
    tops = np.column_stack([strips.centre[candidates], np.minimum(strips.top[candidates], end.level)])
    distance, closest = nearest(tops, np.column_stack([end.points, np.full(len(end.points), end.level)]))
    strip = candidates[closest[distance < load_path.STRANDED_REACH_M]]
    nodes = path.network.add_nodes(len(strip))
    # As a floor would bear: from the side on which the load lies.
    side = np.where(strips.offsets(strip, end.points[distance < load_path.STRANDED_REACH_M])[1] < 0, -1, 1)
    across = structure.bearing.across(strips, strip, side, strips.thickness[strip])
    path.land(
        nodes, Joints.onto(strips, strip, JointKind.POSSIBLE_LOAD, side=side, across=across, is_peaked=True)
    )
    path.network.load(nodes, CONTINGENT, kn / max(len(strip), 1))
    return len(strip) > 0
