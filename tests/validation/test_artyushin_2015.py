"""Artyushin et al., Masonry and reinforced masonry structures, Penza, 2015: examples 1 to 4.

`printed` is the book's figure. `exact` is the book's working repeated without rounding.
"""

import pytest
from pytest import approx

from ifc_masonry.codes.sp15.compression.strut import Strut
from ifc_masonry.model.check import Status
from tests.codes.members import SP15, SP15_2012, box, checks, masonry, tee, values
from tests.validation.printed import expect


def column(side, height, grade, mortar, n, rules=SP15_2012):
    strut = Strut(masonry("clay_brick", grade, mortar), box(side, side), height, height)
    return checks(strut, n, rules=rules)["compression"]


def test_example_1_checks_a_column():
    check = column(0.51, 6, 150, 75, n=350.9)
    assert values(check)["R"] == approx(expect(1.6, printed=1.6))
    assert values(check)["phi"] == approx(expect(0.84471, printed=0.845), abs=1e-5)
    assert check.capacity == approx(expect(351.53, printed=351.52), abs=0.01)
    assert check.status is Status.PASS


def test_example_1_fails_under_the_2020_edition_unless_the_test_method_is_known():
    check = column(0.51, 6, 150, 75, n=350.9, rules=SP15)
    expected = expect(0.9 * 351.53, printed=351.52, why="table 6.1, note 1, now takes 0.9 R")
    assert check.capacity == approx(expected, abs=0.01)
    assert check.status is Status.FAIL


@pytest.mark.parametrize(
    ("side", "printed", "exact", "status"),
    [(0.64, 508.11, 508.42, Status.FAIL), (0.77, 775.51, 775.70, Status.PASS)],
)
def test_example_2_sizes_a_column(side, printed, exact, status):
    check = column(side, 8, 100, 50, n=586.8 + side**2 * 8 * 18 * 1.1)
    assert check.capacity == approx(exact, abs=0.01)
    assert check.capacity == approx(printed, rel=0.005)
    assert check.status is status


@pytest.mark.parametrize(
    ("grade", "printed", "exact", "status"),
    [(150, 613.58, 613.89, Status.FAIL), (200, 766.98, 767.36, Status.PASS)],
)
def test_example_3_chooses_a_brick(grade, printed, exact, status):
    check = column(0.64, 10, grade, 75, n=712.9)
    assert check.capacity == approx(exact, abs=0.01)
    assert check.capacity == approx(printed, rel=0.005)
    assert check.status is status


def pier(from_web_face):
    centroid = (0.51 * 0.65 * 0.325 + 1.03 * 0.38 * 0.84) / 0.7229  # from the web's face
    strut = Strut(masonry("silicate_brick", 100, 50), tee(1.03, 0.38, 0.51, 0.65), 7.6, 7.6)
    return checks(strut, e=centroid - from_web_face, rules=SP15_2012)


@pytest.mark.parametrize(
    ("from_web_face", "area", "printed", "exact", "tolerance"),
    [
        # The book takes phi_c from H / h_c, though the zone is a T.
        (0.35, expect(0.35799, printed=0.35828), 561.19, 560.94, 0.01),
        (0.25, expect(0.255, printed=0.255), 399.18, 399.99, 1e-4),
        (0.15, expect(0.153, printed=0.153), 218.53, 218.00, 1e-4),
    ],
)
def test_example_4_tee_pier(from_web_face, area, printed, exact, tolerance):
    check = pier(from_web_face)["compression"]
    assert values(check)["A_c"] == approx(area, abs=1e-5)
    assert check.capacity == approx(exact, rel=tolerance)
    assert check.capacity == approx(printed, rel=0.01)


def test_example_4_is_governed_by_cracks_beyond_seven_tenths_of_y():
    assert "cracking" not in pier(0.25)
    assert pier(0.15)["cracking"].capacity == approx(expect(109.8, printed=109.81), abs=0.05)
