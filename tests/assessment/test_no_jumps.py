"""A small change of a pier's width, or of its load, makes a small change of its utilisation."""

from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sample_models.builder import rectangle
from tests.buildings import BRICK, SLAB, box, check_of, checked, members, model

STEP = 0.004
widths = st.sampled_from([1.0, 1.25, 1.5, 2.0, 2.5, 3.0]) | st.integers(85, 330).map(lambda cm: cm / 100)
spans = st.integers(10, 35).map(lambda dm: dm / 10)


def utilisation(width, left, right, has_return=False, point_kn=0.0):
    builder = model()
    front = box(builder, 14, 6)["front"]
    builder.opening(front, 7 - width / 2 - left, left, 0.8, 1.5)
    builder.opening(front, 7 + width / 2, right, 0.8, 1.5)
    if has_return:
        builder.wall((7, 0.38), (7, 5.62), 0, 2.8, BRICK)
    builder.slab(rectangle(0, 0, 14, 6), 3.0, SLAB, name="slab")
    loads = {
        "line_load": {"permanent_kn_m": 100.0, "eccentricity_m": 0.0},
        "point_loads": [{"permanent_kn": point_kn, "at_m": 6.5, "eccentricity_m": 0.0}] if point_kn else [],
    }
    result = checked(
        builder, overrides=[{"name": "front", **loads}, {"name": "slab", "span_direction_deg": 90}]
    )
    return check_of(result, members(result, "front")[1]).utilisation


@settings(max_examples=10)
@given(widths, spans, spans, st.booleans())
def test_utilisation_does_not_jump_with_the_width(width, left, right, has_return):
    narrower, wider = (utilisation(width + step, left, right, has_return) for step in (-STEP, STEP))
    assert narrower == pytest.approx(wider, rel=0.015)


@pytest.mark.parametrize("has_return", [False, True])
def test_a_narrower_pier_does_no_better(has_return):
    found = [
        utilisation(width, 3.5, 1.0, has_return) for width in (0.85, 1.0, 1.05, 1.5, 1.95, 2.05, 2.9, 3.1)
    ]
    assert all(narrower > 0.99 * wider for narrower, wider in pairwise(found))


def test_utilisation_does_not_jump_as_the_load_grows_uneven():
    """Halving the step, always on its steeper side, leaves a jump whole and shrinks a slope."""
    at = cache(lambda kn: utilisation(2.0, 2.0, 2.0, point_kn=kn))
    low, high = 0.0, 128.0
    while high - low > 0.5:
        middle = (low + high) / 2
        low, high = max((low, middle), (middle, high), key=lambda kn: abs(at(kn[1]) - at(kn[0])))
    assert at(low) < at(high) < 1.005 * at(low)  # 0.5 kN on a metre that has about 300
