"""Moment coefficients against the published table for EN 1996-1-1, annex E."""

import pytest

from ifc_masonry.mechanics.panel import Panel
from ifc_masonry.mechanics.yield_lines import alpha_2
from ifc_masonry.rules import load_rule_set

FACTOR = load_rule_set("en1996")["panels.yield_lines"].number("four_edge_factor")
SHAPES = (0.3, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75)
WORDS = {"S": "pinned", "X": "fixed", "F": "free"}
# Edges left, right, bottom and top; mu; alpha_2 in thousandths.
TABLE = [
    ("SSSF", 1.0, (31, 45, 59, 71, 79, 85, 90)),
    ("SSSF", 0.6, (38, 53, 69, 80, 88, 93, 97)),
    ("SSSF", 0.3, (48, 67, 82, 91, 97, 101, 104)),
    ("XXSF", 1.0, (20, 28, 37, 42, 45, 48, 50)),
    ("XXSF", 0.6, (24, 34, 41, 46, 49, 51, 52)),
    ("XXSF", 0.3, (30, 40, 46, 50, 52, 54, 54)),
    ("SSSS", 1.0, (8, 18, 30, 42, 51, 59, 66)),
    ("SSSS", 0.6, (12, 25, 40, 53, 62, 70, 76)),
    ("SSSS", 0.3, (20, 38, 55, 68, 77, 83, 89)),
    ("XSSF", 1.0, (24, 35, 46, 53, 59, 62, 65)),
    ("XXXF", 1.0, (13, 21, 29, 35, 40, 43, 45)),
    ("XSSS", 1.0, (8, 16, 26, 34, 41, 46, 51)),
    ("XXSS", 1.0, (7, 14, 22, 28, 33, 37, 40)),
    ("XXXS", 1.0, (5, 11, 18, 24, 29, 33, 36)),
    ("XXXX", 1.0, (4, 9, 15, 21, 26, 30, 33)),
    ("SFSS", 1.0, (9, 23, 46, 71, 96, 122, 151)),
    ("XFSS", 1.0, (9, 21, 38, 56, 74, 91, 108)),
    ("XFXS", 1.0, (6, 15, 29, 44, 59, 73, 88)),
]


@pytest.mark.parametrize(("edges", "mu", "row"), TABLE)
def test_against_the_table(edges, mu, row):
    for shape, printed in zip(SHAPES, row, strict=True):
        found = alpha_2(Panel(1.0, shape, 0.1, *(WORDS[edge] for edge in edges)), mu, FACTOR)
        assert found == pytest.approx(printed / 1000, abs=0.002)
        assert found >= 0.98 * (printed / 1000 - 0.0005)


def test_one_way_spans():
    assert alpha_2(Panel(4, 3, 0.1, bottom="free", top="free"), 0.5, FACTOR) == pytest.approx(1 / 8)
    assert 0.5 * alpha_2(Panel(4, 3, 0.1, "free", "free"), 0.5, FACTOR) * 16 == pytest.approx(9 / 8)
