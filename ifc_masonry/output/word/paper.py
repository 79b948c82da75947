"""Writes headings, text, tables and figures into a Word document, and numbers them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from io import BytesIO

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from PIL.Image import Image

from ifc_masonry.output.drawing.palette import ColourBand
from ifc_masonry.output.tables.listing import Cell, Column, Listing, Tinted
from ifc_masonry.output.text.cleaning import shortened, xml_safe
from ifc_masonry.output.text.phrases import band_title
from ifc_masonry.output.word import markup
from ifc_masonry.output.word.markup import BOLD, CENTRE, KEEP, RIGHT, UNSPLIT, Box, Row, paragraph, run
from ifc_masonry.output.word.stationery import NAMESPACES, blank_document, saved
from ifc_masonry.output.wording import Wording

_HEADING_FILL = "#e8ecf1"
_LONGEST_UNSPLIT_CELL = 500
_MOST_UNSPLIT_ROWS = 8


class Paper:
    def __init__(self, title: str, words: Wording) -> None:
        self.words = words
        self._document = blank_document(xml_safe(shortened(title)), words.language)
        self._end = self._document.element.body[-1]
        self._counts: Counter[str] = Counter()

    def add(self, blocks: str) -> None:
        for block in list(parse_xml(f"<w:body {NAMESPACES}>{blocks}</w:body>")):
            self._end.addprevious(block)

    def text(self, text: str, style: str = "Normal", letters: str = "", looks: str = "") -> None:
        self.add(paragraph(run(text, letters), style, looks))

    def lead(self, key: str) -> None:
        """Adds a paragraph that stays with what follows it."""
        self.text(self.words(f"office.{key}"), looks=KEEP)

    def say(self, key: str, /, **arguments: object) -> None:
        self.text(self.words(f"office.{key}", **arguments))

    def chapter(self, title: str, on_new_page: bool = False) -> None:
        self._counts["chapter"] += 1
        self._counts["section"] = 0
        looks = "<w:pageBreakBefore/>" if on_new_page else ""
        self.text(f"{self._counts['chapter']}  {title}", "Heading1", looks=looks)

    def section(self, title: str) -> None:
        self.text(f"{self.section_number(1)}  {title}", "Heading2")
        self._counts["section"] += 1

    def section_number(self, ahead: int) -> str:
        return f"{self._counts['chapter']}.{self._counts['section'] + ahead}"

    def items(self, lead: str, lines: Iterable[str], is_numbered: bool = False) -> None:
        """Adds a list under its lead, or nothing if there are no lines."""
        for number, line in enumerate(lines, 1):
            if number == 1:
                self.text(lead, letters=BOLD, looks=KEEP)
            mark = run(f"{number})" if is_numbered else "–")
            self.add(paragraph(f"{mark}<w:r><w:tab/></w:r>{run(line)}", "Item"))

    def table(self, key: str, listing: Listing) -> None:
        """Adds a table with the caption `office.table_<key>`, or nothing if there are no rows."""
        columns, rows = listing.columns, list(listing.rows)
        if not rows:
            return
        self.add(paragraph(self._caption("table", self.words(f"office.table_{key}")), "Caption", KEEP))
        titles = (run(self.words(f"office.column_{column.key}"), BOLD) for column in columns)
        heading = [Box(paragraph(title, "Cell", KEEP + CENTRE), _HEADING_FILL) for title in titles]
        lines = [Row(heading, UNSPLIT + markup.REPEATED)]
        for number, cells in enumerate(rows, 1):
            looks = KEEP if number < len(rows) <= _MOST_UNSPLIT_ROWS else ""
            is_long = any(isinstance(each, str) and len(each) > _LONGEST_UNSPLIT_CELL for each in cells)
            made = [self._cell(*pair, looks) for pair in zip(cells, columns, strict=True)]
            lines.append(Row(made, "" if is_long else UNSPLIT))
        self.grid([column.width for column in columns], lines)

    def grid(
        self, widths: Sequence[float], rows: Iterable[Row], style: str = "Ruled", looks: str = ""
    ) -> None:
        self.add(markup.table(widths, rows, style) + paragraph("", "Gap", looks))

    def figure(self, image: Image, caption: str, legend: Sequence[ColourBand] = ()) -> None:
        number, file = self._counts["figure"] + 1, BytesIO()
        image.save(file, "PNG")
        # python-docx's own way compares each picture with all before it.
        part, relation = self._document.part, f"figure{number}"
        media = Part(PackURI(f"/word/media/{relation}.png"), CONTENT_TYPE.PNG, file.getvalue(), part.package)
        part.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, media, relation)
        self.add(paragraph(markup.picture(number, relation, image.height / image.width, caption), looks=KEEP))
        if legend:
            titles = (f"  {band_title(band, self.words)}  ".replace(" ", "\u00a0") for band in legend)
            self.add(paragraph(run(" ").join(map(markup.tinted, titles, legend)), "Cell", KEEP + CENTRE))
        self.add(paragraph(self._caption("figure", caption), "Caption", CENTRE))

    def signatures(self) -> None:
        words, rule = self.words, "_" * 20
        blanks = [f"{rule}\n{words(f'office.sign_{key}')}" for key in ("name", "signature", "date")]
        lines = ((words(f"office.sign_{role}") + "\n", *blanks) for role in ("prepared", "checked"))
        rows = (Row([Box(paragraph(run(f"\n\n{text}"), "Cell", KEEP)) for text in line]) for line in lines)
        self.grid([1, 1, 1, 1], rows, "Open")

    def saved(self) -> bytes:
        return saved(self._document)

    def _caption(self, kind: str, title: str) -> str:
        self._counts[kind] += 1
        name = self.words(f"office.{kind}")
        return run(f"{name} ") + markup.field(f"SEQ {name}", str(self._counts[kind])) + run(f" – {title}")

    def _cell(self, value: Cell, column: Column, looks: str) -> Box:
        if isinstance(value, Tinted):
            letters = run(value.text, markup.coloured(value.band.ink))
            return Box(paragraph(letters, "Cell", looks + CENTRE), value.band.colour)
        text = value if isinstance(value, str) else self.words.number(value, column.decimals)
        return Box(paragraph(run(text), "Cell", looks if column.decimals is None else looks + RIGHT))
