"""Runs calculator cases in tests."""

import json
from pathlib import Path

from click.testing import CliRunner

from ifc_masonry.calculator.case_file import cases_of, run_case
from ifc_masonry.cli import main
from ifc_masonry.rules import load_rule_set

CASES = {family: cases_of(load_rule_set(family)) for family in ("sp15", "en1996")}
CASE_FILES = Path(__file__).parents[1] / "sample_models" / "cases"
CLAY = {"unit": "clay_brick", "unit_grade": 100, "mortar_grade": 50}  # R = 1.5 MPa in the 2012 edition


def calc(*arguments):
    return CliRunner().invoke(main, ["calc", *map(str, arguments)], catch_exceptions=False)


def rows_of(path):
    """By case and check, each row with its steps' last values beside its own fields."""
    rows = json.loads(calc(path, "--json").stdout)["checks"]
    return {
        (row["member"], row["check"]): {s["symbol"]: s["result"] for s in row["steps"]} | row for row in rows
    }


def checks(check, code="sp15-2012", masonry=CLAY, **keys):
    result = run_case({"check": check, "code": code, "masonry": masonry, **keys})
    assert result.refusal is None, str(result.refusal)
    return {found.name: found for found in result.checks}


def refusal(check, code="sp15-2012", masonry=CLAY, **keys):
    return str(run_case({"name": "x", "check": check, "code": code, "masonry": masonry, **keys}).refusal)


def step(check, symbol):
    return [line.result for line in check.steps if line.symbol == symbol][-1]
