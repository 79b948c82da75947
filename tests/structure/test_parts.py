import numpy as np

from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import Material, MaterialKind
from ifc_masonry.structure.walls.leaves import Ply, leaves_of, plies_of_parts

BLOCK, KICKER = (Material(name, MaterialKind.MASONRY, 1800, Masonry()) for name in ("block", "kicker"))
ODD = Material("odd", MaterialKind.UNKNOWN, 2500)
PLASTER = Material("plaster", MaterialKind.FINISH, 1800)


def part(material, start, length, height, low=0.0, high=0.1):
    return material, np.array([[start, 0, low], [start + length, height, high]])


def test_blocks_side_by_side_are_one_layer_of_the_commonest():
    # The kicker has 3 x 0.2 = 0.6 m2 of face, and the blocks 3 x 1 x 0.5 = 1.5 m2.
    parts = [part(KICKER, 0, 3, 0.2), *(part(BLOCK, start, 1, 0.5) for start in range(3))]
    plies, is_mixed = plies_of_parts([*parts, part(PLASTER, 0, 3, 3, 0.1, 0.12)])
    assert (plies, is_mixed) == ([Ply(BLOCK, 0.0, 0.1), Ply(PLASTER, 0.1, 0.12)], True)


def test_an_unknown_block_makes_its_layer_unknown():
    assert plies_of_parts([part(BLOCK, 0, 3, 3), part(ODD, 3, 0.2, 0.2)])[0] == [Ply(ODD, 0.0, 0.1)]


def test_overlapping_cores_each_keep_their_own_layer():
    leaves = leaves_of([Ply(ODD, 0.0, 0.2), Ply(BLOCK, 0.05, 0.2), Ply(KICKER, 0.06, 0.2)])
    assert len(leaves) > 1
    assert all(leaf.core in leaf.plies for leaf in leaves)
