"""Runs each model in a process of its own, so that a crash or a hang costs that model only."""

import gc
import multiprocessing
import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any

from ifc_masonry.messages import Message, message

Outcome = tuple[int, str, str]  # exit status, and the text for stdout and stderr
Claim = Callable[[str], Path]  # takes a result folder's name, and gives the model that has it
Work = Callable[[Path, Claim], Outcome]
_START = "fork" if sys.platform == "linux" else "spawn"


class _Worker:
    def __init__(self, work: Work, model: Path) -> None:
        context: Any = multiprocessing.get_context(_START)
        self.model, self.began = model, time.monotonic()
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, model, theirs))
        self.process.start()
        theirs.close()

    def poll(self, owners: dict[str, Path], limit: float | None) -> Outcome | Message | None:
        alive = self.process.is_alive()
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                if not isinstance(said := self.pipe.recv(), str):
                    outcome: Outcome = said
                    return outcome
                self.pipe.send(owners.setdefault(said.casefold(), self.model))
        if not alive:
            code = self.process.exitcode
            cause = (signal.strsignal(-code) if code < 0 else None) or str(code)
            return message("terminal.crashed", path=str(self.model), cause=cause)
        if limit and time.monotonic() - self.began > limit:
            return message("terminal.timed_out", path=str(self.model), seconds=f"{limit:g}")
        return None

    def stop(self) -> None:
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.join()
        self.pipe.close()


def outcomes(
    work: Work, models: Sequence[Path], jobs: int, limit: float | None
) -> Generator[Outcome | Message, None, None]:
    """As each model ends: its outcome, or why it has none."""
    waiting = deque(models)
    running: list[_Worker] = []
    owners: dict[str, Path] = {}
    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                running.append(_Worker(work, waiting.popleft()))
            wait([worker.pipe for worker in running], 0.1)
            for worker in running[:]:
                if (ended := worker.poll(owners, limit)) is not None:
                    worker.stop()
                    running.remove(worker)
                    yield ended
    finally:
        for worker in running:
            worker.stop()


def _serve(work: Work, model: Path, pipe: Any) -> None:
    if sys.platform != "win32":
        os.setpgid(0, 0)  # so that its own children are stopped with it
    gc.disable()
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")

    def claim(name: str) -> Path:
        pipe.send(name)
        return Path(pipe.recv())

    outcome = work(model, claim)
    sys.stdout.flush()
    sys.stderr.flush()
    pipe.send(outcome)
    os._exit(0)
