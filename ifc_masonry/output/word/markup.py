"""WordprocessingML as text, which is many times quicker to build than python-docx's objects."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from ifc_masonry.output.drawing.palette import ColourBand
from ifc_masonry.output.text.cleaning import xml_safe

TEXT_WIDTH = 9920  # twips: A4 less margins of 20 and 15 mm
_EMU_PER_TWIP = 635
BOLD, ITALIC, BELOW = "<w:b/>", "<w:i/>", '<w:vertAlign w:val="subscript"/>'
KEEP, RIGHT, CENTRE = "<w:keepNext/>", '<w:jc w:val="right"/>', '<w:jc w:val="center"/>'
_TEXT = '<w:t xml:space="preserve">'
UNSPLIT, REPEATED = "<w:cantSplit/>", "<w:tblHeader/>"


class Box(NamedTuple):
    """A cell of a table."""

    paragraphs: str
    fill: str = ""


class Row(NamedTuple):
    boxes: Sequence[Box]
    looks: str = UNSPLIT


def run(text: str, looks: str = "") -> str:
    lines = escape(xml_safe(text)).replace("\n", f"</w:t><w:br/>{_TEXT}")
    return f"<w:r>{looks and f'<w:rPr>{looks}</w:rPr>'}{_TEXT}{lines}</w:t></w:r>"


def coloured(colour: str) -> str:
    return f'<w:color w:val="{colour[1:]}"/>'


def paragraph(runs: str, style: str = "Normal", looks: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{looks}</w:pPr>{runs}</w:p>'


def field(code: str, shown: str) -> str:
    return f'<w:fldSimple w:instr="{code}">{run(shown)}</w:fldSimple>'


def tinted(text: str, band: ColourBand) -> str:
    return run(text, coloured(band.ink) + _shade(band.colour))


def table(widths: Sequence[float], rows: Iterable[Row], style: str) -> str:
    twips = [round(TEXT_WIDTH * width / sum(widths)) for width in widths]
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    looks = f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{TEXT_WIDTH}" w:type="dxa"/>'
    looks += '<w:tblLayout w:type="fixed"/>'
    lines = (
        f"<w:tr><w:trPr>{row.looks}</w:trPr>{''.join(map(_cell, row.boxes, twips))}</w:tr>" for row in rows
    )
    return f"<w:tbl><w:tblPr>{looks}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(lines)}</w:tbl>"


def _cell(box: Box, width: int) -> str:
    looks = f'<w:tcW w:w="{width}" w:type="dxa"/>{box.fill and _shade(box.fill)}<w:vAlign w:val="center"/>'
    return f"<w:tc><w:tcPr>{looks}</w:tcPr>{box.paragraphs}</w:tc>"


def _shade(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour[1:]}"/>'


def picture(number: int, relation: str, aspect: float, description: str) -> str:
    """Returns a picture as wide as the text. `aspect` is its height over its width."""
    size = f'cx="{TEXT_WIDTH * _EMU_PER_TWIP}" cy="{round(TEXT_WIDTH * _EMU_PER_TWIP * aspect)}"'
    name = f'id="{number}" name="{number}" descr={quoteattr(xml_safe(description))}'
    return (
        f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>"
        '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
