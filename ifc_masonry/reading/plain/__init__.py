"""Meshes bodies with flat faces, many times faster than the geometry kernel, which gets the rest."""
