"""Upright bars, against force and moment equilibrium solved numerically."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from tests.cases import checks, step

B, H, COVER = 0.64, 0.64, 0.03
COLUMN = {"width_m": B, "thickness_m": H, "height_m": 2.5}  # l0 / h < 4, so phi = 1
TENSION, COMPRESSION = 280e3, 0.7 * 280e3  # A-II, in kPa


def barred(eccentricity, far, near, n_kn=100):
    bars = {"steel": "A-II", "tension_cm2": far, "compression_cm2": near}
    return checks("compression", **COLUMN, n_kn=n_kn, eccentricity_m=eccentricity, bars=bars)["compression"]


def equilibrium(eccentricity, far, near):
    """The force and the depth of the stress block at which the resultant lies under the load."""
    stress = 0.85 * min(1 + eccentricity / H, 1.45) * 1500

    def forces(depth):  # each with its distance from the compressed face
        return [
            (stress * B * depth, depth / 2),
            (COMPRESSION * near * 1e-4, COVER),
            (-TENSION * far * 1e-4, H - COVER),
        ]

    depth = brentq(
        lambda x: sum(f * (at - (H / 2 - eccentricity)) for f, at in forces(x)),
        max(H / 2 - eccentricity, 0),
        H,
    )
    return sum(force for force, _ in forces(depth)), depth


@pytest.mark.parametrize(
    ("eccentricity", "far", "near", "is_small"),
    [(0.6, 6, 0, False), (0.9, 10, 5, False), (0.5, 6, 6, False), (0.4, 6, 0, True), (0.3, 6, 6, True)],
)
def test_capacity_matches_equilibrium(eccentricity, far, near, is_small):
    force, depth = equilibrium(eccentricity, far, near)
    check = barred(eccentricity, far, near)
    assert (check.capacity, step(check, "x")) == pytest.approx((force, depth), rel=1e-6)
    assert (depth > 0.55 * (H - COVER)) == is_small


def test_with_the_whole_depth_compressed_moments_are_taken_about_the_far_bars():
    depth, stress = H - COVER, 0.85 * (1 + 0.15 / H) * 1500
    moment = stress * B * depth**2 / 2 + COMPRESSION * 8e-4 * (depth - COVER)
    assert barred(0.15, 8, 8).capacity == pytest.approx(moment / (0.15 + H / 2 - COVER))


def test_axial_capacity():
    assert barred(0, 8, 8).capacity == pytest.approx(0.85 * 1500 * B * H + COMPRESSION * 16e-4)


def test_tension_capacity_and_area():
    tie = {"width_m": B, "thickness_m": H, "n_kn": 140}
    assert checks("tension", **tie, bars={"steel": "A-II", "tension_cm2": 3})[
        "tension"
    ].capacity == pytest.approx(168)
    assert checks("tension", **tie, bars={"steel": "A-II"})["detailing_steel"].demand == pytest.approx(
        2.5, rel=1e-4
    )


def test_a_utilisation_of_one_that_comes_from_sizing_the_steel_says_so():
    tie = {"width_m": B, "thickness_m": H, "n_kn": 140}
    sized, stated = ({"steel": "A-II", **area} for area in ({}, {"tension_cm2": 2.5}))
    assert "the least that passes" in str(checks("tension", **tie, bars=sized)["tension"].reason)
    assert checks("tension", **tie, bars=stated)["tension"].reason is None


def test_the_area_needed_is_that_of_equilibrium():
    force, _ = equilibrium(0.4, 6, 0)
    found = checks(
        "compression", **COLUMN, n_kn=force, eccentricity_m=0.4, bars={"steel": "A-II", "compression_cm2": 0}
    )
    assert found["detailing_steel"].demand == pytest.approx(6, rel=1e-4)


def test_too_great_a_force_fails_whatever_the_bars():
    check = checks("compression", **COLUMN, n_kn=9000, bars={"steel": "A-II"})["compression"]
    assert (check.status, "No practical amount" in str(check.reason)) == ("fail", True)


def test_cracking_is_reached_at_the_textbooks_force():
    ratio, area = 1000 * 3.0 / 200000, 8e-4
    reduced = ratio * B * H + 2 * area
    inertia = ratio * B * H**3 / 12 + 2 * area * (H / 2 - COVER) ** 2
    force = 1.25 * 1.5 * 42000 * reduced / (reduced * (H / 2 - COVER) * 0.5 / inertia - 1)
    bars = {"steel": "A-II", "tension_cm2": 8}
    found = checks("cracking", **COLUMN, bars=bars, n_kn=force, m_knm=force * 0.5, steel_stress_mpa=42)
    assert found["cracking"].utilisation == pytest.approx(1)


@given(st.floats(0.01, 1.0), st.floats(0.001, 0.3), st.floats(2.1, 30))
def test_more_eccentricity_never_helps_and_more_bars_never_hurt(eccentricity, more, area):
    capacity = barred(eccentricity, area, area).capacity
    assert barred(eccentricity + more, area, area).capacity <= capacity * (1 + 1e-9)
    assert barred(eccentricity, area + 5, area + 5).capacity >= capacity * (1 - 1e-9)
