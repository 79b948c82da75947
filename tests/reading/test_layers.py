"""Every IFC material form, on the element or on its type."""

import pytest

from ifc_masonry.reading.building import read_building
from tests.reading.step_files import TWO_WALLS, read, step_file

PARTS = """\
#60=IFCMATERIAL('Plaster',$,$);
#61=IFCMATERIALCONSTITUENT('Core',$,#31,$,$);
#62=IFCMATERIALCONSTITUENT('Layer 2: 15.00 mm',$,#60,$,$);
#63=IFCMATERIALPROFILE($,$,#31,#40,$,$);
#64=IFCMATERIALPROFILESET($,$,(#63),$);
#65=IFCQUANTITYLENGTH('Width',$,$,235.,$);
#66=IFCPHYSICALCOMPLEXQUANTITY('Core',$,(#65),'layer',$,$);
#67=IFCELEMENTQUANTITY('0qqqqqqqqqqqqqqqqqqqqq',$,'Qto_WallBaseQuantities',$,$,(#66));
#68=IFCRELDEFINESBYPROPERTIES('1qqqqqqqqqqqqqqqqqqqqq',$,$,$,(#50),#67);
#70=IFCWALLTYPE('0ttttttttttttttttttttt',$,'Type',$,$,$,$,$,$,.STANDARD.);
#71=IFCRELDEFINESBYTYPE('1ttttttttttttttttttttt',$,$,$,(#50),#70);
"""
LAYERS = [("Brick", 0.375), ("Brick", 0.005)]
FORMS = {
    "IFCMATERIAL('Brick',$,$)": [("Brick", None)],
    "IFCMATERIALLIST((#31,#60))": [("Brick", None), ("Plaster", None)],
    "IFCMATERIALLAYER(#31,250.,$,$,$,$,$)": [("Brick", 0.25)],
    "IFCMATERIALLAYERSET((#32,#33),$,$)": LAYERS,
    "IFCMATERIALLAYERSETUSAGE(#34,.AXIS2.,.POSITIVE.,0.,$)": LAYERS,
    "IFCMATERIALCONSTITUENT($,$,#31,$,$)": [("Brick", None)],
    "IFCMATERIALCONSTITUENTSET($,$,(#61,#62))": [("Brick", 0.235), ("Plaster", 0.015)],
    "IFCMATERIALPROFILE($,$,#31,#40,$,$)": [("Brick", None)],
    "IFCMATERIALPROFILESET($,$,(#63),$)": [("Brick", None)],
    "IFCMATERIALPROFILESETUSAGE(#64,$,$)": [("Brick", None)],
}


def wall_with(form, owner="#50", more=""):
    tie = f"#80={form};\n#81=IFCRELASSOCIATESMATERIAL('1mmmmmmmmmmmmmmmmmmmmm',$,$,$,({owner}),#80);\n"
    building = read_building(read(step_file(TWO_WALLS + PARTS + tie + more)))
    assert building.notes == ()
    return building.elements[1]


def layers(wall):
    return [(layer.material_name, layer.thickness_m and round(layer.thickness_m, 6)) for layer in wall.layers]


@pytest.mark.parametrize("owner", ["#50", "#70"], ids=["element", "type"])
@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_its_layers(form, owner):
    assert layers(wall_with(form, owner)) == FORMS[form]


def test_the_elements_material_wins_over_its_types():
    of_type = "#82=IFCRELASSOCIATESMATERIAL('2mmmmmmmmmmmmmmmmmmmmm',$,$,$,(#70),#60);\n"
    assert layers(wall_with("IFCMATERIAL('Brick',$,$)", more=of_type)) == [("Brick", None)]


@pytest.mark.parametrize(("sense", "y"), [("POSITIVE", 1), ("NEGATIVE", -1)])
def test_the_direction_of_the_layers(sense, y):
    assert wall_with(f"IFCMATERIALLAYERSETUSAGE(#34,.AXIS2.,.{sense}.,0.,$)").layer_direction == (0, y, 0)
