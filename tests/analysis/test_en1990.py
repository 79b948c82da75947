"""Combinations of EN 1990, against hand arithmetic."""

import numpy as np
import pytest

from ifc_masonry.codes.en1996.combinations import En1990Combinations
from ifc_masonry.model.load_cases import Action, LoadCase
from ifc_masonry.model.roles import Use
from ifc_masonry.rules import load_rule_set


def design(code, use, floors, snow=20.0, left=0.0, right=0.0):
    """500 kN of weight, 40 kN on each floor above, and this level's floor from the two sides."""
    cases = [LoadCase(Action.STRUCTURE), LoadCase(Action.SNOW), LoadCase(Action.ROOF_IMPOSED)]
    cases += [LoadCase(Action.IMPOSED, str(floor), 2.0, use) for floor in range(floors + 1)]
    axial = np.zeros((3, len(cases)))
    axial[1, :-1] = [500, snow, 10, *[40] * floors]
    axial[[0, 2], -1] = left, right
    found = En1990Combinations(load_rule_set(code), cases).of(axial)
    return [(each.name, float((each.factors * axial).sum())) for each in found]


def test_formula_6_10_with_the_reduction_for_storeys():
    alpha = (2 + 3 * 0.7) / 5
    assert dict(design("en1996", Use.OFFICE, 5)) == pytest.approx(
        {"greatest_6.10": 675 + 1.5 * (alpha * 200 + 0.5 * 20), "least": 500}
    )


def test_snow_leads_where_it_is_heavier_and_storage_is_never_reduced():
    assert dict(design("en1996", Use.OFFICE, 1, snow=100))["greatest_6.10"] == pytest.approx(
        675 + 1.5 * (100 + 28)
    )
    assert dict(design("en1996", Use.STORAGE, 5))["greatest_6.10"] == pytest.approx(675 + 1.5 * 220)


def test_belarus_takes_the_worse_of_two():
    found = dict(design("sp502", Use.RESIDENTIAL, 2))
    assert found["greatest_6.10a"] == pytest.approx(675 + 1.5 * (0.7 * 80 + 0.6 * 20))
    assert found["greatest_6.10b"] == pytest.approx(0.85 * 675 + 1.5 * (80 + 0.6 * 20))


def test_imposed_load_on_one_side_only():
    found = design("en1996", Use.OFFICE, 0, snow=0, left=30, right=10)
    assert [kn for name, kn in found if name == "least_with_floor"] == pytest.approx([545, 515])
    assert [kn for name, kn in found if "one_side" in name] == pytest.approx([720, 690])
