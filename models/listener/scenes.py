"""Words, talk and sounds laid out in simulated rooms, with what is true at each moment."""

from dataclasses import dataclass, field

import numpy as np
import sources
import synthetic
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import ndimage, signal
from sources import RATE, Clip, Samples
from synthetic import BLOCK, from_db, levelled, levels_db

PAUSE, WORD, TALK, OTHER_SOUND = range(4)
# A class for each 10 ms.
Classes = NDArray[np.int64]
# What plays behind a speaker is a pause from so many blocks before the speech to so many after.
MASKED_BLOCKS = (6, 100)


def audible(samples: Samples, above_floor_db: float) -> NDArray[np.bool_]:
    """The blocks that stand above the floor, and are not far below the loudest ones near them."""
    levels = levels_db(signal.lfilter([1, -0.7], [1], samples))
    levels = ndimage.median_filter(levels, 3)
    floor = ndimage.grey_opening(
        ndimage.uniform_filter1d(levels, 5), 150, mode="nearest"
    )
    peaks = ndimage.maximum_filter1d(levels, 200)
    return np.asarray(
        (levels > floor + above_floor_db)
        & (levels > np.maximum(peaks - 28, levels.max() - 40))
    )


def without_gaps(blocks: NDArray[np.bool_], longest: int) -> NDArray[np.bool_]:
    return np.asarray(
        ndimage.grey_closing(np.pad(blocks, longest), longest + 1)[longest:-longest]
    )


def talk_classes(samples: Samples) -> Classes:
    return np.asarray(
        TALK
        * ndimage.grey_opening(without_gaps(audible(samples, 9), 10), 6).astype(int)
    )


def sound_classes(samples: Samples) -> Classes:
    return np.asarray(OTHER_SOUND * without_gaps(audible(samples, 10), 6).astype(int))


def word_span(samples: Samples) -> slice:
    """Its main sound with any others close by, in samples."""
    levels = ndimage.median_filter(
        levels_db(signal.lfilter([1, -0.7], [1], samples)), 3
    )
    noise = min(np.percentile(levels[levels > -100], 8) + 8, levels.max() - 18)
    runs, _ = ndimage.label(without_gaps(levels > max(noise, levels.max() - 28), 20))
    main = np.flatnonzero(runs == runs[np.argmax(ndimage.minimum_filter1d(levels, 7))])
    return slice(BLOCK * main[0], BLOCK * (main[-1] + 1))


def voiced(rng: Generator, clip: Clip) -> Samples:
    """As it was recorded, or now and then as a child might say it."""
    samples = sources.read(clip.path).astype(np.float64)
    return levelled(
        synthetic.high_voiced(rng, samples) if rng.random() < 0.2 else samples
    )


@dataclass
class Scene:
    """What is said or sounds in the foreground, at a level of about 1."""

    rng: Generator
    samples: Samples = field(default_factory=lambda: np.zeros(0))
    classes: Classes = field(default_factory=lambda: np.zeros(0, dtype=int))
    # The start and end of each word in seconds, and the word.
    words: list[tuple[float, float, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.is_shouting = self.rng.random() < 0.12

    def seconds(self) -> float:
        return len(self.samples) / RATE

    def add(self, samples: Samples, classes: Classes, gain_db: float = 0) -> None:
        gain = from_db(gain_db + self.rng.normal(0, 2))
        self.samples = np.r_[self.samples, gain * samples[: BLOCK * len(classes)]]
        self.classes = np.r_[self.classes, classes]

    def pause(self, least: float, most: float) -> None:
        blocks = int(100 * self.rng.uniform(least, most))
        self.add(np.zeros(BLOCK * blocks), np.full(blocks, PAUSE))

    def word(self, samples: Samples, word: str, is_tight: bool) -> None:
        """Unless it `is_tight`, the rest of its clip comes too, with that room's noise and bumps."""
        span = word_span(samples)
        kept = (
            slice(max(0, span.start - BLOCK), span.stop + BLOCK)
            if is_tight
            else slice(0, None)
        )
        start, end = span.start - kept.start, span.stop - kept.start
        classes = np.full(len(samples[kept]) // BLOCK, PAUSE)
        classes[start // BLOCK : end // BLOCK] = WORD
        self.words.append(
            (self.seconds() + start / RATE, self.seconds() + end / RATE, word)
        )
        if self.is_shouting:
            samples = levelled(synthetic.shouted(self.rng, samples))
        self.add(samples[kept], classes)

    def talk(self, least: float, most: float, is_tight: bool = False) -> None:
        samples = sources.talk(self.rng, self.rng.uniform(least, most) + 2)
        classes = talk_classes(samples)
        speech = np.flatnonzero(classes[100:-100]) + 100
        if len(speech) > 20:
            kept = slice(speech[0], speech[-1]) if is_tight else slice(100, -100)
            self.add(levelled(samples)[BLOCK * kept.start :], classes[kept])

    def sound(self) -> None:
        kind = self.rng.random()
        if kind < 0.7:
            samples = sources.sound(self.rng, self.rng.uniform(2, 6))
            self.add(
                levelled(samples), sound_classes(samples), self.rng.uniform(-10, 5)
            )
            return
        make = synthetic.bang if kind < 0.9 else synthetic.whistle
        samples = levelled(np.r_[make(self.rng), np.zeros(2 * BLOCK)])
        classes = OTHER_SOUND * (levels_db(samples) > -22)
        self.add(samples, classes, self.rng.uniform(-10, 28))

    def in_a_room(self, least_snr_db: float) -> tuple[Samples, Classes]:
        """With echo, something behind it and a microphone, each or not as chance has it."""
        rng, samples = self.rng, self.samples
        behind, classes = self.background()
        samples = samples + behind
        if rng.random() < 0.3:
            samples = signal.fftconvolve(samples, synthetic.impulse_response(rng))[
                : len(samples)
            ]
        samples = samples + self.floor(least_snr_db)
        return synthetic.through_a_microphone(
            rng, samples * from_db(rng.uniform(-42, -18))
        ), classes

    def background(self) -> tuple[Samples, Classes]:
        rng, length, kind = self.rng, len(self.samples), self.rng.random()
        if kind < 0.3:
            parts = [
                levelled(sources.talk(rng, 6, 0.4))
                for _ in range(1 + length // (6 * RATE))
            ]
            behind = np.concatenate(parts)[:length]
            classes = talk_classes(behind)
        elif kind < 0.48:
            is_music = kind < 0.41
            behind = levelled(
                synthetic.music(rng, length)
                if is_music
                else sources.sound(rng, self.seconds() + 1)[:length]
            )
            classes = sound_classes(behind)
        else:
            return np.zeros(length), self.classes
        before, after = MASKED_BLOCKS
        is_speech = np.isin(self.classes, [WORD, TALK])
        near = np.convolve(is_speech, np.ones(before + 1 + after))[before:-after] > 0
        classes = np.where(near | (self.classes != PAUSE), self.classes, classes)
        return behind * from_db(-rng.uniform(10, 22)), classes

    def floor(self, least_snr_db: float) -> Samples:
        """Steady noise, which now and then steps to another level. It may be none."""
        rng, length, kind = self.rng, len(self.samples), self.rng.random()
        if kind < 0.1:
            return np.zeros(length)
        snr_db = np.full(
            length, rng.uniform(least_snr_db, 25) if kind < 0.3 else rng.uniform(20, 50)
        )
        if rng.random() < 0.25:
            for start in np.sort(rng.integers(0, length, rng.integers(1, 9))):
                snr_db[start:] = rng.uniform(max(5, least_snr_db), 60)
        return np.asarray(synthetic.noise(rng, length) * 10 ** (-snr_db / 20))
