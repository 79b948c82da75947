import math

import pytest
import shapely
from pytest import approx

from ifc_masonry.codes.sp15.compression.slenderness import slenderness_check
from ifc_masonry.codes.sp15.compression.strut import Proportions
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.model.check import Status
from tests.codes.members import BRICK, SP15, box, masonry, tee, values

BASE_CASE = {
    "masonry": BRICK,  # group I on M50: beta = 25
    "section": box(1, 0.25),
    "height_m": 3.0,
    "is_column": False,
    "carries_floors": True,
    "is_partition": False,
    "top_held": True,
    "free_length_m": 7.0,
}
PARTITION = {"carries_floors": False, "is_partition": True}


def check(**fields):
    return slenderness_check(SP15, Proportions(**BASE_CASE | fields))


def test_the_limit_itself_passes():
    inside, outside = check(height_m=6.25), check(height_m=6.26)
    assert (inside.name, inside.is_limit, inside.demand, inside.capacity) == ("slenderness", True, 25, 25)
    assert (inside.status, outside.status) == (Status.PASS, Status.FAIL)


@pytest.mark.parametrize(
    ("material", "beta"),
    [
        (masonry(grade=50, mortar=25), 22),
        (masonry(grade=50, mortar=10), 20),
        (masonry(grade=50, mortar=4), 15),
        (masonry(grade=35, mortar=100), 22),
        (masonry("concrete_block", 25, 4), 14),
        (masonry("natural_stone", 15, 50), 17),
        (masonry("natural_stone", 15, 10), 14),
        (masonry("aerated_concrete", 3.5), 25),
        (masonry("aerated_concrete", 2.5), 22),
        (masonry("aerated_concrete", 1.5), 17),
    ],
)
def test_beta_by_group_and_mortar(material, beta):
    assert check(masonry=material).capacity == beta


@pytest.mark.parametrize(
    ("material", "words"),
    [(masonry(mortar=2), "mortar_grade is 2.* starts at 4"), (masonry("natural_stone", 4), "starts at 7")],
)
def test_masonry_in_no_group_is_refused(material, words):
    with pytest.raises(OutOfScopeError, match=words):
        check(masonry=material)


@pytest.mark.parametrize(
    ("fields", "k"),
    [
        ({"free_length_m": 7.5}, 1),
        ({"free_length_m": 7.51}, 0.9),
        ({"free_length_m": 10.5}, 0.9),
        ({"free_length_m": 10.51}, 0.8),
        ({"free_length_m": None}, 0.8),
        ({"top_held": False}, 0.7),
        ({"net_to_gross": 0.64}, 0.8),
        ({"net_to_gross": 0.36, "free_length_m": None}, 0.6),  # 0.48 is raised to k_p
        ({"net_to_gross": 0.36, "free_length_m": None, "top_held": False}, 0.6 * 0.7),
        ({"carries_floors": False, "section": box(1, 0.38)}, 1.2),
        (PARTITION | {"section": box(1, 0.08)}, 1.8),
        (PARTITION | {"section": box(1, 0.12), "net_to_gross": 0.5}, 1.72 * 0.9),
    ],
)
def test_factors_for_walls(fields, k):
    assert check(**fields).capacity == approx(25 * k)


def test_only_the_factor_for_a_walls_openings_is_unconfirmed():
    assert check().unconfirmed == ()
    assert check(net_to_gross=0.8).unconfirmed == ("slenderness.wall_openings",)


@pytest.mark.parametrize(("side", "k_p"), [(0.49, 0.6), (0.5, 0.65), (0.69, 0.65), (0.7, 0.7), (0.9, 0.75)])
def test_a_column_takes_its_least_side(side, k_p):
    found = check(is_column=True, section=box(side, 1.0), free_length_m=None)
    assert (found.demand, found.capacity) == approx((3 / side, 25 * k_p))


def test_thickness_of_other_sections():
    # The T of Artyushin et al., example 4: I = 0.06398 m4, A = 0.7229 m2.
    assert values(check(section=tee(1.03, 0.38, 0.51, 0.65)))["h"] == approx(1.03)  # 3.5 i = 1.04
    # A = 0.5; the centroid is 0.28 from the flange's face.
    inertia = 1.0 * 0.4**3 / 12 + 0.4 * 0.08**2 + 0.25 * 0.4**3 / 12 + 0.1 * 0.32**2
    assert values(check(section=tee(1.0, 0.4, 0.25, 0.4)))["h"] == approx(3.5 * math.sqrt(inertia / 0.5))
    assert values(check(is_column=True, section=shapely.Point(5, 5).buffer(0.3)))["h"] == approx(0.85 * 0.6)


def test_a_narrow_bearing_pier_counts_as_a_column_of_the_openings_height():
    pier = {"section": box(0.125, 0.38), "net_to_gross": 0.5}
    found = check(**pier, opening_height_m=1.5)
    assert (found.demand, found.capacity) == approx((12, 25 * 0.6))
    assert check(**pier).status is Status.FAIL
    assert check(**pier, carries_floors=False).demand == approx(3 / 0.38)


def test_a_tall_wall_between_close_cross_walls_is_limited_by_its_length():
    shaft = PARTITION | {"section": box(1, 0.12), "height_m": 9.0}
    found = check(**shaft, free_length_m=3.0)
    assert (found.demand, found.capacity, found.status) == (approx(25), 25, Status.PASS)
    assert check(**shaft, free_length_m=3.01).status is Status.FAIL
    assert check(**shaft, free_length_m=None).status is Status.FAIL
