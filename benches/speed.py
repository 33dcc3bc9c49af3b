"""Prints the tables of docs/reference/performance.md: Sayso and its peers on the same work."""

import argparse
import json
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

import numpy as np
import soundfile
from common import (
    ROOT,
    Clip,
    Run,
    corpora,
    print_header,
    print_row,
    read_list,
    sayso,
    vocabulary_only,
    write_list,
)
from peers import hmm_peer, kalman_peer, speech_peers
from threadpoolctl import threadpool_limits

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def best_of(repeats: int, *arguments: object, threads: int = 1) -> Run:
    runs = (sayso(*arguments, "--threads", threads) for _ in range(repeats))
    return min(runs, key=lambda run: run.wall_seconds)


def duration(seconds: float) -> str:
    for unit, size in [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]:
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def compare(work: str, peer: str, theirs: float, ours: float, note: str = "") -> None:
    ratio = f"{theirs / ours:.1f}"
    print_row(work, peer, duration(theirs), duration(ours), ratio, note)


def race(
    work: str, peer: str, recognize: Callable[[Path], str], model: Path, test: str
) -> None:
    clips = vocabulary_only(read_list(test))
    paths = [clip.path for clip in clips]
    theirs, words = min(timed(lambda: [recognize(p) for p in paths]) for _ in range(2))
    run = best_of(5, "recognize", "-m", model, *paths)
    best = [line["alternatives"][0]["word"] for line in run.lines]
    right = [
        100 * sum(word == clip.word for word, clip in zip(heard, clips)) / len(clips)
        for heard in (words, best)
    ]
    compare(work, peer, theirs, run.cpu_seconds, f"{right[0]:.1f}, {right[1]:.1f}")


def train_peer(corpus: str) -> speech_peers.HmmlearnRecognizer:
    clips = read_list(f"{corpus}/train.csv")
    paths, words = [clip.path for clip in clips], [clip.word for clip in clips]
    return speech_peers.HmmlearnRecognizer(paths, words)


def speech(folder: Path) -> None:
    print_header("Work", "Peer", "Its time", "Sayso's", "Ratio", "Percent right")
    model = folder / "model.sayso"

    def training(corpus: str) -> tuple[object, ...]:
        return "train", corpora() / corpus / "train.csv", "-o", model

    trainings = (timed(partial(train_peer, "digits")) for _ in range(2))
    theirs, peer = min(trainings, key=lambda training: training[0])
    for name, options in [("`--no-augment`", ["--no-augment"]), ("defaults", [])]:
        ours = best_of(3, *training("digits"), *options).cpu_seconds
        compare(f"Train on digits, {name}", "hmmlearn", theirs, ours)
    race("Recognise digits test", "hmmlearn", peer.recognize, model, "digits/test.csv")

    sayso(*training("arabic"))
    peer = train_peer("arabic")
    race("Recognise arabic dev", "hmmlearn", peer.recognize, model, "arabic/dev.csv")

    words = sayso(*training("commands"), "--emission", "gaussian").lines[0]["words"]
    sphinx = speech_peers.SphinxRecognizer(words)
    work = "Recognise commands dev, gaussian"
    race(work, "PocketSphinx", sphinx.recognize, model, "commands/dev.csv")


def criterion_seconds(benchmark: str) -> float:
    """The time of one element of the work in the best sample, as the peers are timed."""
    results = ROOT / "target" / "criterion" / benchmark / "new"
    elements = json.loads((results / "benchmark.json").read_text())["throughput"]
    sample = json.loads((results / "sample.json").read_text())
    best = min(time / count for time, count in zip(sample["times"], sample["iters"]))
    return float(best / elements["Elements"] / 1e9)


def kernels(_: Path) -> None:
    wanted = "^(forward|viterbi|em_pass|mfcc|bare_fft)/|^kalman_step/6x2$"
    targets = [f"--bench={name}" for name in ("hmm", "kalman", "speech")]
    timing = ["--warm-up-time=1", "--measurement-time=3", "--sample-size=50"]
    command = ["cargo", "bench", "--quiet", *targets, "--", wanted, *timing]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)

    print_header("Work", "Peer", "Its time", "Sayso's", "Ratio", "")
    samples = np.random.default_rng(0).uniform(-0.5, 0.5, 160_000).tolist()
    analyse = partial(speech_peers.kaldi_mfcc, samples)
    seconds, frames = min(timed(analyse) for _ in range(5))
    ours = criterion_seconds("mfcc/16000")
    compare("MFCCs at 16 kHz, a frame", "kaldi-native-fbank", seconds / frames, ours)
    compare(
        "The same", "realfft, the FFT alone", criterion_seconds("bare_fft/512"), ours
    )
    for benchmark, theirs in hmm_peer.seconds_per_step().items():
        ours = criterion_seconds(benchmark)
        compare(f"{benchmark} states, a step", "hmmlearn", theirs, ours)
    ours = criterion_seconds("kalman_step/6x2")
    compare("Kalman step, 6 x 2", "filterpy", kalman_peer.seconds_per_step(), ours)


def scaling(folder: Path) -> None:
    print_header("What", "Measured")
    model = folder / "model.sayso"
    clips = read_list("commands/train.csv")
    paths = [clip.path for clip in clips]
    training = ("train", corpora() / "commands/train.csv", "-o", model)
    for name, work in [("train", training), ("recognise", ("recognize", *paths))]:
        rounds = [[best_of(1, *work, threads=n) for n in (1, 2)] for _ in range(5)]
        one, two = (min(run.wall_seconds for run in runs) for runs in zip(*rounds))
        print_row(f"Two threads against one, {name}", f"{one / two:.2f} times as fast")

    one_file, version = (
        min(sayso(*work).wall_seconds for _ in range(30))
        for work in (["recognize", paths[-1]], ["--version"])
    )
    ratio = f"{duration(one_file)}, {one_file / version:.1f} times `--version`"
    print_row("Start and recognise one file", ratio)

    for count in (1_000, 10_000, 100_000):
        repeated = (clips[index * 7 % len(clips)] for index in range(count))
        listed = write_list(folder / "many.csv", repeated)
        run = sayso("train", listed, "-o", model)
        cost = f"{run.cpu_seconds:.1f} s of CPU"
        print_row(f"Train on {count:,} one-second clips", cost)
    # A child's peak starts at this process's size, which would hide those of the small runs.
    print_row("Peak memory of the last", f"{run.peak_bytes / 1e6:.0f} MB")
    thousand_words(folder)


def thousand_words(folder: Path) -> None:
    """The arabic words under 25 names each, which cost what 1,000 different words do."""
    clips = sorted(read_list("arabic/train.csv"), key=lambda clip: clip.word)
    words = [
        Clip(clip.path, f"{clip.word} {name}", clip.speaker)
        for name in range(25)
        for clip in clips[name % 12 :: 12]
    ]
    model, stream = folder / "thousand.sayso", folder / "stream.wav"
    run = sayso("train", write_list(folder / "thousand.csv", words), "-o", model)
    size = (
        f"{run.cpu_seconds:.0f} s of CPU, a {model.stat().st_size / 1e6:.0f} MB model"
    )
    print_row("Train 1,000 words on three clips each", size)

    spoken = [soundfile.read(clip.path)[0] for clip in read_list("arabic/dev.csv")[::4]]
    samples = np.concatenate([np.pad(word, (0, 8_000)) for word in spoken])
    soundfile.write(stream, samples, 16_000)
    run = best_of(1, "listen", "-m", model, "--input", stream, "--no-reject")
    speed = len(samples) / 16_000 / run.cpu_seconds
    print_row("Listen for them, a word every 1.5 s", f"{speed:.0f} times real time")


def main() -> None:
    parts = {"speech": speech, "kernels": kernels, "scaling": scaling}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="run one of the three tables")
    only = parser.parse_args().only
    with TemporaryDirectory() as folder, threadpool_limits(1):
        for name, part in parts.items():
            if only in (None, name):
                part(Path(folder))


if __name__ == "__main__":
    main()
