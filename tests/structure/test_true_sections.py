"""A pier is checked on the masonry that is there, in the leaf that is loaded."""

import pytest

from sample_models import solids
from sample_models.builder import rectangle
from sample_models.shapes import Frame
from tests.buildings import BRICK, SLAB, box, check_of, checked, element, members, model, pier

CENTRAL = [{"name": "wall", "line_load": {"permanent_kn_m": 100.0, "eccentricity_m": 0.0}, "top_held": True}]


def set_body(builder, wall, outline, depth, frame, holes=()):
    profile = solids.outline_profile(builder._document, outline, holes)
    wall.Representation.Representations[0].Items = [
        solids.extrusion(builder._document, profile, depth, frame)
    ]


def stub(flue=None, drawn_as="body"):
    """A wall 1 m long, and so low that it does not buckle."""
    builder = model()
    wall = builder.wall((0, 0), (1, 0), 0, 1.0, BRICK, name="wall")
    if flue and drawn_as == "body":
        set_body(builder, wall, rectangle(0, -0.19, 1, 0.19), 1.0, Frame(), [flue])
    elif flue:
        shaft = solids.extrusion(builder._document, solids.outline_profile(builder._document, flue), 1.2)
        builder._cut(wall, Frame((0, 0, -0.1)), shaft)
    return builder


def capacity(builder):
    result = checked(builder, overrides=CENTRAL)
    return check_of(result, pier(result, "wall")).capacity


@pytest.mark.parametrize("drawn_as", ["body", "opening"])
def test_a_flue_takes_its_area_from_the_pier(drawn_as):
    hollow = stub(rectangle(0.365, -0.07, 0.635, 0.07), drawn_as)
    assert capacity(hollow) / capacity(stub()) == pytest.approx(1 - 0.27 * 0.14 / 0.38, rel=0.005)


def test_solids_that_overlap_in_one_body_leave_no_duct():
    builder = model()
    wall = builder.wall((0, 0), (1, 0), 0, 1.0, BRICK, name="wall")
    document = builder._document
    wall.Representation.Representations[0].Items = [
        solids.extrusion(document, solids.outline_profile(document, rectangle(0, low, 1, high)), 1.0, Frame())
        for low, high in ((-0.19, 0.07), (-0.07, 0.19))
    ]
    assert capacity(builder) == pytest.approx(capacity(stub()))


def test_a_level_chase_in_the_body_thins_the_wall():
    builder = model()
    wall = builder.wall((0, 0), (1, 0), 0, 1.0, BRICK, name="wall")
    document = builder._document
    wall.Representation.Representations[0].Items = [
        solids.extrusion(
            document, solids.outline_profile(document, rectangle(0, -half, 1, half)), height, Frame((0, 0, z))
        )
        for z, height, half in ((0, 0.85, 0.19), (0.85, 0.05, 0.16), (0.9, 0.1, 0.19))
    ]
    assert capacity(builder) / capacity(stub()) == pytest.approx(0.32 / 0.38, rel=0.005)


def staggered(rise, apart=0.3):
    builder = model()
    wall = builder.wall((0, 0), (10, 0), 0, 2.8, BRICK, name="wall")
    builder.opening(wall, 2.0, 3.0, 0.0, 1.2)
    builder.opening(wall, 5.0 + apart, 3.0, 1.2 + rise, 0.8)
    return builder


@pytest.mark.parametrize("code", ["sp15", "en1996", "sp502"])
def test_a_neck_carries_half_of_each_opening(code):
    result = checked(staggered(0.4), overrides=CENTRAL, code=code)
    neck = pier(result, "wall", 0.5)  # its corners are 0.3 m apart along the wall, and 0.4 m in height
    # 3.3 m of the load and of the 0.4 m of wall over the upper opening, and 0.8 m of its own height.
    assert neck.permanent_kn == pytest.approx(3.3 * (100 + 0.4 * 6.84) + 0.5 * 0.8 * 6.84, rel=0.002)
    assert check_of(result, neck).status == "fail"  # 1.8 MPa before any factor
    assert [each.id[-2:] for each in members(result, "wall")] == ["P1", "P2", "P3"]
    assert neck.id.endswith("P3")


def test_a_neck_turns_into_a_pier_as_the_openings_come_level():
    neck, level = (element(checked(staggered(rise), overrides=CENTRAL), "wall") for rise in (0.01, -0.01))
    assert neck.utilisation == pytest.approx(level.utilisation, rel=0.15)


def test_openings_over_each_other_leave_no_neck():
    assert len(members(checked(staggered(0.1, apart=-2.8), overrides=CENTRAL), "wall")) == 2


@pytest.mark.parametrize(("edge", "leaves"), [(0.17, [0.1]), (0.27, [0.1]), (0.0, [0.12])])
def test_a_floor_loads_the_leaf_that_it_reaches(edge, leaves):
    builder = model()
    box(builder, 5, 5, layers=[("Brick", 0.12), ("Air", 0.05), ("Aerated concrete block D500 B2.5", 0.1)])
    builder.slab(rectangle(edge, edge, 5 - edge, 5 - edge), 3.0, SLAB)
    builder.storey("Upper", 3.0)
    piers = members(checked(builder), "front")
    quarter = (5 - 2 * edge) ** 2 * 6.0 / 4
    assert [each.thickness_m for each in piers if each.permanent_kn > 0.05 * quarter] == leaves
    assert sum(each.permanent_kn for each in piers) == pytest.approx(quarter, rel=0.1)


def test_a_stout_outer_leaf_takes_no_floor_that_ends_on_the_inner_one():
    builder = model()
    box(builder, 5, 5, layers=[("Brick", 0.25), ("Air", 0.05), ("Aerated concrete block D500 B2.5", 0.1)])
    builder.slab(rectangle(0.3, 0.3, 4.7, 4.7), 3.0, SLAB)
    loads = {each.thickness_m: each.permanent_kn for each in members(checked(builder), "front")}
    assert loads == pytest.approx({0.25: 0, 0.1: 4.4**2 * 6.0 / 4}, abs=2)


@pytest.mark.parametrize("ifc_class", ["IfcTank", "IfcFurniture", "IfcTransportElement"])
def test_what_is_not_weighed_is_named(ifc_class):
    builder = model()
    box(builder, 6, 5)
    builder.slab(rectangle(0, 0, 6, 5), 3.0, SLAB)
    builder.prism(ifc_class, rectangle(1, 1, 3, 3), 3.0, 2.0, "Steel", name="Heavy")
    assert any(f"1 {ifc_class} (Heavy)" in str(each) for each in checked(builder).warnings)


def chimney_house(material):
    builder = model()
    box(builder, 6, 5)
    builder.slab(rectangle(0, 0, 6, 5), 3.0, SLAB)
    if material:
        builder.prism("IfcChimney", rectangle(2, 2, 2.38, 2.38), 3.0, 2.6, material, name="stack")
    return builder


def test_a_masonry_chimney_is_weighed_and_gets_no_silent_pass():
    bare, result = checked(chimney_house(None)), checked(chimney_house("Brick"))
    added = result.balance["applied_kn"] - bare.balance["applied_kn"]
    assert added == pytest.approx(0.38 * 0.38 * 2.6 * 18, rel=0.01)
    assert element(result, "stack").status == "not_checked"


def test_a_chimney_that_is_stated_to_stand_free_is_checked_in_the_wind():
    # M = 1.4 x 1.2 x 0.38 x 2.6^2 / 2 = 2.2 kN m with N = 6.1 kN, so the force is outside the section.
    free = [{"name": "stack", "role": "self_bearing", "top_held": False}]
    result = checked(chimney_house("Brick"), overrides=free, wind={"pressure_kpa": 1.2})
    assert element(result, "stack").status == "fail"


def test_a_chimney_takes_no_floor_from_the_walls():
    builder = chimney_house(None)
    builder.prism("IfcChimney", rectangle(2, 2, 2.5, 2.5), 0.0, 5.0, "Brick", name="stack")
    loads = [members(checked(each), "front")[0].permanent_kn for each in (builder, chimney_house(None))]
    assert loads[0] == pytest.approx(loads[1], rel=0.02)
