"""What holds for both routes: sets added to an open file, and sets appended to the original bytes."""

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ifcopenshell.util.element import get_pset, get_psets

from ifc_masonry.errors import InputError
from ifc_masonry.output.ifc.checked_ifc import checked_ifc
from ifc_masonry.output.ifc.property_sets import add_property_sets
from ifc_masonry.output.ifc.verdict_sets import Value
from tests.reading.step_files import OTHER_WALL_ID, TWO_WALLS, WALL_ID, read, step_file, two_walls_with

EVERY_KIND = [
    Value("Status", "label", "pass"),
    Value("Remedy", "text", "None"),
    Value("Assumed", "boolean", True),
    Value("Utilisation", "ratio", 0.5),
    Value("Force", "force", 12.0),
    Value("Thickness", "length", 0.38),
    Value("Strength", "pressure", 1.5),
    Value("Moment", "moment", 2.0),
]
FAILS = {WALL_ID: [Value("Status", "label", "fail")]}


def stock(text):
    return ifcopenshell.file.from_string(text.decode())


def on_open_file(text, sets):
    model = stock(text)
    add_property_sets(model, sets)
    return model.to_string().encode()


def appended(text, sets):
    return checked_ifc(read(text), sets)


@pytest.fixture(scope="module", params=[on_open_file, appended])
def write(request):
    return request.param


def our_sets(model):
    return [found for found in model.by_type("IfcPropertySet") if found.Name == "MasonryCheck"]


def values(model, number=30):
    return get_pset(model.by_id(number), "MasonryCheck", should_inherit=False)


def validation_errors(text, **options):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(stock(text), log, **options)
    return [statement["message"] for statement in log.statements]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_the_sets_are_valid_in_a_file_with_no_owner_and_no_units(write, schema):
    predefined_type = "" if schema == "IFC2X3" else ",$"
    bare = step_file(f"#30=IFCWALL('{WALL_ID}',$,$,$,$,$,$,${predefined_type});\n", schema)
    once = write(bare, {WALL_ID: EVERY_KIND})
    twice = write(once, {WALL_ID: EVERY_KIND})
    assert validation_errors(once) == validation_errors(twice) == validation_errors(bare)
    assert len(stock(twice).entity_names()) == len(stock(once).entity_names())
    model = stock(twice)
    assert values(model).items() >= {value.name: value.value for value in EVERY_KIND}.items()
    assert bool(our_sets(model)[0].OwnerHistory) == (schema == "IFC2X3")


def test_a_measure_has_its_own_unit_only_where_the_project_has_none(write):
    model = stock(write(step_file(), {WALL_ID: EVERY_KIND}))
    *_, force, thickness, strength, moment = our_sets(model)[0].HasProperties
    assert (thickness.NominalValue.wrappedValue, thickness.Unit) == (380, None)
    assert (force.NominalValue.is_a(), force.Unit.Prefix, force.Unit.Name) == (
        "IfcForceMeasure",
        "KILO",
        "NEWTON",
    )
    assert (strength.Unit.Prefix, strength.Unit.Name) == ("MEGA", "PASCAL")
    assert {(part.Unit.Prefix, part.Unit.Name, part.Exponent) for part in moment.Unit.Elements} == {
        ("KILO", "NEWTON", 1),
        (None, "METRE", 1),
    }


def test_measures_are_in_the_projects_units(write):
    units = """#3=IFCUNITASSIGNMENT((#2,#61,#64,#70,#71));
    #60=IFCSIUNIT(*,.FORCEUNIT.,$,.NEWTON.);#62=IFCDIMENSIONALEXPONENTS(1,1,-2,0,0,0,0);
    #63=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(4448.2216),#60);#61=IFCCONVERSIONBASEDUNIT(#62,.FORCEUNIT.,'kip',#63);
    #64=IFCSIUNIT(*,.PRESSUREUNIT.,.KILO.,.PASCAL.);#71=IFCMONETARYUNIT('EUR');
    #65=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);#66=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
    #67=IFCDERIVEDUNITELEMENT(#65,1);#68=IFCDERIVEDUNITELEMENT(#2,2);#69=IFCDERIVEDUNITELEMENT(#66,-2);
    #70=IFCDERIVEDUNIT((#67,#68,#69),.TORQUEUNIT.,$);"""
    found = values(stock(write(two_walls_with("#3=IFCUNITASSIGNMENT((#2));", units), {WALL_ID: EVERY_KIND})))
    assert [found["Force"], found["Strength"], found["Moment"]] == pytest.approx([2.697707, 1500, 2e9])


@given(
    st.text(st.sampled_from("'\\\n\r\t;,)#*/SXЯ😀") | st.characters(exclude_characters="\0", codec="utf-8"))
)
def test_text_stays_text(write, text):
    model = stock(write(step_file(), {WALL_ID: [Value("Remedy", "text", text)]}))
    assert values(model)["Remedy"] == text
    assert len(model.entity_names()) == TWO_WALLS.count("\n") + 3


def test_awkward_values(write):
    awkward = [
        Value("Long", "label", "Я" * 300),
        Value("Unwritable", "text", "a\0b\udcff"),
        Value("Flag", "boolean", np.bool_(True)),
        Value("Single", "ratio", np.float32(0.5)),
        Value("Whole", "force", np.int64(3)),
        Value("Unknown", "ratio", float("nan")),
    ]
    found = values(stock(write(step_file(), {WALL_ID: awkward, OTHER_WALL_ID: []})))
    expected = ["Я" * 254 + "…", "a\ufffdb\ufffd", True, 0.5, 3.0, None]
    assert [found[value.name] for value in awkward] == expected


def test_elements_that_share_a_global_id_all_get_the_set(write):
    model = stock(write(two_walls_with(OTHER_WALL_ID, WALL_ID), FAILS))
    assert values(model, 30)["Status"] == values(model, 50)["Status"] == "fail"


def test_an_element_without_a_global_id_goes_by_its_number(write):
    model = stock(write(two_walls_with(f"'{WALL_ID}'", "$"), {"#30": EVERY_KIND}))
    assert values(model)["Status"] == "pass"


def test_global_ids_depend_on_the_element_alone():
    first = stock(appended(step_file(), {WALL_ID: EVERY_KIND}))
    second = stock(on_open_file(step_file(), {OTHER_WALL_ID: EVERY_KIND, **FAILS}))
    assert our_sets(first)[0].GlobalId == second.by_id(values(second)["id"]).GlobalId


def test_a_set_kept_under_another_name_keeps_its_global_id_to_itself(write):
    model = stock(write(write(step_file(), FAILS).replace(b"'MasonryCheck'", b"'Before'"), FAILS))
    global_ids = [root.GlobalId for root in model.by_type("IfcRoot")]
    assert len(set(global_ids)) == len(global_ids) == 10


def test_a_second_check_leaves_nothing_of_the_first(write):
    first = write(step_file(), {WALL_ID: EVERY_KIND, OTHER_WALL_ID: EVERY_KIND})
    model = stock(write(stock(first).to_string().encode(), FAILS))
    assert (values(model)["Status"], values(model, 50)) == ("fail", None)
    assert len(model.entity_names()) == TWO_WALLS.count("\n") + 3


def test_sets_that_another_program_merged_and_moved_are_replaced(write):
    resaved = """#60=IFCPROPERTYSINGLEVALUE('Status',$,IFCLABEL('pass'),$);
    #61= IFCPROPERTYSET('0aaaaaaaaaaaaaaaaaaaaa',$,'MasonryCheck',$,(#60,#52));
    #62=IFCRELDEFINESBYPROPERTIES('0bbbbbbbbbbbbbbbbbbbbb',$,$,$,(#30,#50),#61);
    #63=IFCPROPERTYSET('0ccccccccccccccccccccc',$,'MasonryCheck',$,(#60));
    #64=IFCPROPERTYSET('0ddddddddddddddddddddd',$,'Theirs',$,(#51));
    #65=IFCWALLTYPE('0eeeeeeeeeeeeeeeeeeeee',$,'Type (#63),',$,$,(#63, #64),$,$,$,.SOLIDWALL.);
    #66=IFCWALLTYPE('0fffffffffffffffffffff',$,'Bare',$,$,(#63),$,$,$,.SOLIDWALL.);
    #67=IFCRELDEFINESBYPROPERTIES('0ggggggggggggggggggggg',$,$,$,(#50),IFCPROPERTYSETDEFINITIONSET((#53,#61,#64)));
    """
    written = write(step_file(TWO_WALLS + resaved), FAILS)
    model = stock(written)
    assert (len(our_sets(model)), values(model)["Status"], read(written).notes) == (1, "fail", ())
    assert b"'pass'" not in written
    assert get_pset(model.by_id(30), "Pset_WallCommon", "LoadBearing") is True
    assert (model.by_id(65).Name, model.by_id(65).HasPropertySets) == ("Type (#63),", (model.by_id(64),))
    assert model.by_id(66).HasPropertySets is None
    assert set(get_psets(model.by_id(50))) == {"Pset_WallCommon", "Theirs"}


def test_an_unknown_element_is_refused_before_anything_changes():
    model = stock(appended(step_file(), FAILS))
    before = model.to_string()
    with pytest.raises(InputError, match="absent"):
        add_property_sets(model, {"absent": EVERY_KIND})
    assert model.to_string() == before
