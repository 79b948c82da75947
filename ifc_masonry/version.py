"""The product's name and version. pyproject.toml reads the version from here."""

PROGRAM = "ifc-masonry"
VERSION = "0.1.0"
