"""Leaves, piers, lintels and sections."""

import math

import pytest

from sample_models.builder import rectangle
from tests.buildings import BRICK, SLAB, box, check_of, checked, element, long_house, members, model, pier

HELD = [{"name": "wall*", "role": "self_bearing", "top_held": True}]
PLASTER = {"match": "Plaster", "density_kg_m3": 1800}


def step(check, symbol):
    return next(row["result"] for row in check.steps if row["symbol"] == symbol)


def test_piers_and_lintels():
    result = checked(long_house())
    assert [row.width_m for row in members(result, "front0")] == [6.0, 1.0, 6.0]
    assert [(row.width_m, row.height_m) for row in members(result, "front0", "lintel")] == [(1.5, 0.4)] * 2
    assert element(result, "front0").face_area_m2 == pytest.approx(16 * 2.8 - 4.5)


def test_finishes_and_a_facing_add_weight_only():
    layers = [("Brick", 0.12), ("Air", 0.04), ("Brick", 0.25), ("Plaster", 0.02)]
    builder = model()
    builder.wall((0, 0), (4, 0), 0, 3, layers, name="wall")
    result = checked(builder, overrides=HELD, materials=[PLASTER])
    assert element(result, "wall").thickness_m == 0.25
    assert result.balance["applied_kn"] == pytest.approx(12 * 0.39 * 18, rel=1e-3)


def test_each_leaf_of_a_party_wall_carries_its_own_side():
    builder = model()
    box(builder, 16, 9.0)
    builder.wall(
        (0.38, 3.0), (15.62, 3.0), 0, 2.8, [("Brick", 0.2), ("Air", 0.05), ("Brick", 0.2)], name="party"
    )
    builder.slab(rectangle(0, 0, 16, 9), 3.0, SLAB)
    near, far = members(checked(builder, overrides=[{"type": "*", "span": "short"}]), "party")
    assert (near.snow_kn, far.snow_kn) == pytest.approx(
        (15.24 * 1.5 * (0.225 + 2.395 / 2), 15.24 * 1.5 * (0.225 + 5.395 / 2)), rel=0.06
    )


def test_a_recess_thins_the_pier_and_a_nearly_through_one_is_an_opening():
    builder = model()
    builder.opening(builder.wall((0, 0), (1, 0), 0, 3, BRICK, name="wall"), 0.25, 0.5, 0.5, 1.5, depth=0.12)
    builder.opening(builder.wall((0, 5), (4, 5), 0, 3, BRICK, name="wall 2"), 1, 1, 1, 1, depth=0.376)
    result = checked(builder, overrides=HELD)
    assert step(check_of(result, pier(result, "wall")), "A") == pytest.approx(0.38 - 0.5 * 0.12)
    assert [row.width_m for row in members(result, "wall 2")] == [1.0, 2.0]


def test_a_pilaster_is_part_of_the_section():
    builder = model()
    outline = [(0, 0), (1, 0), (1, 0.38), (0.7, 0.38), (0.7, 0.63), (0.3, 0.63), (0.3, 0.38), (0, 0.38)]
    builder.prism("IfcWall", outline, 0, 3, "Brick", name="wall")
    result = checked(builder, overrides=HELD)
    assert step(check_of(result, pier(result, "wall")), "A") == pytest.approx(0.38 + 0.4 * 0.25)
    assert result.balance["applied_kn"] == pytest.approx(0.48 * 3 * 18)


def test_pieces_end_to_end_make_one_pier():
    builder = model()
    builder.opening(builder.wall((0, 0), (3, 0), 0, 3, BRICK, name="wall a"), 1.0, 1.6, 1, 1)
    builder.opening(builder.wall((6, 0), (3, 0), 0, 3, BRICK, name="wall b"), 1.0, 1.4, 1, 1)
    result = checked(builder, overrides=HELD)
    (shared,) = (row for row in members(result, "wall a") if len(row.global_ids) == 2)
    assert shared.width_m == pytest.approx(0.4 + 0.6)


def test_a_copy_of_a_wall_neither_weighs_nor_shares_the_load():
    builder = long_house()
    builder.wall((16, 6.19), (0, 6.19), 0, 2.8, BRICK, name="copy")
    single, double = checked(long_house()), checked(builder)
    assert double.balance["applied_kn"] == pytest.approx(single.balance["applied_kn"])
    assert element(double, "copy").utilisation == pytest.approx(element(single, "back0").utilisation)


def test_walls_that_overlap_at_a_corner_count_once():
    builder = model()
    builder.wall((0, 0.19), (4, 0.19), 0, 3, BRICK)
    builder.wall((0.19, 0), (0.19, 4), 0, 3, BRICK)
    assert checked(builder).balance["applied_kn"] == pytest.approx((8 - 0.38) * 3 * 6.84, rel=1e-3)


def test_a_gable_is_as_tall_as_its_ridge():
    builder = model()
    builder.wall((0, 0), (8, 0), 0, 2, BRICK, name="wall", top_profile=[(0, 2), (4, 5), (8, 2)])
    result = checked(builder, overrides=HELD)
    assert element(result, "wall").face_area_m2 == pytest.approx(8 * 2 + 8 * 3 / 2)
    assert result.balance["applied_kn"] == pytest.approx(28 * 6.84)
    assert members(result, "wall")[0].height_m == pytest.approx(
        5 - 0.25 * 3 / 4, abs=0.05
    )  # of its top metre


def test_a_curved_wall_is_unrolled():
    turn = [math.radians(angle) for angle in range(0, 121, 5)]
    outline = [(5.19 * math.cos(a), 5.19 * math.sin(a)) for a in turn]
    outline += [(4.81 * math.cos(a), 4.81 * math.sin(a)) for a in reversed(turn)]
    builder = model()
    builder.prism("IfcWall", outline, 0, 3, "Brick", name="wall")
    wall = element(checked(builder, overrides=HELD), "wall")
    assert (wall.thickness_m, wall.face_area_m2) == pytest.approx((0.38, 3 * 5 * math.radians(120)), rel=0.02)


def test_a_wall_that_turns_corners_is_cut_into_legs():
    builder = model()
    outline = [(0, 0), (6, 0), (6, 4), (5.62, 4), (5.62, 0.38), (0.38, 0.38), (0.38, 4), (0, 4)]
    builder.prism("IfcWall", outline, 0, 3, "Brick", name="wall")
    result = checked(builder, overrides=HELD)
    assert sorted(row.width_m for row in members(result, "wall")) == pytest.approx([3.62, 3.62, 6], abs=0.005)
    assert result.balance["applied_kn"] == pytest.approx((6 + 2 * 3.62) * 3 * 6.84, rel=2e-3)


def test_a_masonry_column_is_listed_and_a_concrete_one_is_not():
    builder = model()
    builder.column((0, 0), 0, 2.8, 0.38, 0.51, "Brick", name="brick")
    builder.column((3, 0), 0, 2.8, 0.3, 0.3, "Concrete", name="concrete")
    builder.slab(rectangle(-0.5, -1, 3.5, 1), 3.0, SLAB)
    result = checked(builder)
    assert list(result.elements.name) == ["brick"]
    (column,) = members(result, "brick", "column")
    assert (column.width_m, column.thickness_m, column.height_m) == pytest.approx((0.51, 0.38, 2.8))
    assert column.permanent_kn == pytest.approx(2 * 2 * 6, rel=0.03)


def test_a_corner_block_counts_once_and_a_facing_is_not_section():
    builder = model()
    builder.prism("IfcWall", [(0, 0), (2, 0), (2, 0.38), (0.38, 0.38)], 0, 3, "Brick", name="wall a")
    builder.prism("IfcWall", [(0, 2), (0, 0), (0.38, 0.38), (0.38, 2)], 0, 3, "Brick", name="wall b")
    faced = [("Mineral wool", 0.2), ("Brick", 0.25)]
    builder.wall((10, 0.225), (12, 0.225), 0, 3, faced, name="wall c")
    builder.wall((10.225, 2), (10.225, 0.45), 0, 3, faced, name="wall d")
    result = checked(builder, overrides=HELD)
    widths = [members(result, f"wall {name}")[0].width_m for name in "abcd"]
    assert widths == pytest.approx([2 - 0.19, 2 - 0.19, 2 - 0.2, 2 - 0.45])


def test_a_corner_pier_sheds_load_to_its_return():
    builder = model()
    builder.opening(box(builder, 8, 6)["front"], 0.5, 4.0, 0, 2.4)
    builder.slab(rectangle(0, 0, 8, 6), 3.0, SLAB)
    bonded = checked(builder)
    butted = checked(builder, overrides=[{"name": "left", "masonry": {"unit_grade": 150}}])
    demands = [check_of(result, pier(result, "front", 0.5)).demand for result in (bonded, butted)]
    # It carries 2.5 m of wall on 0.5 m, and keeps the stress of a 1 m pier, which would carry 3 m.
    assert demands[0] == pytest.approx((3.0 / 1.0) / (2.5 / 0.5) * demands[1])
    assert pier(bonded, "front", 0.5).permanent_kn == pier(butted, "front", 0.5).permanent_kn
