import ifcopenshell.geom
import pytest

from tests.reading.step_files import TWO_WALLS, note_keys, read, step_file, two_walls_with


def content(source):
    return sorted(str(entity) for entity in source.model)


@pytest.mark.parametrize(
    ("codec", "name", "shown"),
    [
        ("utf-8", "Кирпич 380 😀", "UTF-8"),
        ("cp1251", "Кирпич 380", "Windows-1251"),
        ("latin-1", "Außenwand", "Windows-1252"),
        ("cp1252", "Mur – façade", "Windows-1252"),
        ("cp932", "ソリッド構造表", "Shift-JIS"),  # ソ, 構 and 表 end in a backslash byte
    ],
)
def test_unescaped_text_survives_and_its_encoding_is_noted(codec, name, shown):
    source = read(step_file(TWO_WALLS.replace("Brick", name), encoding=codec))
    assert source.model.by_id(31).Name == name
    assert [shown in str(note) and name in str(note) for note in source.notes] == [True]


@pytest.mark.parametrize(
    "text",
    [
        b"\xef\xbb\xbf" + step_file(),
        b"\n/* made by hand */\n" + step_file(),
        step_file().replace(b"\n", b"\r\n"),
        step_file().replace(b"\n", b"\r"),
        step_file().replace(b"\n", b""),
        step_file().replace(b"\n", b"\f\n"),
        step_file().replace(b"'house.ifc'", "'C:\\Дом\\house.ifc'".encode("cp1251")),
        step_file().replace(b"'house.ifc'", b"'John's house'"),
        step_file().replace(b"FILE_DESCRIPTION((''),'2;1');", b""),
        two_walls_with("#31=", "/* l'étage; #31= */ #31 = "),
        two_walls_with("2700.", "27\n00."),
        two_walls_with("Brick", "Br\r\nick"),
        two_walls_with("IFCMATERIAL(", "IfcMaterial ("),
        two_walls_with("#40=", "ENDSEC;\nDATA('second',('IFC4'));\n#40="),
        two_walls_with("(4000.,0.)", "(4000.,1.E-400)"),
    ],
    ids=lambda text: "",
)
def test_differences_of_form_change_nothing(text):
    source = read(text)
    assert (content(source), source.notes, source.original) == (content(read(step_file())), (), text)


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("'Wall',$,$", "'Wall',*,*", "stars"),
        ("0.75", ".75", "respelt"),
        ("(4000.,380.)", "(4000,380)", "respelt"),
        (".MILLI.", ".milli.", "respelt"),
        ("'Brick',$,$);", "'Brick',$,$)", "respelt"),
        ("#40=", "Export finished.\n#40=", "stray_text"),
        ("#40=", "#31=IFCMATERIAL('Brick',$,$);\n#40=", "repeated"),
        ("#40=", "#99=IFCVENDOREXTRA('a');\n#40=", "skipped"),
        ("#40=", "#99=(IFCA()IFCB());\n#40=", "skipped"),
        ("'Brick',$,$", "'Brick'", "miscounted"),
        ("#21,$,$)", "#21,$,.BRICKWORK.)", "parser_remarks"),
    ],
)
def test_a_repair_gives_the_clean_model_and_one_note(old, new, note):
    source = read(two_walls_with(old, new))
    assert (content(source), note_keys(source)) == (content(read(step_file())), [note])


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Brick\\Block", "Brick\\Block"),
        ("Brick\\", "Brick\\"),
        ("Builder's brick", "Builder's brick"),
        ("\\X2\\D83DDE00\\X0\\", "😀"),
        ("a\\X2\\0000\\X0\\b", "a\ufffdb"),
        ("a\0b", "a\ufffdb"),
    ],
)
def test_a_misspelt_string_is_read_as_meant(written, meant):
    source = read(two_walls_with("Brick", written))
    assert (source.model.by_id(31).Name, note_keys(source)) == (meant, ["respelt"])


def test_an_element_with_stars_tessellates():
    source = read(two_walls_with("'Wall',$,$", "*,*,*"))
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), source.model.by_id(30))
    assert len(shape.geometry.faces) == 36


@pytest.mark.parametrize(
    ("declared", "schema", "notes"),
    [
        ("IFC2X3", "IFC2X3", 0),
        ("ifc4", "IFC4", 0),
        ("IFC4X3_ADD2", "IFC4X3", 0),
        ("IFC2X_FINAL", "IFC2X3", 1),
        ("IFC2X2_FINAL", "IFC2X3", 1),
        ("IFC2X3_TC1", "IFC2X3", 1),
        ("IFC4_ADD2", "IFC4", 1),
        ("IFC4X1", "IFC4X3", 1),
        ("IFC4X3", "IFC4X3", 1),
        ("IFC4X3_RC4", "IFC4X3", 1),
    ],
)
def test_variants_of_a_schema(declared, schema, notes):
    source = read(step_file("#1=IFCDIRECTION((0.,1.));\n", declared))
    assert (source.model.schema, note_keys(source)) == (schema, ["schema_read_as"] * notes)


def test_a_special_case_that_the_schema_dropped_is_read_as_its_parent():
    source = read(step_file(TWO_WALLS.replace("#50=IFCWALL", "#50=IFCWALLELEMENTEDCASE"), "IFC4X3_RC1"))
    assert source.model.by_id(50).is_a() == "IfcWall"
