"""The synthetic digits, and the command whose answers the package must give."""

import json
import os
import subprocess
import sysconfig
from dataclasses import asdict
from pathlib import Path

import numpy as np
import soundfile

ROOT = Path(__file__).resolve().parents[2]
DIGITS = ROOT / "training-data"
RATE = 8000
PIN = "public <pin> = (four | five) {first} (one | two) {second} (zero | nine);"
INSTALLED = Path(sysconfig.get_path("scripts"), "sayso")
# SAYSO may name a command that cargo built.
COMMAND = os.environ.get("SAYSO", INSTALLED)


def take(word, speaker="m3", number=1):
    return DIGITS / word / f"{word}_{speaker}_{number}.flac"


def takes(words=("one", "six", "nine"), speakers=("andy", "f1", "m1", "max")):
    return [
        (take(word, speaker, number), word, speaker)
        for word in words
        for speaker in speakers
        for number in (1, 2)
    ]


def write_list(path, clips):
    rows = [",".join(map(str, clip)) for clip in clips]
    path.write_text("\n".join(["path,word,speaker", *rows]))
    return path


def scene(*words, gap=1.0):
    """The words in a quiet room, as 16-bit samples."""
    pause = np.zeros(int(gap * RATE))
    parts = [part for word in words for part in (soundfile.read(take(word))[0], pause)]
    samples = np.concatenate([pause, *parts])
    hiss = np.random.default_rng(0).normal(0, 1e-3, len(samples))
    return ((samples + hiss) * 30000).astype("int16")


def run(*arguments):
    command = [COMMAND, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def results(*arguments):
    outcome = run(*arguments, "--json")
    assert outcome.returncode == 0, outcome.stderr
    return [json.loads(line) for line in outcome.stdout.splitlines()]


def as_printed(result, line):
    """The fields of a result that a line of the command's JSON has."""
    fields = json.loads(json.dumps(asdict(result)))
    return {name: fields[name] for name in line}
