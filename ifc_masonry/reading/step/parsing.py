"""Hands repaired text to ifcopenshell, and finds out what it passed over without raising."""

import re
import threading
from collections import defaultdict
from dataclasses import dataclass

import ifcopenshell

from ifc_masonry.errors import InputError
from ifc_masonry.messages import Message, message
from ifc_masonry.reading.step.repair import EVERY_ATTRIBUTE, Repaired, note_on_entities
from ifc_masonry.reading.step.text import FileLayout, entities

_LOG_LOCK = threading.Lock()  # ifcopenshell has one log for the process
_LOG_PREFIX = re.compile(r"^(?:\[[^]]*\]\s*)+")
_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+) not found")
_MISCOUNTED = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_UNKNOWN_NAME = re.compile(r"Entity with name '(\w+)' not found|Non-entity type (\w+)")
_BAD_PREFIX = re.compile(r"not valid for type 'IfcSIPrefix' at offset (\d+)")
_ENTITY_NAME = re.compile(rb"=\s*(\w+)")
_DECIMAL_COMMA = re.compile(rb"[(,][-+]?\d+,\d")


@dataclass(frozen=True)
class Parsed:
    model: ifcopenshell.file
    notes: tuple[Message, ...]
    blanked: dict[int, set[int]]  # by entity number, the attributes that are not as they were written
    undefined: frozenset[int]  # numbers that are referred to, but that no entity has


def parse(repaired: Repaired, text: bytes, layout: FileLayout, path: str) -> Parsed:
    """Returns the model and its faults. Entities are counted against the original `text` and `layout`."""
    model, log = _read(repaired.text, path)
    present = set(model.entity_names())
    skipped = _skipped_by_type(text, layout.numbers - present)
    notes = [note_on_entities("files.skipped", numbers, type=name) for name, numbers in skipped.items()]

    dangling, wanted, surplus, miscounted, other = defaultdict(set), set(), set(), [], []
    for line in log:
        if found := _DANGLING.search(line):
            wanted.add(int(found[1]))
            dangling[int(found[2])].add(int(found[3]))
        elif found := _MISCOUNTED.search(line):
            miscounted.append(int(found[3]))
            if int(found[2]) > int(found[1]):
                surplus.add(int(found[3]))
        elif not ((found := _UNKNOWN_NAME.search(line)) and (found[1] or found[2]).upper() in skipped):
            other.append(line)
    split = _with_decimal_comma(text, surplus)
    for key, numbers in (
        ("files.dangling", sorted(dangling)),
        ("files.unreadable_values", split),
        ("files.miscounted", sorted(set(miscounted) - set(split))),
    ):
        if numbers:
            notes.append(note_on_entities(key, numbers))
    if other:
        notes.append(message("files.parser_remarks", count=len(other), first=other[0]))

    untrusted = {
        number: {EVERY_ATTRIBUTE} for number in (*split, *_units_without_prefix(repaired.text, other))
    }
    blanked: dict[int, set[int]] = defaultdict(set)
    for faults in (repaired.blanked, dangling, untrusted):
        for number in faults.keys() & present:
            count = model.by_id(number).declaration.as_entity().attribute_count()
            blanked[number] |= {index if index < count else EVERY_ATTRIBUTE for index in faults[number]}
    return Parsed(model, tuple(notes), dict(blanked), frozenset(wanted - layout.numbers))


def _read(text: str, path: str) -> tuple[ifcopenshell.file, list[str]]:
    with _LOG_LOCK:
        ifcopenshell.ifcopenshell_wrapper.set_log_format_text()
        ifcopenshell.get_log()  # empties it
        try:
            model = ifcopenshell.file.from_string(text)
        except RuntimeError as error:
            raise InputError(message("files.syntax", path=path, cause=str(error))) from error
        log = [_LOG_PREFIX.sub("", line) for line in ifcopenshell.get_log().splitlines() if line]
    if not model.good():
        raise InputError(message("files.syntax", path=path, cause=tuple(log[-1:])))
    return model, log


def _skipped_by_type(text: bytes, missing: frozenset[int]) -> dict[str, list[int]]:
    skipped = defaultdict(list)
    for statement in entities(text) if missing else ():
        if statement.number is not None and statement.number in missing:
            name = _ENTITY_NAME.search(text, statement.start, statement.end)
            skipped[name[1].decode().upper() if name else "?"].append(statement.number)
    return skipped


def _units_without_prefix(parsed_text: str, log: list[str]) -> list[int]:
    """ifcopenshell would read a misspelt .MILLI. as no prefix, and so millimetres as metres."""
    offsets = [int(found[1]) for found in map(_BAD_PREFIX.search, log) if found]
    starts = (parsed_text.rindex("#", 0, parsed_text.rindex("=", 0, offset)) for offset in offsets)
    return [int(parsed_text[start + 1 : parsed_text.index("=", start)]) for start in starts]


def _with_decimal_comma(text: bytes, overfull: set[int]) -> list[int]:
    """ifcopenshell would read `0,38` as 0, and shift the attributes after it."""
    return [
        statement.number
        for statement in (entities(text) if overfull else ())
        if statement.number is not None
        and statement.number in overfull
        and _DECIMAL_COMMA.search(text, statement.start, statement.end)
    ]
