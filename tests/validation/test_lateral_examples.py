"""The examples of the TsNIISK guide (2016) and example A.2 of BelNIIS (2022), against unrounded figures."""

import pytest

from tests.cases import checks, step

BLOCKS = {
    "unit": "expanded_clay_block",
    "unit_group": 1,
    "fb_mpa": 2,
    "mortar_kind": "thin_layer",
    "gamma_m": 1.7,
}
INFILL = {
    "length_m": 6.2,
    "height_m": 3.0,
    "thickness_m": 0.3,
    "pressure_kpa": 0.4,
    "ties": {"kind": "40x88", "spacing_m": 1.5},
}
CERAMIC = {
    "unit": "ceramic_block",
    "unit_grade": 100,
    "mortar_grade": 50,
    "voids_percent": 40,
    "density_kg_m3": 1000,
}
WINDOW = {"start_m": 0.52, "width_m": 2.1, "sill_m": 0.88, "height_m": 1.6}


@pytest.mark.parametrize(("height", "expected"), [(20, 0.48056), (40, 0.58012), (60, 0.65935), (80, 0.71399)])
def test_main_wind(height, expected):
    wind = {"region": "II", "terrain": "B", "cladding": "main"}
    found = checks("wind", "sp15", wind=wind, building_height_m=height, building_width_m=26)["wind"]
    assert found.demand == pytest.approx(expected, rel=0.002)


def strips(kpa=0.615, **keys):
    sizes = {"length_m": 3.14, "height_m": 3.1, "thickness_m": 0.2, "openings": [WINDOW]}
    return checks(
        "panel", "sp15", CERAMIC, **sizes, pressure_kpa=kpa, method="strips", guide_lever=True, **keys
    )


def test_strips_round_a_window():
    found = strips(ties={"clip": {"steel_mpa": 250}, "spacing_m": 0.26})
    jamb, sill = found["bending_jamb"], found["bending_sill"]
    forces = [step(jamb, symbol) for symbol in ("R_lintel", "R_hinge", "R_top")]
    assert forces == pytest.approx([0.90405, 0.59834, 1.0093], rel=1e-4)
    assert (jamb.demand, jamb.capacity, sill.demand, sill.capacity) == pytest.approx(
        (0.65036, 0.65936, 0.67109, 0.824), rel=1e-4
    )
    assert found["bending_sill_unit"].capacity == pytest.approx(1.0 + 0.176, rel=1e-4)
    assert found["shear"].capacity == pytest.approx(14.976)
    assert found["ties_clip_bending"].demand == pytest.approx(173.47, rel=1e-4)


def test_the_jamb_fails_under_the_corrected_wind():
    assert (strips()["bending_jamb"].status, strips(0.65935)["bending_jamb"].status) == ("pass", "fail")


def test_block_infill_as_a_plate():
    found = checks("panel", "sp502", BLOCKS, **INFILL)
    bed, bonded = found["bending"], found["bending_bonded"]
    assert (step(bed, "f_x1"), step(bed, "f_x2"), found["ties"].capacity) == pytest.approx(
        (0.035294, 0.070588, 0.99), rel=1e-4
    )
    # The bonded moment is a little greater off the centre, where the expected figure is taken.
    assert bed.demand / 15 == pytest.approx(0.024674, rel=0.01)
    assert bonded.demand / 15 == pytest.approx(0.0098184, rel=0.03)


def test_point_ties_stress_it_more_than_held_edges():
    points = [[x, z] for x in (0, 6.2) for z in (0.75, 2.25)] + [[x, 3.0] for x in (1.1, 3.1, 5.1)]
    edges = dict.fromkeys(("left", "right", "top"), "free")
    found = checks("panel", "sp502", BLOCKS, **INFILL, edges=edges, tie_points=points)
    assert found["bending"].demand / 15 > 0.024674
    assert found["bending_bonded"].demand / 15 > 0.0098184
