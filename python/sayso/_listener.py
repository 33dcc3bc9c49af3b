"""Words in streams."""

from __future__ import annotations

import json
from collections.abc import Callable, Generator
from typing import TYPE_CHECKING, TypeVar

from . import _native
from ._arrays import interleave
from ._results import Device, Event, parse_events

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Heard = TypeVar("Heard")


class Listener:
    """Finds the words in chunks that you feed it. `Recognizer.listener` makes one.

    The events do not depend on how the stream is cut, and memory stays constant.
    """

    def __init__(self, native: _native.Listener) -> None:
        self._native = native
        self._channels_first = False

    def push(self, samples: ArrayLike) -> list[Event]:
        """Takes the next chunk, and gives the words that it completes."""
        pcm, channels_first = interleave(samples, self._channels_first)
        lines = self._native.push(pcm)
        self._channels_first = channels_first
        return parse_events(lines) if lines else []

    def finish(self) -> list[Event]:
        """Ends the stream, and gives the words that were still being said.

        The listener is then ready for another stream, whose times start from 0.
        """
        self._channels_first = False
        return parse_events(self._native.finish())


def follow(
    stream: _native.Stream, parse: Callable[[list[str]], list[Heard]], utterances: bool
) -> Generator[Heard, None, None]:
    try:
        while (lines := stream.read(utterances)) is not None:
            yield from parse(lines)
    finally:
        stream.close()


def devices() -> list[Device]:
    """The microphones that `Recognizer.listen` can record from."""
    return [Device(**fields) for fields in json.loads(_native.devices())]
