"""Works out one frame's MFCCs as the textbook does, and draws the steps as frame.svg.

Usage: one_frame.py CLIP FRAME. The clip must be at 8 kHz, and FFmpeg decodes it.
"""

import cmath
import math
import subprocess
import sys
from array import array
from pathlib import Path

SAMPLE_RATE, FRAME_SAMPLES, HOP_SAMPLES, FFT_SIZE = 8_000, 200, 80, 256
PRE_EMPHASIS = 0.97
BANDS, LOW_HZ, HIGH_HZ = 24, 100, 3_800
CEPSTRA, LIFTER = 13, 22


def windowed(frame: list[float]) -> list[float]:
    """The frame less its mean, pre-emphasised, under a Hamming window."""
    mean = sum(frame) / len(frame)
    centred = [sample - mean for sample in frame]
    return [
        (sample - PRE_EMPHASIS * centred[max(n - 1, 0)])
        * (0.54 - 0.46 * math.cos(math.tau * n / (len(frame) - 1)))
        for n, sample in enumerate(centred)
    ]


def power_spectrum(frame: list[float]) -> list[float]:
    turn = -1j * math.tau / FFT_SIZE
    return [
        abs(sum(x * cmath.exp(turn * k * n) for n, x in enumerate(frame))) ** 2
        for k in range(FFT_SIZE // 2)
    ]


def mel(hertz: float) -> float:
    return 1127 * math.log(1 + hertz / 700)


def log_mel_energies(power: list[float]) -> list[float]:
    """Each band is a triangle that reaches to the centres of its neighbours."""
    step = (mel(HIGH_HZ) - mel(LOW_HZ)) / (BANDS + 1)
    places = [
        (mel(k * SAMPLE_RATE / FFT_SIZE) - mel(LOW_HZ)) / step
        for k in range(len(power))
    ]
    return [
        math.log(sum(p * max(0, 1 - abs(at - centre)) for p, at in zip(power, places)))
        for centre in range(1, BANDS + 1)
    ]


def cepstrum(energies: list[float], order: int) -> float:
    """One term of the orthonormal cosine transform, liftered."""
    scale = math.sqrt((2 if order else 1) / BANDS)
    lifter = 1 + LIFTER / 2 * math.sin(math.pi * order / LIFTER)
    turn = math.pi * order / BANDS
    total = sum(e * math.cos(turn * (band + 0.5)) for band, e in enumerate(energies))
    return lifter * scale * total


def draw(panels: dict[str, list[float]]) -> str:
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="820" height="270">\n'
    svg += '<rect width="820" height="270" fill="white"/>\n'
    for index, (title, values) in enumerate(panels.items()):
        left, top = 15 + 405 * (index % 2), 22 + 130 * (index // 2)
        low, high = min(values), max(values)
        points = " ".join(
            f"{left + 380 * n / (len(values) - 1):.1f},"
            f"{top + 100 - 88 * (value - low) / (high - low):.1f}"
            for n, value in enumerate(values)
        )
        svg += f'<text x="{left}" y="{top}" font-family="sans-serif" font-size="14">'
        svg += f"{title}</text>\n"
        svg += f'<polyline points="{points}" fill="none" stroke="#2060c8"/>\n'
    return svg + "</svg>\n"


def main() -> None:
    clip, start = sys.argv[1], HOP_SAMPLES * int(sys.argv[2])
    decode = ["ffmpeg", "-v", "error", "-i", clip, "-f", "s16le", "-"]
    samples = array("h", subprocess.check_output(decode))
    frame = [float(sample) for sample in samples[start : start + FRAME_SAMPLES]]
    power = power_spectrum(windowed(frame))
    energies = log_mel_energies(power)
    print("Log mel energies:", *(f"{energy:.1f}" for energy in energies))
    print("MFCCs:", *(f"{cepstrum(energies, order):.2f}" for order in range(CEPSTRA)))
    panels = {
        "a. The frame's 200 samples": frame,
        "b. Pre-emphasised, under the window": windowed(frame),
        "c. Log power, from 0 to 4 kHz": [math.log(p) for p in power],
        "d. Log energy in 24 mel bands": energies,
    }
    Path("frame.svg").write_text(draw(panels))


if __name__ == "__main__":
    main()
