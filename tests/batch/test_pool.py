import os
import signal
import sys
import time
from pathlib import Path

import pytest

from ifc_masonry.batch.job import Job, Limits, Outcome
from ifc_masonry.batch.pool import outcomes
from ifc_masonry.config.settings import Config

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="a spawned worker cannot import this module")


def work(job):
    if job.model.name == "crashes":
        job.folder.mkdir()
        (job.folder / ".ifc-masonry-0.tmp").touch()
        os.kill(os.getpid(), signal.SIGKILL)
    held = b"x" * (3 * 2**29 if job.model.name == "grows" else 0)
    if job.model.name != "good":
        time.sleep(600)
    return Outcome(0, printed=str(len(held)))


def ended(tmp_path, names, limits):
    jobs = [Job(Path(name), tmp_path / name, Config(), "en", False) for name in names]
    return {job.model.name: outcome for job, outcome in outcomes(work, jobs, 2, limits)}


def test_a_crash_or_a_hang_costs_one_model_and_leaves_no_litter(tmp_path):
    found = ended(tmp_path, ["crashes", "hangs", "good"], Limits(seconds=2))
    assert "its process died (Killed)" in found["crashes"].error
    assert "took over 2 s" in found["hangs"].error
    assert [found[name].exit_status for name in ("crashes", "hangs", "good")] == [2, 2, 0]
    assert not list((tmp_path / "crashes").iterdir())


def test_a_model_over_the_memory_limit_is_stopped(tmp_path):
    found = ended(tmp_path, ["grows", "good"], Limits(megabytes=1400))
    assert "over 1400 MB" in found["grows"].error
    assert found["good"].exit_status == 0
