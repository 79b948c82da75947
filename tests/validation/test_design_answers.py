"""Our design answers pass, and are no heavier than a printed answer that really passes.

The books are Artyushin et al. (2015), by the number of the example, and Taletsky (2026), by section.
"""

import math

import pytest

from ifc_masonry.calculator.case_file import run_case
from tests.validation.printed import expect


def brick(grade, mortar, unit="clay_brick"):
    return {"unit": unit, "unit_grade": grade, "mortar_grade": mortar, "voids_percent": 0}


def remedies(**case):
    found = {}
    for remedy in run_case({"check": "compression", "code": "sp15-2012", **case}).advice.remedies:
        found.setdefault("+".join(remedy.kinds), remedy)
        assert remedy.utilisation <= 1
    return found


def passes(**case):
    result = run_case({"check": "compression", "code": "sp15-2012", **case})
    return all(check.status in ("pass", "required") for check in result.checks)


def percent(mesh):
    return 100 * 2 * (math.pi * mesh.bar_mm**2 / 4) / (mesh.cell_mm * mesh.spacing_mm)


def test_artyushin_2_needs_a_column_of_three_bricks():
    # 586.8 kN, and the weight of a 0.51 m column: 1.1 * 18 * 0.51^2 * 8 = 41.2.
    larger = remedies(masonry=brick(100, 50), width_m=0.51, thickness_m=0.51, height_m=8.0, n_kn=628.0)[
        "larger"
    ]
    assert (larger.change.wider_m, larger.change.thicker_m) == (0.26, 0.26)  # the printed 0.77 m
    assert larger.utilisation == pytest.approx(680.7 / expect(775.7, printed=775.51), rel=0.002)
    assert larger.adds_weight


def test_artyushin_3_needs_m200():
    case = {"width_m": 0.64, "thickness_m": 0.64, "height_m": 10.0, "n_kn": 712.9}
    stronger = remedies(masonry=brick(150, 75), **case)["masonry"]
    assert stronger.change.grade.stated() == {"unit_grade": 200, "mortar_grade": 75}
    assert stronger.utilisation == pytest.approx(712.9 / expect(767.36, printed=766.98), rel=0.002)


@pytest.mark.parametrize(
    ("case", "printed_percent"),
    [
        # 4 mm at 80, every 154: 2 * 12.57 / (80 * 154)
        ({"masonry": brick(100, 75), "thickness_m": 0.51, "height_m": 5.4, "n_kn": 475}, 0.2040),
        # 5 mm at 70, at the 154 that the book computes with: its 158 fails
        (
            {
                "masonry": brick(100, 75, "silicate_brick"),
                "thickness_m": 0.64,
                "height_m": 3.6,
                "n_kn": 700,
                "eccentricity_m": 0.06,
            },
            0.3643,
        ),
    ],
    ids=["artyushin-7", "artyushin-9"],
)
def test_the_mesh_is_no_heavier_than_the_printed_one(case, printed_percent):
    mesh = remedies(width_m=0.51, **case)["mesh"].change.steel
    assert percent(mesh) <= printed_percent
    assert mesh.spacing_mm % 77 == 0
    assert passes(width_m=0.51, mesh=mesh.model_dump(), **case)


def test_artyushin_10_gets_no_more_strap_than_the_printed_jacket():
    case = {"masonry": brick(100, 75), "cracked": True, "width_m": 0.51, "thickness_m": 0.64, "height_m": 5.0}
    case |= {"n_kn": 500, "eccentricity_m": 0.05}
    found = remedies(**case)
    jacket = found["jacket"].change.steel
    assert (jacket.kind, jacket.upright_cm2) == ("steel", 19.2)
    assert 2.9621 / 450 <= jacket.tie_cm2 / jacket.tie_spacing_mm <= 3.2 / 450  # needed; printed, 40 x 8
    assert passes(jacket=jacket.model_dump(), **case)
    assert not found.keys() & {"masonry", "mesh", "bars"}


GOMEL = {"code": "sp502", "masonry": {"unit": "clay_brick", "fb_mpa": 10, "fm_mpa": 5, "execution_class": 1}}


def test_taletsky_5_5_the_pier_gets_no_mesh_as_it_is_too_wide_for_one():
    case = GOMEL | {"width_m": 1.4, "thickness_m": 0.51, "height_m": 4.8, "n_kn": 1928, "m_top_knm": 214.75}
    found = remedies(**case)
    assert "mesh" not in found
    assert found["masonry"].change.grade.stated() == {"fb_mpa": 30, "fm_mpa": 20}
    phi = expect(0.52137, printed=0.53, why="the book rounds e from 0.122 to 0.12 m")
    # f_d = 10.6 / 2.
    assert found["masonry"].utilisation == pytest.approx(1928 / (phi * 1.4 * 0.51 * 5300), rel=0.002)


def test_taletsky_5_7_the_girder_gets_a_pad_that_passes_where_the_printed_one_does_not():
    case = GOMEL | {"check": "bearing", "thickness_m": 0.51, "width_m": 0.3, "depth_m": 0.26, "height_m": 4.8}
    case |= {"room_m": [0.55, 0.55], "wall_area_m2": 1.632, "n_kn": 390.15}
    pad = remedies(**case)["padstone"].change.padstone
    assert pad.steel_cm2 > 0
    assert passes(padstone=pad.model_dump(), **case)
    # Its peak stress, 2.28 MPa (printed 2.27), is over beta f_d = 1.153 * 1.6.
    assert not passes(padstone={"length_m": 0.64, "depth_m": 0.38, "height_m": 0.22}, **case)
