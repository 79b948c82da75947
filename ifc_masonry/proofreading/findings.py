"""Puts the slips of a config into a run's results."""

from collections.abc import Iterable
from dataclasses import replace

from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.results import Results, Slip


def with_slips(results: Results, own: Iterable[Slip], for_other_models: Iterable[Slip]) -> Results:
    """Each of its own is a warning, and a dropped load keeps the run from a clean pass."""
    own, shared = tuple(own), tuple(for_other_models)
    warnings = dict.fromkeys(slip.text for slip in own)
    results = replace(results, warnings=(*warnings, *results.warnings), unmatched=shared)
    if dropped := tuple(dict.fromkeys(slip.rule for slip in own if slip.drops_a_load)):
        check = Check(
            "stated_load", "", Status.NOT_CHECKED, reason=message("slips.not_applied", rules=dropped)
        )
        results = replace(results, building_checks=(*results.building_checks, check))
    if shared:
        text = message("slips.for_other_models", rules=tuple(slip.rule for slip in shared))
        results = replace(results, assumptions=(*results.assumptions, Assumption(text)))
    return results
