"""What the simplified methods of EN 1996-3 ask about the building round a wall."""

import numpy as np

from ifc_masonry.codes.en1996 import Setting
from ifc_masonry.codes.en1996.piers.struts import En1996Strut
from ifc_masonry.structure.interpretation.ranks import HEADROOM

_OUT_OF_LINE = 0.05  # of the thickness
_GIRDER_SPAN = 99.0  # the methods do not cover a wall that carries a girder


def setting_of(strut: En1996Strut) -> Setting | None:
    """None for a member that no modelled floor bears on."""
    view, top = strut.view, strut.joints[0]
    if top is None or not top.spans.any():
        return None
    structure, feet, ground = view.structure, view.structure.feet, view.structure.ground.level
    levels = sorted(deck.heights.high for deck in structure.decks if not deck.is_stair)
    storeys, reached = 0, ground
    for level in levels:
        if level > reached + HEADROOM:
            storeys, reached = storeys + 1, level
    carried = view.at_head > 0
    imposed = (case.kpa or 0.0 for case, acts in zip(view.takedown.cases, carried, strict=True) if acts)
    over = np.isin(feet.lower, view.strips)
    loaded = top.spans >= 0.5 * top.spans.max()
    return Setting(
        storeys=storeys,
        building_height_m=levels[-1] - structure.ground.terrain,
        span_m=_GIRDER_SPAN if top.girder else float(top.spans.max()),
        bearing_m=min(float(top.depths[loaded].sum()), view.lift.wall.thickness),
        imposed_kpa=max(imposed, default=0.0),
        wall_length_m=view.width,
        is_end_support=not loaded.all(),
        is_top_storey=top.wall_beyond is None,
        is_ground_storey=abs(strut.stretch.bottom - ground) < HEADROOM,
        is_aligned=bool((np.abs(feet.across[over]) <= _OUT_OF_LINE * view.lift.wall.thickness).all()),
    )
