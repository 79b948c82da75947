"""`python -m ifc_masonry`."""

from ifc_masonry.cli import main

main(prog_name="ifc-masonry")
