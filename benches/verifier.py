"""Prints the verifier's figures: on orders and words, in each language, and its cost."""

import csv
import json
import os
import re
import subprocess
import time
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from typing import Any

import numpy as np
import soundfile
from common import ROOT, boiler, corpora, print_header, print_row, read_list, sayso
from pretrained import (
    ENCODER,
    UNVERIFIED,
    Bench,
    commands_row,
    drawn,
    evaluate,
    percent,
    print_tables,
)
from rapidfuzz.distance import Levenshtein

RATE = 16_000
TAKEN_OUT = ("twelve", "dark", "triple", "latte", "soy")
# The arabic corpus is labelled in English. These are its digits and directions, as they are said.
ARABIC = {
    "zero": "صفر",
    "one": "واحد",
    "two": "اثنان",
    "three": "ثلاثة",
    "four": "أربعة",
    "five": "خمسة",
    "six": "ستة",
    "seven": "سبعة",
    "eight": "ثمانية",
    "nine": "تسعة",
    "right": "يمين",
    "left": "يسار",
    "up": "أعلى",
    "down": "أسفل",
    "yes": "نعم",
    "no": "لا",
}
COLUMNS = [
    f"{kind}, {share}"
    for kind in ("Verifier", "HMMs", "Default")
    for share in ("right", "acted on")
]
# A clip, and the sentence of the grammar that it holds, if any.
Trial = tuple[Path, str | None]


def write_lines(path: Path, rows: list[dict[str, Any]]) -> Path:
    path.write_text("".join(json.dumps(row) + "\n" for row in rows))
    return path


def orders_model(bench: Bench) -> Path:
    return bench.train("orders-verifier", "--grammar", corpora() / "orders/orders.jsgf")


def right_and_acted_on(report: dict[str, Any]) -> tuple[float, float]:
    others = report["clips"] - report["commands"]
    return report["understood"] / report["commands"], report["false_accepts"] / others


def orders(bench: Bench) -> None:
    model, listing = orders_model(bench), corpora() / "orders/dev.jsonl"
    clips = sorted((corpora() / "talk/test").iterdir())
    talk = bench.folder / "talk.flac"
    soundfile.write(
        talk, np.concatenate([soundfile.read(one)[0] for one in clips]), RATE
    )
    print_header("Orders", "Percent")
    # The seed picks each clip's stretch of noise, which moves the figure by a few points.
    reports = [evaluate(model, listing, *boiler(), "--seed", seed) for seed in range(3)]
    noisy = [report["noise"][0]["accuracy"] for report in reports]
    print_row("Right, clean", percent(reports[0]["accuracy"]))
    print_row("Right, boiler at 10 dB, mean of three draws", percent(mean(noisy)))
    print_row("Right, boiler at 10 dB, the worst draw", percent(min(noisy)))
    report = evaluate(model, listing, "--noise", talk, "--snr", 15)
    print_row("Right, talk 15 dB down", percent(report["noise"][0]["accuracy"]))

    grammar = bench.folder / "less.jsgf"
    source = (corpora() / "orders/orders.jsgf").read_text()
    grammar.write_text(re.sub(rf"\| ({'|'.join(TAKEN_OUT)})\b", "", source))
    rows = [json.loads(line) for line in listing.read_text().splitlines()]
    for row in rows:
        row["path"] = str(listing.parent / row["path"])
        if set(" ".join(row["slots"].values()).split()) & set(TAKEN_OUT):
            row.update(intent=None, slots={})
    listing = write_lines(bench.folder / "less.jsonl", rows)
    right, acted_on = right_and_acted_on(evaluate(model, listing, "--grammar", grammar))
    print_row("Five words out, the other orders right", percent(right))
    print_row("Five words out, their orders acted on", percent(acted_on))


def commands(bench: Bench) -> None:
    print_header("Commands dev", "Right", "Words rejected", "Unknown rejected", "ECE")
    words = sorted({clip.word for clip in drawn(1, 0)})
    said = [part for word in words for part in ("--say", word)]
    commands_row("typed", [bench.train("typed-verified", *said)])


def plain(text: str) -> str:
    """Without what is syntax in a grammar."""
    kept = (
        c if unicodedata.category(c)[0] in "LMN" or c in "'’" else " " for c in text
    )
    return " ".join("".join(kept).lower().split())


@dataclass(frozen=True)
class Task:
    """A grammar of whole sentences, and a list of clips to understand or reject under it."""

    bench: Bench
    name: str
    language: str
    grammar: Path
    listing: Path

    def alone(self) -> Path:
        """The command would add HMMs in a language that is not well known."""
        model = self.bench.folder / f"{self.name}-alone.sayso"
        example = ["cargo", "run", "--quiet", "--release", "--example", "type_grammar"]
        arguments = [self.grammar, self.language, model]
        subprocess.run([*example, *map(str, arguments)], cwd=ROOT, check=True)
        return model

    def hmms(self) -> Path:
        return self.trained("hmms", *ENCODER, *UNVERIFIED)

    def default(self) -> Path:
        return self.trained("default")

    def trained(self, kind: str, *options: str) -> Path:
        typed = ("--grammar", self.grammar, "--language", self.language)
        return self.bench.train(f"{self.name}-{kind}", *typed, *options)


def task(bench: Bench, name: str, language: str, trials: list[Trial]) -> Task:
    grammar = bench.folder / f"{name}.jsgf"
    rules = {text: f"s{index}" for index, (_, text) in enumerate(trials) if text}
    grammar.write_text("".join(f"public <{rules[own]}> = {own};\n" for own in rules))
    rows = [
        {"path": str(path), "intent": text and rules[text]} for path, text in trials
    ]
    return Task(
        bench,
        name,
        language,
        grammar,
        write_lines(bench.folder / f"{name}.jsonl", rows),
    )


def shares(runs: list[tuple[Path, Task]]) -> list[str]:
    """The percent right and the percent acted on, over some models and their tasks."""
    pairs = [right_and_acted_on(evaluate(model, own.listing)) for model, own in runs]
    return [f"{100 * mean(column):.0f}" for column in zip(*pairs, strict=True)]


def shares_unless_refused(train: Callable[[], Path], own: Task) -> list[str]:
    """Training refuses text that eSpeak NG cannot read, and prints why."""
    try:
        model = train()
    except subprocess.CalledProcessError:
        return ["Refused"] * 2
    return shares([(model, own)])


def letter_errors(model: Path, sentences: list[tuple[Path, str]]) -> str:
    """The percent of letters that the verifier gets wrong, in sentences outside its grammar."""
    lines = sayso("recognize", "-m", model, *(path for path, _ in sentences)).lines
    errors = total = 0
    for line, (_, text) in zip(lines, sentences, strict=True):
        written = line.get("heard") or " ".join(word["word"] for word in line["words"])
        said, heard = (
            "".join(filter(str.isalnum, own.lower())) for own in (text, written)
        )
        errors += min(len(said), Levenshtein.distance(said, heard))
        total += len(said)
    return f"{100 * errors / total:.0f}"


def languages(bench: Bench) -> None:
    """Every other sentence of a language is its grammar, and then the rest are."""
    listing = corpora() / "languages/sentences.csv"
    by_language: dict[str, list[tuple[Path, str]]] = {}
    with listing.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            sentence = (listing.parent / row["path"], plain(row["text"]))
            by_language.setdefault(row["language"], []).append(sentence)
    print_header("Language", "Letter errors", *COLUMNS)
    for code, sentences in by_language.items():
        first, second = (
            task(
                bench,
                f"{code}{half}",
                code,
                [
                    (path, text if index % 2 == half else None)
                    for index, (path, text) in enumerate(sentences)
                ],
            )
            for half in (0, 1)
        )
        alone = [(own.alone(), own) for own in (first, second)]
        print_row(
            code,
            letter_errors(alone[1][0], sentences[::2]),
            *shares(alone),
            *shares_unless_refused(first.hmms, first),
            *shares_unless_refused(first.default, first),
        )


def arabic(bench: Bench) -> None:
    clips = read_list("arabic/dev.csv")[::4]
    own = task(
        bench, "arabic", "ar", [(clip.path, ARABIC.get(clip.word)) for clip in clips]
    )
    models = (own.alone(), own.hmms(), own.default())
    print_header("Corpus", *COLUMNS)
    print_row(
        "arabic", *(share for model in models for share in shares([(model, own)]))
    )


def four_second_orders(bench: Bench, model: Path) -> list[Path]:
    """The 20 orders whose speech lasts most nearly 4 s, with 0.3 s on each side."""
    clips = sorted((corpora() / "orders/clips").iterdir())[:100]
    spans = {
        Path(line["file"]): (line["words"][0]["start"], line["words"][-1]["end"])
        for line in sayso("recognize", "-m", model, *clips).lines
        if line["words"]
    }
    cuts = []
    for path in sorted(spans, key=lambda own: abs(spans[own][1] - spans[own][0] - 4))[
        :20
    ]:
        start, end = spans[path]
        samples = soundfile.read(path)[0][
            int(max(start - 0.3, 0) * RATE) : int((end + 0.3) * RATE)
        ]
        cuts.append(bench.folder / f"cut-{path.stem}.wav")
        soundfile.write(cuts[-1], samples, RATE)
    return cuts


def peer_seconds(cuts: list[Path], folder: Path) -> float:
    """What faster-whisper takes for a clip, with a greedy search and no timestamps."""
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import WhisperModel

    if not folder.exists():
        converter = TransformersConverter(
            "openai/whisper-tiny", copy_files=["tokenizer.json"]
        )
        converter.convert(str(folder), quantization="int8")
    peer = WhisperModel(str(folder), device="cpu", compute_type="int8", cpu_threads=1)

    def seconds(path: Path) -> float:
        samples, start = soundfile.read(path, dtype="float32")[0], time.process_time()
        options = {"beam_size": 1, "temperature": 0, "without_timestamps": True}
        list(peer.transcribe(samples, language="en", **options)[0])
        return time.process_time() - start

    return median(map(seconds, cuts))


def cost(bench: Bench) -> None:
    model = orders_model(bench)
    cuts = four_second_orders(bench, model)
    os.environ["RAYON_NUM_THREADS"] = "1"
    # The difference leaves out the time to open the model.
    once, twice = (sayso("recognize", "-m", model, *cuts * times) for times in (1, 2))
    ours = (twice.cpu_seconds - once.cpu_seconds) / len(cuts)
    peer = peer_seconds(cuts, bench.folder / "faster-whisper")
    del os.environ["RAYON_NUM_THREADS"]
    grammar = ("--grammar", corpora() / "orders/orders.jsgf")
    training = sayso("train", *grammar, "-o", bench.folder / "timed.sayso")
    print_header("Cost", "Figure")
    print_row("From the grammar to a model, CPU s", f"{training.cpu_seconds:.1f}")
    print_row("A 4 s sentence, ms", f"{1e3 * ours:.0f}")
    print_row("The same for faster-whisper, ms", f"{1e3 * peer:.0f}")
    print_row("Ours over faster-whisper's", f"{ours / peer:.2f}")
    print_row("The model, MB", f"{model.stat().st_size / 1e6:.0f}")


TABLES: dict[str, Callable[[Bench], None]] = {
    table.__name__: table for table in (orders, commands, languages, arabic, cost)
}


if __name__ == "__main__":
    print_tables(__doc__, TABLES)
