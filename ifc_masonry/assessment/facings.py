"""Puts each leg of facing in a model to SP 327."""

from collections.abc import Iterator

from ifc_masonry.assessment.outcomes import guarded
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.sp15.facings.joints import Leg, Shape, modulus_mpa
from ifc_masonry.codes.sp15.facings.ties import build_up_checks, facing_checks
from ifc_masonry.messages import message
from ifc_masonry.model.check import Check, worst_of_each
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.structure.surroundings.facings import FacingLeg, Skin, find_skins, trace_legs

_CONCRETE_MPA = 24000


class FacingAssessor:
    def __init__(self, winds: Winds) -> None:
        self._winds, self._rules, self._stated = winds, winds.rules, winds.context.config.facing
        self.skins = list(find_skins(winds.envelope))

    def legs(self) -> Iterator[tuple[FacingLeg, list[Check]]]:
        if "facing.thickness" not in self._rules.rules:
            return
        for leg in trace_legs(self.skins):
            checks = []
            for skin in leg.skins:
                if masonry := skin.ply.material.masonry:
                    plain = self._described(leg, skin, masonry, with_loads=False)
                    checks += guarded("facing", build_up_checks, self._rules, plain, self._stated)
                    checks += guarded("facing", self._loaded_checks, leg, skin, masonry)
            yield leg, worst_of_each(checks)

    def _loaded_checks(self, leg: FacingLeg, skin: Skin, masonry: Masonry) -> Iterator[Check]:
        if not {"cold_change_c", "warm_change_c"} <= self._stated.model_fields_set:
            words = message(
                "detailing.temperatures", cold=self._stated.cold_change_c, warm=self._stated.warm_change_c
            )
            self._winds.context.assume(words, "facing.cold_change_c")
        return facing_checks(self._rules, self._described(leg, skin, masonry, with_loads=True), self._stated)

    def _described(self, leg: FacingLeg, skin: Skin, masonry: Masonry, with_loads: bool) -> Leg:
        structure = self._winds.structure
        lift, height = structure.strips.lifts[skin.lift], skin.levels[1] - skin.levels[0]
        shape: Shape = (
            "straight"
            if not leg.turns
            else "L"
            if len(leg.turns) == 1
            else "Z"
            if sum(leg.turns) == 0
            else "U"
        )
        start = float(lift.edges[0])
        # A tie takes the peak on a small area, at the corner.
        wind = self._winds.on(skin.lift, start, start + 1.0, 1.0, "cladding", False) if with_loads else None
        inner = None
        if with_loads and (backing := skin.backing):
            behind = backing.material.masonry
            inner = (
                (modulus_mpa(self._rules, behind, backing.thickness) if behind else _CONCRETE_MPA)
                * 1000
                * backing.thickness**3
                / 12
            )
        return Leg(
            masonry,
            max(leg.length_m, 0.01),
            skin.ply.thickness,
            height,
            shape,
            skin.cavity_m,
            skin.has_air_gap,
            any(structure.layouts[each.lift].voids for each in leg.skins),
            max(each.levels[1] for each in self.skins) - structure.ground.terrain,
            inner,
            wind["w"] if wind else 0.0,
            self._winds.context.config.building.frost_c,
        )
