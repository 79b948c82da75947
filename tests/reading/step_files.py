"""Small STEP texts for the tests of reading and writing files."""

from pathlib import Path

from ifc_masonry.reading.source import source_from_text

WALL_ID = "1aaaaaaaaaaaaaaaaaaaaa"
OTHER_WALL_ID = "2bbbbbbbbbbbbbbbbbbbbb"

# In millimetres: #30 is 4 m long with an axis and a layer set; #50 stands apart from it.
TWO_WALLS = f"""\
#1=IFCPROJECT('0ppppppppppppppppppppp',$,'House',$,$,$,$,(#7),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCDIRECTION((0.,1.));
#7=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#5,#6);
#8=IFCDIRECTION((0.,0.,1.));
#10=IFCCARTESIANPOINT((0.,0.));
#11=IFCCARTESIANPOINT((4000.,0.));
#12=IFCCARTESIANPOINT((4000.,380.));
#13=IFCCARTESIANPOINT((0.,380.));
#14=IFCPOLYLINE((#10,#11,#12,#13,#10));
#15=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#14);
#16=IFCEXTRUDEDAREASOLID(#15,#5,#8,2700.);
#17=IFCSHAPEREPRESENTATION(#7,'Body','SweptSolid',(#16));
#18=IFCCARTESIANPOINT((4001.,0.));
#19=IFCPOLYLINE((#10,#18));
#20=IFCSHAPEREPRESENTATION(#7,'Axis','Curve2D',(#19));
#21=IFCPRODUCTDEFINITIONSHAPE($,$,(#20,#17));
#22=IFCDIRECTION((0.6,0.8,0.));
#23=IFCAXIS2PLACEMENT3D(#4,#8,#22);
#24=IFCLOCALPLACEMENT($,#23);
#30=IFCWALL('{WALL_ID}',$,'Wall',$,$,#24,#21,$,$);
#31=IFCMATERIAL('Brick',$,$);
#32=IFCMATERIALLAYER(#31,375.,$,$,$,$,$);
#33=IFCMATERIALLAYER(#31,5.,$,$,$,$,$);
#34=IFCMATERIALLAYERSET((#32,#33),$,$);
#35=IFCRELASSOCIATESMATERIAL('0mmmmmmmmmmmmmmmmmmmmm',$,$,$,(#30),#34);
#36=IFCCOLOURRGB($,0.75,0.25,0.125);
#37=IFCSURFACESTYLESHADING(#36,$);
#38=IFCSURFACESTYLE($,.BOTH.,(#37));
#39=IFCSTYLEDITEM(#16,(#38),$);
#40=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2000.,250.);
#41=IFCEXTRUDEDAREASOLID(#40,#5,#8,3000.);
#42=IFCSHAPEREPRESENTATION(#7,'Body','SweptSolid',(#41));
#43=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));
#44=IFCLOCALPLACEMENT($,#5);
#50=IFCWALL('{OTHER_WALL_ID}',$,'Other',$,$,#44,#43,$,$);
#51=IFCPROPERTYSINGLEVALUE('ThermalTransmittance',$,IFCREAL(0.24),$);
#52=IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.T.),$);
#53=IFCPROPERTYSET('0sssssssssssssssssssss',$,'Pset_WallCommon',$,(#51,#52));
#54=IFCRELDEFINESBYPROPERTIES('0rrrrrrrrrrrrrrrrrrrrr',$,$,$,(#30),#53);
"""


def step_file(data=TWO_WALLS, schema="IFC4", encoding="utf-8"):
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('house.ifc','',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    ).encode(encoding)


def two_walls_with(old, new):
    assert TWO_WALLS.count(old) == 1
    return step_file(TWO_WALLS.replace(old, new))


def read(text):
    return source_from_text(text, Path("house.ifc"))


def note_keys(source):
    assert all(str(note) for note in source.notes)
    return [note.key.removeprefix("files.") for note in source.notes]
