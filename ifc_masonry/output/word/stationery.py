"""An empty Word document with the note's page, styles, language and properties."""

from datetime import datetime
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from ifc_masonry.output.word import markup

_LOCALES = {"en": "en-GB", "ru": "ru-RU"}
_CREATED = datetime(2000, 1, 1)  # so that the same input gives the same bytes
_FONT = "Times New Roman"
_GREY = markup.coloured("#444444")
# id: (name, size, space before and after in points, looks of the paragraph, looks of the letters)
_PARAGRAPHS = {
    "Normal": ("Normal", 11, 0, 5, "", ""),
    "Title": ("Title", 20, 0, 8, markup.KEEP, markup.BOLD),
    "Subtitle": ("Subtitle", 13, 0, 10, "", ""),
    "Heading1": ("heading 1", 14, 16, 6, markup.KEEP, markup.BOLD),
    "Heading2": ("heading 2", 12, 14, 4, markup.KEEP, markup.BOLD),
    "Heading3": ("heading 3", 11, 9, 3, markup.KEEP, markup.BOLD + markup.ITALIC),
    "Caption": ("caption", 10, 5, 4, "", ""),
    "Footer": ("footer", 9, 0, 0, "", _GREY),
    "Item": ("List Item", 11, 0, 2, "", ""),
    "Cell": ("Table Text", 9, 1, 1, "", ""),
    "Working": ("Working", 11, 2, 2, "", ""),
    "Source": ("Source", 8, 1, 1, "", _GREY),
    "Gap": ("Gap", 4, 0, 0, "", ""),
}
_TABLES = {
    "Ruled": (("top", "left", "bottom", "right", "insideH", "insideV"), "808080"),
    "Lined": (("top", "bottom", "insideH"), "d9d9d9"),
    "Open": ((), ""),
}
NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")


def blank_document(title: str, language: str) -> Document:
    document = docx.Document()
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(20), Mm(15)
    section.top_margin, section.bottom_margin, section.footer_distance = Mm(18), Mm(20), Mm(10)
    locale = _LOCALES.get(language, language)
    document.styles.element[:] = list(parse_xml(f"<w:styles {NAMESPACES}>{_styles(locale)}</w:styles>"))
    document.settings.element[:] = list(parse_xml(_settings(locale)))
    pages = markup.field("PAGE", "1") + markup.run(" / ") + markup.field("NUMPAGES", "1")
    footer = markup.paragraph(markup.run(f"{title}   |   ") + pages, "Footer", markup.RIGHT)
    placeholder = section.footer.paragraphs[0]._p
    placeholder[:] = list(parse_xml(f"<w:ftr {NAMESPACES}>{footer}</w:ftr>")[0])
    properties = document.core_properties
    properties.title, properties.language = title, locale
    properties.author = properties.last_modified_by = properties.comments = ""
    properties.created = properties.modified = _CREATED
    # What python-docx's template says of itself.
    for relations in (document.part.package.rels, document.part.rels):
        for key, relation in list(relations.items()):
            unwanted = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES)
            if relation.reltype in unwanted or relation.reltype.endswith(("WithEffects", "numbering")):
                del relations[key]
    return document


def saved(document: Document) -> bytes:
    """Returns the document's bytes, with no clock time in the archive."""
    first, second = BytesIO(), BytesIO()
    document.save(first)
    with ZipFile(first) as source, ZipFile(second, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return second.getvalue()


def _settings(locale: str) -> str:
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    return (
        f"<w:settings {NAMESPACES}><w:compat><w:compatSetting {mode}/></w:compat>"
        '<m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>'
        f'<w:themeFontLang w:val="{locale}"/></w:settings>'
    )


def _styles(locale: str) -> str:
    fonts = f'<w:rFonts w:ascii="{_FONT}" w:hAnsi="{_FONT}" w:cs="{_FONT}"/>'
    defaults = f'<w:rPr>{fonts}<w:lang w:val="{locale}"/></w:rPr>'
    styles = [f"<w:docDefaults><w:rPrDefault>{defaults}</w:rPrDefault></w:docDefaults>"]
    for key, (name, size, before, after, looks, letters) in _PARAGRAPHS.items():
        looks += f'<w:widowControl/><w:spacing w:before="{20 * before}" w:after="{20 * after}"/>'
        if key.startswith("Heading"):
            looks += f'<w:outlineLvl w:val="{int(key[-1]) - 1}"/>'
        elif key == "Item":
            looks += '<w:ind w:left="340" w:hanging="340"/>'
        styles.append(
            f'<w:style w:type="paragraph" w:default="{int(key == "Normal")}" w:styleId="{key}">'
            f'<w:name w:val="{name}"/><w:qFormat/><w:pPr>{looks}</w:pPr>'
            f'<w:rPr>{fonts}{letters}<w:sz w:val="{2 * size}"/></w:rPr></w:style>'
        )
    margins = '<w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>'
    for key, (sides, colour) in _TABLES.items():
        borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="{colour}"/>' for side in sides)
        styles.append(
            f'<w:style w:type="table" w:styleId="{key}"><w:name w:val="{key}"/><w:tblPr>'
            f"<w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
        )
    return "".join(styles)
