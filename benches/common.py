"""What the benchmark scripts share: the corpora, and running the release binary."""

import csv
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Clip:
    path: Path
    word: str
    speaker: str


@dataclass(frozen=True)
class Run:
    """One run of `sayso`: what it printed and what it cost."""

    lines: list[dict[str, Any]]
    cpu_seconds: float
    wall_seconds: float
    peak_bytes: int


def corpora() -> Path:
    if "SAYSO_CORPORA" not in os.environ:
        sys.exit(
            "Set SAYSO_CORPORA to the folder that docs/reference/accuracy.md describes."
        )
    return Path(os.environ["SAYSO_CORPORA"]).resolve()


def boiler() -> tuple[object, ...]:
    """The options of `evaluate` that mix in boiler noise at 10 dB."""
    return "--noise", corpora() / "noise/boiler.flac", "--snr", 10


def read_list(name: str) -> list[Clip]:
    """The clips of a list such as `digits/train.csv`."""
    path = corpora() / name
    with path.open(encoding="utf-8", newline="") as file:
        return [
            Clip(path.parent / row["path"], row["word"], row["speaker"])
            for row in csv.DictReader(file)
        ]


def vocabulary_only(clips: Iterable[Clip]) -> list[Clip]:
    return [clip for clip in clips if not clip.word.startswith("_")]


def sample_by_word(
    clips: list[Clip], words: list[str], count: int, rng: random.Random
) -> list[Clip]:
    """So many random clips of each of the `words`."""
    by_word = ([clip for clip in clips if clip.word == word] for word in words)
    return [clip for own in by_word for clip in rng.sample(own, count)]


def write_list(path: Path, clips: Iterable[Clip]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["path", "word", "speaker"])
        writer.writerows([clip.path, clip.word, clip.speaker] for clip in clips)
    return path


@cache
def binary() -> Path:
    """The binary that SAYSO names, or else a fresh release build."""
    if "SAYSO" in os.environ:
        return Path(os.environ["SAYSO"])
    subprocess.run(["cargo", "build", "--release", "-p", "sayso"], cwd=ROOT, check=True)
    return ROOT / "target" / "release" / "sayso"


def sayso(*arguments: object) -> Run:
    return run_sayso(binary(), *arguments)


def run_sayso(program: Path, *arguments: object) -> Run:
    command = [str(part) for part in (program, *arguments, "--json", "--quiet")]
    with TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise subprocess.CalledProcessError(process.returncode, command[:4])
        output.seek(0)
        lines = [json.loads(line) for line in output if line.startswith(b"{")]
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(lines, usage.ru_utime + usage.ru_stime, wall_seconds, peak_bytes)


def print_row(*cells: object) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|" + "---|" * len(cells))
