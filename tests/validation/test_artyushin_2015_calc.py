"""Examples 1 to 11 of Artyushin et al. (2015) through `ifc-masonry calc`, against unrounded figures."""

import tomllib

import pytest

from tests.cases import CASE_FILES, checks, rows_of

FILE = CASE_FILES / "textbook_sp15.toml"
C = "compression"
FIGURES = [
    ("1: column", C, {"R": 1.6, "phi": 0.84471, "N_u": 351.53}),
    ("2: 640 mm", C, {"N_u": 508.42}),
    ("2: 770 mm", C, {"N_u": 775.7}),
    ("3: M150", C, {"N_u": 613.89}),
    ("3: M200", C, {"N_u": 767.36}),
    ("4.1: T pier", C, {"A_c": 0.35799, "N_u": 560.94}),
    ("4.2: T pier", C, {"A_c": 0.255, "N_u": 399.99}),
    ("4.3: T pier", C, {"A_c": 0.153, "N_u": 218.0}),
    ("4.3: T pier", "cracking", {"N_crc": 109.8}),
    ("5: beam seat", "bearing", {"xi": 1.719, "N_u": 82.192}),
    ("6: three layers", C, {"b_red_1": 0.4169, "A": 0.37816, "A_c": 0.14589, "N_u": 271.51}),
    ("7: mesh", C, {"R_sk": 2.2559, "alpha_sk": 732.35, "N_u": 481.94}),
    ("8: zigzag mesh", C, {"R_sk": 3.9597, "alpha_sk": 445.82, "N_u": 1274.4}),
    ("9: mesh, eccentric", C, {"R_skb": 2.657, "N_u": 695.96}),
    ("9: mesh, eccentric", "compression_in_plane", {"N_u": 926.6}),
    ("10: steel jacket", C, {"mu": 0.46384}),
    ("10: steel jacket", "detailing_steel", {"demand": 2.9621}),
    ("11: concrete jacket", C, {"mu": 0.13295, "N_u": 612.83}),
]


@pytest.fixture(scope="module")
def rows():
    return rows_of(FILE)


@pytest.mark.parametrize(("case", "check", "expected"), FIGURES)
def test_figures(rows, case, check, expected):
    # Where the compressed zone is no rectangle the book takes H / h_c for phi_c, and we take H / i_c.
    tolerance = 0.01 if case.startswith(("4.1", "6")) else 0.005
    assert {symbol: rows[case, check][symbol] for symbol in expected} == pytest.approx(
        expected, rel=tolerance
    )


def test_verdicts(rows):
    failing = {case for (case, _), row in rows.items() if row["status"] == "fail"}
    assert failing == {"2: 640 mm", "3: M150", "9: mesh, eccentric"}


@pytest.mark.parametrize(("number", "expected"), [("7", 307.13), ("8", 703.49), ("9", 465.07)])
def test_the_meshed_columns_without_their_mesh(number, expected):
    (case,) = (case for case in tomllib.loads(FILE.read_text("utf-8"))["case"] if case["name"][0] == number)
    del case["mesh"]
    assert checks(**case)[C].capacity == pytest.approx(expected, rel=0.005)
