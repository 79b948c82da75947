import pytest

from ifc_masonry import InputError
from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.toml_file import read_toml


def read(tmp_path, text):
    path = tmp_path / "Дом (копия 2).TOML"
    path.write_bytes(text.encode())
    return read_toml(path)


@pytest.mark.parametrize(
    "text",
    [
        "```toml\n[loads]\nsnow_kpa = 2\n```\n",
        "[loads]\nsnow_kpa\u00a0=\u202f2",
        "[loads]  # the architect's\n\u00a0\u00a0snow_kpa = 2\u200b  # it's\n",
        "\ufeff\ufeff[loads]\rsnow_kpa = 2\r",
    ],
    ids=["code fence", "no-break spaces", "after a comment", "two marks and old line ends"],
)
def test_pasted_text_reads_as_typed_text(tmp_path, text):
    assert read(tmp_path, text) == {"loads": {"snow_kpa": 2}}


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_a_string_keeps_its_spaces(tmp_path, quote):
    assert read(tmp_path, f"name\u00a0= {quote}a\u00a0#b{quote}\u00a0") == {"name": "a\u00a0#b"}


def test_a_space_inside_a_number_is_refused_on_its_own_line(tmp_path):
    with pytest.raises(InputError, match="line 3"):
        read(tmp_path, "```\na = 1\nb = 1\u00a0800\n```")


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("unit_grade", "M100", 100),
        ("unit_grade", "М100", 100),
        ("mortar_grade", "м-50", 50),
        ("unit_class", "B2,5", 2.5),
        ("unit_class", "В 3.5", 3.5),
    ],
)
def test_grades_as_engineers_type_them(tmp_path, key, typed, value):
    assert getattr(MaterialRule(**read(tmp_path, f'match = "a"\n{key} = "{typed}"')), key) == value
