import numpy as np
import pytest

from ifc_masonry.codes.sp15.combinations import Sp20Combinations
from ifc_masonry.model.load_cases import Action, LoadCase
from ifc_masonry.model.roles import Use
from ifc_masonry.rules import load_rule_set


def design_loads(loads, own_floor=None):
    axial = np.zeros((3, len(loads)))
    axial[1] = list(loads.values())
    if own_floor:
        axial[0], axial[2] = own_floor
    combinations = Sp20Combinations(load_rule_set("sp15"), list(loads)).of(axial)
    return [(combination.name, float((combination.factors * axial).sum())) for combination in combinations]


def floors(count, kpa, area, use=None):
    return {LoadCase(Action.IMPOSED, str(storey), kpa, use): kpa * area for storey in range(count)}


def test_greatest_and_least():
    loads = {
        LoadCase(Action.STRUCTURE): 100,
        LoadCase(Action.FINISHES): 20,
        LoadCase(Action.SNOW): 5,
        LoadCase(Action.ROOF_IMPOSED): 3,
        **floors(1, 1.5, 8),
    }
    # The imposed load leads; the snow follows at 0.9; the roof's own imposed load never joins the snow.
    assert dict(design_loads(loads)) == pytest.approx(
        {"greatest": 110 + 26 + 12 * 1.3 + 0.9 * 5 * 1.4, "least": 0.9 * 120}
    )


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        (floors(1, 2.0, 36), 72 * 1.2 * 0.7),  # 0.4 + 0.6 / sqrt(36 / 9)
        (floors(4, 1.5, 36), 216 * 1.3 * 0.55),  # 0.4 + (0.7 - 0.4) / sqrt(4)
        (floors(4, 1.5, 4), 24 * 1.3 * 0.7),  # a small area: 0.4 + (1 - 0.4) / sqrt(4)
        (floors(1, 4.0, 144, Use.RETAIL), 576 * 1.2 * 0.75),  # 0.5 + 0.5 / sqrt(144 / 36)
        (floors(4, 5.0, 36), 720 * 1.2),  # might be storage
        (floors(4, 2.0, 36, Use.STORAGE), 288 * 1.2),
    ],
)
def test_imposed_load_reduction(loads, expected):
    assert dict(design_loads(loads))["greatest"] == pytest.approx(expected)


def test_each_side_of_a_floor_is_loaded_alone():
    loads = {LoadCase(Action.STRUCTURE): 100, **floors(1, 1.5, 0)}
    found = design_loads(loads, own_floor=([10, 3], [20, 6]))
    assert [kn for name, kn in found if name == "greatest_one_side"] == pytest.approx([143 + 3.9, 143 + 7.8])
    assert [kn for name, kn in found if name == "least_with_floor"] == pytest.approx(
        [0.9 * 120 + 11 + 3.9, 0.9 * 110 + 22 + 7.8]
    )
