"""Synthesises talk.ogg: make_talk.py VOICE.onnx. It needs Piper and FFmpeg."""

import os
import subprocess
import sys
from itertools import cycle
from pathlib import Path

VOICE_RATE = 22_050
# Played slower, a voice is a larger speaker's.
SPEEDS = (1.0, 0.72, 0.86, 0.78, 1.08, 0.68)
SENTENCES = """\
The ferry was nearly empty when it reached the harbour that evening.
Several farmers have asked whether the bridge will be mended before winter.
My cousin keeps her bicycle in a shed behind the bakery.
Heavy showers should clear by lunchtime, with a chance of fog in the valleys.
Why would anybody paint a kitchen ceiling such a peculiar shade of purple?
He measured the flour, added two eggs, and forgot about the butter.
Prices fell sharply in March, although few people had expected it.
Children usually enjoy the museum, especially its huge wooden ship.
I thought you were travelling with them, but perhaps I was mistaken.
Their youngest player scored twice in the final quarter of an hour.
Could you remind me which platform the early train leaves from?
A thin brown fox crossed the orchard just as the moon was rising.
Most of the letters were written in pencil, and many have faded.
She laughed, shook her head, and poured us another cup of tea.
""".splitlines()


def pipe(command: list[str], data: bytes) -> bytes:
    quiet = {**os.environ, "ORT_DISABLE_TELEMETRY": "1"}
    return subprocess.run(
        command, input=data, env=quiet, stdout=subprocess.PIPE, check=True
    ).stdout


def converted(samples: bytes, rate: int, *output: str) -> bytes:
    source = f"ffmpeg -v error -y -f s16le -ar {rate} -i - -ar 16000"
    return pipe([*source.split(), *output], samples)


def spoken(sentence: str, voice: str, speed: float) -> bytes:
    piper = ["piper", "--model", voice, "--length-scale", str(speed), "--output-raw"]
    samples = pipe(piper, sentence.encode())
    return converted(samples, round(speed * VOICE_RATE), "-f", "s16le", "-")


def main(voice: str) -> None:
    takes = (
        spoken(text, voice, speed) for text, speed in zip(SENTENCES, cycle(SPEEDS))
    )
    output = Path(__file__).with_name("talk.ogg")
    converted(b"".join(takes), 16_000, "-q:a", "0", "-bitexact", str(output))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
