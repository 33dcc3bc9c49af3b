"""Prints what `listen` finds in rooms, its false alarms in hours of other sound, and its cost."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import soundfile
from common import Clip, boiler, corpora, print_header, print_row, sayso
from numpy.typing import NDArray
from pretrained import ENCODER, WAKE_WORDS, Bench, evaluate, print_tables
from scipy import stats

RATE = 16_000
Options = tuple[object, ...]


def share(count: int, total: int) -> tuple[str, str]:
    """A percent, and its 95% Wilson interval."""
    low, high = stats.binomtest(count, total).proportion_ci(method="wilson")
    return f"{100 * count / total:.1f}", f"{100 * low:.1f} to {100 * high:.1f}"


def rate(count: int, hours: float) -> tuple[str, str]:
    """Events an hour, and the exact 95% interval of a Poisson count."""
    low = stats.gamma.ppf(0.025, count) if count else 0
    high = stats.gamma.ppf(0.975, count + 1)
    return f"{count / hours:.1f}", f"{low / hours:.1f} to {high / hours:.1f}"


def decoded(bench: Bench, pattern: str) -> list[Path]:
    """Opus takes longer to decode than to listen to, so it is decoded once."""
    paths = []
    for source in sorted(corpora().glob(pattern)):
        paths.append(bench.folder / f"{source.parent.name}-{source.stem}.wav")
        if not paths[-1].exists():
            soundfile.write(paths[-1], *soundfile.read(source, dtype="float32"))
    return paths


def hours_of(paths: list[Path]) -> float:
    return float(sum(soundfile.info(path).duration for path in paths) / 3600)


def events(model: Options, paths: list[Path]) -> int:
    def count(path: Path) -> int:
        return len(sayso("listen", *model, "--input", path).lines)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return sum(pool.map(count, paths))


def command_models(bench: Bench) -> dict[str, Options]:
    return {"Encoder": ("-m", bench.commands()), "Built-in": ()}


def wake_models(bench: Bench, word: str) -> dict[str, Path]:
    return {"five takes": bench.wake(word), "typed": bench.verified_wake(word)}


def rooms(bench: Bench) -> None:
    """Recordings of one name are pooled. That called `inside` is heard with `--spot`."""
    paths = sorted(bench.rooms.rglob("*.flac")) if bench.rooms else []
    for name, model in command_models(bench).items():
        print_header(f"{name}: room", "Found, %", "95% interval", "Wrong or extra")
        extra = said = 0
        for room in sorted({path.stem for path in paths}):
            own = [path for path in paths if path.stem == room]
            spot = ["--spot"] if room == "inside" else []
            report = sayso("evaluate", *model, *own, "--listen", *spot).lines[0]
            words = report["spoken"]
            print_row(
                room, *share(words - report["misses"], words), report["false_alarms"]
            )
            extra, said = extra + report["false_alarms"], said + words
        if said:
            print_row("Wrong or extra, % of the words", *share(extra, said), extra)


def false_alarms(bench: Bench) -> None:
    talk, sounds = decoded(bench, "hours/test/*"), decoded(bench, "sounds/test.opus")
    training = (
        corpora() / "commands/train.csv",
        *ENCODER,
        "--verifier",
        "whisper-tiny",
    )
    verified = {
        "Encoder and verifier": ("-m", bench.train("commands-verified", *training))
    }
    print_header("Commands", "An hour of talk", "95% interval", "In the sounds")
    for name, model in (command_models(bench) | verified).items():
        print_row(
            name, *rate(events(model, talk), hours_of(talk)), events(model, sounds)
        )


def wake(bench: Bench) -> None:
    other = decoded(bench, "hours/test/*") + decoded(bench, "sounds/test.opus")
    print_header("Wake word", "Missed of 100", "At 10 dB", "False alarms")
    for word in WAKE_WORDS:
        paths = sorted((corpora() / "wake/test" / word).iterdir())
        clips = bench.listed("wake", [Clip(path, word, "") for path in paths])
        for name, model in wake_models(bench, word).items():
            report = evaluate(model, clips, "--listen", *boiler())
            misses = (report["misses"], report["noise"][0]["misses"])
            print_row(f"{word}, {name}", *misses, events(("-m", model), other))


def open_wake_word(samples: NDArray[np.int16]) -> float:
    """The CPU seconds of its "alexa" model, fed 80 ms at a time."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import openwakeword

    alexa = openwakeword.models["alexa"]["model_path"]
    model = openwakeword.Model(wakeword_model_paths=[alexa])
    start = time.process_time()
    for chunk in samples[: len(samples) // 1280 * 1280].reshape(-1, 1280):
        model.predict(chunk)
    return time.process_time() - start


def cost(bench: Bench) -> None:
    """Over the first 40 s of each recording of `hours/test`, and as much faint noise."""
    starts = [
        soundfile.read(path, 40 * RATE, dtype="int16")[0]
        for path in decoded(bench, "hours/test/*")
    ]
    talk = np.concatenate(starts)
    quiet = np.random.default_rng(0).normal(0, 30, len(talk)).astype(np.int16)
    streams = [bench.folder / f"{name}.wav" for name in ("talk", "quiet")]
    for path, samples in zip(streams, (talk, quiet), strict=True):
        soundfile.write(path, samples, RATE)
    hours = hours_of(streams[:1])
    peer = open_wake_word(talk) / hours
    wake_words = {
        f"alexa, {name}": ("-m", model)
        for name, model in wake_models(bench, "alexa").items()
    }
    print_header("CPU seconds an hour", "Talk", "Share of openWakeWord's", "Quiet")
    print_row("openWakeWord", f"{peer:.0f}", "1", "")
    for name, model in (wake_words | command_models(bench)).items():
        talking, resting = (
            sayso("listen", *model, "--input", path).cpu_seconds / hours
            for path in streams
        )
        print_row(name, f"{talking:.1f}", f"{talking / peer:.3f}", f"{resting:.1f}")


TABLES: dict[str, Callable[[Bench], None]] = {
    table.__name__: table for table in (rooms, false_alarms, wake, cost)
}

if __name__ == "__main__":
    print_tables(__doc__, TABLES)
