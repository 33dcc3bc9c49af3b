"""Deciding what was said."""

from __future__ import annotations

from collections.abc import Generator, Iterable
from types import SimpleNamespace
from typing import Any, TypeAlias

from . import _inputs, _native
from ._errors import SettingError
from ._inputs import Audio, Corpus, Lists, Priors, Progress
from ._listener import Listener, follow
from ._report import Report
from ._results import (
    Event,
    Recognition,
    Utterance,
    parse_events,
    parse_recognition,
    parse_utterances,
)
from ._types import Path

Wake: TypeAlias = "Recognizer | Iterable[Recognizer]"


class Recognizer:
    """A model with settings for deciding. Any number of threads may share one.

    Args:
        model: What knows the words: a `Model`, or another recognizer of one.
        words: The only words that are allowed as answers.
        priors: "uniform", "corpus", a weight for every word, or a file of those. The default is
            the model's.
        threshold: A word whose confidence is below this is rejected. At 0 nothing is. The default
            is the model's, or else 0.5.
        connected: Decode any string of words.
        grammar: Decode the sentences of this grammar in JSGF or YAML, a file or its source, and give
            their intents. A model that was taught a grammar or sentences decodes those unasked.
        lists: Lists for that grammar or the model's own, by name. Each is a file or its lines.
        bigram: Decode any string of words, favouring those like this file's example sentences.
    """

    def __init__(
        self,
        model: Recognizer,
        *,
        words: Iterable[str] | None = None,
        priors: Priors | None = None,
        threshold: float | None = None,
        connected: bool = False,
        grammar: Path | None = None,
        lists: Lists | None = None,
        bigram: Path | None = None,
    ) -> None:
        if not isinstance(model, Recognizer):
            raise TypeError(f"the model must come from train or load, not be {model!r}")
        self._model: _native.Model = model._model
        self._settings = SimpleNamespace(
            words=None if words is None else _inputs.listed(words),
            priors=None if priors is None else _inputs.priors_choice(priors),
            threshold=threshold,
            connected=connected,
            grammar=_inputs.grammar_source(grammar),
            lists=_inputs.list_sources(lists),
            bigram=bigram,
        )
        self._native = _native.Recognizer(self._model, self._settings)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_model": self._model.to_bytes(), "_native": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # A pickle may be from a release that had no lists.
        vars(self._settings).setdefault("lists", {})
        self._model = _native.Model.from_bytes(state["_model"])
        self._native = _native.Recognizer(self._model, self._settings)

    def recognize(self, audio: Audio, sample_rate: float | None = None) -> Recognition:
        """Tells which word, or which words, a clip of at most a minute holds.

        Args:
            audio: A file in any common format, an array, or an array and its rate.
            sample_rate: The rate of a bare array.
        """
        source = _inputs.source(audio, sample_rate)
        return parse_recognition(self._native.recognize(source))

    def listen(
        self,
        path: Path | None = None,
        *,
        device: str | None = None,
        spot: bool = False,
        wake: Wake = (),
    ) -> Generator[Event, None, None]:
        """Gives the words from a microphone as they are said, or from a recording of any length.

        The microphone is open from this call until the generator is closed or dropped.

        Args:
            path: A recording to read in place of the microphone.
            device: The microphone's name, or a part of it. The default is the system's.
            spot: Report single words wherever they are said, even amid talk. A model of one word
                always does.
            wake: A model or recognizer, or several. It waits for any of their words, and then
                takes one sentence.
        """
        return follow(
            self._open(path, device, spot, wake), parse_events, utterances=False
        )

    def utterances(
        self, path: Path | None = None, *, device: str | None = None, wake: Wake = ()
    ) -> Generator[Utterance, None, None]:
        """Like `listen`, but gives each sentence whole, and those that were not understood too."""
        stream = self._open(path, device, spot=False, wake=wake)
        return follow(stream, parse_utterances, utterances=True)

    def listener(
        self, sample_rate: float, *, spot: bool = False, wake: Wake = ()
    ) -> Listener:
        """Makes a listener for chunks at `sample_rate`. `spot` and `wake` are as in `listen`."""
        self._check_spotting(spot)
        rate = _inputs.whole_rate(sample_rate)
        return Listener(_native.Listener(self._waiting_for(wake, spot), spot, rate))

    def evaluate(
        self,
        corpus: Corpus,
        *,
        sample_rate: float | None = None,
        split: str | None = None,
        listen: bool = False,
        spot: bool = False,
        compare: Recognizer | None = None,
        noise: Audio | None = None,
        snr: Iterable[float] = (20, 10, 0),
        false_accept_rate: float | None = None,
        false_alarms_per_hour: float | None = None,
        strict: bool = False,
        seed: int = 0,
        threads: int | None = None,
        progress: Progress | None = None,
    ) -> Report:
        """Measures how well labelled clips are recognised. Ctrl-C stops it.

        Args:
            corpus: As in `train`. Under a grammar it may be JSON Lines of intents and slots.
            sample_rate: The rate of bare arrays.
            split: "train", "validation", "test" or "all" of a divided corpus. The default is test.
            listen: Hear each recording whole, and count misses and false alarms.
            spot: With `listen`, count a word wherever it is said.
            compare: Another model to set beside this one, on the same sound.
            noise: Also test with this mixed in, at each ratio of `snr`, in decibels.
            false_accept_rate: Find the threshold that keeps false accepts within this share.
            false_alarms_per_hour: With `listen`, find the threshold that keeps to this rate.
            strict: Fail on a clip that cannot be scored, instead of skipping it.
            seed: The seed of the stretches of noise.
            threads: As in `train`.
            progress: As in `train`.
        """
        self._check_spotting(spot)
        trial = SimpleNamespace(
            corpus=_inputs.Sources(corpus, sample_rate, split, strict),
            listen=listen,
            spot=spot,
            noise=None if noise is None else _inputs.source(noise, sample_rate),
            snr=list(snr),
            false_accept_rate=false_accept_rate,
            false_alarms_per_hour=false_alarms_per_hour,
            seed=seed,
        )
        worker = SimpleNamespace(threads=threads, progress=progress)
        other = None if compare is None else compare._native
        return Report(_native.evaluate(self._native, trial, other, worker))

    def _open(
        self, path: Path | None, device: str | None, spot: bool, wake: Wake
    ) -> _native.Stream:
        if path is not None and device is not None:
            raise SettingError("give either a path or a device, not both")
        self._check_spotting(spot)
        return _native.Stream(self._waiting_for(wake, spot), spot, path, device)

    def _waiting_for(self, wake: Wake, spot: bool) -> _native.Recognizer:
        others = [wake] if isinstance(wake, Recognizer) else list(wake)
        if not all(isinstance(other, Recognizer) for other in others):
            raise TypeError(f"wake must be models from train or load, not {wake!r}")
        if others and spot:
            raise SettingError("give either spot or wake, not both")
        return self._native.waiting_for([other._native for other in others])

    def _check_spotting(self, spot: bool) -> None:
        settings = self._settings
        if spot and (settings.connected or settings.grammar or settings.bigram):
            raise SettingError(
                "spot is for single words, so it does not go with connected, grammar or bigram"
            )
