"""`python -m ifc_masonry`."""

from ifc_masonry.cli import main

if __name__ == "__main__":  # a spawned worker imports this again
    main(prog_name="ifc-masonry")
