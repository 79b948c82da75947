"""The examples of Taletsky (2026) and BelNIIS (2022), against their unrounded figures."""

import pytest

import ifc_masonry
from tests.buildings import check_of, element, members
from tests.cases import CASE_FILES, rows_of

C = "compression"
FIGURES = [
    ("block pier, frame", C, {"f_k": 1.2996, "f_d": 0.76447, "k_m": 0.91551, "M_j": 3.1658}),
    ("block pier, frame", "compression_top", {"M_Ed": 3.2616}),
    ("block pier", C, {"h_ef": 2.1, "N_Rd": 376.84}),
    ("block pier", "compression_top", {"N_Rd": 401.94}),
    ("block pier", "compression_middle", {"N_Rd": 399.83}),
    ("brick pier", C, {"M_Edf": 326.68, "M_Edu": -121.36, "M_Ed": 214.67, "Phi": 0.52137, "N_Rd": 595.61}),
    ("brick pier with mesh", C, {"f_dr": 5.0036, "N_Rd": 1862.6}),
    ("girder seat", "bearing", {"a_1": 0.55, "beta": 1.3073, "N_Rdc": 163.15}),
    ("padstone", "bearing", {"H_eq": 0.35636, "sigma_max": 2.2792, "beta": 1.1533}),
    ("padstone", "bearing_mean_stress", {"sigma": 1.6108}),
    ("padstone", "padstone_bending", {"sigma_1": 2.7764, "sigma_2": 2.0363, "M_p": 11.901, "A_s": 1.5999}),
    ("anchor", "anchor_steel", {"N_an": 108.26, "A_s": 2.4886}),
    ("anchor", "anchor_pull_out", {"f_vd": 0.28235, "b_needed": 0.12448}),
    ("column", C, {"f_dr": 9.4, "Phi_s": 0.80725, "N_Rd": 4499.0}),
]


@pytest.fixture(scope="module")
def rows():
    return rows_of(CASE_FILES / "textbook_sp502.toml")


@pytest.mark.parametrize(("case", "check", "expected"), FIGURES)
def test_figures(rows, case, check, expected):
    assert {symbol: rows[case, check][symbol] for symbol in expected} == pytest.approx(expected, rel=0.002)


def test_verdicts(rows):
    assert {key for key, row in rows.items() if row["status"] != "pass"} == {
        ("brick pier", C),
        ("brick pier with mesh", C),
        ("brick pier", "compression_single_curvature"),
        ("brick pier with mesh", "compression_single_curvature"),
        ("girder seat", "bearing"),
        ("padstone", "bearing"),
        ("anchor", "anchor_steel"),
    }
    assert "b / t is 2.75" in rows["brick pier with mesh", C]["reason"]


def test_the_pad_spreads_load_no_further_than_its_own_ends(rows):
    def omega(length):
        return 1 + 12.5 * 0.8 * 1.6 / 20 * ((length / 0.3) ** 0.5 - 1)

    # The book's 831.37 kN spreads the load over 0.82 m of a pad that is 0.64 m long.
    assert rows["padstone", "padstone_crushing"]["N_Rd"] == pytest.approx(
        831.37 * omega(0.64) / omega(0.82), rel=1e-3
    )


def test_the_factory_from_its_ifc_file():
    samples = CASE_FILES.parent
    result = ifc_masonry.check(samples / "factory.ifc", samples / "factory.toml")
    (pier,) = (row for row in members(result, "South wall, storey 1") if row.position_m[0] == 36)
    check = check_of(result, pier)
    steps = {step["symbol"]: step["result"] for step in check.steps}
    assert (check.section, check.status) == ("head", "fail")
    assert (steps["N_Ed"], steps["M_Ed"]) == pytest.approx((1927.0, 214.67), rel=0.03)
    assert steps["N_u"] == pytest.approx(2022.6, rel=0.03)
    seat = check_of(result, pier, "bearing")
    assert (seat.demand, seat.capacity, seat.status) == (
        pytest.approx(390.15, rel=0.03),
        pytest.approx(163.15, rel=0.01),
        "fail",
    )
    assert check_of(result, pier, "anchor_steel").demand == pytest.approx(2.4886, rel=0.03)
    assert element(result, "South wall, storey 4").status == "pass"
