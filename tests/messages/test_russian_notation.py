import ast
import re
from pathlib import Path

import pytest

import ifc_masonry
from ifc_masonry.messages import catalogue
from ifc_masonry.model.check import Status
from ifc_masonry.model.design import Grade
from ifc_masonry.model.load_cases import Action
from ifc_masonry.model.masonry import Unit
from ifc_masonry.model.material import MaterialKind
from ifc_masonry.model.roles import Role
from ifc_masonry.output.text.formula import letters
from ifc_masonry.output.wording import Wording
from ifc_masonry.rules import load_rule_set, rule_set_names
from tests.cases import CASES
from tests.russian import english_in

RUSSIAN = Wording("ru")


def first_arguments(*functions):
    """The literal names that the checks give to these functions."""
    package = Path(ifc_masonry.__file__).parent
    return {
        node.args[0].value
        for folder in ("codes", "analysis", "assessment", "calculator")
        for path in (package / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant)
        if getattr(node.func, "attr", getattr(node.func, "id", "")) in functions
    }


def test_english_is_told_from_symbols_and_keys():
    assert english_in("R_табл, N_Ed, А240, EN 1996, loads.snow_kpa, [[materials]], results.json") == []
    assert english_in("R_table по SP 15, 12 members, kN, Wall 1", names=["Wall 1"]) == [
        "table",
        "SP",
        "members",
        "kN",
    ]


@pytest.mark.parametrize(
    ("clause", "russian"),
    [
        ("SP 15.13330.2020, table 6.1, note 1", "СП 15.13330.2020, табл. 6.1, прим. 1"),
        ("SP 15.13330.2020, 7.17 and appendix Zh", "СП 15.13330.2020, п. 7.17 и прил. Ж"),
        ("SP 327, V.1 to V.4", "СП 327, пп. В.1–В.4"),
        ("EN 1996-1-1, annex G", "EN 1996-1-1, прил. G"),
        (
            "SP 327, 16.6, as changed by my table.toml",
            "СП 327, п. 16.6, с изменениями из файла my table.toml",
        ),
        ("Our office table and notes", "Our office table and notes"),
    ],
)
def test_a_clause_is_cited_in_the_russian_way(clause, russian):
    assert (RUSSIAN.clause(clause), Wording().clause(clause)) == (russian, clause)


@pytest.mark.parametrize("code", rule_set_names())
def test_every_clause_is_russian_and_keeps_its_numbers(code):
    rules = load_rule_set(code)
    for clause in (rules.title, *(rule.clause for rule in rules.rules.values())):
        assert english_in(RUSSIAN.clause(clause)) == [], clause
        assert re.findall(r"[\d.]*\d", RUSSIAN.clause(clause)) == re.findall(r"[\d.]*\d", clause)


def test_every_symbol_is_russian_and_stays_distinct():
    symbols = first_arguments("given", "let", "_Condition", "_factor")
    assert len(symbols) > 300
    russian = {letters(RUSSIAN.symbol(symbol)) for symbol in symbols}
    assert english_in(" ".join(f"{base} {subscript}" for base, subscript in russian)) == []
    assert len(russian) == len(symbols)


def test_every_fixed_name_has_its_words():
    makers = ("Check", "Comparison", "not_checked", "required", "at_least", "at_most", "met_or_required")
    checks = first_arguments(*makers) | {name for cases in CASES.values() for name in cases}
    assert len(checks) > 50
    groups = {"status": Status, "role": Role, "action": Action, "unit": Unit, "material": MaterialKind}
    groups |= {"check": checks, "condition": first_arguments("_Condition")}
    wanted = {f"{group}_{name}" for group, names in groups.items() for name in names}
    assert wanted - set(catalogue("ru", "terms")) == set()


def test_units():
    units = ("kN m2/m", "MPa", "1/m2", "C")
    assert [RUSSIAN.unit(unit) for unit in units] == ["кН·м²/м", "МПа", "1/м²", "°С"]
    assert [Wording().unit(unit) for unit in units] == ["kN·m²/m", "MPa", "1/m²", "°C"]


def test_a_mortar_in_megapascals_cannot_be_read_as_a_russian_grade():
    words = RUSSIAN.text(Grade(12, 2.5, ("fb_mpa", "fm_mpa")).words)
    assert words == "изделия с fb = 12 МПа на растворе с fm = 2,5 МПа"
