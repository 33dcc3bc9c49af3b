"""The forms that arguments may take, as the one form that the native part reads."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from ._arrays import interleave
from ._errors import SettingError
from ._types import Path, Source

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Audio: TypeAlias = Union[
    Path, "ArrayLike", tuple["ArrayLike", float], tuple[float, "ArrayLike"]
]
"""A file, an array of samples, or an array and its rate as soundfile or SciPy gives them."""

Corpus: TypeAlias = Path | Iterable[Path | tuple[Audio, str] | tuple[Audio, str, str]]
"""A folder or list of clips, or any number of those and of `(audio, word[, speaker])`."""

Lists: TypeAlias = Mapping[str, Path | Iterable[str]]
Priors: TypeAlias = Path | Mapping[str, float]
Progress: TypeAlias = Callable[[str, int, int], object]


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def listed(values: Any) -> list[Any]:
    """One name stands for a list of it, and not for its letters."""
    return [values] if is_path(values) else list(values)


def whole_rate(sample_rate: object) -> int:
    if not isinstance(sample_rate, numbers.Real):
        raise TypeError(f"the sample rate must be a number, not {sample_rate!r}")
    if not float(sample_rate).is_integer():
        raise SettingError(f"the sample rate must be a whole number, not {sample_rate}")
    if abs(float(sample_rate)) >= 2**32:
        raise SettingError(f"the sample rate is too large: {sample_rate}")
    return int(float(sample_rate))


def source(audio: Any, sample_rate: float | None) -> Source:
    """A file or a pair has its own rate, and `sample_rate` is for a bare array."""
    if is_path(audio):
        return os.fsdecode(audio)
    if isinstance(audio, tuple) and len(audio) == 2:
        # SciPy and Gradio put the rate first.
        is_reversed = isinstance(audio[0], numbers.Real)
        audio, sample_rate = audio[::-1] if is_reversed else audio
    pcm, _ = interleave(audio)
    if sample_rate is None:
        raise TypeError("an array needs its sample_rate")
    return pcm, whole_rate(sample_rate)


class Sources:
    """A corpus, parted into what is on disk and what is listed."""

    def __init__(
        self, corpus: Corpus, sample_rate: float | None, split: str | None, strict: bool
    ) -> None:
        self.paths: list[Path] = []
        self.clips: list[tuple[Source, str, str]] = []
        self.split, self.strict = split, strict
        if isinstance(corpus, Mapping):
            raise TypeError("a corpus is a path or a list of (audio, word), not a dict")
        for index, item in enumerate(listed(corpus)):
            match item:
                case str() | os.PathLike():
                    self.paths.append(item)
                case (audio, str(word)):
                    self.clips.append((source(audio, sample_rate), word, ""))
                case (audio, str(word), str(speaker)):
                    self.clips.append((source(audio, sample_rate), word, speaker))
                case _:
                    raise TypeError(
                        f"item {index} of the corpus must be a path, (audio, word) or "
                        "(audio, word, speaker), with the word and speaker as strings"
                    )


def grammar_source(grammar: Path | None) -> Path | bytes | None:
    """Every JSGF rule holds `=` and `;`, and YAML has lines, which a file's name has not."""
    if isinstance(grammar, str) and (
        "=" in grammar and ";" in grammar or "\n" in grammar
    ):
        return grammar.encode()
    return grammar


def list_sources(lists: Lists | None) -> dict[str, Path | bytes]:
    """A list is a file, or its lines."""
    return {
        name: entries
        if isinstance(entries, str | os.PathLike)
        else "\n".join(entries).encode()
        for name, entries in (lists or {}).items()
    }


def priors_choice(priors: Priors) -> Path | list[tuple[str, float]]:
    return list(priors.items()) if isinstance(priors, Mapping) else priors
