"""Puts the slips of a config into a run's results."""

from collections.abc import Iterable
from dataclasses import replace

from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.check import not_checked
from ifc_masonry.model.results import Results, Slip
from ifc_masonry.proofreading.figures import Suspect


def with_slips(
    results: Results,
    suspects: Iterable[Suspect],
    unmatched: Iterable[tuple[Slip, bool]],
    idle: Iterable[Slip],
    in_batch: bool,
) -> Results:
    """Each slip is a warning, and a dropped load spoils a clean pass. A batch decides on its shared rules."""
    unmatched = list(unmatched)
    shared = tuple(slip for slip, is_shared in unmatched if is_shared and in_batch)
    own = [Slip("", one.text) for one in suspects]
    own += [*(slip for slip, is_shared in unmatched if not (is_shared and in_batch)), *idle]
    warnings = dict.fromkeys(slip.text for slip in own)
    results = replace(results, warnings=(*warnings, *results.warnings), unmatched=shared)
    if dropped := tuple(dict.fromkeys(slip.rule for slip in own if slip.drops_a_load)):
        check = not_checked("stated_load", message("slips.not_applied", rules=dropped))
        results = replace(results, building_checks=(*results.building_checks, check))
    if shared:
        text = message("slips.for_other_models", rules=tuple(slip.rule for slip in shared))
        results = replace(results, assumptions=(*results.assumptions, Assumption(text)))
    return results
