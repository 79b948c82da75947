"""Gives every wall, and every column that may be masonry, its verdict."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifc_masonry.materials import config_lines
from ifc_masonry.messages import Message, comment, joined, message, verbatim
from ifc_masonry.model.building import Element, ElementKind
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.material import Material, MaterialKind
from ifc_masonry.model.results import ElementResult, Member
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.structure import Structure
from ifc_masonry.structure.walls.wall import Wall

_SETTLED_BY_A_LOAD = ("model.nothing_above", "model.floor_missing", "model.unread_above")


def element_results(
    structure: Structure, members: Sequence[Member], context: Context
) -> Iterator[ElementResult]:
    roles: dict[Element, set[Role]] = defaultdict(set)
    for lift, role in zip(structure.strips.lifts, structure.roles, strict=True):
        for element in lift.wall.elements:
            roles[element].add(role)
    checks: dict[str, list[tuple[Member, Check]]] = defaultdict(list)
    for member in members:
        for global_id in member.global_ids:
            checks[global_id] += [(member, check) for check in member.checks]
    for element in context.building.elements:
        if element.kind in (ElementKind.WALL, ElementKind.COLUMN):
            own = structure.walls_of.get(element, ())
            materials = [wall.material for wall in own] or context.materials(element)
            result = _described(element, own, materials, next((r for r in Role if r in roles[element]), None))
            result = _judged(result, materials, checks[element.global_id])
            if element.excess and result.status is Status.NOT_CHECKED:
                result = replace(result, reason=element.excess.cause, config_lines=None)
            if element.kind is ElementKind.WALL or result.status is not Status.NOT_MASONRY:
                yield result


def _described(
    element: Element, walls: Sequence[Wall], materials: Sequence[Material], role: Role | None
) -> ElementResult:
    main = max(walls, key=lambda wall: (wall.material.masonry is not None, wall.thickness), default=None)
    return ElementResult(
        global_id=element.global_id,
        name=element.name,
        storey=element.storey,
        status=Status.NOT_CHECKED,
        role=role,
        material=main.material if main else next((m for m in materials if m.masonry), materials[0]),
        thickness_m=main.thickness if main else None,
        face_area_m2=_face_area(element, walls),
    )


def _face_area(element: Element, walls: Sequence[Wall]) -> float | None:
    """The legs of a wall add up; the leaves of one leg do not."""
    pieces = (piece for wall in walls for piece in wall.pieces if piece.element is element)
    by_leg = {piece.leg: piece.elevation.area for piece in sorted(pieces, key=lambda p: p.elevation.area)}
    return sum(by_leg.values()) if by_leg else None


def _judged(
    result: ElementResult, materials: Sequence[Material], checks: Sequence[tuple[Member, Check]]
) -> ElementResult:
    decided = [(member, check) for member, check in checks if check.status in (Status.PASS, Status.FAIL)]
    counted = [pair for pair in decided if not pair[1].is_limit or pair[1].status is Status.FAIL]
    if worst := max(counted, key=lambda pair: pair[1].severity, default=None):
        result = replace(result, governing=worst, utilisation=worst[1].utilisation)
        if worst[1].status is Status.FAIL:
            failed = sorted(
                (p for p in counted if p[1].status is Status.FAIL), key=lambda p: -p[1].severity[1]
            )
            failing = tuple({member.id: member for member, _ in failed}.values())
            return replace(result, status=Status.FAIL, reason=worst[1].reason, failing=failing)
    if unknown := next((material for material in materials if material.kind is MaterialKind.UNKNOWN), None):
        reason = message("model.unknown_material", name=unknown.name or message("materials.no_name"))
        return replace(result, reason=reason, config_lines=config_lines(unknown))
    if refusal := next((check.reason for _, check in checks if check.status is Status.NOT_CHECKED), None):
        lines = _settling_lines(refusal.key, result.global_id)
        return replace(result, reason=refusal, config_lines=lines)
    if counted:
        return replace(result, status=Status.PASS)
    if any(material.masonry for material in materials):
        return replace(result, reason=message("model.unreadable_body"))
    return replace(result, status=Status.NOT_MASONRY)


def _settling_lines(reason: str, global_id: str) -> Message | None:
    chosen = f"[[overrides]]\nglobal_id = {json.dumps(global_id)}"
    if reason == "model.fails_if_filled":
        lines = [_remarked("[building]\nground_level_m = -1.0", "ground_advice")]
    elif reason == "sp15.thin_layer":
        lines = [_remarked(f"{chosen}\nmasonry = {{ r_mpa = 1.0, alpha = 750 }}", "tested_advice")]
    elif reason == "model.fails_if_loaded":
        lines = [_remarked(f'{chosen}\nrole = "bearing"', "doubt_advice")]
    elif reason in _SETTLED_BY_A_LOAD:
        lines = [
            verbatim(chosen),
            comment(message("model.load_advice")),
            verbatim("line_load = { permanent_kn_m = 15.0, imposed_kn_m = 5.0 }"),
            comment(message("model.role_advice")),
            verbatim('# role = "self_bearing"\n# top_held = true'),
        ]
    else:
        return None
    return joined([*lines, verbatim("")], "\n")


def _remarked(toml: str, remark: str) -> Message:
    return joined((verbatim(toml), message(f"model.{remark}")), "  # ")
