#!/usr/bin/env python3
"""Synthesise the starter corpus beside this script. Needs espeak-ng, sox and flac."""

import random
import subprocess
from pathlib import Path

WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
ACCENTS = ["en-us", "en", "en-gb-x-rp", "en-gb-scotland", "en-029", "en-us-nyc"]
VOICES = [
    *("m1", "m2", "m3", "m4", "m5", "m6", "m7"),
    *("f1", "f2", "f3", "f4", "f5"),
    *("klatt", "klatt2", "klatt3", "Andy", "Annie", "aunty"),
    *("belinda", "edward", "grandpa", "linda", "max", "steph"),
]
# A take is a speed in words a minute, a pitch from 0 to 99, and an intonation.
TAKES = [(150, 40, "."), (180, 60, "?"), (210, 50, "!")]


def pipe(command: list[str], data: bytes = b"") -> bytes:
    return subprocess.run(
        command, input=data, stdout=subprocess.PIPE, check=True
    ).stdout


def synthesise(text: str, voice: str, speed: int, pitch: int, target: Path) -> None:
    settings = ["-v", voice, "-s", str(speed), "-p", str(pitch), "-a", "60"]
    speech = pipe(["espeak-ng", *settings, "--stdout", text])
    # The silence that espeak-ng leaves is cut to 50 ms at each end.
    trim = ["silence", "1", "0.002", "0.05%", "reverse"]
    effects = ["gain", "-n", "-18", "rate", "8000", *trim, *trim, "pad", "0.05", "0.05"]
    sox = ["sox", "-V1", "-D", "-t", "wav", "-", "-t", "s16", "-L", "-"]
    samples = pipe([*sox, *effects], speech)
    raw = ["--endian=little", "--sign=signed", "--channels=1", "--bps=16"]
    small = ["--best", "--blocksize=512", "--no-padding", "--no-seektable"]
    flac = ["flac", "--silent", "--force", "--force-raw-format", "--sample-rate=8000"]
    pipe([*flac, *raw, *small, "-o", str(target), "-"], samples)


def main() -> None:
    jitter = random.Random(0)
    for word in WORDS:
        folder = Path(__file__).parent / word
        folder.mkdir(exist_ok=True)
        for index, voice in enumerate(VOICES):
            accent = ACCENTS[index % len(ACCENTS)]
            for take, (speed, pitch, mark) in enumerate(TAKES, start=1):
                synthesise(
                    word + mark,
                    f"{accent}+{voice}",
                    speed + jitter.randint(-12, 12),
                    pitch + jitter.randint(-8, 8),
                    folder / f"{word}_{voice.lower()}_{take}.flac",
                )


if __name__ == "__main__":
    main()
