"""Errors that are the input's fault. The command line shows them without a traceback."""

from ifc_masonry.messages import DEFAULT_LANGUAGE, Message
from ifc_masonry.model.check import Cure


class InputError(Exception):
    """A model, config or case that cannot be used. The text names the cause."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason
        self.language = DEFAULT_LANGUAGE

    def __str__(self) -> str:
        return self.reason.render(self.language)


class OutOfScopeError(InputError):
    """The code gives no rule or value for this case, so the check is refused and nothing is extrapolated."""

    def __init__(self, reason: Message, cure: Cure | None = None) -> None:
        super().__init__(reason)
        self.cure = cure
