"""Examples 1 to 11 of Artyushin et al. (2015) through `ifc-masonry calc`, against unrounded figures."""

import tomllib

import pytest

from tests.cases import CASE_FILES, checks, rows_of
from tests.validation.printed import expect

FILE = CASE_FILES / "textbook_sp15.toml"
C = "compression"
RECTANGLE = "the book takes the compressed zone as a rectangle, and drops m from m R"
SPACING = "the book chooses meshes 158 mm apart, but computes with 154"
FIGURES = [  # the example's number and name, the check, a symbol of its working, and its value
    ("1: column", C, "R", expect(1.6, printed=1.6)),
    ("1: column", C, "phi", expect(0.84471, printed=0.845)),
    ("1: column", C, "N_u", expect(351.53, printed=351.52)),
    ("2: 640 mm", C, "N_u", expect(508.42, printed=508.11)),
    ("2: 770 mm", C, "N_u", expect(775.7, printed=775.51)),
    ("3: M150", C, "N_u", expect(613.89, printed=613.58)),
    ("3: M200", C, "N_u", expect(767.36, printed=766.98)),
    ("4.1: T pier", C, "A_c", expect(0.35799, printed=0.35828)),
    ("4.1: T pier", C, "N_u", expect(560.94, printed=561.19)),
    ("4.2: T pier", C, "A_c", expect(0.255, printed=0.255)),
    ("4.2: T pier", C, "N_u", expect(399.99, printed=399.18)),
    ("4.3: T pier", C, "A_c", expect(0.153, printed=0.153)),
    ("4.3: T pier", C, "N_u", expect(218.0, printed=218.53)),
    ("4.3: T pier", "cracking", "N_crc", expect(109.8, printed=109.81)),
    ("5: beam seat", "bearing", "xi", expect(1.719, printed=1.72)),
    ("5: beam seat", "bearing", "N_u", expect(82.192, printed=82.13)),
    ("6: three layers", C, "b_red_1", expect(0.4169, printed=0.417)),
    ("6: three layers", C, "A", expect(0.37816, printed=0.378)),
    ("6: three layers", C, "A_c", expect(0.14589, printed=0.108, why=RECTANGLE)),
    ("6: three layers", C, "N_u", expect(271.51, printed=234.36, why=RECTANGLE)),
    ("7: mesh", C, "R_sk", expect(2.2559, printed=2.26)),
    ("7: mesh", C, "alpha_sk", expect(732.35, printed=731.2)),
    ("7: mesh", C, "N_u", expect(481.94, printed=482.4)),
    ("8: zigzag mesh", C, "R_sk", expect(3.9597, printed=3.96)),
    ("8: zigzag mesh", C, "alpha_sk", expect(445.82, printed=445.77)),
    ("8: zigzag mesh", C, "N_u", expect(1274.4, printed=1276.15)),
    ("9: mesh, eccentric", C, "R_skb", expect(2.657, printed=2.68, why=SPACING)),
    ("9: mesh, eccentric", C, "N_u", expect(695.96, printed=701.26, why=SPACING)),
    ("9: mesh, eccentric", "compression_in_plane", "N_u", expect(926.6, printed=937.03, why=SPACING)),
    ("10: steel jacket", C, "mu", expect(0.46384, printed=0.463)),
    ("10: steel jacket", "detailing_steel", "demand", expect(2.9621, printed=2.96)),
    ("11: concrete jacket", C, "mu", expect(0.13295, printed=0.133)),
    ("11: concrete jacket", C, "N_u", expect(612.83, printed=619.8, why="the book takes phi for phi_1")),
]


@pytest.fixture(scope="module")
def rows():
    return rows_of(FILE)


@pytest.mark.parametrize(("case", "check", "symbol", "expected"), FIGURES)
def test_examples_1_to_11(rows, case, check, symbol, expected):
    # Where the compressed zone is no rectangle the book takes H / h_c for phi_c, and we take H / i_c.
    tolerance = 0.01 if case.startswith(("4.1", "6")) else 0.005
    assert rows[case, check][symbol] == pytest.approx(expected, rel=tolerance)


def test_examples_2_and_3_reject_a_trial_and_the_printed_pass_of_example_9_fails(rows):
    failing = {case for (case, _), row in rows.items() if row["status"] == "fail"}
    assert failing == {"2: 640 mm", "3: M150", "9: mesh, eccentric"}


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("7", expect(307.13, printed=306.92)),
        ("8", expect(703.49, printed=704.38)),
        ("9", expect(465.07, printed=465.11)),
    ],
)
def test_examples_7_to_9_without_their_mesh(number, expected):
    (case,) = (case for case in tomllib.loads(FILE.read_text("utf-8"))["case"] if case["name"][0] == number)
    del case["mesh"]
    assert checks(**case)[C].capacity == pytest.approx(expected, rel=0.005)
