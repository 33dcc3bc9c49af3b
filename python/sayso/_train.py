"""Learning words."""

from collections.abc import Iterable
from types import SimpleNamespace
from typing import Literal

from . import _inputs, _native
from ._inputs import Corpus, Lists, Priors, Progress
from ._model import Model
from ._types import Path


def train(
    corpus: Corpus = (),
    *,
    sample_rate: float | None = None,
    split: str | None = None,
    encoder: Path | None = None,
    verifier: Path | None = None,
    sentences: bool = False,
    say: str | Iterable[str] = (),
    grammar: Path | None = None,
    lists: Lists | None = None,
    language: str | None = None,
    voices: Path | Iterable[Path] = (),
    save_synthetic: Path | None = None,
    holdout: float | None = None,
    priors: Priors = "uniform",
    emission: Literal["discrete", "gaussian"] = "discrete",
    states: int | None = None,
    codes: int | None = None,
    streams: int | None = None,
    mixtures: int | None = None,
    passes: int | None = None,
    discriminative_passes: int | None = None,
    model_rate: int | None = None,
    augment: bool = True,
    strict: bool = False,
    seed: int = 0,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Model:
    """Learns words from recordings of them, or from typed text. Ctrl-C stops it.

    The same input and seed give the model that `sayso train` gives, on any number of threads.

    Args:
        corpus: A folder or list of clips, or any number of those and of `(audio, word)` or
            `(audio, word, speaker)`. The word `_unknown_` marks other speech.
        sample_rate: The rate of bare arrays.
        split: "train", "validation", "test" or "all" of a divided corpus. The default is train.
        encoder: "whisper-tiny", "whisper-base" or the path of weights, in place of MFCCs. It is
            far better from few clips. A name is downloaded once.
        verifier: "whisper-tiny", "whisper-base", the path of weights, or "none". It is a second
            pass that rejects what was not said. `say` and `grammar` imply "whisper-tiny".
        sentences: Each label is a string of words, to be learned one by one.
        say: Words or phrases to learn from synthetic speech. It needs eSpeak NG or Piper, and
            implies "whisper-tiny".
        grammar: Like `say`, for a grammar in JSGF or YAML, a file or its source. The model keeps
            it. In a language that the verifier knows well, it needs no synthesiser.
        lists: The grammar's lists by name, each a file or its lines. The model keeps them.
        language: The language of the words, such as "de".
        voices: Piper voices to speak it too, such as "en_US-john-medium".
        save_synthetic: A folder to keep the synthetic clips in.
        holdout: A share of the speakers, or else of the clips, to keep out. The accuracy on them
            is in `Model.summary`.
        priors: "uniform", "corpus", a weight for every word, or a file of those.
        emission: How states score a frame.
        states: States in each word. This size and those below follow the data unless given.
        codes: Codes in each codebook.
        streams: Codebooks, each over a slice of the frame.
        mixtures: The most Gaussians in a state.
        passes: Passes of Baum-Welch.
        discriminative_passes: Passes of discriminative training.
        model_rate: The model's sample rate, 8000 or 16000.
        augment: Learn from altered copies of the clips too.
        strict: Fail on a clip that cannot be used, instead of skipping it with a warning.
        seed: The seed of every random choice.
        threads: How many threads to use. The default is one a core.
        progress: Called now and then, on this thread, with a stage's name, its finished steps and
            all its steps. If it raises an exception, that stops the work.
    """
    sources = _inputs.Sources(corpus, sample_rate, split, strict)
    learning = SimpleNamespace(corpus=sources, augment=augment, seed=seed)
    training = SimpleNamespace(
        encoder=encoder,
        verifier=verifier,
        emission=emission,
        sentences=sentences,
        priors=_inputs.priors_choice(priors),
        holdout=holdout,
        states=states,
        codes=codes,
        streams=streams,
        mixtures=mixtures,
        passes=passes,
        discriminative_passes=discriminative_passes,
        model_rate=model_rate,
    )
    typing = SimpleNamespace(
        say=_inputs.listed(say),
        grammar=_inputs.grammar_source(grammar),
        lists=_inputs.list_sources(lists),
        language=language,
        voices=_inputs.listed(voices),
        save_synthetic=save_synthetic,
    )
    worker = SimpleNamespace(threads=threads, progress=progress)
    return Model(*_native.train(learning, training, typing, worker))
