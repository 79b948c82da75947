import ifcopenshell.geom
import ifcopenshell.util.element
import pytest

from ifc_masonry.errors import InputError
from tests.reading.step_files import WALL_ID, note_keys, read, step_file, two_walls_with

MALFORMED = [
    "1.#INF",
    "-1.#IND",
    "NaN",
    "-inf",
    "-nan(ind)",
    "3.8.0",
    "38O.",
    "3 80.",
    "1.E999",
    "380,5",
    "*",
    "",
]


def shapes(source):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return {shape.id: shape.geometry.verts for shape in ifcopenshell.geom.iterate(settings, source.model)}


@pytest.fixture(scope="module")
def clean():
    return shapes(read(step_file()))


@pytest.mark.parametrize("number", MALFORMED)
def test_a_malformed_corner_costs_its_wall_the_shape(clean, number):
    # A decimal comma shows only where it makes a fourth coordinate.
    source = read(two_walls_with("(4000.,380.)", f"(4000.,{number},0.)"))
    assert note_keys(source) == ["unreadable_values", "damaged"]
    assert "#12" in str(source.notes[0])
    assert (source.damaged, shapes(source)) == ({30}, {50: clean[50]})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2700.", "27OO."),
        ("2700.", "2700,5"),
        ("(0.6,0.8,0.)", "(0.6,1.#QNAN,0.)"),  # optional, so that the wall would stand unturned
        ("#12=IFCCARTESIANPOINT((4000.,380.));\n", ""),
        ("#12=IFCCARTESIANPOINT", "#12=IFCCARTESIANPIONT"),
        ("(4000.,380.));", "(4000.,380.;"),
        ("#13=", "#12=IFCCARTESIANPOINT((9.,9.));\n#13="),
        ("#24,#21,$,$);", "#24,#21,$,$;"),
        ("(0.6,0.8,0.)", "(0.6)"),
        ("#24,#21", "#999,#21"),
        ("'Wall',$,$,#24", "'Wall',$,,$,#24"),
    ],
)
def test_a_wall_is_never_left_with_a_wrong_shape(clean, old, new):
    source = read(two_walls_with(old, new))
    assert source.model.by_id(30).GlobalId == WALL_ID
    assert (source.damaged, shapes(source)) == ({30}, {50: clean[50]})


@pytest.mark.parametrize(
    "old", ["4001.", "0.75", "0.24", "1.E-05"], ids=["axis", "colour", "property", "precision"]
)
def test_a_malformed_number_that_the_check_does_not_need_costs_nothing(clean, old):
    source = read(two_walls_with(old, "-1.#IND"))
    assert (note_keys(source), source.damaged, shapes(source)) == (["unreadable_values"], set(), clean)
    assert ifcopenshell.util.element.get_pset(source.model.by_id(30), "Pset_WallCommon", "LoadBearing")


def test_a_malformed_true_north_costs_nothing(clean):
    source = read(two_walls_with("((0.,1.))", "((-1.#IND,-1.#IND))"))
    assert (source.damaged, shapes(source)) == (set(), clean)


@pytest.mark.parametrize("number", ["0,24", "NaN"])
def test_a_malformed_property_has_no_value(number):
    assert read(two_walls_with("0.24", number)).model.by_id(51).NominalValue is None


@pytest.mark.parametrize("thickness", ["37S.", "37,5"])
def test_a_malformed_layer_marks_the_wall(thickness):
    source = read(two_walls_with("375.", thickness))
    assert source.damaged == {30}
    assert ifcopenshell.util.element.get_material(source.model.by_id(30)) is None


def test_a_missing_opening_marks_its_wall():
    voids = "#60=IFCRELVOIDSELEMENT('0vvvvvvvvvvvvvvvvvvvvv',$,$,$,#50,#61);\n#51="
    assert read(two_walls_with("#51=", voids)).damaged == {50}


@pytest.mark.parametrize(
    "unit",
    [
        "#2=IFCCONVERSIONBASEDUNIT(#61,.LENGTHUNIT.,'FOOT',#60);#61=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);"
        "#60=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0,3048),#62);#62=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
        "#2=IFCSIUNIT(*,.LENGTHUNIT.,MILLI,.METRE.);",
        "#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILI.,.METRE.);",
        "",
    ],
)
def test_an_unreadable_length_unit_is_refused(unit):
    with pytest.raises(InputError, match="unit of length"):
        read(two_walls_with("#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);", unit))
