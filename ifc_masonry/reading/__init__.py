"""IFC file to building: repair, units, meshes, layers and properties."""
