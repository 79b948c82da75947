"""Which walls carry the floors, and between which levels they buckle."""

import pytest

from sample_models.builder import rectangle
from tests.buildings import (
    BRICK,
    SLAB,
    THIN_BRICK,
    assumed,
    box,
    checked,
    element,
    long_house,
    members,
    model,
)


def test_a_thin_wall_that_touches_a_slab_does_not_carry_it():
    builder = long_house()
    builder.wall((0.38, 3), (15.62, 3), 0, 2.8, THIN_BRICK, name="thin")
    result = checked(builder)
    assert (element(result, "thin").role, members(result, "thin")[0].snow_kn) == ("partition", 0)


def test_thin_walls_carry_a_slab_that_has_nothing_else():
    builder = model()
    box(builder, 4, 4, layers=THIN_BRICK)
    builder.slab(rectangle(0, 0, 4, 4), 3.0, SLAB)
    result = checked(builder)
    assert set(result.elements.role) == {"bearing"}
    assert assumed(result, "thin or light") == set(result.elements.global_id)


@pytest.mark.parametrize(
    ("flag", "override", "role"),
    [(True, None, "bearing"), (None, "bearing", "bearing"), (True, "partition", "partition")],
)
def test_the_flag_is_believed_and_the_config_wins(flag, override, role):
    builder = long_house()
    builder.wall((0.38, 3), (15.62, 3), 0, 2.8, THIN_BRICK, name="thin", load_bearing=flag)
    result = checked(builder, overrides=[{"name": "thin", "role": override}] if override else [])
    assert element(result, "thin").role == role
    assert (members(result, "thin")[0].snow_kn > 0) == (role == "bearing")


def test_false_counts_only_where_something_else_can_carry_the_slab():
    builder = long_house()
    builder.wall((0.38, 3), (15.62, 3), 0, 2.8, BRICK, name="inner", load_bearing=False)
    assert element(checked(builder), "inner").role == "partition"
    result = checked(long_house(walls={"load_bearing": False}))
    assert set(result.elements.role) == {"bearing"}
    assert assumed(result, "LoadBearing = false") == set(result.elements.global_id)


def test_a_wall_between_concrete_columns_is_infill():
    builder = model()
    for x, y in ((0, 0), (6, 0), (0, 6), (6, 6)):
        builder.column((x, y), 0, 2.8, 0.4, 0.4, "Concrete")
    builder.wall((0.2, 0), (5.8, 0), 0, 2.8, BRICK, name="infill")
    builder.slab(rectangle(-0.2, -0.2, 6.2, 6.2), 3.0, SLAB)
    result = checked(builder)
    assert (element(result, "infill").role, element(result, "infill").status) == ("infill", "pass")
    assert members(result, "infill")[0].permanent_kn == 0


def test_a_low_wall_on_the_roof_is_a_parapet():
    builder = long_house()
    builder.wall((0, 0.19), (16, 0.19), 3.0, 0.9, BRICK, name="parapet")
    parapet = element(checked(builder), "parapet")
    assert (parapet.role, parapet.status) == ("parapet", "pass")


def test_a_wall_with_no_floor_in_the_file_is_not_passed_on_its_own_weight():
    builder = model()
    box(builder, 8, 6)
    result = checked(builder)
    assert set(result.elements.status) == {"not_checked"}
    assert "line_load" in element(result, "front").config_lines
    settled = checked(builder, overrides=[{"name": "*", "line_load": {"permanent_kn_m": 20}}])
    assert set(settled.elements.status) == {"pass"}


def test_a_storey_with_no_floor_is_noticed():
    builder = model()
    box(builder, 8, 6, height=3.0, tag="0")
    builder.storey("First", 3.0)
    box(builder, 8, 6, base=3.0, tag="1")
    builder.slab(rectangle(0, 0, 8, 6), 6.0, SLAB)
    assert "First" in element(checked(builder), "front0").reason


def test_a_wall_through_two_storeys_is_cut_at_the_floor():
    builder = model()
    box(builder, 16, 6.38, height=5.8)
    builder.slab(rectangle(0.38, 0.38, 15.62, 6.0), 3.0, SLAB)
    builder.slab(rectangle(0, 0, 16, 6.38), 6.0, SLAB)
    lower, upper = members(checked(builder), "front")
    assert (lower.height_m, upper.height_m) == pytest.approx((2.8, 2.8))
    assert lower.imposed_kn > 0 == upper.imposed_kn


def test_walls_stacked_with_no_floor_between_buckle_as_one():
    builder = model()
    box(builder, 16, 12, height=3.0, tag="0")
    box(builder, 16, 12, base=3.0, height=2.8, tag="1")
    builder.slab(rectangle(0, 0, 16, 12), 6.0, SLAB)
    result = checked(builder)
    assert [members(result, name)[0].height_m for name in ("front0", "front1")] == pytest.approx([5.8, 5.8])


def test_a_wall_that_stands_on_nothing_is_not_passed():
    builder = long_house()
    builder.wall((20, 0), (24, 0), 4.0, 2.8, BRICK, name="afloat")
    result = checked(builder, overrides=[{"name": "afloat", "role": "self_bearing", "top_held": True}])
    assert element(result, "afloat").status == "not_checked"
    assert result.balance["unsupported_kn"] == pytest.approx(4 * 2.8 * 6.84)


def test_an_unknown_material_is_not_checked_but_still_carries():
    result = checked(long_house(walls={"layers": [("Qzx 7", 0.38)]}))
    wall = element(result, "front0")
    assert (wall.status, wall.role, result.balance["unsupported_kn"]) == ("not_checked", "bearing", 0)
    assert 'match = "Qzx 7"' in wall.config_lines


def test_a_half_landing_holds_only_the_wall_beside_it():
    builder = long_house(storeys=2)
    for x in (4, 8, 12):
        builder.wall((x, 0.38), (x, 6.0), 0, 2.8, BRICK)
    builder.slab(rectangle(0.38, 4.8, 2.4, 6.0), 1.5, SLAB)
    assert {row.height_m for row in members(checked(builder), "back0")} == {2.8}


def test_a_veneer_on_a_stud_wall_is_a_facing_and_carries_no_floor():
    result = checked(
        long_house(walls={"layers": [("Brick", 0.1), ("Air", 0.05), ("Metal stud layer", 0.15)]})
    )
    assert {row.role for row in members(result, "back0")} == {"facing"}
    assert members(result, "back0")[0].snow_kn == 0
