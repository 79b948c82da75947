import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifc_masonry.geometry.section import Section, X, Y
from tests.codes.members import box, tee

ANGLE = shapely.union(box(1.0, 0.4), box(0.4, 1.0))
shares = st.floats(-0.45, 0.45)


def test_a_hollow_section():
    section = Section.of(box(1.0, 0.8).difference(shapely.box(0.25, 0.25, 0.75, 0.55)))
    assert section.area == approx(0.65)
    assert section.axes[Y].radius == approx(math.sqrt((1.0 * 0.8**3 - 0.5 * 0.3**3) / 12 / 0.65))
    assert section.axes[X].radius == approx(math.sqrt((0.8 * 1.0**3 - 0.3 * 0.5**3) / 12 / 0.65))


@given(st.floats(0.2, 3), st.floats(0.1, 1), shares, shares)
def test_trimming_a_rectangle_leaves_the_rectangle_centred_on_the_force(width, depth, along, across):
    zone = Section.rectangle(width, depth).compressed_zone((along * width, across * depth))
    assert zone.is_rectangle
    assert zone.axes[X].depth == approx(width * (1 - 2 * abs(along)), abs=3e-5)
    assert zone.axes[Y].depth == approx(depth * (1 - 2 * abs(across)), abs=3e-5)


def test_the_zone_at_the_tip_of_a_triangle():
    # The centroid is 0.6 below the tip. A force 0.2 below it compresses a triangle 0.3 deep.
    zone = Section.of(shapely.Polygon([(0, 0), (1.2, 0), (0.6, 0.9)])).compressed_zone((0, 0.4))
    assert zone.area == approx(0.4 * 0.3 / 2)


def test_the_zone_may_fall_into_two_parts():
    channel = box(1.0, 0.6).difference(shapely.box(0.2, 0.2, 0.8, 0.6))
    zone = Section.of(channel).compressed_zone((0, 0.5 - channel.centroid.y))
    assert zone.area == approx(2 * 0.2 * 0.2)
    assert zone.axes[Y].radius == approx(0.2 / math.sqrt(12))


@pytest.mark.parametrize("polygon", [ANGLE, tee(1.0, 0.4, 0.5, 0.6), shapely.Point(0, 0).buffer(0.5)])
@given(st.floats(-0.15, 0.05), st.floats(-0.15, 0.05))
def test_the_zone_fits_in_the_section_with_its_centroid_under_the_force(polygon, x, y):
    zone = Section.of(polygon).compressed_zone((x, y))
    at = polygon.centroid
    placed = shapely.Polygon([(at.x + x + u, at.y + y + v) for u, v in zone.rings[0]])
    assert placed.area == approx(zone.area)
    assert placed.centroid.coords[0] == approx((at.x + x, at.y + y))
    assert polygon.buffer(1e-4).contains(shapely.make_valid(placed))


def test_a_force_beyond_the_outline_has_no_zone():
    assert Section.of(ANGLE).compressed_zone((0.5, 0.5)) is None
