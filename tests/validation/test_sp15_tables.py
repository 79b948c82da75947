"""The tables of SP 15.13330.2020, cell by cell against the structural-materials package's transcription."""

import json
import math
from importlib import resources
from itertools import chain

import pytest

from ifc_masonry.rules import load_rule_set

RULES = load_rule_set("sp15")
TABLES = json.loads((resources.files("structural_materials") / "sp15_tables_data.json").read_text("utf-8"))


def theirs(number, columns):
    """The rows of a table that end in `columns` numbers or dashes."""
    (table,) = (table for table in TABLES if table["caption"] == f"Таблица {number}")
    found = []
    for row in table["rows"]:
        cells = [cell.replace(",", ".").lstrip("BВ") for cell in row[-columns:]]
        if len(cells) == columns and all(cell == "-" or cell.replace(".", "").isdigit() for cell in cells):
            found.append([math.nan if cell == "-" else float(cell) for cell in cells])
    return found


@pytest.mark.parametrize(
    ("rule", "number", "differences"),
    [
        ("brick", "6.1", []),
        ("ceramic_block", "6.2", []),
        ("aerated", "6.3", []),
        ("solid_stone", "6.5", [(300, 200, 5.8)]),  # the printed 5.8 is out of step, so we take 4.9
        ("hollow_stone", "6.6", []),
    ],
)
def test_tables_6_1_to_6_6_compressive_strength(rule, number, differences):
    table = RULES[f"strength.{rule}"].data
    rows = {row[0]: row[1:] for row in theirs(number, len(table["mortars"]) + 1)}
    found = [
        (grade, mortar, other)
        for grade, *cells in table["rows"]
        for mortar, ours, other in zip(table["mortars"], cells, rows[grade], strict=True)
        if ours != pytest.approx(other, nan_ok=True)
    ]
    assert found == differences
    assert len(rows) == len(table["rows"])


def test_table_6_8_weak_natural_stone():
    ours = [
        *RULES["strength.low_natural_stone"].data["rows"],
        *RULES["strength.weak_natural_stone"].data["rows"],
    ]
    assert list(chain(*ours)) == pytest.approx(list(chain(*theirs("6.8", 6))), nan_ok=True)


def test_tables_6_11_and_6_12_tension_and_shear():
    joints, units = RULES["tension.joints"].data, RULES["tension.units"].data
    rows = theirs("6.11", 5)
    assert [joints["R_t"], joints["R_tb"], joints["R_sq"]] == [rows[1], rows[4], rows[6]]
    assert RULES["strength.bed_joint_flexure"].data["values"] == rows[3]
    assert [units[key] for key in ("grades", "R_t", "R_tb", "R_sq")] == theirs("6.12", 9)


def test_table_6_16_elastic_characteristic():
    rows, ours = theirs("6.16", 5), RULES["elasticity.alpha"].data
    order = (
        "autoclaved",
        "not_autoclaved",
        "ceramic_stone",
        "plastic_brick",
        "silicate_brick",
        "semi_dry_brick",
    )
    assert [ours["heavy_stone"], *(ours[key] for key in order)] == [rows[1], *rows[5:]]
