"""The IFC classes that the check reads, and those that it only counts."""

from ifc_masonry.model.building import ElementKind

KINDS = {
    "IfcWall": ElementKind.WALL,
    "IfcCurtainWall": ElementKind.CURTAIN_WALL,
    "IfcSlab": ElementKind.SLAB,
    "IfcRoof": ElementKind.ROOF,
    "IfcStair": ElementKind.STAIR,
    "IfcStairFlight": ElementKind.STAIR,
    "IfcRamp": ElementKind.STAIR,
    "IfcRampFlight": ElementKind.STAIR,
    "IfcBeam": ElementKind.BEAM,
    "IfcMember": ElementKind.BEAM,
    "IfcColumn": ElementKind.COLUMN,
    "IfcFooting": ElementKind.FOOTING,
}
# Classes that may weigh something and are left to the allowances, or to the engineer.
UNWEIGHED = ("IfcBuildingElementProxy", "IfcChimney", "IfcCovering", "IfcPlate", "IfcRailing")
