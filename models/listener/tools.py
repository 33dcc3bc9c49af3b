"""Runs the release binary and the example that measures."""

import csv
import subprocess
from functools import cache
from pathlib import Path

from sources import ROOT, Clip

HERE = Path(__file__).resolve().parent
WEIGHTS = HERE.parents[1] / "runtime/weights"


@cache
def built() -> Path:
    targets = ["--bin", "sayso", "--example", "measure_listener"]
    subprocess.run(["cargo", "build", "--release", *targets], cwd=ROOT, check=True)
    return ROOT / "target/release"


def measure(kind: str, model: Path, paths: list[Path]) -> bytes:
    command = [built() / "examples/measure_listener", kind, model, *paths]
    return subprocess.run(
        list(map(str, command)), check=True, stdout=subprocess.PIPE
    ).stdout


def train(model: Path, clips: list[Clip], *options: str) -> Path:
    """Unless an earlier run has left the model."""
    if not model.exists():
        listing = model.with_suffix(".csv")
        with listing.open("w", encoding="utf-8", newline="") as file:
            rows = [(clip.path, clip.word, clip.speaker) for clip in clips]
            csv.writer(file).writerows([("path", "word", "speaker"), *rows])
        command = [built() / "sayso", "train", *([listing] if clips else []), *options]
        subprocess.run(
            [*map(str, command), "--quiet", "-o", model],
            check=True,
            stdout=subprocess.DEVNULL,
        )
    return model
