"""Prints the tables of docs/reference/ that compare one training with another.

It needs NumPy and soundfile. `--beside` needs the command of version 0.1.0, which
`cargo build --release` makes in a checkout of 62d35b1.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import numpy as np
import soundfile
from common import (
    binary,
    boiler,
    corpora,
    print_header,
    print_row,
    read_list,
    run_sayso,
    sayso,
    vocabulary_only,
    write_list,
)

SEEDS = range(5)
TESTS = {"digits": "test", "commands": "dev", "arabic": "dev"}
LONG_SECONDS = 57
LONG_SENTENCES = 12
RATE = 16_000


def measure(program: Path, corpus: str, seed: int, folder: Path) -> dict[str, float]:
    model, listed = folder / "model.sayso", corpora() / corpus / "train.csv"
    training = ("train", listed, "-o", model, "--seed", seed, "--threads", 1)
    seconds = run_sayso(program, *training).cpu_seconds
    clips = vocabulary_only(read_list(f"{corpus}/{TESTS[corpus]}.csv"))
    test = write_list(folder / "test.csv", clips)
    evaluation = ("evaluate", "-m", model, test, "--no-reject", *boiler())
    report = run_sayso(program, *evaluation).lines[0]
    return {
        "right, %": 100 * report["correct"] / len(clips),
        "right in boiler noise, %": 100 * report["noise"][0]["correct"] / len(clips),
        "CPU seconds to train": seconds,
    }


def beside(earlier: Path, folder: Path) -> None:
    print_header("Mean of five seeds", "Now", "Version 0.1.0")
    for corpus in TESTS:
        rounds = [
            [measure(program, corpus, seed, folder) for program in (binary(), earlier)]
            for seed in SEEDS
        ]
        for name in rounds[0][0]:
            means = (mean(run[name] for run in own) for own in zip(*rounds))
            print_row(f"`{corpus}`, {name}", *(f"{own:.2f}" for own in means))


def census_both_ways(folder: Path) -> dict[str, Path]:
    """Lists of the same speech: joined into long sentences, and in the pieces that it was said in."""
    with (corpora() / "census/train.csv").open(encoding="utf-8", newline="") as file:
        listed = [(row["path"], row["text"]) for row in csv.DictReader(file)]
    rows: dict[str, list[tuple[Path, str]]] = defaultdict(list)
    for number in range(LONG_SENTENCES):
        samples, texts = np.zeros(0), []
        while True:
            name, text = listed.pop(0)
            more = soundfile.read(corpora() / "census" / name)[0]
            if len(samples) + len(more) > LONG_SECONDS * RATE:
                break
            samples = np.concatenate([samples, more])
            texts.append(text)
            rows["pieces"].append((corpora() / "census" / name, text))
        soundfile.write(folder / f"{number}.flac", samples, RATE)
        rows["long"].append((folder / f"{number}.flac", " ".join(texts)))
    for way, own in rows.items():
        with (folder / f"{way}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("path", "text"), *own])
    return {way: folder / f"{way}.csv" for way in rows}


def long_sentences(folder: Path) -> None:
    print_header("Sentences", "CPU seconds to train", "Word errors, %")
    model, test = folder / "model.sayso", corpora() / "census/test.csv"
    for way, listed in census_both_ways(folder).items():
        training = ("train", listed, "--sentences", "-o", model, "--threads", 1)
        seconds = min(sayso(*training).cpu_seconds for _ in range(2))
        report = sayso("evaluate", "-m", model, test, "--no-reject")
        errors = 100 * report.lines[0]["word_error_rate"]
        print_row(way, f"{seconds:.1f}", f"{errors:.1f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--beside", type=Path, help="the command of version 0.1.0")
    earlier_command: Path | None = parser.parse_args().beside
    with TemporaryDirectory() as scratch:
        if earlier_command:
            beside(earlier_command, Path(scratch))
        long_sentences(Path(scratch))
