"""Errors and warnings, with the messages that the command line prints."""

import inspect
import warnings


class Error(Exception):
    """Sayso could not do what was asked. The message names the cause."""

    __module__ = "sayso"


class SettingError(Error, ValueError):
    """An argument is out of range, or does not go with another."""

    __module__ = "sayso"


class SaysoWarning(UserWarning):
    """Something was skipped or is in doubt, but the work went on."""

    __module__ = "sayso"


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SaysoWarning, stacklevel=level)
