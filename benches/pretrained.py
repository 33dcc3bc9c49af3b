"""Prints the figures of the encoder, rare words, sentences and typed words."""

import argparse
import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import Any

from common import (
    Clip,
    boiler,
    corpora,
    print_header,
    print_row,
    read_list,
    sample_by_word,
    sayso,
    vocabulary_only,
    write_list,
)

Report = dict[str, Any]
ENCODER = ("--encoder", "whisper-tiny")
PIPER = ("--voice", "en_US-john-medium", "--voice", "en_US-ljspeech-medium")
# benches/verifier.py measures typed words as they are by default, with a verifier.
UNVERIFIED = ("--verifier", "none")
WAKE_WORDS = ("alexa", "jarvis", "smart mirror")


@dataclass(frozen=True)
class Bench:
    """Trains each model once, and keeps it in `folder`."""

    folder: Path
    rooms: Path | None

    def train(self, name: str, *arguments: object) -> Path:
        model = self.folder / f"{name}.sayso"
        if not model.exists():
            sayso("train", *arguments, "-o", model)
        return model

    def listed(self, name: str, clips: list[Clip]) -> Path:
        return write_list(self.folder / f"{name}.csv", clips)

    def commands(self) -> Path:
        return self.train("commands", corpora() / "commands/train.csv", *ENCODER)

    def wake(self, word: str, *options: str) -> Path:
        paths = sorted((corpora() / "wake/train" / word).iterdir())
        takes = self.listed(word, [Clip(path, word, "") for path in paths])
        return self.train("".join([word, *options]), takes, *ENCODER, *options)

    def verified_wake(self, word: str) -> Path:
        return self.train(f"typed-verified-{word}", "--say", word)


def evaluate(model: Path, *arguments: object) -> Report:
    return sayso("evaluate", "-m", model, *arguments).lines[0]


def percent(share: float) -> str:
    return f"{100 * share:.1f}"


def drawn(clips_a_word: int, seed: int) -> list[Clip]:
    clips, rng = vocabulary_only(read_list("commands/train.csv")), random.Random(seed)
    words = sorted({clip.word for clip in clips})
    return sample_by_word(clips, words, clips_a_word, rng)


def commands_row(name: str, models: list[Path]) -> None:
    dev = corpora() / "commands/dev.csv"
    reports = [evaluate(model, dev) for model in models]
    shares = (
        mean(report[part][field] for report in reports)
        for part, field in [
            ("vocabulary", "accuracy"),
            ("vocabulary", "rejection_rate"),
            ("unknown", "rejection_rate"),
        ]
    )
    error = mean(report["calibration"]["error"] for report in reports)
    print_row(name, *map(percent, shares), f"{error:.3f}")


def commands(bench: Bench) -> None:
    print_header("Trained on", "Right", "Words rejected", "Unknown rejected", "ECE")
    commands_row("the whole list", [bench.commands()])
    draws = {
        "5 a word": (5, ENCODER),
        "1 a word": (1, ENCODER),
        "5 a word, with MFCCs": (5, ()),
    }
    for title, (count, options) in draws.items():
        lists = {f"{title} {seed}": drawn(count, seed) for seed in range(5)}
        models = [
            bench.train(name, bench.listed(name, clips), *options)
            for name, clips in lists.items()
        ]
        commands_row(title, models)


def others(bench: Bench) -> None:
    print_header("Work", "Percent right")
    model = bench.train("arabic", corpora() / "arabic/train.csv", *ENCODER)
    report = evaluate(model, corpora() / "arabic/dev.csv", "--no-reject", *boiler())
    print_row("arabic dev", percent(report["accuracy"]))
    print_row("the same, boiler at 10 dB", percent(report["noise"][0]["accuracy"]))
    lists = (corpora() / "digits/train.csv", corpora() / "digits/test.csv")
    run = sayso("evaluate", *lists, "--folds", "speakers", "--no-reject", *ENCODER)
    print_row("digits, each speaker unseen", percent(run.lines[0]["accuracy"]))


def sentences(bench: Bench) -> None:
    print_header("census test, word loop", "Percent word errors")
    training = (corpora() / "census/train.csv", "--sentences")
    for name, options in [("encoder", ENCODER), ("mfcc", ("--emission", "gaussian"))]:
        model = bench.train(f"census-{name}", *training, *options)
        report = evaluate(model, corpora() / "census/test.csv", "--no-reject")
        print_row(name, percent(report["word_error_rate"]))


def typed(bench: Bench) -> None:
    print_header("Typed commands", "Right", "Words rejected", "Unknown rejected", "ECE")
    words = sorted({clip.word for clip in drawn(1, 0)})
    said = [part for word in words for part in ("--say", word)]
    for name, voices in [("espeak", ()), ("piper", PIPER)]:
        commands_row(name, [bench.train(f"typed-{name}", *said, *voices, *UNVERIFIED)])


def language(bench: Bench) -> None:
    """The digits are typed as numerals, which eSpeak NG reads in Arabic."""
    names = (
        "zero",
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
    )
    said = [part for digit in range(10) for part in ("--say", digit)]
    model = bench.train("typed-arabic", *said, "--language", "ar", *UNVERIFIED)
    clips = [
        Clip(clip.path, str(names.index(clip.word)), clip.speaker)
        for clip in read_list("arabic/dev.csv")
        if clip.word in names
    ]
    report = evaluate(model, bench.listed("numerals", clips), "--no-reject")
    print_header("Typed", "Clips", "Percent right")
    print_row("arabic digits", len(clips), percent(report["accuracy"]))


def rare(bench: Bench) -> None:
    """Each word in turn keeps 8 clips, while the others have 8 and then 40."""
    truths = vocabulary_only(read_list("commands/dev.csv"))
    many = drawn(40, 0)
    words = sorted({clip.word for clip in many})

    def recall(
        name: str, clips: list[Clip], word: str, options: tuple[str, ...]
    ) -> float:
        model = bench.train(name, bench.listed(name, clips), *options)
        paths = [clip.path for clip in truths if clip.word == word]
        lines = sayso("recognize", "-m", model, *paths).lines
        return sum(
            1 for line in lines if line["alternatives"][0]["word"] == word
        ) / len(lines)

    few = [clip for index, clip in enumerate(many) if index % 40 < 8]
    print_header("Points lost", *words, "Mean")
    for front_end, encoder in [("mfcc", ()), ("encoder", ENCODER)]:
        for emission in ("discrete", "gaussian"):
            name, options = (
                f"{front_end}-{emission}",
                (*encoder, "--emission", emission),
            )
            losses = []
            for word in words:
                uneven = [clip for clip in many if clip.word != word or clip in few]
                before = recall(name, few, word, options)
                losses.append(before - recall(f"{name}-{word}", uneven, word, options))
            print_row(name, *map(percent, [*losses, mean(losses)]))


def orders(bench: Bench) -> None:
    print_header("Orders", "Every slot right", "At 10 dB", "Talk accepted")
    grammar = ("--grammar", corpora() / "orders/orders.jsgf")
    talk = sorted((corpora() / "talk/test").iterdir())
    for name, voices in [("espeak", ()), ("piper", PIPER)]:
        model = bench.train(f"orders-{name}", *grammar, *voices, *UNVERIFIED)
        report = evaluate(model, corpora() / "orders/dev.jsonl", *boiler())
        heard = sayso("recognize", "-m", model, *talk).lines
        accepted = mean(line["intent"] is not None for line in heard)
        shares = (report["accuracy"], report["noise"][0]["accuracy"], accepted)
        print_row(name, *map(percent, shares))


TABLES: dict[str, Callable[[Bench], None]] = {
    table.__name__: table
    for table in (
        commands,
        others,
        rare,
        sentences,
        typed,
        language,
        orders,
    )
}


def bench_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "--rooms", type=Path, help="a folder of labelled recordings, at any depth"
    )
    parser.add_argument("--keep", type=Path, help="a folder to keep the models in")
    return parser


@contextmanager
def opened_bench(arguments: argparse.Namespace) -> Iterator[Bench]:
    with TemporaryDirectory() as folder:
        models = (arguments.keep or Path(folder)).resolve()
        models.mkdir(parents=True, exist_ok=True)
        yield Bench(models, arguments.rooms)


def print_tables(description: str, tables: dict[str, Callable[[Bench], None]]) -> None:
    """Those that the command line names, or else all."""
    parser = bench_parser(description)
    parser.add_argument("tables", nargs="*", help=f"some of: {', '.join(tables)}")
    arguments = parser.parse_args()
    with opened_bench(arguments) as bench:
        for name in arguments.tables or tables:
            tables[name](bench)


if __name__ == "__main__":
    print_tables(__doc__, TABLES)
