"""The escapes of a STEP string. The functions take and give what stands between its quotes."""

import re

LONGEST_LABEL = 255
_ESCAPE = re.compile(
    r"''|\\\\|\\N\\|\\S\\(?P<shifted>[ -~])|\\P(?P<page>[A-I])\\|\\X\\(?P<latin>[0-9A-Fa-f]{2})"
    r"|\\X2\\(?P<utf16>[0-9A-Fa-f]*)\\X0\\|\\X4\\(?P<utf32>[0-9A-Fa-f]*)\\X0\\"
)
_NOT_PRINTABLE_ASCII = re.compile(r"(?P<basic>[^ -~\U00010000-\U0010ffff]+)|[\U00010000-\U0010ffff]+")
_UNWRITABLE = re.compile(r"[\x00\ud800-\udfff]")
_LITERALS = {"''": "'", "\\\\": "\\"}


def unescape(written: str) -> str:
    """Returns the text meant. A backslash or apostrophe that starts no escape stands for itself."""
    page = 1

    def meaning(escape: re.Match[str]) -> str:
        nonlocal page
        match escape.lastgroup:
            case "page":
                page = ord(escape["page"]) - ord("A") + 1
                return ""
            case "shifted":
                return bytes([ord(escape["shifted"]) + 128]).decode(f"iso8859-{page}", "replace")
            case "latin":
                return chr(int(escape["latin"], 16))
            case "utf16":
                return _from_hex(escape["utf16"], "utf-16-be")
            case "utf32":
                return _from_hex(escape["utf32"], "utf-32-be")
        return _LITERALS.get(escape[0], "")

    return _ESCAPE.sub(meaning, written)


def escape(text: str) -> str:
    def as_hex(run: re.Match[str]) -> str:
        width, codec = (2, "utf-16-be") if run["basic"] else (4, "utf-32-be")
        return f"\\X{width}\\{run[0].encode(codec).hex().upper()}\\X0\\"

    return _NOT_PRINTABLE_ASCII.sub(as_hex, writable(text).replace("\\", "\\\\").replace("'", "''"))


def writable(text: str) -> str:
    """Marks NUL and lone surrogates, at which ifcopenshell loses text or raises."""
    return _UNWRITABLE.sub("\ufffd", text)


def _from_hex(digits: str, codec: str) -> str:
    try:
        return bytes.fromhex(digits).decode(codec, "replace")
    except ValueError:
        return "\ufffd"
