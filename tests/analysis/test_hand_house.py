"""A two-storey house whose pier forces are worked out by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.buildings import LOADS, check_of, checked, element, long_house, pier

# The 1 m pier carries 2.5 m of wall, and of each slab 2.5 x 3.19 m.
AREA = 2.5 * 3.19
WALL = 0.38 * 18
DECK = AREA * (0.2 * 25 + 1.0)  # slab and finishes: 47.85 kN
OVER_HEAD = 2.5 * 0.4 * WALL  # 6.84 kN
UPPER_WALL = (2.5 * 2.8 - 1.5 * 1.5) * WALL + 1.5 * 1.5 * 0.5  # with its window: 33.615 kN

VARIANTS = [
    {},
    {"unit": "mm"},
    {"unit": "ft"},
    {"schema": "IFC2X3", "unit": "mm"},
    {"schema": "IFC4X3"},
    {"rotation_deg": 37.0, "offset": (1e6, -1e6, 250.0)},
    {"schema": "IFC2X3", "unit": "mm", "rotation_deg": 201.5, "offset": (1e6, 1e6, 0.0)},
    *({"walls": {"body": body}} for body in ("clipped", "mapped", "brep", "tessellated")),
]


@pytest.fixture(scope="module")
def plain():
    return checked(long_house(storeys=2))


@pytest.mark.parametrize("options", VARIANTS, ids=str)
def test_pier_forces_match_the_hand_calculation(options, plain):
    result = checked(long_house(storeys=2, **options))
    upper, lower = pier(result, "front1"), pier(result, "front0")
    assert (upper.permanent_kn, upper.imposed_kn) == pytest.approx((DECK + OVER_HEAD, 0), rel=1e-3)
    assert lower.permanent_kn == pytest.approx(2 * DECK + UPPER_WALL + OVER_HEAD, rel=1e-3)
    assert (lower.imposed_kn, lower.snow_kn) == pytest.approx((1.5 * AREA, 1.5 * AREA), rel=1e-3)
    assert (lower.thickness_m, lower.height_m) == pytest.approx((0.38, 2.8))
    assert list(result.elements.utilisation) == pytest.approx(list(plain.elements.utilisation), rel=2e-3)
    assert list(result.members.width_m) == pytest.approx(list(plain.members.width_m))


def test_ledger_matches_the_hand_calculation(plain):
    walls = 2 * ((2 * 16 + 2 * 5.62) * 2.8 - 2 * 1.5 * 1.5) * WALL + 4 * 1.5 * 1.5 * 0.5
    decks = 16 * 6.38 * (2 * 5.0 + 2 * 1.0 + 1.5 + 1.5)
    assert plain.balance["applied_kn"] == pytest.approx(walls + decks, rel=1e-5)
    assert plain.balance["unsupported_kn"] == 0


def test_upper_pier_is_checked_as_by_hand(plain):
    """At the window head, 2.4 m up a 2.8 m storey, under the roof and its snow."""
    roof = AREA * (5.0 * 1.1 + 1.0 * 1.3 + 1.5 * 1.4)
    n = roof + OVER_HEAD * 1.1
    e = roof * (0.19 - 0.07) * 2.4 / 2.8 / n  # the reaction is 70 mm inside the face: e = 0.0930 m
    # Table 7.1 at alpha 1000: 0.96 at l0/h = 6 and 0.92 at 8; 0.79 at 14 and 0.74 at 16.
    phi = 0.96 - 0.04 * (2.8 / 0.38 - 6) / 2
    phi_c = 0.79 - 0.05 * (2.8 / (0.38 - 2 * e) - 14) / 2
    phi += (1 - phi) * (2.4 / 2.8 - 2 / 3) * 3  # 7.4: phi, but not phi_c, rises to 1 over the top third
    phi_1 = (phi + phi_c) / 2
    capacity = phi_1 * (0.9 * 1500) * (0.38 - 2 * e) * (1 + e / 0.38)
    check = check_of(plain, pier(plain, "front1"))
    assert (check.section, check.status) == ("head", "pass")
    assert (check.demand, check.capacity) == pytest.approx((n, capacity), rel=2e-3)


@settings(max_examples=6)
@given(st.floats(0, 360), st.floats(0.5, 30))
def test_turning_changes_nothing_and_more_load_never_helps(plain, angle, extra):
    turned = checked(long_house(storeys=2, rotation_deg=angle))
    assert list(turned.elements.utilisation) == pytest.approx(list(plain.elements.utilisation), rel=2e-3)
    heavier = checked(long_house(storeys=2), loads=LOADS | {"imposed_kpa": 1.5 + extra})
    assert element(heavier, "front0").utilisation > element(plain, "front0").utilisation
    assert all(heavier.elements.utilisation >= plain.elements.utilisation - 1e-6)
