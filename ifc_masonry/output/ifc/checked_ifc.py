"""The checked file: the original bytes, with our entities at the end of the DATA section.

ifcopenshell's own writer would reorder and reformat the file, and drop comments and unknown entities.
"""

import re
from pathlib import Path

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from ifc_masonry.output.ifc.earlier_sets import EarlierSets, attributes_without, find_earlier_sets
from ifc_masonry.output.ifc.property_sets import define_sets, find_elements
from ifc_masonry.output.ifc.verdict_sets import PropertySets
from ifc_masonry.reading.source import Source, source_from_text
from ifc_masonry.reading.step.record import attribute_spans
from ifc_masonry.reading.step.text import Statement, entities, splice

_LINE_END = re.compile(rb"\r?\n")


def checked_ifc(source: Source, sets: PropertySets) -> bytes:
    """Returns the original with the new sets in place of an earlier check's. `source` is not changed."""
    if source.layout is None:
        # The caller's own file may have changed since `original` was taken from it.
        return checked_ifc(source_from_text(source.original, Path(source.stem)), sets)
    text, data_end = source.original, source.layout.data_end
    earlier = find_earlier_sets(source.model)
    kept = splice(text, _edits(text, earlier), 0, data_end)
    # A number that a broken reference points at is not free: our entity would take the missing one's place.
    last_number = max((source.layout.numbers - earlier.entities.keys()) | source.undefined, default=0)
    records = _new_records(source.model, sets, earlier, last_number)
    first_line_end = _LINE_END.search(text)
    line_end = first_line_end[0] if first_line_end else b"\n"
    if records and not kept.endswith(b"\n"):
        kept += line_end
    return b"".join([kept, *(record + line_end for record in records), text[data_end:]])


def _new_records(
    model: ifcopenshell.file, sets: PropertySets, earlier: EarlierSets, last_number: int
) -> list[bytes]:
    """Returns our entities. They are made in a scratch file, with a blank for each one they refer to."""
    scratch = ifcopenshell.file(schema=model.schema_identifier)
    stand_ins: dict[int, Entity] = {}

    def stand_in(number: int) -> Entity:
        if number not in stand_ins:
            stand_ins[number] = scratch.create_entity("IfcBuildingElementProxy", id=number)
        return stand_ins[number]

    stand_in(last_number)  # numbering goes on from the highest
    define_sets(
        model, sets, find_elements(model, sets), scratch, lambda entity: stand_in(entity.id()), earlier
    )
    numbers = sorted(number for number in scratch.entity_names() if number > last_number)
    return [f"{scratch.by_id(number).to_string()};".encode("ascii") for number in numbers]


def _edits(text: bytes, earlier: EarlierSets) -> dict[Statement, bytes]:
    edits = {}
    for statement in entities(text) if earlier.entities else ():
        if statement.number in earlier.entities:
            line_end = _LINE_END.match(text, statement.end)
            edits[Statement(statement.start, line_end.end() if line_end else statement.end, None)] = b""
        elif statement.number in earlier.holders:
            changes = attributes_without(earlier.holders[statement.number], earlier)
            edits[statement] = _with_shorter_lists(text[statement.start : statement.end], changes)
    return edits


def _with_shorter_lists(record: bytes, changes: dict[int, list[int]]) -> bytes:
    """Returns the record with these lists replaced. The other attributes keep their bytes."""
    spans = attribute_spans(record)
    for index in sorted(changes, reverse=True):
        start, end = spans[index]
        members = b"(%b)" % b",".join(b"#%d" % number for number in changes[index])
        if type_name := re.match(rb"\s*(\w+)", record[start:end]):
            members = b"%b(%b)" % (type_name[1], members)
        record = record[:start] + (members if changes[index] else b"$") + record[end:]
    return record
