"""Runs the stages in order: reading, members, loads, assessment, design."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ifc_masonry.analysis.takedown.takedown import Takedown, take_down
from ifc_masonry.assessment.basis import state_defaults, state_modelling
from ifc_masonry.assessment.members import MemberAssessor, unless_refused
from ifc_masonry.assessment.piers.subjects import PierChecker
from ifc_masonry.assessment.requirements import grouped_requirements
from ifc_masonry.assessment.scene import scene_of
from ifc_masonry.assessment.verdicts import element_results
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.en1996.piers.checks import En1996Piers
from ifc_masonry.codes.sp15.piers.checks import Sp15Piers
from ifc_masonry.config.rule_file import rule_set_for
from ifc_masonry.config.settings import Config, Shared
from ifc_masonry.design.building import Designer
from ifc_masonry.materials import MaterialResolver
from ifc_masonry.model.building import Building
from ifc_masonry.model.results import Results, Slip
from ifc_masonry.proofreading.figures import Refusals, suspect_figures
from ifc_masonry.proofreading.findings import with_slips
from ifc_masonry.proofreading.idle_keys import IdleKeys
from ifc_masonry.proofreading.other_codes import other_code_warnings
from ifc_masonry.proofreading.rules import TypedRules
from ifc_masonry.proofreading.selectors import unmatched
from ifc_masonry.rules import RuleSet
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.structure import Structure, find_structure

if TYPE_CHECKING:
    from ifc_masonry.reading.source import Source

_CHECKERS: dict[str, Callable[[RuleSet, Structure, Takedown, Context], PierChecker]] = {
    "sp15": Sp15Piers,
    "en1996": En1996Piers,
}


def run(source: "Source", config: Config) -> Results:
    from ifc_masonry.reading.building import read_building  # the command line reads in another process

    return analyse(read_building(source), source.stem, config)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A run makes millions of small objects and almost no garbage in cycles, so sweeps only cost time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def analyse(
    building: Building,
    name: str,
    config: Config,
    begin: Callable[[str], None] = lambda stage: None,
    processes: int = 1,
    shared: Shared | None = None,
) -> Results:
    rules = rule_set_for(config.code)
    unused = tuple(other_code_warnings(config, rules.engine))
    config = config.for_engine(rules.engine)
    context = Context(building, config, MaterialResolver(config.materials))
    state_defaults(context)
    begin("members")
    reaction = rules["actions.reaction_position"]
    bearing = BearingRule(
        reaction.number("share_of_depth"), reaction.number("furthest_m"), config.building.bearing_depth_m
    )
    structure = find_structure(context, bearing)
    shared = shared or Shared()
    typed = TypedRules(building, config, shared.config)
    suspects = suspect_figures(typed, structure, context.resolved)

    begin("loads")
    takedown = take_down(structure, context, [one.loads if one.is_impossible else () for one in suspects])
    state_modelling(structure, takedown, context)
    begin("checks")
    checker = _CHECKERS[rules.engine](rules, structure, takedown, context)
    assessor = MemberAssessor(Winds(rules, structure, context), takedown, checker)
    checked, schedule = Designer(rules, structure, takedown, context).advised(
        list(unless_refused(assessor.members(), Refusals(suspects, takedown.traced).of)), processes
    )
    members, requirements = grouped_requirements(checked)
    elements = tuple(element_results(structure, members, context))
    results = Results(
        model=name,
        code=rules.name,
        code_title=rules.title,
        elements=elements,
        members=members,
        ledger=takedown.ledger,
        assumptions=context.assumptions.collected(),
        warnings=(*unused, *context.building.notes),
        building_checks=(*assessor.building_checks(), *requirements),
        schedule=schedule,
        lintels=assessor.lintels.types(),
        loads={key: value for key, value in config.loads if key.endswith("_kpa")},
        scene=scene_of(building, structure, takedown, assessor.labels),
        file_suffix=building.file_suffix,
    )
    slips = [Slip("", one.text) for one in suspects]
    deferred: list[Slip] = []
    for slip, is_shared in unmatched(typed, context.resolver.unused_rules(), members):
        (deferred if is_shared and shared.has_other_models else slips).append(slip)
    slips += IdleKeys(typed, structure, members, takedown.area_loads).found()
    return with_slips(results, slips, deferred)
