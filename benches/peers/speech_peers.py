"""Word recognisers and MFCCs from other libraries."""

import logging
from collections.abc import Sequence
from pathlib import Path

import kaldi_native_fbank as knf
import numpy as np
import soundfile
from hmmlearn.hmm import CategoricalHMM
from numpy.typing import NDArray
from pocketsphinx import Decoder
from python_speech_features import delta, mfcc
from sklearn.cluster import MiniBatchKMeans

CODES = 256
STATES = 12
PASSES = 10

logging.getLogger("hmmlearn").setLevel(logging.ERROR)


def features(path: Path) -> NDArray[np.float64]:
    samples, rate = soundfile.read(path)
    cepstra = mfcc(samples, rate, nfft=256 if rate == 8000 else 512, winfunc=np.hamming)
    deltas = delta(cepstra, 2)
    return np.hstack([cepstra, deltas, delta(deltas, 2)])


class HmmlearnRecognizer:
    """One codebook, and a left-to-right CategoricalHMM a word."""

    def __init__(self, paths: Sequence[Path], words: Sequence[str]) -> None:
        clips = [features(path) for path in paths]
        frames = np.vstack(clips)
        self.mean, self.deviation = frames.mean(axis=0), frames.std(axis=0)
        self.codebook = MiniBatchKMeans(CODES, n_init=1, random_state=0)
        codes = self.codebook.fit_predict((frames - self.mean) / self.deviation)
        sequences = np.split(codes, np.cumsum([len(clip) for clip in clips])[:-1])
        self.models = {
            word: fit_word([s for s, w in zip(sequences, words) if w == word])
            for word in sorted(set(words))
        }

    def recognize(self, path: Path) -> str:
        frames = (features(path) - self.mean) / self.deviation
        codes = self.codebook.predict(frames).reshape(-1, 1)
        return max(self.models, key=lambda word: self.models[word].score(codes))


def fit_word(sequences: list[NDArray[np.int32]]) -> CategoricalHMM:
    hmm = CategoricalHMM(
        STATES,
        n_features=CODES,
        n_iter=PASSES,
        tol=-np.inf,
        init_params="",
        params="te",
        emissionprob_prior=1.01,
        implementation="scaling",
    )
    hmm.startprob_ = np.eye(STATES)[0]
    hmm.transmat_ = 0.7 * np.eye(STATES) + 0.3 * np.eye(STATES, k=1)
    hmm.transmat_[-1, -1] = 1
    counts = np.full((STATES, CODES), 0.01)
    for codes in sequences:
        np.add.at(counts, (np.arange(len(codes)) * STATES // len(codes), codes), 1)
    hmm.emissionprob_ = counts / counts.sum(axis=1, keepdims=True)
    hmm.fit(np.concatenate(sequences).reshape(-1, 1), [len(s) for s in sequences])
    return hmm


class SphinxRecognizer:
    """PocketSphinx's English model, with a grammar of one word."""

    def __init__(self, words: Sequence[str]) -> None:
        grammar = f"#JSGF V1.0; grammar words; public <word> = {' | '.join(words)};"
        self.decoder = Decoder(lm=None, loglevel="FATAL")
        self.decoder.add_jsgf_string("words", grammar)
        self.decoder.activate_search("words")

    def recognize(self, path: Path) -> str:
        samples, _ = soundfile.read(path, dtype="int16")
        self.decoder.start_utt()
        self.decoder.process_raw(samples.tobytes(), full_utt=True)
        self.decoder.end_utt()
        hypothesis = self.decoder.hyp()
        return str(hypothesis.hypstr) if hypothesis else ""


def kaldi_mfcc(samples: list[float]) -> int:
    """Analyses 16 kHz samples, and returns the number of frames without fetching them."""
    options = knf.MfccOptions()
    options.frame_opts.dither = 0
    options.mel_opts.num_bins = 32
    analysis = knf.OnlineMfcc(options)
    analysis.accept_waveform(16_000, samples)
    analysis.input_finished()
    return int(analysis.num_frames_ready)
