"""Prints the figures of voice control: a wake word and a command, numbers, a home, false alarms.

With SAYSO_TUNE set, it uses other sentences, another voice and the `tune` parts.
"""

import csv
import json
import os
import random
import shutil
import subprocess
import sys
import wave
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import soundfile
from common import corpora, print_header, print_row, sayso
from home import Home, with_unknown_names
from listening import decoded
from numpy.typing import NDArray
from piper import PiperVoice, SynthesisConfig
from pretrained import Bench, percent, print_tables

Samples = NDArray[np.float64]
Line = dict[str, Any]
RATE = 16_000
IS_TUNING = "SAYSO_TUNE" in os.environ
VOICES = (
    ("en_US-ljspeech-medium",)
    if IS_TUNING
    else ("en_US-john-medium", "en_GB-cori-high")
)
WAKE_WORD = "jarvis"
UNITS = (  # noqa: SIM905
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
).split()
TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")


def speech_of(path: Path) -> tuple[Samples, int, int]:
    """A clip at one level, and where it stays within 25 dB of its peak for 50 ms."""
    samples = soundfile.read(path)[0]
    power = (samples[: len(samples) // 160 * 160].reshape(-1, 160) ** 2).mean(axis=1)
    lasting = np.lib.stride_tricks.sliding_window_view(power, 5).min(axis=1)
    loud = np.flatnonzero(lasting > lasting.max() / 300)
    start, end = 160 * int(loud[0]), 160 * int(loud[-1] + 5)
    return samples * 0.05 / samples[start:end].std(), start, end


def scene(
    wake: Path | None, order: Path | None, gap: float, talk: Samples | None
) -> Samples:
    """The speech of the two clips `gap` seconds apart, with all that their recordings hold besides."""
    clips = [speech_of(path) for path in (wake, order) if path]
    samples, at = np.zeros(10 * RATE + sum(len(clip[0]) for clip in clips)), 6 * RATE
    for clip, start, end in clips:
        samples[at - start : at - start + len(clip)] += clip
        at += end - start + int(gap * RATE)
    samples = samples[2 * RATE : at + 3 * RATE]
    if talk is not None:
        samples += (
            talk[: len(samples)] * 0.05 * 10 ** (-15 / 20) / talk[: len(samples)].std()
        )
    return samples


def heard(options: tuple[object, ...], path: Path) -> list[Line]:
    return sayso("listen", *options, "--input", path).lines


def intents_by_scene(
    bench: Bench, options: tuple[object, ...], scenes: list[Samples]
) -> list[list[Line]]:
    """The scenes are heard in a row, with time between them to go back to sleep."""

    def hear(part: int) -> list[list[Line]]:
        own = [np.pad(one, (0, 4 * RATE)) for one in scenes[part::2]]
        ends = np.cumsum([len(one) for one in own]) / RATE
        path, samples = bench.folder / f"scenes-{part}.wav", np.concatenate(own)
        hiss = np.random.default_rng(0).normal(0, 1e-4, len(samples))
        soundfile.write(path, samples + hiss, RATE)
        found: list[list[Line]] = [[] for _ in own]
        for line in heard(options, path):
            if line.get("intent"):
                found[int(np.searchsorted(ends, line["start"]))].append(line)
        return found

    with ThreadPoolExecutor(2) as pool:
        parts = list(pool.map(hear, range(2)))
    return [parts[place % 2][place // 2] for place in range(len(scenes))]


def orders_model(bench: Bench) -> Path:
    return bench.train("orders-verifier", "--grammar", corpora() / "orders/orders.jsgf")


def read_orders() -> list[Line]:
    rows = [json.loads(line) for line in (corpora() / "orders/dev.jsonl").open()]
    return [row | {"path": corpora() / "orders" / row["path"]} for row in rows]


def wake(bench: Bench) -> None:
    options = ("-m", orders_model(bench), "--wake", bench.wake(WAKE_WORD))
    words, rows = sorted((corpora() / "wake/test" / WAKE_WORD).iterdir()), read_orders()
    talk = np.concatenate(
        [soundfile.read(one)[0] for one in sorted((corpora() / "talk/test").iterdir())]
    )
    rng = random.Random(0)
    print_header("A wake word and an order", "Percent right")
    for title, has_talk in ("In quiet", False), ("With talk 15 dB down", True):
        scenes = []
        for place, row in enumerate(rows):
            behind = talk[rng.randrange(len(talk) - 60 * RATE) :] if has_talk else None
            scenes.append(
                scene(
                    words[place % len(words)], row["path"], rng.uniform(0, 0.75), behind
                )
            )
        found = intents_by_scene(bench, options, scenes)
        right = [
            [one["slots"] for one in own] == [row["slots"]]
            for own, row in zip(found, rows, strict=True)
        ]
        print_row(title, percent(sum(right) / len(rows)))


def nothing(bench: Bench) -> None:
    options = ("-m", orders_model(bench), "--wake", bench.wake(WAKE_WORD))
    words = sorted((corpora() / "wake/test" / WAKE_WORD).iterdir())
    print_header("Sound", "Intents")
    for title, scenes in (
        ("Wake words alone", [scene(word, None, 0, None) for word in words]),
        ("Orders alone", [scene(None, row["path"], 0, None) for row in read_orders()]),
    ):
        print_row(title, sum(map(len, intents_by_scene(bench, options, scenes))))
    with ThreadPoolExecutor(2) as pool:
        runs = pool.map(
            lambda path: heard(options, path), decoded(bench, "hours/test/*")
        )
        print_row(
            "Six hours of talk",
            sum(bool(one.get("intent")) for own in runs for one in own),
        )


def number_of(words: list[str]) -> str | None:
    """That of one number below 100, said as an amount or as two digits."""
    values = [
        UNITS.index(word)
        if word in UNITS
        else 20 + 10 * TENS.index(word)
        if word in TENS
        else 0
        for word in words
    ]
    match values:
        case [one]:
            return str(one)
        case [tens, unit] if tens >= 20 and 0 < unit < 10:
            return str(tens + unit)
        case [first, second] if 0 < first < 10 and second < 10:
            return f"{first}{second}"
    return None


def numbers(bench: Bench) -> None:
    grammar = bench.folder / "enter.jsgf"
    grammar.write_text("public <enter> = enter (0..99) {number};")
    model = bench.train("enter", "--grammar", grammar)
    rows = [
        row
        for name in ("train", "test")
        for row in csv.DictReader((corpora() / f"census/{name}.csv").open())
        if row["text"].startswith("enter ")
    ]
    lines = sayso(
        "recognize", "-m", model, *(corpora() / "census" / row["path"] for row in rows)
    ).lines
    pairs = [
        (number_of(row["text"].split()[1:]), line["slots"].get("number"))
        for row, line in zip(rows, lines, strict=True)
    ]
    print_header("Census clips of enter and a number", "Clips", "Of")
    inside, outside = (
        [p for p in pairs if (p[0] is None) == own] for own in (False, True)
    )
    print_row("Below 100, right", sum(said == got for said, got in inside), len(inside))
    print_row(
        "Larger, acted on", sum(got is not None for _, got in outside), len(outside)
    )


def spoken(bench: Bench, name: str, texts: list[str]) -> list[Path]:
    """Synthetic speech, in each of the voices in turn."""
    folder = bench.folder / f"{name}-{VOICES[0]}"
    paths = [folder / f"{place}.wav" for place in range(len(texts))]
    if not folder.exists():
        fetch = [sys.executable, "-m", "piper.download_voices", *VOICES]
        subprocess.run(fetch, cwd=bench.folder, check=True, capture_output=True)
        voices = [PiperVoice.load(bench.folder / f"{own}.onnx") for own in VOICES]
        folder.mkdir()
        for place, (text, path) in enumerate(zip(texts, paths, strict=True)):
            mark = "?" if text.startswith("is ") else "."
            with wave.open(str(path), "wb") as file:
                voices[place // 4 % len(voices)].synthesize_wav(
                    text + mark, file, SynthesisConfig()
                )
    return paths


def home_model(bench: Bench, own: Home) -> Path:
    name = f"home-{len(own.names)}"
    return bench.train(name, "--grammar", own.write(bench.folder / f"{name}.yaml"))


def home(bench: Bench) -> None:
    own, rng = Home(), random.Random(IS_TUNING)
    commands, others = own.commands(200, rng), with_unknown_names(100, rng)
    model = home_model(bench, own)
    print_header("Synthetic speech in a home of 500 names", "Percent")
    lines = sayso("recognize", "-m", model, *spoken(bench, "commands", commands)).lines
    right = [
        (one["intent"], one["slots"]) == own.meaning(text)
        for one, text in zip(lines, commands, strict=True)
    ]
    print_row("Commands right", percent(sum(right) / len(right)))
    wrong = sum(
        bool(one["intent"]) and not is_right
        for one, is_right in zip(lines, right, strict=True)
    )
    print_row("Commands taken for another", percent(wrong / len(right)))
    lines = sayso("recognize", "-m", model, *spoken(bench, "unknown", others)).lines
    print_row(
        "Unknown names acted on",
        percent(sum(bool(one["intent"]) for one in lines) / len(lines)),
    )


def cost(bench: Bench) -> None:
    """Each grammar decides on sentences of its own, which are longer for the orders."""
    commands = spoken(bench, "commands", Home().commands(200, random.Random(IS_TUNING)))
    silence = bench.folder / "silence.wav"
    soundfile.write(silence, np.zeros(RATE // 2), RATE)
    print_header("Grammar", "Seconds to load", "Milliseconds a sentence", "Megabytes")
    for title, model, clips in (
        ("Orders", orders_model(bench), [row["path"] for row in read_orders()[:30]]),
        ("500 names", home_model(bench, Home()), commands[:30]),
        ("5,000 names", home_model(bench, Home(is_large=True)), commands[:30]),
    ):
        options = ("recognize", "-m", model, "--threads", 1)
        load = median(sayso(*options, silence).cpu_seconds for _ in range(3))
        run = sayso(*options, *clips)
        each = (run.cpu_seconds - load) / len(clips)
        print_row(
            title, f"{load:.2f}", f"{1e3 * each:.0f}", f"{run.peak_bytes / 1e6:.0f}"
        )


def false_alarms(bench: Bench) -> None:
    """The threshold is the default, or as much lower as it takes for ten false alarms."""
    print_header(
        "Wake word", "Threshold", "Marked", "Gone", "Missed before", "Missed after"
    )
    talk = decoded(bench, "hours/tune/*")
    takes = corpora() / "wake/train" / WAKE_WORD
    for title, model in (
        ("Encoder", bench.wake(WAKE_WORD)),
        ("MFCCs", bench.train("wake-mfcc", bench.folder / f"{takes.name}.csv")),
    ):
        found = [
            (path, one)
            for path in talk
            for one in heard(("-m", model, "--threshold", 0.005), path)
        ]
        found = sorted(found, key=lambda pair: -pair[1]["confidence"])[:10]
        threshold = min(0.5, 0.99 * found[-1][1]["confidence"])
        marked, adapted = bench.folder / "marked", bench.folder / "adapted.sayso"
        shutil.rmtree(marked, ignore_errors=True)
        (marked / "_unknown_").mkdir(parents=True)
        for place, (path, one) in enumerate(found):
            start, stop = (
                int(RATE * at) for at in (one["start"] - 0.3, one["end"] + 0.3)
            )
            samples = soundfile.read(path, start=max(start, 0), stop=stop)[0]
            soundfile.write(marked / f"_unknown_/{place}.wav", samples, RATE)
        sayso("adapt", "-m", model, marked, "-o", adapted)
        after = {
            path: heard(("-m", adapted, "--threshold", threshold), path)
            for path in {p for p, _ in found}
        }
        gone = sum(
            all(abs(own["start"] - one["start"]) > 1 for own in after[path])
            for path, one in found
        )
        words = sorted((corpora() / "wake/test" / WAKE_WORD).iterdir())
        missed = [
            sum(
                not heard(("-m", own, "--threshold", threshold), word) for word in words
            )
            for own in (model, adapted)
        ]
        print_row(title, f"{threshold:.2f}", len(found), gone, *missed)


if __name__ == "__main__":
    tables = wake, nothing, numbers, home, cost, false_alarms
    print_tables(__doc__, {table.__name__: table for table in tables})
