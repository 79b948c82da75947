"""Where across a wall a slab or beam puts its load."""

from dataclasses import dataclass

import numpy as np

from ifc_masonry.geometry.shapes import Flags
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.strips import Strips

SHALLOWEST_SEAT = 0.05  # a smaller overlap is an accident of modelling, and counts as stopping at the face
_USUAL_DEPTH = 0.12
_THIN_LEAF = 0.25


@dataclass(frozen=True)
class BearingRule:
    """The reaction acts `share` of the bearing depth from the face, but no further than `furthest_m`."""

    share: float
    furthest_m: float
    stated_depth_m: float | None = None

    @classmethod
    def of(cls, rules: RuleSet, stated_depth_m: float | None) -> "BearingRule":
        rule = rules["actions.reaction_position"]
        return cls(rule.number("share_of_depth"), rule.number("furthest_m"), stated_depth_m)

    def depths(self, modelled: Floats, thickness: Floats) -> tuple[Floats, Flags]:
        """The depth to use, and whether it is assumed."""
        assumed = modelled < np.minimum(SHALLOWEST_SEAT, thickness - 0.001)
        usual = np.where(thickness > _THIN_LEAF, _USUAL_DEPTH, np.maximum(_USUAL_DEPTH, 2 * thickness / 3))
        fallback = usual if self.stated_depth_m is None else self.stated_depth_m
        return np.minimum(np.where(assumed, fallback, modelled), thickness), assumed

    def inset(self, depth: Floats) -> Floats:
        return np.asarray(np.minimum(self.share * depth, self.furthest_m))

    def across(self, strips: Strips, strip: Indices, side: Indices, depth: Floats) -> Floats:
        """y of a reaction that comes in from the high (+1) or low (-1) face; 0 means on the middle."""
        middle = (strips.low[strip] + strips.high[strip]) / 2
        return np.asarray(middle + side * (strips.thickness[strip] / 2 - self.inset(depth)))
