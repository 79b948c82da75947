"""WordprocessingML as text, which is many times quicker to build than python-docx's objects."""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape, quoteattr

from ifc_masonry.output.office.phrases import ink_on, printable
from ifc_masonry.output.palette import Band

TEXT_WIDTH = 9920  # twips: A4 less margins of 20 and 15 mm
_EMU_PER_TWIP = 635
BOLD, ITALIC, BELOW = "<w:b/>", "<w:i/>", '<w:vertAlign w:val="subscript"/>'
KEEP, RIGHT, CENTRE = "<w:keepNext/>", '<w:jc w:val="right"/>', '<w:jc w:val="center"/>'
_TEXT = '<w:t xml:space="preserve">'


def run(text: str, looks: str = "") -> str:
    lines = escape(printable(text)).replace("\n", f"</w:t><w:br/>{_TEXT}")
    return f"<w:r>{looks and f'<w:rPr>{looks}</w:rPr>'}{_TEXT}{lines}</w:t></w:r>"


def coloured(colour: str) -> str:
    return f'<w:color w:val="{colour[1:]}"/>'


def paragraph(runs: str, style: str = "Normal", looks: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{looks}</w:pPr>{runs}</w:p>'


def field(code: str, shown: str) -> str:
    return f'<w:fldSimple w:instr="{code}">{run(shown)}</w:fldSimple>'


def cell(paragraphs: str, fill: str = "") -> str:
    shade = fill and f'<w:shd w:val="clear" w:color="auto" w:fill="{fill[1:]}"/>'
    return f'<w:tc><w:tcPr>{shade}<w:vAlign w:val="center"/></w:tcPr>{paragraphs}</w:tc>'


def tinted_cell(text: str, band: Band, looks: str = "") -> str:
    return cell(paragraph(run(text, coloured(ink_on(band))), "Cell", looks + CENTRE), band.colour)


def row(cells: Iterable[str], is_heading: bool = False, may_split: bool = False) -> str:
    looks = ("" if may_split else "<w:cantSplit/>") + ("<w:tblHeader/>" if is_heading else "")
    return f"<w:tr><w:trPr>{looks}</w:trPr>{''.join(cells)}</w:tr>"


def table(widths: Sequence[float], rows: Iterable[str], style: str = "Ruled") -> str:
    grid = "".join(f'<w:gridCol w:w="{round(TEXT_WIDTH * width / sum(widths))}"/>' for width in widths)
    looks = (
        f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{TEXT_WIDTH}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    )
    return f"<w:tbl><w:tblPr>{looks}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"


def picture(number: int, relation: str, aspect: float, description: str) -> str:
    """As wide as the text. `aspect` is its height over its width."""
    size = f'cx="{TEXT_WIDTH * _EMU_PER_TWIP}" cy="{round(TEXT_WIDTH * _EMU_PER_TWIP * aspect)}"'
    name = f'id="{number}" name="{number}" descr={quoteattr(printable(description))}'
    return (
        f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>"
        '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
