"""What it costs to feed a listener 80 ms chunks from Python, beside `sayso listen --input`.

pip install ./python soundfile && python benches/feeding.py [--minutes 5] [--rounds 5]
"""

import argparse
import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import sayso
import soundfile
from common import corpora, print_header, print_row
from common import sayso as command
from numpy.typing import NDArray

RATE = 16_000
CHUNK = RATE * 80 // 1000


def recording(seconds: float) -> NDArray[np.int16]:
    """Test clips of three wake words in turn, end to end."""
    paths = sorted((corpora() / "wake/test").glob("*/*"), key=lambda path: path.name)
    clips = [soundfile.read(path, dtype="int16")[0] for path in paths]
    return np.resize(np.concatenate(clips), int(seconds * RATE))


def feed(model: Path, samples: NDArray[np.int16]) -> tuple[float, list[sayso.Event]]:
    """The CPU seconds and the events. Loading counts, as it does for the command."""
    start = time.process_time()
    listener, events = sayso.load(model).listener(RATE), []
    for at in range(0, len(samples), CHUNK):
        events += listener.push(samples[at : at + CHUNK])
    events += listener.finish()
    return time.process_time() - start, events


def compare(name: str, model: Path, seconds: float, rounds: int) -> None:
    samples, path = recording(seconds), model.with_suffix(".wav")
    soundfile.write(path, samples, RATE)
    ours, theirs = [], []
    for _ in range(rounds):
        run = command("listen", "-m", model, "--input", path)
        cpu_seconds, events = feed(model, samples)
        heard = [(event.word, event.start, event.confidence) for event in events]
        printed = [(one["word"], one["start"], one["confidence"]) for one in run.lines]
        if not heard or heard != printed:
            raise RuntimeError(f"{name}: the two heard nothing, or different things")
        ours.append(cpu_seconds)
        theirs.append(run.cpu_seconds)
    ratios = [one / other for one, other in zip(ours, theirs, strict=True)]
    print_row(
        name,
        f"{seconds:.0f} s",
        f"{statistics.median(theirs):.2f} s",
        f"{statistics.median(ours):.2f} s",
        f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--minutes", type=float, default=5, help="a fifth for an encoder"
    )
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    print_header("Model", "Audio", "The command's CPU", "Python's CPU", "Ratio")
    with TemporaryDirectory() as folder:
        for encoder, share in (None, 1), ("whisper-tiny", 0.2):
            model = Path(folder, "model.sayso")
            sayso.train(corpora() / "wake/train", encoder=encoder).save(model)
            seconds = 60 * arguments.minutes * share
            compare(encoder or "MFCC", model, seconds, arguments.rounds)


if __name__ == "__main__":
    main()
