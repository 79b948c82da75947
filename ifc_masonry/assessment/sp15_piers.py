"""The checks that SP 15.13330 asks of a pier or column, under the combinations of SP 20.13330."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from ifc_masonry.assessment.outcomes import governing, guarded
from ifc_masonry.assessment.stretches import Cut, PierView, Stretch
from ifc_masonry.config.settings import Config
from ifc_masonry.engine import sp15
from ifc_masonry.engine.member import Duty, Proportions, Restraint, SectionForces, Strut
from ifc_masonry.loads.combinations import Combination, Sp20Combinations
from ifc_masonry.loads.forces import AXIAL
from ifc_masonry.loads.takedown import Takedown
from ifc_masonry.members.geometry import runs
from ifc_masonry.model.check import Check
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.roles import Role
from ifc_masonry.rules import RuleSet

_DUTIES = {Role.BEARING: Duty.BEARING, Role.SELF_BEARING: Duty.SELF_BEARING}


class Sp15Piers:
    def __init__(self, rules: RuleSet, config: Config, takedown: Takedown) -> None:
        self._rules, self._config = rules, config
        self._combinations = Sp20Combinations(rules, takedown.cases)

    def checks(self, view: PierView, masonry: Masonry, with_contingent: bool = False) -> list[Check]:
        found: list[Check] = []
        for stretch in view.stretches():
            for _, cuts in groupby(stretch.cuts, lambda cut: (cut.section, cut.is_pier)):
                found += guarded(
                    "compression", self._compression, view, masonry, stretch, list(cuts), with_contingent
                )
        found += guarded(
            "slenderness", lambda: [sp15.slenderness_check(self._rules, _proportions(view, masonry))]
        )
        return governing(found)

    def _compression(
        self, view: PierView, masonry: Masonry, stretch: Stretch, cuts: list[Cut], with_contingent: bool
    ) -> Iterator[Check]:
        restraint = Restraint.FREE_TOP if stretch.is_free else Restraint.HINGED
        duty = _DUTIES.get(view.role, Duty.NON_BEARING)
        effective = sp15.effective_height(
            self._rules,
            stretch.height,
            restraint,
            floors=self._config.building.floors if duty is Duty.BEARING else "hinged",
            own_weight_only=duty is Duty.NON_BEARING and not view.forces.at(np.inf).any(),
        )
        pier = view.pier
        in_plane = effective if pier.head is None or pier.sill is None else pier.head - pier.sill
        is_narrow = cuts[0].is_pier and (view.tier.wall.is_column or view.width < view.tier.wall.thickness)
        strut = Strut(
            masonry,
            cuts[0].section,
            stretch.height,
            effective,
            restraint,
            duty,
            cuts[0].is_pier,
            in_plane if is_narrow else None,
        )
        cases = [
            (cut, combination)
            for cut in cuts
            for combination in self._combinations.of(cut.forces[AXIAL], with_contingent)
        ]
        leaned_on = {(cut.name, combination.name): combination.rules for cut, combination in cases}
        for check in sp15.compression_checks(self._rules, strut, [_design_forces(*case) for case in cases]):
            rules = leaned_on.get((check.section, check.combination), ())
            yield replace(
                check, unconfirmed=check.unconfirmed + tuple(r.key for r in rules if not r.confirmed)
            )


def _design_forces(cut: Cut, combination: Combination) -> SectionForces:
    factored = (cut.forces * combination.factors).sum(axis=1)
    n, across, along = np.round(factored.sum(axis=1), 9).tolist()
    n_long, across_long, _ = np.round(factored @ combination.long_term, 9).tolist()
    return SectionForces(
        n_kn=n,
        m_knm=across,
        m_along_knm=along,
        n_long_kn=n_long,
        m_long_knm=across_long,
        level=cut.level,
        section=cut.name,
        combination=combination.name,
    )


def _proportions(view: PierView, masonry: Masonry) -> Proportions:
    tier, pier = view.tier, view.pier
    layout = view.layout
    is_column = tier.wall.is_column
    height = view.height
    net = min(
        (float(tier.widths @ ~band.is_open) for band in layout.bands), default=float(np.ptp(tier.edges))
    )
    return Proportions(
        masonry=masonry,
        section=view.section,
        height_m=height,
        is_column=is_column,
        carries_floors=view.role is Role.BEARING,
        is_partition=view.role is Role.PARTITION,
        top_held=not view.is_free,
        opening_height_m=None if pier.head is None or pier.sill is None else pier.head - pier.sill,
        free_length_m=None if is_column else _free_length(view),
        net_to_gross=min(max(net / float(np.ptp(tier.edges)), pier.width / float(np.ptp(tier.edges))), 1.0),
    )


def _free_length(view: PierView) -> float | None:
    """The longest bay between cross walls that the pier lies in. None if one of them is open-ended."""
    braced = view.structure.restraints.at_cross_wall[view.structure.strips.of(view.index)]
    edges = view.tier.edges
    bays = [(a, b) for a, b in runs(~braced) if a < view.pier.stop and b > view.pier.first]
    if any((a == 0 or b == len(braced)) and edges[b] - edges[a] > 0.5 for a, b in bays) or not braced.any():
        return None
    return max(
        (float(edges[min(b + 1, len(braced))] - edges[max(a - 1, 0)]) for a, b in bays),
        default=view.pier.width,
    )
