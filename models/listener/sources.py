"""The sound that the listener's weights are fitted on: training lists and `tune` parts alone."""

import csv
import os
import sys
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal

ROOT = Path(__file__).resolve().parents[2]
RATE = 16_000
Samples = NDArray[np.float64]


@dataclass(frozen=True)
class Clip:
    path: Path
    word: str
    speaker: str

    def is_held_out(self) -> bool:
        """A third of the speakers are tried on models that the rest have taught."""
        return zlib.crc32(self.speaker.encode()) % 3 == 0


def corpora() -> Path:
    if "SAYSO_CORPORA" not in os.environ:
        sys.exit(
            "Set SAYSO_CORPORA to the folder that docs/reference/accuracy.md describes."
        )
    return Path(os.environ["SAYSO_CORPORA"]).resolve()


@cache
def read(path: Path) -> NDArray[np.float32]:
    samples, rate = soundfile.read(path, dtype="float32")
    if rate != RATE:
        samples = signal.resample_poly(samples, RATE, rate)
    return np.asarray(samples, dtype=np.float32)


@cache
def listed(corpus: str) -> list[Clip]:
    with (corpora() / corpus / "train.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return [Clip(corpora() / corpus / path, word, who) for path, word, who in rows]


def spoken(corpus: str) -> list[Clip]:
    return [clip for clip in listed(corpus) if clip.word != "_silence_"]


def wake_takes() -> list[Clip]:
    paths = sorted(corpora().glob("wake/train/*/*"))
    return [Clip(path, path.parent.name, "") for path in paths]


def synthetic_digits() -> list[Clip]:
    paths = sorted(ROOT.glob("training-data/*/*.flac"))
    return [Clip(path, path.parent.name, "") for path in paths]


@cache
def files(pattern: str) -> list[Path]:
    return sorted(corpora().glob(pattern))


def excerpt(rng: np.random.Generator, paths: list[Path], seconds: float) -> Samples:
    """From a random place in a random file, which starts over if it is too short."""
    samples, length = read(paths[rng.integers(len(paths))]), int(seconds * RATE)
    start = rng.integers(max(1, len(samples) - length))
    return np.resize(samples[start : start + length], length).astype(np.float64)


def talk(rng: np.random.Generator, seconds: float, hours_share: float = 0.7) -> Samples:
    """`hours` has many more voices, but longer pauses."""
    pattern = rng.choice(
        ["hours/tune/*", "talk/train/*"], p=[hours_share, 1 - hours_share]
    )
    return excerpt(rng, files(str(pattern)), seconds)


@cache
def sounds(held_out: bool) -> Samples:
    """The garbage model never hears every fourth stretch of 15 s, so that it can be tried on those."""
    samples = read(corpora() / "sounds/tune.opus").astype(np.float64)
    return np.asarray(
        samples[(np.arange(len(samples)) // (15 * RATE) % 4 == 0) == held_out]
    )


def sound(rng: np.random.Generator, seconds: float) -> Samples:
    """At another speed, since there are few."""
    samples, length = sounds(held_out=False), int(seconds * RATE)
    start = rng.integers(len(samples) - 2 * length)
    return np.asarray(
        signal.resample_poly(
            samples[start : start + 2 * length], 20, rng.integers(16, 25)
        )[:length]
    )
