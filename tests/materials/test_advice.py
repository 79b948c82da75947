"""The assumptions shown, and the config lines offered."""

import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifc_masonry.materials import config_lines, material_assumptions
from ifc_masonry.model.building import ElementKind, Layer

WORDS = [
    "кирпич",
    "Газобетон",
    "раствор",
    "plaster",
    "block",
    "М",
    "B",
    "D",
    "0",
    "150",
    "2,5",
    "%",
    "+",
    "[",
    "*",
]
names = st.text() | st.lists(st.sampled_from([*WORDS, " ", "#", '"', "\ud800"])).map("".join)


def pasted(material):
    return tomllib.loads(str(config_lines(material)).encode().decode())["materials"]


def test_assumptions_name_the_material_and_the_values(material_of):
    assert [str(one.text) for one in material_assumptions(material_of("Mauerwerk"))] == [
        "Masonry 'Mauerwerk' is not fully specified. Assumed: clay brick, unit grade M75, mortar M25.",
        "The density of 'Mauerwerk' is assumed to be 1800 kg/m3.",
    ]


@pytest.mark.parametrize("name", ["Кирпич М150 раствор М75 1800 кг/м3", "Air"])
def test_nothing_assumed_is_nothing_said(material_of, name):
    assert list(material_assumptions(material_of(name))) == []


@pytest.mark.parametrize(
    "name",
    ["Кирпич М150", "Masonry", "Газобетон D400", "Пеноблок", "Solid CMU", "Ракушечник", "Stahlbeton", "Air"],
)
def test_pasted_lines_give_the_same_material_with_nothing_assumed(material_of, name):
    before = material_of(name)
    after = material_of(name, rules=pasted(before))
    assert (after.kind, after.density_kg_m3, after.masonry) == (
        before.kind,
        before.density_kg_m3,
        before.masonry,
    )
    assert not after.assumed


def test_pasted_lines_match_no_other_name(material_of):
    rules = pasted(material_of('Type [A] 8" *?\\'))
    assert material_of('Type [A] 8" *?\\', rules=rules).kind == "masonry"
    assert material_of('Type A 8" xy\\', rules=rules).kind == "unknown"


def test_lines_for_an_element_with_no_names_match_only_such_elements(material_of):
    rules = pasted(material_of())
    assert material_of(rules=rules).kind == "masonry"
    assert material_of(type_name="Type 1", rules=rules).kind == "unknown"


@given(
    st.lists(st.builds(Layer, names, names, st.none() | st.floats(0, 1)), max_size=3),
    names,
    st.sampled_from(ElementKind),
    st.dictionaries(st.sampled_from(["MassDensity", "Марка", "Раствор", "fb", "Voids"]), names | st.floats()),
)
def test_any_text_resolves_and_its_lines_settle_it(materials_of, layers, type_name, kind, properties):
    fields = {"kind": kind, "type_name": type_name, "properties": properties}
    for index, material in enumerate(materials_of(*layers, **fields)):
        assert (material.kind == "masonry") == (material.masonry is not None)
        assert all(str(one.text) for one in material_assumptions(material))
        assert not materials_of(*layers, rules=pasted(material), **fields)[index].assumed
