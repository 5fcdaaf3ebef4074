"""What the tools would say on standard error."""

import inspect
import warnings


class Note(UserWarning):
    """Something about the input was assumed or dropped, or went wrong without making the result false."""


def note(message: str) -> None:
    """Warns at the line that called into the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, Note, stacklevel=level)
