import os
import sys
from pathlib import Path

import pytest

from ifc_masonry.config.settings import load_config
from ifc_masonry.errors import InputError
from ifc_masonry.messages import message
from ifc_masonry.output.folder import result_files
from ifc_masonry.output.report import Report
from ifc_masonry.output.wording import Wording
from ifc_masonry.parallel import Keeper, Partner, shared_out
from ifc_masonry.runner import results_of

HOUSE = Path(__file__).parents[1] / "sample_models" / "brick_house.ifc"
forks = pytest.mark.skipif(sys.platform != "linux", reason="forks only on Linux")


@pytest.mark.parametrize("code", ["sp15", "sp502"])
def test_the_number_of_processes_changes_no_byte_of_the_results(code):
    config = load_config({"loads": {"imposed_kpa": 100.0}}, code)
    written = []
    for count in (1, 3):
        with results_of(HOUSE, config, lambda stage: None, count) as (source, results):
            files = result_files(source, Report(results, Wording()), processes=count)
            written.append({name: b"".join(pieces) for name, pieces in files})
    assert any(member.advice.remedies for member in results.members)
    assert written[0] == written[1]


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


@forks
def test_a_keeper_holds_what_it_made_between_questions():
    with Keeper(lambda: [os.getpid()]) as keeper:
        keeper.ask(list.append, 7)()
        maker, added = keeper.ask(tuple)()
    assert (maker != os.getpid(), added) == (True, 7)
