import pytest

from ifc_masonry.reading.step.encoding import guess_code_page

NAMES = {
    "cp1251": [
        "Кирпич 380",
        "КИРПИЧ",
        "стена",
        "Kирпич",
        "М100",
        "250х120х65",
        "Блок I/600х300х200/D500/B2,5/F25",
        "КР-р-по 1НФ/150",
        "Цегла керамічна",
        "ЖБ",
    ],
    "cp1252": [
        "Außenwand",
        "Größe",
        "Béton",
        "été",
        "Maçonnerie à joints",
        "Mur d’appui",
        "Ø100",
        "240×115",
        "Fundação",
        "12 N/mm²",
        "TÜR",
        "„Poroton“ Ziegel",
    ],
    "cp932": ["れんが", "壁", "外壁", "コンクリートブロック", "ﾚﾝｶﾞ", "RC壁 200", "構造用ソリッド表", "1階"],
}


@pytest.mark.parametrize(("codec", "name"), [(codec, name) for codec in NAMES for name in NAMES[codec]])
def test_one_short_name_is_enough(codec, name):
    assert guess_code_page([name.encode(codec)]) == codec


def test_strings_in_utf8_have_no_say():
    assert guess_code_page(["Außenwand Größe Tür".encode(), "Дом".encode("cp1251")]) == "cp1251"
