import io
import sys

import pytest
from rich.console import Console

from ifc_masonry.output.terminal.streams import keep_every_letter
from ifc_masonry.output.terminal.summary import _print_table, plain
from ifc_masonry.output.wording import Wording

KEYS = ("utilisation", "status", "check", "element", "storey", "global_id")
ROW = ("1.54", "not_checked", "bearing_floor_joint", "Basic Wall:Brick_380:41", "Ground floor", "1" * 22)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_table_breaks_no_word_and_loses_none_at_any_width(language):
    for width in range(30, 130):
        console = Console(file=io.StringIO(), width=width)
        _print_table(console, Wording(language), KEYS, [[*map(plain, ROW)]])
        assert set(" ".join(ROW).split()) <= set(console.file.getvalue().split()), width


@pytest.mark.parametrize(
    ("is_terminal", "expected"),
    [(False, "Стена: φ ≤ Ω, м²".encode()), (True, "Стена: phi <= Omega, м2".encode("cp1251"))],
)
def test_a_legacy_code_page_loses_no_letter(monkeypatch, is_terminal, expected):
    class Device(io.BytesIO):
        def isatty(self):
            return is_terminal

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(device := Device(), "cp1251"))
    keep_every_letter()
    print("Стена: φ ≤ Ω, м²", end="", flush=True)
    assert device.getvalue() == expected
