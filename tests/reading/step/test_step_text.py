import contextlib

import ifcopenshell
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from ifcopenshell.util.element import get_pset

from ifc_masonry.errors import InputError
from ifc_masonry.output.ifc.checked_ifc import checked_ifc
from ifc_masonry.output.ifc.verdict_sets import Value
from ifc_masonry.reading.building import read_building
from ifc_masonry.reading.step.record import attribute_spans
from ifc_masonry.reading.step.strings import escape, unescape
from ifc_masonry.reading.step.text import entities, scan
from tests.reading.step_files import TWO_WALLS, WALL_ID, read, step_file

SYNTAX = ["'", "\\", ";", ",", "(", ")", "*", "$", "=", "/*", "*/", "\n", "\r\n", "\\S\\", "\\X2\\", "\\X0\\"]
SYNTAX += ["ENDSEC;", "DATA;", "END-ISO-10303-21;", "');\n#7=IFCWALL('", "1.#INF", "Я", "😀"]
texts = st.lists(st.sampled_from(SYNTAX) | st.characters(codec="utf-8", exclude_characters="\0")).map("".join)
comments = texts.map(lambda text: "/*" + text.replace("*/", "* /") + "*/")
gaps = st.lists(comments | st.sampled_from([" ", "\n", "\r\n", "\t"]), max_size=2).map("".join)

ESCAPES = {
    "''": "'",
    "\\\\": "\\",
    "\\S\\d": "ä",
    "\\S\\'": "§",
    "\\S\\\\": "Ü",
    "\\PE\\\\S\\a\\PA\\": "с",
    "\\X\\E4": "ä",
    "\\X2\\041A0438\\X0\\": "Ки",
    "\\X4\\0001F600\\X0\\": "😀",
    ";": ";",
    ",": ",",
    "/*": "/*",
}


@given(st.lists(st.tuples(texts, gaps), min_size=1, max_size=4))
def test_nothing_in_a_string_or_comment_is_taken_for_syntax(rows):
    records = [
        f"#{number}={gap}IFCMATERIAL({gap}'{escape(name)}'{gap},$,$){gap};"
        for number, (name, gap) in enumerate(rows, 1)
    ]
    text = step_file("".join(gap + record + gap for record, (_, gap) in zip(records, rows, strict=True)))
    assert [text[entity.start : entity.end].decode() for entity in entities(text)] == records
    assert text[scan(text, "").data_end :] == b"ENDSEC;\nEND-ISO-10303-21;\n"
    source = read(text)
    assert [source.model.by_id(n + 1).Name for n in range(len(rows))] == [name for name, _ in rows]
    assert source.notes == ()


@given(texts)
def test_unescape_undoes_escape(text):
    assert escape(text).isascii()
    assert unescape(escape(text)) == text


@given(st.lists(st.sampled_from(sorted(ESCAPES))))
@example(["\\PE\\\\S\\a\\PA\\", "\\S\\'"])
@example(["\\X2\\041A0438\\X0\\", "\\S\\'"])
def test_every_escape_means_the_same_to_us_and_to_ifcopenshell(pieces):
    written, meaning = "".join(pieces), "".join(ESCAPES[piece] for piece in pieces)
    text = step_file(f"#1=IFCMATERIAL('{written}',$,$);\n#2=IFCMATERIAL('Я{written}',$,$);\n")
    assert [statement.number for statement in scan(text, "").irregular] == [2]
    stock, ours = ifcopenshell.file.from_string(text.decode()), read(text).model
    assert stock.by_id(1).Name == ours.by_id(1).Name == meaning
    assert ours.by_id(2).Name == "Я" + meaning


@given(st.integers(0, len(TWO_WALLS)), st.integers(0, 5), st.sampled_from([*SYNTAX, "", "#", "\0", "#12"]))
def test_a_file_spoilt_anywhere_opens_or_is_refused(position, length, insertion):
    with contextlib.suppress(InputError):
        source = read(step_file(TWO_WALLS[:position] + insertion + TWO_WALLS[position + length :]))
        assert len(source.model.entity_names()) == TWO_WALLS.count("\n") or source.notes
        read_building(source)


@given(st.lists(st.tuples(texts, gaps), min_size=1, max_size=4))
def test_attributes_are_found_whatever_they_hold(rows):
    values = [f"{gap}('{escape(text)}',#1){gap}".encode() for text, gap in rows]
    record = b"#1=IFCTHING(%b);" % b",".join(values)
    assert [record[start:end] for start, end in attribute_spans(record)] == values


@given(texts, texts.filter(bool), gaps)
def test_any_text_is_appended_to_any_file_and_taken_out_again(name, reason, gap):
    text = step_file(TWO_WALLS.replace("Other", escape(name)) + gap + "\n") + gap.encode()
    sets = {WALL_ID: [Value("Reason", "text", reason)]}
    written = checked_ifc(read(text), sets)
    again = read(written)
    assert (again.model.by_id(50).Name, again.notes) == (name, ())
    assert get_pset(again.model.by_id(30), "MasonryCheck", "Reason") == reason
    assert checked_ifc(again, sets) == written
    assert checked_ifc(again, {}) == text


def test_clean_records_are_not_taken_apart():
    assert [statement.number for statement in scan(step_file(), "").irregular] == [2]  # the unit, for its *


@pytest.mark.parametrize("trailer", [b"", b"\x1a", b"\0\0\0", b"/* ENDSEC; */", b"#99=IFCMATERIAL('x');"])
def test_what_follows_the_end_is_no_part_of_the_model(trailer):
    text = step_file()
    assert scan(text + trailer, "") == scan(text, "")
