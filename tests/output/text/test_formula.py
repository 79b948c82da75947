import re

import pytest

from ifc_masonry.output.html.mathml import formula_markup
from ifc_masonry.output.wording import Wording


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ("a - (b - c)", "a−(b−c)"),
        ("a - b - c", "a−b−c"),
        ("(a + b) * c", "(a+b)·c"),
        ("a * -b", "a·(−b)"),
        ("(a * b)**2", "(a·b)2"),
        ("(a / b)**2", "(ab)2"),
        ("min(a, 1.5 * pi)", "min(a;1.5·π)"),
        ("abs(phi_1)", "|φ1|"),
    ],
)
def test_brackets_stay_where_they_change_the_meaning(formula, shown):
    assert re.sub("<[^>]+>", "", formula_markup(formula, Wording())) == shown
