"""An offset made in pieces is the mitred buffer that shapely makes at once."""

import numpy as np
import pytest
import shapely

from ifc_masonry.geometry import offsets
from ifc_masonry.geometry.offsets import offset, offset_in_pieces


def cog(teeth, depth=0.05):
    angles = np.linspace(0, 2 * np.pi, 2 * teeth, endpoint=False)
    radii = 5 + depth * (np.arange(2 * teeth) % 2)
    return shapely.Polygon(np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=1))


@pytest.mark.parametrize("distance", [0.3, -0.3, 1.2, -1.2])
@pytest.mark.parametrize(
    "shape",
    [
        shapely.box(0, 0, 10, 8) - shapely.box(6, 5, 11, 9) - shapely.box(2, 2, 4, 4),
        shapely.box(0, 0, 2, 2) | shapely.box(3, 0, 9, 4),
        shapely.Polygon([(0, 0), (40, 3), (0, 6)]),  # its tip is cut off
        cog(20, 0.6),
    ],
)
def test_pieces_agree_with_a_buffer(shape, distance):
    whole = shape.buffer(distance, join_style="mitre")
    assert offset_in_pieces(shape, distance).symmetric_difference(whole).area < 1e-3


def test_a_jagged_outline_is_never_buffered_whole(monkeypatch):
    """GEOS takes its memory unseen by tracemalloc, so the way that is taken stands for it."""
    pieced = []
    monkeypatch.setattr(offsets, "offset_in_pieces", lambda shape, _: pieced.append(shape) or shape)
    jagged = cog(1000)
    offset(cog(20), 2.5)
    offset(jagged, 2.5)
    assert pieced == [jagged]


def test_closing_fills_a_stair_well_and_leaves_a_courtyard():
    slab = shapely.box(0, 0, 30, 20) - shapely.box(2, 2, 5, 5) - shapely.box(10, 5, 20, 15)
    closed = offset(shapely.segmentize(slab, 0.05), 2.5, -2.5)
    assert closed.area == pytest.approx(30 * 20 - 10 * 10, abs=0.01)
