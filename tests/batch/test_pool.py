import os
import sys
import time
from pathlib import Path

import pytest

from ifc_masonry.batch.pool import Claim, Outcome, outcomes
from ifc_masonry.output.wording import Wording


def _work(model: Path, claim: Claim) -> Outcome:
    if model.name == "dies":
        os._exit(7)
    if model.name == "hangs":
        time.sleep(600)
    return 0, str(claim("folder")), ""


@pytest.mark.skipif(sys.platform != "linux", reason="a spawned worker cannot import this module")
def test_a_crash_or_a_hang_costs_one_model() -> None:
    died, good = outcomes(_work, [Path("dies"), Path("good")], 1, None)
    assert "died (7)" in Wording("en").text(died)
    assert good == (0, "good", "")
    (hung,) = outcomes(_work, [Path("hangs")], 2, 0.05)
    assert "took over 0.05 s" in Wording("en").text(hung)
