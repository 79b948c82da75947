"""Finds each id and pattern of a config that matches nothing in the model."""

from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches

from ifc_masonry.config.lookalikes import in_latin, with_lookalike_hint
from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.config.plausibility import stated_figures
from ifc_masonry.messages import Message, joined, message
from ifc_masonry.model.patterns import matches
from ifc_masonry.model.results import Member, Slip
from ifc_masonry.proofreading.rules import LOAD_KEYS, Typed, TypedRules, is_load

_NEAR_ID, _NEAR_NAME = 0.85, 0.75  # likeness, from 0 to 1
_SAME_END = 8  # a mistyped id keeps this many characters at one end, which spares comparing it with all


def unmatched(
    typed: TypedRules, unused_materials: Sequence[MaterialRule], members: Sequence[Member]
) -> Iterator[tuple[Slip, bool]]:
    """Each with whether its rule is shared with other models."""
    for material in typed.materials:
        if any(rule is material.rule for rule in unused_materials):
            yield _of_material(typed, material), material.is_shared
    for override in typed.overrides:
        yield from ((slip, override.is_shared) for slip in _of_override(typed, override))
    storeys = [storey.name for storey in typed.building.storeys]
    for storey in typed.storeys:
        if not any(matches(storey.rule.match, name) for name in storeys):
            text = _hinted(
                message("config.unused_storey", match=storey.rule.match), storey.rule.match, storeys
            )
            yield Slip(storey.label, text, any(stated_figures(storey.rule))), storey.is_shared
    ids = {member.id for member in members if member.masonry}
    for one in typed.members:
        for member_id in (each for each in one.rule.ids if each not in ids):
            text = with_lookalike_hint(message("config.unused_member", member=member_id), member_id)
            same = {each for each in ids if each.lower() == member_id.lower()}
            yield Slip(f"{one.label} {member_id}", _with_nearest_id(text, member_id, same)), one.is_shared


def _of_material(typed: TypedRules, one: Typed[MaterialRule]) -> Slip:
    """An office's list of materials holds many that a model lacks, so only a near miss loses a weight."""
    text, pattern = message("config.unused_material", match=one.rule.match), one.rule.match
    names = {layer.material_name for element in typed.building.elements for layer in element.layers}
    if any(matches(pattern, name) for name in names):
        return Slip(one.label, text)
    hinted = _hinted(text, pattern, names)
    return Slip(one.label, hinted, hinted != text and one.rule.density_kg_m3 is not None)


def _of_override(typed: TypedRules, one: Typed[Override]) -> Iterator[Slip]:
    rule, elements = one.rule, typed.building.elements
    has_load = any(is_load(rule, key) for key in LOAD_KEYS)
    selected = {element.global_id for element in typed.selected[one]}
    missing = [each for each in dict.fromkeys(rule.ids) if each not in selected]
    known = {element.global_id for element in elements} if missing else set()
    for global_id in missing:
        key = "slips.id_filtered_out" if global_id in known else "slips.unknown_id"
        text = message(key, number=one.number, global_id=global_id)
        if global_id not in known:
            text = _with_nearest_id(with_lookalike_hint(text, global_id), global_id, known - selected)
        yield Slip(f"{one.label} {global_id}", text, has_load)
    if selected or missing:
        return
    patterns = {key: text for key in ("name", "type", "storey") if (text := getattr(rule, key)) is not None}
    stated = tuple(f"{key} = '{text}'" for key, text in patterns.items()) or ("global_id = []",)
    text = message("config.unused_override", number=one.number, selectors=stated)
    for key, pattern in patterns.items():
        names = {getattr(element, "type_name" if key == "type" else key) or "" for element in elements}
        if not any(matches(pattern, name) for name in names):
            text = _hinted(text, pattern, names)
    yield Slip(one.label, text, has_load)


def _with_nearest_id(text: Message, typed: str, known: Collection[str]) -> Message:
    typed = in_latin(typed).strip().lower()
    ends = typed[:_SAME_END], typed[-_SAME_END:]
    alike = {each.lower(): each for each in sorted(known)}
    alike = {key: each for key, each in alike.items() if key.startswith(ends[0]) or key.endswith(ends[1])}
    near = get_close_matches(typed, alike, 1, _NEAR_ID)
    return joined([text, message("slips.nearest", nearest=alike[near[0]])]) if near else text


def _hinted(text: Message, pattern: str, names: Collection[str]) -> Message:
    """With the name that was probably meant."""
    if any(matches(in_latin(pattern), name) for name in names):
        return with_lookalike_hint(text, pattern)
    near = get_close_matches(pattern.strip("*"), sorted(names), 1, _NEAR_NAME)
    return joined([text, message("slips.nearest", nearest=near[0])]) if near else text
