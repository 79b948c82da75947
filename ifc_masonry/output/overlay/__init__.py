"""Writes the members as coloured solids, in an IFC file of their own."""
