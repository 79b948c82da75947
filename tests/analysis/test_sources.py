import pytest

from ifc_masonry.config.settings import load_config
from ifc_masonry.pipeline import run
from ifc_masonry.reading.source import open_source
from tests.buildings import LOADS, MATERIALS, long_house


def test_the_load_at_the_foot_of_the_walls_is_traced_to_each_storey():
    config = load_config({"loads": LOADS | {"opening_fill_kpa": 0.0}, "materials": MATERIALS})
    scene = run(open_source(long_house(storeys=2).file), config).scene
    lowest = [dict(lift.sources) for lift in scene.lifts if lift.storey == "Ground"]
    area = 16 * 6.38
    walls = ((2 * 16 + 2 * 5.62) * 2.8 - 2 * 1.5 * 1.5) * 6.84
    expected = {
        None: (area * (5 + 1), 0, 0, area * 1.5),
        "Floor 1": (area * (5 + 1), walls, area * 1.5, 0),
        "Ground": (0, walls, 0, 0),
    }
    for storey, loads in expected.items():
        found = [sum(lift[storey][kind] for lift in lowest) for kind in range(4)]
        assert found == pytest.approx(loads, rel=1e-3)
    assert sum(part.area for part in scene.floors[0].tributaries.values()) == pytest.approx(area)
