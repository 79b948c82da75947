"""The same things in every language, and names that only sound like masonry. All model-labelled."""

import pytest

MEANINGS = ("clay_brick", "silicate", "aerated_concrete", "concrete_block", "concrete", "insulation", "other")
# The last two of each row are stone wool and glass blocks.
NAMES = {
    "de": "Mauerziegel|Kalksandstein|Porenbeton|Betonstein|Stahlbeton|Steinwolle|Glasbaustein",
    "nl": "Baksteen|Kalkzandsteen|Cellenbeton|Betonblokken|Gewapend beton|Steenwol|Glazen bouwsteen",
    "es": "Ladrillo macizo|Ladrillo silicocalcáreo|Hormigón celular|Bloque de cemento|Hormigón armado"
    "|Lana de roca|Ladrillo de vidrio",
    "ca": "Totxo massís|Maó silicocalcari|Formigó cel·lular|Bloc de morter|Formigó armat|Llana de roca"
    "|Maó de vidre",
    "it": "Mattoni pieni|Mattoni in silicato di calcio|Blocco in cemento cellulare|Mattoni in cemento"
    "|Cemento armato|Lana di pietra|Mattoni di vetro",
    "fr": "Brique de terre cuite|Brique silico-calcaire|Béton cellulaire|Bloc de ciment|Béton armé"
    "|Laine de pierre|Brique de verre",
    "pl": "Cegła pełna|Cegła wapienno-piaskowa|Gazobeton|Cegła betonowa|Płyta żelbetowa|Wełna kamienna"
    "|Cegła szklana",
    "cs": "Cihla plná pálená|Vápenopískové bloky|Pórobeton|Betonová cihla|Železobeton|Kamenná vlna"
    "|Skleněné cihly",
    "lt": "Keraminės plytos|Silikatinių plytų mūras|Putų betonas|Betoninės plytos|Gelžbetonis|Akmens vata"
    "|Stiklo blokeliai",
    "lv": "Māla ķieģeļi|Silikātķieģeļi|Putu betons|Betona bloki|Dzelzsbetons|Akmens vate|Stikla bloki",
    "et": "Savitellis|Silikaatkivi|Vahtbetoon|Betoonkivi|Raudbetoon|Kivivill|Klaastellis",
}
NOT_MASONRY = """
    Faux brick | Brick look panel | Plastic brick | Non-masonry | Панель под кирпич | Ziegeloptik | Ziegelrot
    Ziegelsplitt | Imitación ladrillo | Piedra artificial | Finto mattone | Mattone crudo | Imitation pierre
    Brique de chanvre | Imitacja cegły | Gruz ceglany | Nepálená cihla | Cihelný pásek | Umělý kámen
    Газоблок на клей-пене | Porotherm 44 Profi Dryfix"""


@pytest.mark.parametrize("language", NAMES)
def test_the_common_materials(material_of, language):
    def meaning(material):
        unit = material.masonry.unit if material.masonry else None
        return "silicate" if unit in ("silicate_brick", "silicate_block") else unit or material.kind

    assert tuple(meaning(material_of(name)) for name in NAMES[language].split("|")) == MEANINGS


@pytest.mark.parametrize("name", [name.strip() for name in NOT_MASONRY.strip().replace("\n", "|").split("|")])
def test_imitations_and_what_no_table_covers_are_not_taken_for_masonry(material_of, name):
    assert material_of(name).masonry is None


@pytest.mark.parametrize("match", ["Be\u0301ton X", "Béton\u00a0X", " béton  x "])
def test_a_rule_matches_however_its_accents_and_spaces_were_typed(material_of, match):
    assert material_of("Béton X", rules=[{"match": match, "kind": "timber"}]).kind == "timber"
