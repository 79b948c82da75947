"""Takes one irregular record apart, and puts each attribute into a form that is safe to parse."""

import math
import re
from dataclasses import dataclass, field

from ifc_masonry.reading.step.encoding import is_utf8
from ifc_masonry.reading.step.strings import escape, unescape
from ifc_masonry.reading.step.text import COMMENT, IN_STRING, is_sound_string

# As text.STRING, but an apostrophe in the middle of a value is taken for one that should be doubled.
_STRING = rb"'(?>(?:%b|'(?!\s*+(?:[,)]|/\*)))*)'" % IN_STRING
_TOKEN = re.compile(rb"\s*+(?:%b|(%b|[(),;]|(?:[^(),;'/]|/(?!\*))+|.))" % (COMMENT, _STRING), re.DOTALL)
_NAME = re.compile(rb"(?:#\d+\s*=)?\s*([A-Za-z][A-Za-z0-9_]*)")
_NUMBER = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?")
_OTHER_SCALAR = re.compile(rb'\$|#\d{1,9}|\.[A-Z_][A-Z0-9_]*\.|"[0-9A-F]+"')
_TYPE = re.compile(rb"IFC[A-Z0-9]+")
_DEEPEST_NESTING = 8
_SMALLEST_REAL = 1e-300  # ifcopenshell rejects a number that underflows


@dataclass
class Record:
    name: str  # upper case; empty when there is none
    attributes: list[bytes | None]  # None where the value is unreadable
    complete: bool = True  # false when the attributes could not even be told apart
    respelt: bool = False  # a number, enumeration or string broke the rules, but its meaning was plain
    decoded: dict[str, str] = field(default_factory=dict)  # by codec, a string that had no escapes


class _UnreadableError(Exception):
    pass


def strings_in(statement: bytes) -> list[bytes]:
    return [token[1:-1] for token in _tokens(statement) if token.startswith(b"'")]


def read_record(statement: bytes, code_page: str) -> Record:
    """Returns a statement's name and attributes. `code_page` decodes the strings that are not UTF-8."""
    tokens = _tokens(statement)
    opening = tokens.index(b"(") if b"(" in tokens else len(tokens)
    name = _NAME.fullmatch(re.sub(rb"[\r\n]", b"", b"".join(tokens[:opening])).strip())
    record = Record(name[1].decode().upper() if name else "", [])
    body = tokens[opening:-1] if tokens[-1:] == [b";"] else tokens[opening:]
    record.respelt = tokens[-1:] != [b";"]
    try:
        values = _members(body)
    except _UnreadableError:
        values, record.complete = [body[1:2]], False
    for value in values:
        try:
            record.attributes.append(b"*" if value == [b"*"] else _value(value, record, code_page, 0))
        except _UnreadableError:
            record.attributes.append(None)
    return record


def attribute_spans(statement: bytes) -> list[tuple[int, int]]:
    """Returns where each attribute starts and ends."""
    spans = []
    depth = start = 0
    for token in _TOKEN.finditer(statement):
        if depth == 1 and token[1] in (b",", b")"):
            spans.append((start, token.start(1)))
        depth += (token[1] == b"(") - (token[1] == b")")
        if depth == 1 and token[1] in (b",", b"("):
            start = token.end()
    return spans


def _tokens(statement: bytes) -> list[bytes]:
    return [token for token in _TOKEN.findall(statement.strip()) if token]


def _members(tokens: list[bytes]) -> list[list[bytes]]:
    """Splits a bracketed list at its own commas."""
    if tokens[:1] != [b"("] or tokens[-1:] != [b")"]:
        raise _UnreadableError
    members: list[list[bytes]] = [[]]
    depth = 0
    for token in tokens[1:-1]:
        depth += (token == b"(") - (token == b")")
        if depth < 0:
            raise _UnreadableError
        if token == b"," and depth == 0:
            members.append([])
        else:
            members[-1].append(token)
    if depth:
        raise _UnreadableError
    return [] if members == [[]] else members


def _value(tokens: list[bytes], record: Record, code_page: str, depth: int) -> bytes:
    if not tokens or depth > _DEEPEST_NESTING:
        raise _UnreadableError
    first = tokens[0]
    if len(tokens) == 1:
        return _string(first, record, code_page) if first.startswith(b"'") else _scalar(first, record)
    type_name = b"" if first == b"(" else _unwrapped(first).upper()
    members = _members(tokens[1:] if type_name else tokens)
    if type_name and (len(members) != 1 or not _TYPE.fullmatch(type_name)):
        raise _UnreadableError
    return b"%b(%b)" % (type_name, b",".join(_value(m, record, code_page, depth + 1) for m in members))


def _unwrapped(token: bytes) -> bytes:
    """A line break means nothing, even inside a number or a string."""
    return token.strip().replace(b"\r", b"").replace(b"\n", b"")


def _scalar(token: bytes, record: Record) -> bytes:
    written = _unwrapped(token)
    word = written.upper()
    if _OTHER_SCALAR.fullmatch(word):
        record.respelt |= word != written
        return word
    if not _NUMBER.fullmatch(word) or not math.isfinite(number := float(word)):
        raise _UnreadableError
    if word.startswith(b"."):
        record.respelt = True
        word = b"0" + word
    return b"0." if b"E" in word and abs(number) < _SMALLEST_REAL else word


def _string(token: bytes, record: Record, code_page: str) -> bytes:
    token = _unwrapped(token)
    if is_sound_string(token):
        return token
    if len(token) < 2:
        raise _UnreadableError
    raw = token[1:-1]
    codec = "utf-8" if is_utf8(raw) else code_page
    # Decoded first: the second byte of a Shift-JIS character can be a backslash.
    text = unescape(raw.decode(codec, "replace"))
    if raw.isascii():
        record.respelt = True
    else:
        record.decoded.setdefault(codec, text)
    return b"'%b'" % escape(text).encode("ascii")
