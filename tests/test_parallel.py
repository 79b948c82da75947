import os
import sys
from pathlib import Path

import pytest

from ifc_masonry.config.settings import load_config
from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.output.results_json import results_json
from ifc_masonry.output.wording import Wording
from ifc_masonry.parallel import Partner, shared_out
from ifc_masonry.runner import results_of

HOUSE = Path(__file__).parents[1] / "sample_models" / "brick_house.ifc"
forks = pytest.mark.skipif(sys.platform != "linux", reason="forks only on Linux")


@pytest.mark.parametrize("code", ["sp15", "sp502"])
def test_the_number_of_processes_changes_no_byte_of_the_results(code):
    config = load_config({"loads": {"imposed_kpa": 100.0}}, code)
    alone, shared = (results_of(HOUSE, config, lambda stage: None, count)[1] for count in (1, 3))
    assert any(member.advice.remedies for member in alone.members)
    assert b"".join(results_json(shared, Wording())) == b"".join(results_json(alone, Wording()))


def test_many_items_come_back_in_order():
    assert shared_out(lambda number: -number, range(5000), 3) == [-number for number in range(5000)]


@forks
def test_a_partner_passes_on_its_error():
    def work():
        raise InputError(message("terminal.exists", path=str(os.getpid())))

    with Partner(work) as partner, pytest.raises(InputError, match="exists already") as caught:
        partner.result()
    assert not str(caught.value).startswith(f"{os.getpid()} ")


@forks
def test_a_partner_that_leaves_without_a_word_is_an_error():
    def work():
        os._exit(7)

    with Partner(work) as partner, pytest.raises(ChildProcessError, match="7"):
        partner.result()
