"""Prints the tables of docs/reference/accuracy.md. Needs only Python, Rust and the corpora."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from common import (
    Clip,
    boiler,
    print_header,
    print_row,
    read_list,
    sayso,
    vocabulary_only,
    write_list,
)

Report = dict[str, Any]


@dataclass(frozen=True)
class Score:
    correct: int = 0
    clips: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.correct + other.correct, self.clips + other.clips)

    def __str__(self) -> str:
        return f"{100 * self.correct / self.clips:.1f}"


def takes(speaker: str, numbers: range) -> list[Clip]:
    """One speaker's digits, whose files are named `word_speaker_take.wav`."""
    return [
        clip
        for clip in all_digits()
        if clip.speaker == speaker and int(clip.path.stem.split("_")[-1]) in numbers
    ]


def all_digits() -> list[Clip]:
    return read_list("digits/train.csv") + read_list("digits/test.csv")


def speakers() -> list[str]:
    return sorted({clip.speaker for clip in all_digits()})


class Bench:
    """Trains models of one emission kind, each only once, and scores them."""

    def __init__(self, emission: str, seed: int, folder: Path) -> None:
        self.emission = emission
        self.seed = seed
        self.folder = folder / emission
        self.folder.mkdir()

    def listed(self, clips: list[Clip]) -> Path:
        return write_list(self.folder / "clips.csv", clips)

    def train(self, name: str, clips: list[Clip]) -> Path:
        model = self.folder / f"{name}.sayso"
        if not model.exists():
            options = ("--emission", self.emission, "--seed", self.seed)
            sayso("train", self.listed(clips), "-o", model, *options)
        return model

    def on_corpus(self, corpus: str) -> Path:
        return self.train(corpus, read_list(f"{corpus}/train.csv"))

    def without(self, speaker: str) -> Path:
        others = [clip for clip in all_digits() if clip.speaker != speaker]
        return self.train(f"without-{speaker}", others)

    def evaluate(self, model: Path, clips: list[Clip], *options: object) -> Report:
        return sayso("evaluate", "-m", model, self.listed(clips), *options).lines[0]

    def score(self, model: Path, clips: list[Clip]) -> Score:
        report = self.evaluate(model, vocabulary_only(clips), "--no-reject")
        return Score(report["correct"], report["clips"])

    def split(self, corpus: str, test: str) -> Score:
        return self.score(self.on_corpus(corpus), read_list(f"{corpus}/{test}.csv"))

    def strangers(self, numbers: range) -> Score:
        scores = (self.score(self.without(s), takes(s, numbers)) for s in speakers())
        return sum(scores, Score())

    def three_takes(self) -> Score:
        total = Score()
        for speaker in speakers():
            model = self.train(f"only-{speaker}", takes(speaker, range(5, 8)))
            total += self.score(model, takes(speaker, range(5)))
        return total

    def adapted(self) -> Score:
        total, model = Score(), self.folder / "adapted.sayso"
        for speaker in speakers():
            clips = self.listed(takes(speaker, range(3)))
            sayso("adapt", "-m", self.without(speaker), clips, "-o", model)
            total += self.score(model, takes(speaker, range(3, 50)))
        return total

    def in_noise(self) -> Score:
        clips = read_list("arabic/dev.csv")
        report = self.evaluate(
            self.on_corpus("arabic"), clips, "--no-reject", *boiler()
        )
        return Score(report["noise"][0]["correct"], report["noise"][0]["clips"])

    def rejection(self, with_negatives: bool) -> Report:
        words = vocabulary_only(read_list("commands/train.csv"))
        model = (
            self.on_corpus("commands") if with_negatives else self.train("words", words)
        )
        return self.evaluate(model, read_list("commands/dev.csv"))


ACCURACY: dict[str, Callable[[Bench], Score]] = {
    "digits, official split": lambda bench: bench.split("digits", "test"),
    "digits, each speaker held out in turn": lambda bench: bench.strangers(range(50)),
    "digits, three takes of one speaker": Bench.three_takes,
    "commands dev, ten words": lambda bench: bench.split("commands", "dev"),
    "arabic dev": lambda bench: bench.split("arabic", "dev"),
    "arabic dev, boiler at 10 dB": Bench.in_noise,
    "held-out digits speaker, before": lambda bench: bench.strangers(range(3, 50)),
    "the same, adapted on three takes": Bench.adapted,
}


def print_rejection(benches: list[Bench]) -> None:
    print_header(
        "Trained on", "words rejected", "unknown", "silence", "ECE", "ECE, words alone"
    )
    for bench in benches:
        for with_negatives, name in [(True, "whole list"), (False, "words alone")]:
            report = bench.rejection(with_negatives)
            rates = (
                f"{100 * report[kind]['rejection_rate']:.1f}"
                for kind in ("vocabulary", "unknown", "silence")
            )
            errors = (
                f"{report['calibration'][kind]:.3f}"
                for kind in ("error", "vocabulary_error")
            )
            print_row(f"{bench.emission}, {name}", *rates, *errors)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("emissions", nargs="*", default=["discrete", "gaussian"])
    parser.add_argument("--seed", type=int, default=0, help="the seed of training")
    arguments = parser.parse_args()
    emissions: list[str] = arguments.emissions
    with TemporaryDirectory() as folder:
        benches = [Bench(kind, arguments.seed, Path(folder)) for kind in emissions]
        print_header("Percent right", *emissions)
        for name, measure in ACCURACY.items():
            print_row(name, *(measure(bench) for bench in benches))
        print_rejection(benches)


if __name__ == "__main__":
    main()
