import pytest

from ifc_masonry import InputError
from ifc_masonry.config.settings import load_config
from tests.buildings import checked, element, long_house

TEXT = '[loads]\nimposed_kpa = 3\n\n[[materials]]\nmatch = "Кирпич*"\nunit = "clay_brick"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_file_reads_as_editors_save_it(tmp_path, encoding, newline):
    path = tmp_path / "house.toml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    config = load_config(path)
    assert (config.loads.imposed_kpa, config.materials[0].match) == (3.0, "Кирпич*")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"[loads]\nimposed_kp = 2", "unknown key 'loads.imposed_kp'. Did you mean 'imposed_kpa'?"),
        (b"[[materials]]\nmach = 'a'", "Did you mean 'match'?"),
        (b"[[overrides]]\nname = 'a'\nmasonry = { unit_grad = 1 }", "Did you mean 'unit_grade'?"),
        (b"[loads]\nsnow_kpa = -1", "loads.snow_kpa = -1"),
        (b"[loads]\nsnow_kpa = nan", "loads.snow_kpa = nan"),
        (b"[loads]\nsnow_kpa = true", "loads.snow_kpa = True"),
        (b"[loads]\nsnow_kpa = 1,5", "line 2"),
        (b"[materials]\nmatch = 'a'", "double brackets"),
        (b"[[materials]]\nmatch = 'a'\nunit = 'brick'", "clay_brick"),
        (b"[[overrides]]\nrole = 'bearing'", "needs global_id"),
        (TEXT.encode("cp1251"), "line 5: the text is not UTF-8"),
    ],
)
def test_a_bad_config_names_the_cause(tmp_path, data, words):
    path = tmp_path / "bad.toml"
    path.write_bytes(data)
    with pytest.raises(InputError) as error:
        load_config(path)
    assert words in str(error.value)
    assert "bad.toml" in str(error.value)


def test_rules_that_match_nothing_are_warned_of():
    result = checked(
        long_house(),
        materials=[{"match": "Marble", "unit": "natural_stone"}],
        overrides=[
            {"name": "nowhere", "role": "bearing"},
            {"name": "slab0", "line_load": {"permanent_kn_m": 1}},
        ],
        loads={"storeys": [{"match": "Attic", "imposed_kpa": 0.7}]},
    )
    for words in ("'Marble'", "number 1 selects nothing", "number 2 are not applied", "'Attic'"):
        assert any(words in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("code", "masonry", "wind", "unused"),
    [
        ("sp15", {"fb_mpa": 5}, {"speed_m_s": 40}, "fb_mpa, wind.speed_m_s."),
        ("en1996", {"r_mpa": 1}, {"region": "VII"}, "r_mpa, wind.region."),
        ("sp15", {"fb_mpa": 5, "unit_grade": 100}, {"speed_m_s": 40, "region": "I"}, None),
        ("en1996", {"fb_mpa": 5}, {"speed_m_s": 40}, None),
    ],
)
def test_values_stated_only_for_another_code_are_warned_of(code, masonry, wind, unused):
    result = checked(long_house(), code=code, materials=[{"match": "*", **masonry}], wind=wind)
    found = [warning.split(": ")[1] for warning in result.warnings if "another code" in warning]
    assert found == [unused] * bool(unused)


def test_an_override_restates_the_masonry_of_chosen_walls():
    result = checked(long_house(), overrides=[{"name": "FRONT*", "masonry": {"unit_grade": 200}}])
    assert element(result, "front0").masonry == "clay_brick M200 on M50"
    assert element(result, "back0").masonry == "clay_brick M100 on M50"


def test_a_tested_strength_is_shown_with_its_unit():
    result = checked(long_house(), materials=[{"match": "Brick", "unit": "silicate_brick", "r_mpa": 2.0}])
    assert element(result, "front0").masonry.startswith("silicate_brick ")
