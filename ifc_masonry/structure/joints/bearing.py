"""Says where across a wall a slab or beam puts its load."""

from dataclasses import dataclass

import numpy as np

from ifc_masonry.geometry.shapes import Flags
from ifc_masonry.model.building import Floats, Indices
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.strips import Strips
from ifc_masonry.structure.thresholds import contact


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
        """Returns the depth of bearing to use, and whether it is assumed."""
        assumed = modelled < np.minimum(contact.SHALLOWEST_SEAT_M, thickness - contact.WHOLE_LEAF_M)
        usual = np.maximum(
            contact.USUAL_DEPTH_M, np.where(thickness > contact.THIN_LEAF_M, 0, 2 * thickness / 3)
        )
        fallback = usual if self.stated_depth_m is None else self.stated_depth_m
        return np.minimum(np.where(assumed, fallback, modelled), thickness), assumed

    def inset(self, depth: Floats) -> Floats:
        return np.asarray(np.minimum(self.share * depth, self.furthest_m))

    def across(self, strips: Strips, strip: Indices, side: Indices, depth: Floats) -> Floats:
        """Returns the offset from the wall's line of a reaction at the high (+1) or the low (-1) face."""
        middle = (strips.low[strip] + strips.high[strip]) / 2
        return np.asarray(middle + side * (strips.thickness[strip] / 2 - self.inset(depth)))
