"""Synthetic noise, music and other sounds, and what rooms and microphones do to sound."""

import numpy as np
from numpy.random import Generator
from scipy import signal
from sources import RATE, Samples, files, read

BLOCK = RATE // 100


def from_db(decibels: float) -> float:
    return float(10 ** (decibels / 20))


def levels_db(samples: Samples) -> Samples:
    """One for each 10 ms."""
    blocks = samples[: len(samples) // BLOCK * BLOCK].reshape(-1, BLOCK)
    return np.asarray(10 * np.log10(blocks.var(axis=1) + 1e-12))


def levelled(samples: Samples) -> Samples:
    """With the parts that lie within 20 dB of its peak at a power of 1."""
    levels = levels_db(samples)
    power = np.mean(10 ** (levels[levels > levels.max() - 20] / 10))
    return np.asarray(samples / np.sqrt(max(power, 1e-9)))


def noise(rng: Generator, length: int) -> Samples:
    """White, or of some random colour."""
    samples = rng.normal(size=length)
    if rng.random() < 0.6:
        samples = signal.lfilter([1], [1, -rng.uniform(0.3, 0.99)], samples)
    if rng.random() < 0.15:
        phases = 2 * np.pi * rng.uniform(48, 130) * np.arange(length) / RATE
        samples = samples / samples.std() + np.sin(phases) + np.sin(3 * phases) / 3
    return np.asarray(samples / samples.std())


def note(rng: Generator, hertz: float, seconds: float, partials: Samples) -> Samples:
    times = np.arange(int(seconds * RATE), dtype=np.float32) / RATE
    audible = partials[: max(1, int(RATE / 2 / hertz))]
    cycle = np.sin(
        np.outer(np.linspace(0, 2 * np.pi, 512), 1 + np.arange(len(audible)))
    )
    wave = (cycle @ audible)[(times * hertz * 512).astype(int) % 512]
    attack = np.minimum(1, times / rng.choice([0.003, 0.01, 0.06]))
    release = np.minimum(1, (seconds - times) / 0.03)
    return np.asarray(wave * attack * release * np.exp(-times * rng.uniform(0, 7)))


def bang(rng: Generator) -> Samples:
    """From a click to a slammed door."""
    length = int(RATE * 0.03 * 20 ** rng.random())
    return np.asarray(noise(rng, length) * 1000 ** -(np.arange(length) / length))


def whistle(rng: Generator) -> Samples:
    length = int(RATE * rng.uniform(0.15, 0.9))
    turns = rng.uniform(400, 2_500) * 2 ** rng.normal(0, rng.uniform(0, 0.4), 3)
    hertz = np.interp(np.linspace(0, 2, length), [0, 1, 2], turns)
    phases = 2 * np.pi * np.cumsum(hertz) / RATE
    return np.asarray(np.sin(phases) * signal.windows.tukey(length, 0.2))


def music(rng: Generator, length: int) -> Samples:
    """A bass, a few other voices and drums, on one beat."""
    beat, samples = rng.uniform(0.12, 0.35), np.zeros(length + 3 * RATE)
    for lowest in [55, *rng.choice([110, 220, 440], rng.integers(2, 5)), 0]:
        partials = rng.random(12) / (1 + np.arange(12)) ** rng.uniform(0.7, 3)
        gain, start = from_db(rng.uniform(-12, 0)), 0
        while start < length:
            seconds = beat * rng.choice([1, 1, 2, 4])
            if rng.random() < 0.8:
                hertz = lowest * 2 ** (rng.choice([0, 3, 5, 7, 10, 12, 15]) / 12)
                part = (
                    note(rng, hertz, 1.3 * seconds, partials) if lowest else bang(rng)
                )
                samples[start : start + len(part)] += gain * part / (1 if lowest else 2)
            start += int(seconds * RATE)
    return samples[:length]


def high_voiced(rng: Generator, samples: Samples) -> Samples:
    """Higher in pitch and formants, and no faster: grains of the sped-up sound are overlapped."""
    hop, factor = 240, rng.uniform(1.15, 1.42)
    fast = np.pad(signal.resample_poly(samples, 50, round(50 * factor)), (hop, 5 * hop))
    slow, last = np.zeros(len(samples) + 2 * hop), 0
    for start in range(0, len(samples), hop):
        near = int(start / factor)
        fits = np.correlate(
            fast[near : near + 3 * hop], fast[last + hop : last + 3 * hop]
        )
        last = near + int(np.argmax(fits))
        slow[start : start + 2 * hop] += fast[last : last + 2 * hop] * np.hanning(
            2 * hop
        )
    return slow[: len(samples)]


def shouted(rng: Generator, samples: Samples) -> Samples:
    """Into a microphone that it overloads."""
    return np.clip(levelled(samples) * from_db(rng.uniform(-6, 12)), -1, 1)


def impulse_response(rng: Generator) -> Samples:
    """Half are measured, and half are decaying noise. Each starts with its direct sound."""
    if rng.random() < 0.5:
        paths = files("responses/tune/*")
        measured = read(paths[rng.integers(len(paths))]).astype(np.float64)
        response = measured[max(0, int(np.argmax(np.abs(measured))) - 16) :]
    else:
        length = int(RATE * rng.uniform(0.2, 1.0))
        echo = noise(rng, length) * 1000 ** -(np.arange(length) / length)
        response = echo * from_db(rng.uniform(-8, 9)) / np.linalg.norm(echo)
        response[: rng.integers(20, 200)] = 0
        response[0] = 1
    return np.asarray(response / np.linalg.norm(response))


def with_automatic_gain(rng: Generator, samples: Samples) -> Samples:
    """It turns loud sound down at once, and slowly brings up whatever follows."""
    most, rise, gain, gains = rng.uniform(15, 35), rng.uniform(0.04, 0.2), 0.0, []
    for level in levels_db(samples):
        step = min(most, -20 - level) - gain
        gain += min(rise, 0.4 * step)
        gains.append(gain)
    by_sample = np.interp(np.arange(len(samples)) / BLOCK, np.arange(len(gains)), gains)
    return np.asarray(samples * 10 ** (by_sample / 20))


def through_a_microphone(rng: Generator, samples: Samples) -> Samples:
    """Some get a tilt, a narrow band, automatic gain, or far too much gain."""
    if rng.random() < 0.3:
        samples = signal.lfilter([1, rng.uniform(-0.8, 0.8)], [1], samples)
    if rng.random() < 0.1:
        band = [rng.uniform(60, 350), rng.uniform(3_300, 5_000)]
        samples = signal.sosfilt(
            signal.butter(4, band, "band", fs=RATE, output="sos"), samples
        )
    kind = rng.random()
    if kind < 0.12:
        samples = with_automatic_gain(rng, samples)
    elif kind < 0.18:
        samples = samples * from_db(rng.uniform(12, 32))
    return np.clip(samples, -1, 0.9999)
