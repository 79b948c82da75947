"""Grades, densities and sizes read from names and properties. The expected values are model-labelled."""

import pytest

from ifc_masonry.model.building import Layer

SHORT = {
    "unit_grade": "M",
    "unit_class": "B",
    "mortar_grade": "mortar",
    "density_kg_m3": "density",
    "voids_percent": "voids",
    "unit_height_mm": "height",
}


def stated(material):
    values = {
        short: getattr(material.masonry, key) for key, short in SHORT.items() if key not in material.assumed
    }
    return {short: value for short, value in values.items() if value is not None}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Brick M150", {"M": 150}),
        ("Кирпич М150", {"M": 150}),
        ("Кирпич 380 М-125", {"M": 125}),
        ("Кирпич марки 75", {"M": 75}),
        ("Кирпич М150 раствор М75", {"M": 150, "mortar": 75}),
        ("Кирпич М150 на М100", {"M": 150, "mortar": 100}),
        ("Раствор М100, кирпич М75", {"M": 75, "mortar": 100}),
        ("Кирпич на растворе М150", {"mortar": 150}),
        ("Кирпич на цементно-песчаном растворе марки 100", {"mortar": 100}),
        ("Кирпич на растворе сложном М150", {"mortar": 150}),
        ("Кладка (раствор, кирпич М150)", {"M": 150}),
        ("Brick M150 mortar M75", {"M": 150, "mortar": 75}),
        ("Brick M150 in M100 mortar", {"M": 150, "mortar": 100}),
        ("Brick 20 MPa, mortar M5", {"M": 200, "mortar": 50}),
        ("Brick, mortar 10 MPa", {"mortar": 100}),
        ("Кирпич М200/М100", {"M": 100}),
        ("Кирпич М500", {"M": 300}),
        ("Кирпич пустотность 35%", {"voids": 35}),
        ("Газобетон D500 B2,5", {"B": 2.5, "density": 600}),
        ("Газобетон Д400 В2", {"B": 2, "density": 500}),
        ("Газобетон В 3.5", {"B": 3.5}),
        ("Газобетон М35", {"B": 2.5}),
        ("Газобетон D300 B1", {"B": 1, "density": 400}),
        ("Бетонный блок B7,5", {"M": 100}),
        ("Solid concrete block 7.3N", {"M": 50, "voids": 0}),
        ("KS 12-1,8", {"M": 100, "density": 1800}),
        ("KS-R P 20-2,0 MG IIa", {"M": 200, "mortar": 50, "density": 2000}),
        ("HLz 8-0,8 Mörtel M10", {"M": 75, "mortar": 100, "density": 900}),
        ("Porenbeton PP2-0,40", {"B": 1.5, "density": 500}),
        ("Ziegel Steinfestigkeitsklasse 20", {"M": 200}),
        ("kalkzandsteen CS20", {"M": 200}),
        ("Porotherm 30 P15", {"M": 150}),
        ("Ytong P4-500", {"B": 2.5, "density": 600}),
        ("Cegła klasa 15", {"M": 150}),
    ],
)
def test_figures_in_a_name(material_of, name, expected):
    assert stated(material_of(name)) == expected


@pytest.mark.parametrize(
    ("name", "unit", "expected"),
    [
        ("КР-р-по 250х120х65/1НФ/150/2,0/50", "clay_brick", {"M": 150, "density": 2000, "height": 65}),
        ("KP-p-пo 250x120x65/1HФ/150/2.0/50", "clay_brick", {"M": 150, "density": 2000, "height": 65}),
        (
            "КР-л-пу 250×120×88/1,4НФ/125/1,4/50",
            "hollow_clay_brick",
            {"M": 125, "density": 1500, "height": 88},
        ),
        ("КМ-пг 510/10,7НФ/100/0,8/75", "ceramic_block", {"M": 100, "density": 900}),
        ("КОРПо 1НФ/100/2,0/50/ГОСТ 530-2007", "clay_brick", {"M": 100, "density": 2000}),
        ("КРО-150/35 СТБ 1160-99", "clay_brick", {"M": 150}),
        ("КРПУ-125/35", "hollow_clay_brick", {"M": 125}),
        ("СОРПо-М150/F50/1,8 ГОСТ 379-2015", "silicate_brick", {"M": 150, "density": 1800}),
        ("СУЛПу-М125/F35/1,4", "silicate_brick", {"M": 125, "density": 1500}),
        ("СУР-200/35 СТБ 1228-2000", "silicate_brick", {"M": 200}),
        ("Блок I/600х300х200/D500/B2,5/F25", "aerated_concrete", {"B": 2.5, "density": 600, "height": 200}),
        ("Блок 1/625x400x250/D600/В3,5/F100", "aerated_concrete", {"B": 3.5, "density": 700, "height": 250}),
        ("288х200х588-2,5-500-35-2 СТБ 1117-98", "aerated_concrete", {"B": 2.5, "density": 600}),
        ("КСР-ПР-ПС-39-75-F50-1400", "expanded_clay_block", {"M": 75, "density": 1500}),
        ("КСЛ-ПР-39-100-F75-2200", "concrete_block", {"M": 100, "density": 2200}),
    ],
)
def test_product_designations(material_of, name, unit, expected):
    material = material_of(name)
    assert (material.masonry.unit, stated(material)) == (unit, expected)


@pytest.mark.parametrize(
    "name",
    [
        "Kalksandstein 2816491304",
        "Kalksandstein 150",
        "KS 20",
        "Кирпич 250 мм",
        "Кирпич фасадный - 250 мм x 65 мм",
        "Кирпич 120 мм 150",
        "Кирпич h=3 м 150",
        "Кирпич М1500",
        "Кирпич М380",
        "Brick M 250 mm",
        "Brick B25",
        "Brick wall P15",
        "Brick room 150",
        "Aerated wall B1",
        "Aerated wall B5",
        "Porenbeton B1",
        "Газобетон в 2 ряда",
        "Газобетон в 1,5 блока",
        "Газобетон 600х250х100",
    ],
)
def test_sizes_ids_and_marks_are_not_figures(material_of, name):
    assert stated(material_of(name)) == {}


@pytest.mark.parametrize(
    ("name", "properties", "expected"),
    [
        ("Brick", {"CompressiveStrength": 15e6}, {"M": 150}),
        ("Brick", {"Compressive strength (MPa)": 12.5}, {"M": 125}),
        ("kalkzandsteen", {"druksterkte": "12"}, {"M": 100}),
        ("kalkzandsteen", {"druksterkte": "20 N/mm²"}, {"M": 200}),
        ("Кирпич", {"Марка": "М150", "Марка раствора": "М75"}, {"M": 150, "mortar": 75}),
        ("Кирпич", {"Марка кирпича": 125.0, "Марка раствора": "100"}, {"M": 125, "mortar": 100}),
        ("Кирпич", {"Прочность на сжатие": 50.0}, {"M": 50}),
        ("Кирпич", {"Пустотность": "30 %"}, {"voids": 30}),
        ("Газобетон", {"Класс прочности": "B5", "Плотность": "D700"}, {"B": 5, "density": 800}),
        ("Brick", {"MassDensity": 1950.0}, {"density": 1950}),
        ("Brick M150", {"CompressiveStrength": 10e6}, {"M": 100}),
        ("Кирпич", {"Марка": "150"}, {}),
        ("Газобетон", {"Марка": "В5"}, {}),
        ("Brick", {"MassDensity": 0.0, "CompressiveStrength": 0.0}, {}),
        ("Brick", {"MassDensity": 55.2, "CompressiveStrength": True}, {}),
        ("Brick", {"Density": float("nan"), "Grade": "Grade"}, {}),
        ("AAC", {"MassDensity": 2400.0, "CompressiveStrength": 24e6}, {}),
    ],
)
def test_figures_in_properties(material_of, name, properties, expected):
    assert stated(material_of(Layer(name, properties=properties))) == expected
    assert stated(material_of(name, properties=properties)) == expected


@pytest.mark.parametrize(("given", "taken"), [(2300.0, 2300), (0.0, 2500), (68.0, 2500), (1000.0, 2500)])
def test_the_density_of_concrete_must_be_believable(material_of, given, taken):
    material = material_of(Layer("Concrete", properties={"MassDensity": given}))
    assert (material.density_kg_m3, bool(material.assumed)) == (taken, given != taken)


@pytest.mark.parametrize(("density", "unit_class"), [(300, 1.5), (400, 2), (500, 2.5), (800, 2.5)])
def test_light_aerated_blocks_get_a_lower_default_class(material_of, density, unit_class):
    material = material_of(f"Газобетон D{density}")
    assert material.masonry.unit_class == unit_class
    assert "unit_class" in material.assumed


def test_a_hollow_kind_has_assumed_voids(material_of):
    material = material_of("Кирпич пустотелый М150 раствор М75")
    assert material.masonry.voids_percent == 42
    assert material.assumed == {"voids_percent", "density_kg_m3"}
