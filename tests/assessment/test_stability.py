"""A storey needs walls in each direction."""

import pytest

from sample_models.builder import rectangle
from tests.buildings import BRICK, SLAB, THIN_BRICK, box, checked, element, model


def tunnel(**options):
    builder = model(**options)
    for name, y in (("front", 0.19), ("back", 4.81)):
        builder.wall((0, y), (8, y), 0, 2.8, BRICK, name=name)
    builder.slab(rectangle(0, 0, 8, 5), 3.0, SLAB)
    return builder


@pytest.mark.parametrize("code", ["sp15", "en1996", "sp502"])
def test_walls_that_all_run_one_way_get_no_pass(code):
    wall = element(checked(tunnel(rotation_deg=25), code=code), "front")
    assert wall.status == "not_checked"
    assert "swaying" in wall.reason
    assert "top_held = true" in wall.config_lines


def test_the_config_settles_it():
    result = checked(tunnel(), overrides=[{"name": "front", "top_held": True}])
    assert [element(result, name).status for name in ("front", "back")] == ["pass", "not_checked"]


@pytest.mark.parametrize(("layers", "status"), [(BRICK, "pass"), (THIN_BRICK, "not_checked")])
def test_a_cross_wall_braces_but_a_partition_does_not(layers, status):
    builder = tunnel()
    builder.wall((4, 0.38), (4, 4.62), 0, 2.8, layers)
    assert element(checked(builder), "front").status == status


def test_the_walls_of_another_building_do_not_brace():
    builder = model()
    box(builder, 6, 5, tag=" of the house")
    builder.slab(rectangle(0, 0, 6, 5), 3.0, SLAB)
    for name, y in (("front", 10.19), ("back", 14.81)):
        builder.wall((0, y), (6, y), 0, 2.8, BRICK, name=name)
    builder.slab(rectangle(0, 10, 6, 15), 3.0, SLAB)
    result = checked(builder)
    assert [element(result, name).status for name in ("front of the house", "front")] == [
        "pass",
        "not_checked",
    ]
