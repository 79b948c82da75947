"""Uses other cores within one run. A forked process starts with all that its parent knows."""

import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from functools import cache
from typing import IO, Any, Generic, NoReturn, Self, TypeVar

Held = TypeVar("Held")
Item = TypeVar("Item")
Result = TypeVar("Result")

CAN_FORK = sys.platform == "linux"  # Windows has no fork, and that of macOS is not safe
_MOST_PROCESSES = 6
_TICKET = 2  # bytes
_MOST_TICKETS = 2048  # the least that a pipe holds


def usable_cores() -> int:
    return min(len(os.sched_getaffinity(0)), _MOST_PROCESSES) if sys.platform == "linux" else 1


class Keeper(Generic[Held]):
    """Another process makes something, keeps it, and works on it when asked. Without forks, this one does."""

    def __init__(self, make: Callable[[], Held], forks: bool = True) -> None:
        self._held, self._child = cache(make), 0
        self._pipes: tuple[IO[bytes], ...] = ()
        if not (forks and CAN_FORK):
            return
        (requests, asking), (hearing, replies) = os.pipe(), os.pipe()
        child = forked()
        for unused in (asking, hearing) if child == 0 else (requests, replies):
            os.close(unused)
        if child == 0:
            _serve(self._held, requests, replies)
        self._child, self._pipes = child or 0, (os.fdopen(asking, "wb"), os.fdopen(hearing, "rb"))

    def ask(self, work: Callable[..., Result], *arguments: object) -> Callable[[], Result]:
        """Starts `work(held, *arguments)`, all of which must pickle. Take each answer before asking again."""
        if not self._child:
            return lambda: work(self._held(), *arguments)
        with suppress(BrokenPipeError):  # the answer tells why
            pickle.dump((work, arguments), self._pipes[0], pickle.HIGHEST_PROTOCOL)
            self._pipes[0].flush()
        return self._answer

    def _answer(self) -> Any:
        """What it raised is raised here, and a signal that ended it ends this process."""
        try:
            value, error = pickle.load(self._pipes[1])
        except (EOFError, pickle.UnpicklingError):
            status, self._child = os.waitpid(self._child, 0)[1], 0
            if os.WIFSIGNALED(status):
                signal.raise_signal(os.WTERMSIG(status))
            raise ChildProcessError(os.waitstatus_to_exitcode(status)) from None
        if error is not None:
            raise error
        return value

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            end(self._child)
        for pipe in self._pipes:
            with suppress(BrokenPipeError):
                pipe.close()


class Partner(Keeper[Result]):
    """Does some work in another process meanwhile. Its result must pickle."""

    def __init__(self, work: Callable[[], Result], forks: bool = True) -> None:
        super().__init__(work, forks)
        self.result: Callable[[], Result] = self.ask(_itself)


def _itself(held: Held) -> Held:
    return held


def forked() -> int | None:
    """Returns what `os.fork` does, or None where there is no memory or no process to spare."""
    with warnings.catch_warnings(), suppress(OSError):
        # Python warns of forking beside a progress bar's thread. The child uses nothing of it.
        warnings.simplefilter("ignore", DeprecationWarning)
        return os.fork()
    return None


def end(child: int) -> None:
    with suppress(ProcessLookupError, ChildProcessError):  # a host that ignores SIGCHLD has reaped it
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def _serve(held: Callable[[], object], requests: int, replies: int) -> NoReturn:
    try:
        with os.fdopen(requests, "rb") as incoming, os.fdopen(replies, "wb") as outgoing:
            while True:
                work, arguments = pickle.load(incoming)
                try:
                    reply = work(held(), *arguments), None
                except Exception as error:
                    reply = None, error  # type: ignore[assignment]
                pickle.dump(reply, outgoing, pickle.HIGHEST_PROTOCOL)
                outgoing.flush()
    finally:
        os._exit(0)


def shared_out(work: Callable[[Item], Result], items: Sequence[Item], processes: int) -> list[Result]:
    """Returns the result of `work` on each item, in order. Each process takes the next when it is free."""
    processes = min(processes, len(items)) if CAN_FORK else 1
    if processes < 2:
        return [work(item) for item in items]
    tickets, issuer = os.pipe()
    stride = min(len(items), _MOST_TICKETS)
    os.write(issuer, b"".join(number.to_bytes(_TICKET) for number in range(stride)))
    os.close(issuer)

    def taken(pack: Callable[[Result], Any]) -> dict[int, Any]:
        done: dict[int, Any] = {}
        while ticket := os.read(tickets, _TICKET):
            done |= {
                index: pack(work(items[index])) for index in range(int.from_bytes(ticket), len(items), stride)
            }
        return done

    with ExitStack() as stack:
        stack.callback(os.close, tickets)
        partners = [stack.enter_context(Partner(lambda: taken(pickle.dumps))) for _ in range(processes - 1)]
        done = taken(lambda result: result)
        for partner in partners:
            packed = partner.result()
            done |= {index: pickle.loads(packed.pop(index)) for index in list(packed)}
    return [done[index] for index in range(len(items))]
