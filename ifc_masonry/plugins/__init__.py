"""Files for other programs: an IfcPatch recipe, and the IDS in each language."""
