"""Runs the geometry kernel in a child process, so that a body that crashes or hangs it costs only itself."""

import faulthandler
import os
from collections.abc import Callable, Iterable, Iterator
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import NoReturn, TypeVar

from ifc_masonry.parallel import CAN_FORK, end, forked

Item = TypeVar("Item")

PATIENCE_S = 120.0  # for one item


def until_it_fails(work: Callable[[], Iterable[Item]]) -> Iterator[Item]:
    """Gives the items of `work` until it ends, raises, crashes or stalls. They must pickle."""
    if not CAN_FORK:
        yield from _until_it_raises(work)
        return
    receiver, sender = Pipe(duplex=False)
    child = forked()
    if child is None:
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
        end(child)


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
