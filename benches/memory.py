"""Prints the peak memory of training with the encoder, and of listening for a day. Linux only."""

import subprocess
from pathlib import Path

import numpy as np
import soundfile
from common import Clip, binary, corpora, print_header, print_row, read_list, sayso
from pretrained import ENCODER, Bench, bench_parser, opened_bench

RATE = 16_000


def training(bench: Bench) -> None:
    clips = read_list("commands/train.csv")
    print_header("Train with the encoder on", "Peak MB", "CPU s")
    for times in (1, 10):
        listed = bench.listed("many", distinct_copies(bench.folder, clips, times))
        run = sayso("train", listed, "-o", bench.folder / "many.sayso", *ENCODER)
        cost = (f"{run.peak_bytes / 1e6:.0f}", f"{run.cpu_seconds:.0f}")
        print_row(f"{times * len(clips):,} clips", *cost)


def distinct_copies(folder: Path, clips: list[Clip], times: int) -> list[Clip]:
    """Each copy starts a sample later, since equal clips would be encoded and kept only once."""
    copies = list(clips)
    for index, clip in enumerate(clips):
        samples = soundfile.read(clip.path, dtype="int16")[0]
        for copy in range(1, times):
            path = folder / f"copy-{index}-{copy}.wav"
            soundfile.write(path, samples[copy:], RATE)
            copies.append(Clip(path, clip.word, clip.speaker))
    return copies


def peak_megabytes(process: int) -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    peak = next(line for line in lines if line.startswith("VmHWM"))
    return int(peak.split()[1]) * 1024 / 1e6


def an_hour() -> bytes:
    """A quiet room with a command or a wake word every minute, and five spells of talk."""
    samples = np.random.default_rng(0).standard_normal(3600 * RATE, np.float32) * 30
    commands = [clip.path for clip in read_list("commands/dev.csv")[::25][:30]]
    wakes = sorted((corpora() / "wake/test/alexa").iterdir())[:25]
    talk = sorted((corpora() / "talk/test").iterdir())[:5]
    for minute, path in enumerate([*commands, *wakes, *talk]):
        sound = soundfile.read(path, dtype="int16")[0]
        samples[minute * 60 * RATE :][: len(sound)] += sound
    return samples.clip(-32_768, 32_767).astype("<i2").tobytes()


def listening(bench: Bench) -> None:
    hour, events = an_hour(), bench.folder / "events.jsonl"
    print_header("Listen", "Peak MB after 2 hours", "After 24", "Events")
    for name, model in [("built-in", ()), ("encoder", ("-m", bench.wake("alexa")))]:
        arguments = ("listen", *model, "--input", "-", "--rate", RATE, "--json", "-q")
        command = [str(part) for part in (binary(), *arguments)]
        with (
            events.open("wb") as output,
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output) as process,
        ):
            assert process.stdin is not None
            peaks = []
            for _ in range(24):
                process.stdin.write(hour)
                peaks.append(f"{peak_megabytes(process.pid):.1f}")
        print_row(name, peaks[1], peaks[-1], len(events.read_bytes().splitlines()))


def main() -> None:
    with opened_bench(bench_parser(__doc__).parse_args()) as bench:
        training(bench)
        listening(bench)


if __name__ == "__main__":
    main()
