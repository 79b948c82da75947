"""Which name speaks for a layer, and how the user's rules come in."""

import pytest
from pydantic import ValidationError

from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.materials import MaterialResolver
from ifc_masonry.model.building import Element, ElementKind, Layer


def kinds(materials):
    return [material.kind for material in materials]


def test_the_first_name_that_says_anything_decides(material_of):
    assert material_of(Layer("Concrete", "Brick"), type_name="Timber").name == "Concrete"
    assert material_of(Layer("Unknown", "Brick"), type_name="Timber").name == "Brick"
    assert material_of("Default", type_name="Timber", name="Brick").name == "Timber"
    assert material_of(name="Basic Wall:Brick 380:358471").name == "Basic Wall:Brick 380"


def test_an_unknown_material_has_its_first_name(material_of):
    assert material_of("Default", type_name="Type 1").name == "Default"
    assert material_of("", type_name="Type 1", name="Wall 1").name == "Type 1"
    assert material_of().name == ""


def test_the_type_name_speaks_only_of_the_core(materials_of):
    plaster, core = Layer("Plaster", thickness_m=0.02), Layer("Default", thickness_m=0.38)
    odd = Layer("Odd", thickness_m=0.02)
    studs = Layer("Studs", thickness_m=0.15)
    assert kinds(materials_of(plaster, core, type_name="Brick 380")) == ["finish", "masonry"]
    assert kinds(materials_of(odd, core, type_name="Brick 380")) == ["unknown", "unknown"]
    assert kinds(materials_of(odd, studs, type_name="Brick look")) == ["unknown", "framing"]
    assert kinds(materials_of(core, "Brick", type_name="Brick 500")) == ["unknown", "masonry"]


@pytest.mark.parametrize(
    "type_name", ["Brick on Wood Studs", "Стена 510 с утеплителем", "Wall 380 plaster", "Block on Mtl. Stud"]
)
def test_a_type_name_that_lists_layers_does_not_say_what_the_wall_is(material_of, type_name):
    assert material_of(type_name=type_name).kind == "unknown"


def test_a_floor_is_not_made_of_the_finish_in_its_type_name(material_of):
    assert material_of(Layer("", thickness_m=0.25), kind="slab", type_name="Parquet").kind == "unknown"
    assert material_of(Layer("", thickness_m=0.02), kind="slab", type_name="Parquet").kind == "finish"


def test_an_exact_type_name_replaces_generic_masonry_only(material_of):
    assert material_of("Masonry", type_name="Porenbeton 300").masonry.unit == "aerated_concrete"
    assert material_of("Masonry", type_name="Concrete 300").kind == "masonry"
    assert material_of("Brick", type_name="Porenbeton 300").masonry.unit == "clay_brick"


@pytest.mark.parametrize(
    ("type_name", "grade"),
    [("Brick M150", 150), ("Стена 380 М150", 150), ("M200", 100), ("Силикатный кирпич М200", 100)],
)
def test_a_grade_in_the_type_name(materials_of, type_name, grade):
    _, brick = materials_of("Plaster", "Brick", type_name=type_name)
    assert brick.masonry.unit_grade == grade


def test_an_elements_grade_is_not_given_to_one_of_two_leaves(materials_of):
    leaves = materials_of("Brick", "CMU", type_name="Brick M200", properties={"CompressiveStrength": 20e6})
    assert [leaf.masonry.unit_grade for leaf in leaves] == [100, 50]


def test_the_first_rule_wins_in_any_letter_case(material_of):
    rules = [{"match": "КИРП*", "unit_grade": 150}, {"match": "*", "unit_grade": 75, "mortar_grade": 100}]
    masonry = material_of("кирпич", rules=rules).masonry
    assert (masonry.unit_grade, masonry.mortar_grade) == (150, 50)


def test_a_rule_refines_the_name(material_of):
    material = material_of("Кирпич силикатный М150", rules=[{"match": "*", "mortar_grade": 75}])
    masonry = material.masonry
    assert (masonry.unit, masonry.unit_grade, masonry.mortar_grade) == ("silicate_brick", 150, 75)
    assert not material.strength_assumed


def test_a_rule_with_a_grade_and_no_unit_is_only_for_masonry(materials_of):
    rules = [{"match": "*", "unit_grade": 150, "density_kg_m3": 1700}]
    found = materials_of("Concrete", "Stuff", "Brick", rules=rules)
    assert kinds(found) == ["concrete", "unknown", "masonry"]
    assert [material.density_kg_m3 for material in found] == [2500, 2500, 1700]


def test_a_rule_changes_the_kind(material_of):
    assert material_of("Brick", rules=[{"match": "brick", "kind": "timber"}]).masonry is None
    assert "unit" in material_of("Stuff", rules=[{"match": "stuff", "kind": "masonry"}]).assumed
    blocks = material_of("Бетон B25", rules=[{"match": "Бетон*", "unit": "concrete_block"}])
    assert (blocks.masonry.unit_grade, blocks.strength_assumed) == (50, True)


def test_a_rule_may_give_a_class_or_a_grade(material_of):
    aerated = material_of("Газобетон B2,5", rules=[{"match": "*", "unit_grade": 50}]).masonry
    blocks = material_of("CMU", rules=[{"match": "*", "unit_class": 7.5}]).masonry
    assert (aerated.unit_class, aerated.unit_grade) == (3.5, None)
    assert (blocks.unit_class, blocks.unit_grade) == (None, 100)


def test_a_rule_on_the_type_name_does_not_overrule_a_layer(materials_of):
    rules = [{"match": "Brick*", "unit": "clay_brick", "unit_grade": 200}]
    plaster, brick = materials_of("Plaster", "Кирпич", type_name="Brick 380", rules=rules)
    assert (plaster.kind, brick.masonry.unit_grade) == ("finish", 200)
    assert kinds(materials_of("Concrete", type_name="Brick 380", rules=rules)) == ["concrete"]


def test_a_star_matches_an_element_with_no_names(material_of):
    assert material_of(rules=[{"match": "*", "unit": "clay_brick"}]).kind == "masonry"


def test_nameless_layers_are_matched_by_number(materials_of):
    assert [material.name for material in materials_of("", "", type_name="Outer")] == ["#1 Outer", "#2 Outer"]
    rules = [{"match": "#2 Outer", "unit": "clay_brick"}, {"match": "*Outer", "kind": "glass"}]
    assert kinds(materials_of("", "", type_name="Outer", rules=rules)) == ["unknown", "masonry"]


def test_brackets_may_be_copied_as_they_stand(material_of):
    assert material_of("Stuff [old]", rules=[{"match": "stuff [old]", "kind": "glass"}]).kind == "glass"


def test_unused_rules():
    rules = [MaterialRule(match=match, unit_grade=150) for match in ("Brik", "Brick", "B*")]
    resolver = MaterialResolver(rules)
    layer = Layer("Brick")
    resolver.resolve(Element("id", ElementKind.WALL, layers=(layer,)), layer)
    assert [rule.match for rule in resolver.unused_rules()] == ["Brik", "B*"]


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({}, "states nothing"),
        ({"kind": "concrete", "unit": "clay_brick"}, "not masonry, and also unit"),
        ({"kind": "timber", "mortar_grade": 50}, "not masonry, and also mortar_grade"),
        ({"unit_grade": 35, "unit_class": 2.5}, "both unit_grade and unit_class"),
        ({"unit": "clay_brick", "unit_class": 2.5}, "only concrete units have a class"),
    ],
)
def test_contradictory_rules_are_refused(fields, complaint):
    with pytest.raises(ValidationError, match=complaint):
        MaterialRule(match="x", **fields)
