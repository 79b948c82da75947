"""Formulas as MathML. The page puts numbers in place of the symbols, which are marked for that."""

from html import escape

from ifc_masonry.output.text import formula
from ifc_masonry.output.text.formula import Fenced, Fraction, Number, Part, Power, Root, Row, Symbol
from ifc_masonry.output.wording import Wording


def symbol_markup(name: str, words: Wording) -> str:
    base, subscript = (escape(each) for each in formula.letters(words.symbol(name)))
    return f"<msub><mi>{base}</mi><mtext>{subscript}</mtext></msub>" if subscript else f"<mi>{base}</mi>"


def formula_markup(text: str, words: Wording) -> str:
    return _row(formula.parsed(text), words)


def _row(row: Row, words: Wording) -> str:
    return f"<mrow>{''.join(_part(part, words) for part in row)}</mrow>"


def _part(part: Part, words: Wording) -> str:
    match part:
        case Symbol(name):
            return f'<mrow data-symbol="{name}">{symbol_markup(name, words)}</mrow>'
        case Number(value):
            return f"<mn>{f'{value:g}'.replace('.', words.decimal_mark)}</mn>"
        case Fraction(over, under):
            return f"<mfrac>{_row(over, words)}{_row(under, words)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_row(base, words)}{_row(exponent, words)}</msup>"
        case Root(of, 2):
            return f"<msqrt>{_row(of, words)}</msqrt>"
        case Root(of, degree):
            return f"<mroot>{_row(of, words)}<mn>{degree}</mn></mroot>"
        case Fenced(inside, fences):
            return f"<mrow><mo>{fences[0]}</mo>{_row(inside, words)}<mo>{fences[1]}</mo></mrow>"
    return f"<mi>{part.text}</mi>" if part.text.isalpha() else f"<mo>{part.text}</mo>"
