"""Synthetic speech that stands in for someone at a microphone."""

import re
import subprocess
import wave
from pathlib import Path

# Takes differ in pace, since a corpus of equal clips is no fair test of training.
WORDS_PER_MINUTE = [150, 140, 160, 145, 155]
# Longer than the pause that ends a take or a sentence.
PAUSE_SECONDS = 1


def speak(script: str, path: Path) -> None:
    """Writes a recording of a script such as `5 x yes | lights on`."""
    said = path.with_suffix(".part.wav")
    with wave.open(str(path), "wb") as recording:
        for number, (text, pace) in enumerate(utterances(script)):
            options = ["-v", "en-us", "-s", str(pace), "-a", "60", "-w", str(said)]
            subprocess.run(["espeak-ng", *options, text], check=True)
            with wave.open(str(said)) as clip:
                pause = bytes(PAUSE_SECONDS * clip.getframerate() * clip.getsampwidth())
                if number == 0:
                    recording.setparams(clip.getparams())
                    recording.writeframes(pause)
                recording.writeframes(clip.readframes(clip.getnframes()) + pause)


def utterances(script: str) -> list[tuple[str, int]]:
    said = []
    for part in map(str.strip, script.split("|")):
        repeated = re.fullmatch(r"(\d+) x (.*)", part)
        count, text = (int(repeated[1]), repeated[2]) if repeated else (1, part)
        for take in range(count):
            said.append((text, WORDS_PER_MINUTE[take % len(WORDS_PER_MINUTE)]))
    return said
