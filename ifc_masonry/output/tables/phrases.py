"""Short texts that the workbook and the note share."""

import re
from collections.abc import Iterator

from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import Advice, WallType
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.output.drawing.palette import FAILING, PASSING, ColourBand
from ifc_masonry.output.report import Report
from ifc_masonry.output.tables.advice import remedy_words
from ifc_masonry.output.wording import Wording
from ifc_masonry.version import VERSION

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_GRADES = ("unit_grade", "unit_class", "fb_mpa", "mortar_grade", "fm_mpa", "fk_mpa", "r_mpa")
_LONGEST_NAME = 120
_DARK = 128


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def made_with(words: Wording) -> str:
    return words("office.made_with", version=VERSION)


def verdict(report: Report) -> str:
    has_masonry = report.counts.keys() - {Status.NOT_MASONRY}
    key = {0: "pass", 1: "fail"}.get(report.results.exit_status, "open" if has_masonry else "no_masonry")
    return report.words(f"office.verdict_{key}")


def ratio(utilisation: float | None, words: Wording) -> str:
    """With as many decimals as it takes for a failure not to read as 1.00."""
    decimals = next((n for n in range(2, 7) if not 1 < (utilisation or 0) < 1 + 10**-n), 7)
    return words.number(utilisation, decimals)


def quantity(value: float | None, unit: str, words: Wording) -> str:
    return "" if value is None else f"{words.number(value)}\u00a0{words.unit(unit)}".rstrip()


def check_case(check: Check, words: Wording) -> str:
    parts = (words.term("section", check.section), words.term("combination", check.combination))
    return "; ".join(filter(None, parts))


def check_title(check: Check, words: Wording) -> str:
    name, case = capitalised(words.term("check", check.name)), check_case(check, words)
    return f"{name} ({case})" if case else name


def wall_type_title(wall_type: WallType, words: Wording) -> str:
    material = shortened(wall_type.material) or words.term("unit", wall_type.unit)
    return words("office.column_type", material=material) if wall_type.is_column else material


def masonry_title(masonry: Masonry | None, words: Wording) -> str:
    if masonry is None:
        return ""
    needless = masonry.superseded()
    stated = ((key, getattr(masonry, key)) for key in _GRADES if key not in needless)
    grades = [words(f"office.grade_{key}", value=words.number(v)) for key, v in stated if v is not None]
    return ", ".join(filter(None, [words.term("unit", masonry.unit), *grades]))


def remedy_lines(advice: Advice, words: Wording) -> Iterator[str]:
    yield from (capitalised(words.text(remedy_words(remedy))) for remedy in advice.remedies)


def band_title(band: ColourBand, words: Wording) -> str:
    scale = (*PASSING, *FAILING)
    if band not in scale:
        return words.term("status", band.name)
    if band is scale[-1]:
        return words("office.band_over", limit=words.number(scale[-2].up_to, 1))
    if band is scale[0]:
        return words("office.band_up_to", limit=words.number(band.up_to, 1))
    return "–".join(words.number(each.up_to, 1) for each in (scale[scale.index(band) - 1], band))


def ink_on(band: ColourBand) -> str:
    red, green, blue = band.rgb
    return "#ffffff" if 0.3 * red + 0.59 * green + 0.11 * blue < _DARK else "#000000"
