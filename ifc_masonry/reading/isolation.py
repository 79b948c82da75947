"""Runs the geometry kernel in a child process, so that a body that crashes or hangs it costs only itself."""

import faulthandler
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import NoReturn, TypeVar

Item = TypeVar("Item")

PATIENCE_S = 120.0  # for one item
CAN_FORK = sys.platform == "linux"  # Windows has no fork, and that of macOS is not safe


def until_it_fails(work: Callable[[], Iterable[Item]]) -> Iterator[Item]:
    """What `work` gives before it ends, raises, crashes or stalls. The items must pickle."""
    if not CAN_FORK:
        yield from _until_it_raises(work)
        return
    receiver, sender = Pipe(duplex=False)
    try:
        with warnings.catch_warnings():
            # Python warns of forking beside the progress bar's thread. The child uses nothing of it.
            warnings.simplefilter("ignore", DeprecationWarning)
            child = os.fork()
    except OSError:  # no memory or no processes to spare
        yield from _until_it_raises(work)
        return
    if child == 0:
        receiver.close()
        _serve(work, sender)
    sender.close()
    try:
        while receiver.poll(PATIENCE_S):
            yield receiver.recv()
    except (EOFError, OSError):
        pass
    finally:
        receiver.close()
        _end(child)


def _until_it_raises(work: Callable[[], Iterable[Item]]) -> Iterator[Item]:
    try:
        yield from work()
    except (RuntimeError, MemoryError):
        return


def _serve(work: Callable[[], Iterable[Item]], sender: Connection) -> NoReturn:
    try:
        faulthandler.disable()
        for item in work():
            sender.send(item)
    finally:
        os._exit(0)


def _end(child: int) -> None:
    try:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    except (ProcessLookupError, ChildProcessError):  # a host that ignores SIGCHLD has reaped it
        pass
