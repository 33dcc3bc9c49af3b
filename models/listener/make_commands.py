"""Trains the built-in model, `models/commands.sayso`: make_commands.py FOLDER_FOR_WORK

It has to serve strangers in any room, so it learns from the list and from copies of it in rooms.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile
import sources
import synthetic
from scipy import signal
from sources import RATE, ROOT, Clip, Samples
from synthetic import from_db, levelled
from tools import train


def in_a_room(rng: np.random.Generator, samples: Samples, kind: int) -> Samples:
    samples = np.pad(levelled(samples), (0, RATE // 10))
    if kind == 0:
        samples = synthetic.high_voiced(rng, samples)
    elif kind == 1:
        samples = synthetic.shouted(rng, samples)
    else:
        samples = signal.fftconvolve(samples, synthetic.impulse_response(rng))[
            : len(samples)
        ]
    noise = synthetic.noise(rng, len(samples)) * from_db(-rng.uniform(15, 45))
    return np.asarray(np.clip((levelled(samples) + noise) * from_db(-24), -1, 0.9999))


def with_copies(clips: list[Clip], work: Path) -> list[Clip]:
    rng, copies = np.random.default_rng(0), []
    for index, clip in enumerate(clips):
        for kind in rng.permutation(4)[:2]:
            copies.append(replace(clip, path=work / f"copy-{index}-{kind}.wav"))
            samples = sources.read(clip.path).astype(np.float64)
            soundfile.write(copies[-1].path, in_a_room(rng, samples, kind), RATE)
    return clips + copies


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    work = Path(sys.argv[1])
    clips = with_copies(sources.listed("commands"), work)
    model = train(work / "built-in.sayso", clips, "--codes", "128")
    (ROOT / "models/commands.sayso").write_bytes(model.read_bytes())
