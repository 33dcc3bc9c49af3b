"""Prints how often a wake word's model accepts parts of it, and things that sound like it."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import soundfile
from common import Clip, corpora, print_header, print_row
from numpy.typing import NDArray
from pretrained import WAKE_WORDS, Bench, bench_parser, evaluate, opened_bench, percent

Samples = NDArray[np.float64]
RATE = 16_000
VOICES = ("en_US-john-medium", "en_GB-cori-high")
PACES = ("0.85", "1", "1.2")
# Rhymes, or one syllable changed.
SOUND_ALIKES = {
    "alexa": "Alexis, Alaska, annexa, a lexer's, reflexa, Alyssa, Rebecca, duplexa",
    "jarvis": "harvest, Travis, service, Marvis, Jarred, nervous, Jarman, Davis",
    "smart mirror": "smart meter, small mirror, car mirror, smart dinner, "
    "smart mirage, start nearer, smart hearer, dark mirror",
}


def parts(samples: Samples) -> tuple[Samples, Samples]:
    """The first and last two thirds of what stays within 20 dB of the peak for 50 ms."""
    frames = samples[: len(samples) // 160 * 160].reshape(-1, 160)
    runs = np.lib.stride_tricks.sliding_window_view((frames**2).mean(axis=1), 5)
    lasting = runs.min(axis=1)
    loud = np.flatnonzero(lasting > lasting.max() / 100)
    start, end = 160 * loud[0], 160 * (loud[-1] + 5)
    third, times = (end - start) // 3, np.arange(len(samples))
    fade_out = np.clip((end - third - times) / 160, 0, 1)
    fade_in = np.clip((times - start - third) / 160, 0, 1)
    return samples * fade_out, samples * fade_in


def cut_clips(folder: Path, word: str) -> list[list[Path]]:
    cuts: list[list[Path]] = [[], []]
    for path in sorted((corpora() / "wake/test" / word).iterdir()):
        for side, part in enumerate(parts(soundfile.read(path)[0])):
            cuts[side].append(folder / f"{word}-{side}-{path.stem}.wav")
            soundfile.write(cuts[side][-1], part, RATE)
    return cuts


def synthetic_clips(folder: Path, texts: list[str]) -> list[Path]:
    """Each text in each of Piper's voices, at each pace."""
    output = folder / f"piper-{texts[0]}"
    if not output.exists():
        fetch = [sys.executable, "-m", "piper.download_voices", *VOICES]
        subprocess.run(fetch, cwd=folder, check=True, capture_output=True)
        for voice, pace in ((voice, pace) for voice in VOICES for pace in PACES):
            subprocess.run(
                ["piper", "-m", voice, "--length-scale", pace, "-d", output],
                input="".join(f"{text}.\n" for text in texts).encode(),
                env={**os.environ, "ORT_DISABLE_TELEMETRY": "1"},
                cwd=folder,
                check=True,
                capture_output=True,
            )
    return sorted(output.iterdir())


def accepted(bench: Bench, model: Path, word: str, paths: list[Path]) -> str:
    clips = bench.listed("near", [Clip(path, word, "") for path in paths])
    return percent(1 - evaluate(model, clips, "--listen")["miss_rate"])


def main() -> None:
    parts = ("First two thirds", "Last two thirds", "Synthetic sound-alikes")
    print_header("Percent accepted", "The word", *parts)
    with opened_bench(bench_parser(__doc__).parse_args()) as bench:
        for word in WAKE_WORDS:
            groups = [
                sorted((corpora() / "wake/test" / word).iterdir()),
                *(cuts[::3] for cuts in cut_clips(bench.folder, word)),
                synthetic_clips(bench.folder, SOUND_ALIKES[word].split(", ")),
            ]
            models = {
                "typed": bench.verified_wake(word),
                "five takes and verifier": bench.wake(
                    word, "--verifier", "whisper-tiny"
                ),
                "five takes": bench.wake(word),
            }
            for name, model in models.items():
                shares = (accepted(bench, model, word, paths) for paths in groups)
                print_row(f"{word}, {name}", *shares)


if __name__ == "__main__":
    main()
