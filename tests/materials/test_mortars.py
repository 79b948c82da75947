"""The kind of mortar that a name states. The expected values are model-labelled."""

import pytest

from ifc_masonry.model.building import Layer
from tests.buildings import checked, element, long_house
from tests.materials.test_names import cases

KINDS = {
    "thin_layer": """
        Газобетон на клею | Газобетон D500 на клеевом растворе | Газобетон, тонкошовная кладка
        Thin joint aircrete | Sand-lime block, glued | Ziegel Dünnbettmörtel | Planhochlochziegel
        Porenbeton Planstein | Kalkzandsteen lijmblokken | Ladrillo con mortero cola
        Bloc ceràmic de junta prima | Blocco di laterizio rettificato | Brique à joint mince
        Bloczek silikatowy na klej | Broušená cihla | Pórobeton na tenkovrstvou maltu | Porotherm 30 Profi
        Akytojo betono blokeliai su klijais | Gāzbetona bloki uz līmes | Poorbetoonplokk liimil""",
    "light": """
        Кирпич на тёплом растворе | Hochlochziegel LM21 | Planziegel mit Leichtmörtel
        Brick in lightweight mortar""",
    None: """
        Газобетон | Кирпич на растворе М75 | Кирпич не на клею | Planziegel, Normalmörtel | Limestone
        Brick in lime mortar | Sand-lime brick | Газобетон и плитка на клею
        Brick with thin layer plaster""",
}


@pytest.mark.parametrize(("name", "kind"), cases(KINDS))
def test_the_mortar_in_a_name(material_of, name, kind):
    assert material_of(name).masonry.mortar_kind == kind


def test_the_mortar_in_a_property_or_a_type_name(material_of):
    assert material_of(Layer("Газобетон", properties={"Раствор": "Клей"})).masonry.mortar_kind == "thin_layer"
    assert material_of("Газобетон", type_name="Стена 300 на клею").masonry.mortar_kind == "thin_layer"


def test_a_rule_overrules_the_name(material_of):
    rules = [{"match": "*", "mortar_kind": "cement_lime"}]
    assert material_of("Газобетон на клею", rules=rules).masonry.mortar_kind == "cement_lime"


def test_glued_masonry_does_not_pass_on_the_tables_for_mortar():
    def status(name):
        return element(checked(long_house(walls={"layers": [(name, 0.38)]})), "back0").status

    assert (status("Газобетон B3,5"), status("Газобетон B3,5 на клею")) == ("pass", "not_checked")
