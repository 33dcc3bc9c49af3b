"""Models, and their files."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any

from . import _native
from ._inputs import Corpus, Progress, Sources, listed
from ._recognizer import Recognizer
from ._types import Path


class Model(Recognizer):
    """Learned words, from `train`, `load` or `adapt`. A model never changes, and it pickles.

    It is a `Recognizer` with the default settings.
    """

    summary: dict[str, Any] | None
    """How training went, as `sayso train --json` prints it. `None` if the model was loaded."""

    def __init__(self, native: _native.Model, summary: str | None = None) -> None:
        self._model = native
        self.summary = None if summary is None else json.loads(summary)
        super().__init__(self)

    def __repr__(self) -> str:
        return f"<sayso.Model of {list(self.words)}, encoder={self.encoder!r}>"

    @property
    def words(self) -> tuple[str, ...]:
        """The vocabulary, in alphabetical order."""
        return tuple(self._model.words())

    @property
    def sample_rate(self) -> int:
        """The rate that audio is converted to."""
        return self._model.sample_rate()

    @property
    def encoder(self) -> str | None:
        """The name of the encoder that it holds, unless it works on MFCCs."""
        return self._model.encoder()

    @property
    def verifier(self) -> str | None:
        """The name of the second pass that it holds, if any."""
        return self._model.verifier()

    @property
    def grammar(self) -> str | None:
        """The source of the grammar that it was taught, if it was taught one."""
        return self._model.grammar()

    def save(self, path: Path) -> None:
        """Writes the model's file. An old one is replaced all at once or not at all."""
        self._model.save(path)

    def inspect(self) -> dict[str, Any]:
        """Describes the model, as `sayso inspect --json` does."""
        return dict(json.loads(self._model.inspect()))

    def adapt(
        self,
        corpus: Corpus = (),
        *,
        remove: str | Iterable[str] = (),
        threshold: float | Mapping[str, float] | None = None,
        sample_rate: float | None = None,
        split: str | None = None,
        augment: bool = True,
        strict: bool = False,
        seed: int = 0,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Model:
        """Makes a copy that suits the voices in `corpus` better, and knows its new words too.

        The corpus may be false alarms alone, labelled `_unknown_`. The other arguments are as in
        `train`.

        Args:
            remove: Words to take out, before any clips are learned.
            threshold: A threshold to store for the model, or one for each of some words.
        """
        sources = Sources(corpus, sample_rate, split, strict)
        learning = SimpleNamespace(corpus=sources, augment=augment, seed=seed)
        worker = SimpleNamespace(threads=threads, progress=progress)
        thresholds: list[tuple[str | None, float]] = []
        if isinstance(threshold, Mapping):
            thresholds.extend(threshold.items())
        elif threshold is not None:
            thresholds.append((None, threshold))
        changes = SimpleNamespace(remove=listed(remove), thresholds=thresholds)
        return Model(*_native.adapt(self._model, learning, changes, worker))


def load(path: Path | None = None) -> Model:
    """Opens a model's file, or with no path the built-in English commands."""
    return Model(_native.Model.load(path))
