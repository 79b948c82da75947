"""A pier as the limits on height to thickness see it."""

import numpy as np

from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.codes.sp15.compression.strut import Proportions
from ifc_masonry.geometry.shapes import runs
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.roles import Role


def proportions_of(view: PierView, masonry: Masonry) -> Proportions:
    lift, pier = view.lift, view.pier
    layout = view.layout
    is_column = lift.wall.is_column
    height = view.height
    net = min(
        (float(lift.widths @ ~band.is_open) for band in layout.bands), default=float(np.ptp(lift.edges))
    )
    return Proportions(
        masonry=masonry,
        section=view.section,
        height_m=height,
        is_column=is_column,
        carries_floors=view.role is Role.BEARING,
        is_partition=view.role is Role.PARTITION,
        top_held=not view.is_free,
        opening_height_m=pier.opening_height,
        free_length_m=None if is_column else _free_length(view),
        net_to_gross=min(max(net / float(np.ptp(lift.edges)), pier.width / float(np.ptp(lift.edges))), 1.0),
    )


def _free_length(view: PierView) -> float | None:
    """The longest bay between cross walls that the pier lies in. None if one of them is open-ended."""
    braced = view.structure.restraints.at_cross_wall[view.structure.strips.of(view.index)]
    edges = view.lift.edges
    bays = [(a, b) for a, b in runs(~braced) if a < view.pier.stop and b > view.pier.first]
    if any((a == 0 or b == len(braced)) and edges[b] - edges[a] > 0.5 for a, b in bays) or not braced.any():
        return None
    return max(
        (float(edges[min(b + 1, len(braced))] - edges[max(a - 1, 0)]) for a, b in bays),
        default=view.pier.width,
    )
