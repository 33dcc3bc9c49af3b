"""Prints the encoder's costs beside PocketSphinx and PyTorch, on one thread."""

import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from common import (
    print_header,
    print_row,
    read_list,
    sayso,
    vocabulary_only,
    write_list,
)
from peers import whisper_peer
from peers.speech_peers import SphinxRecognizer
from pretrained import ENCODER, drawn


def ours(*arguments: object) -> float:
    return min(sayso(*arguments, "--threads", 1).cpu_seconds for _ in range(2))


def theirs(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def row(work: str, beside: str, its: float, sayso_seconds: float) -> None:
    times = (f"{its:.2f}", f"{sayso_seconds:.2f}", f"{its / sayso_seconds:.2f}")
    print_row(work, beside, *times)


def clips(folder: Path) -> None:
    model, takes = folder / "commands.sayso", drawn(5, 0)
    listed = write_list(folder / "takes.csv", takes)
    training = ours("train", listed, "-o", model, *ENCODER)
    hearing = ours("recognize", "-m", model, *(take.path for take in takes))
    row("Recognise 50 takes", "Training on them", training, hearing)

    paths = [clip.path for clip in vocabulary_only(read_list("commands/dev.csv"))]
    seconds = ours("recognize", "-m", model, *paths)
    sphinx = SphinxRecognizer(sorted({take.word for take in takes}))
    work = "Recognise commands dev"
    row(
        work,
        "PocketSphinx",
        theirs(lambda: list(map(sphinx.recognize, paths))),
        seconds,
    )
    samples = [whisper_peer.read(path) for path in paths]
    row(work, "PyTorch", whisper_peer.TorchEncoder().seconds(samples, 1), seconds)


def main() -> None:
    print_header("Work", "Beside", "Its CPU seconds", "Sayso's", "Ratio")
    with TemporaryDirectory() as folder:
        clips(Path(folder))


if __name__ == "__main__":
    main()
