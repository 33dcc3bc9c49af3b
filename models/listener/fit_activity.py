"""Trains the garbage model, `activity.weights`: fit_activity.py FOLDER_FOR_WORK"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import networks
import numpy as np
import soundfile
import sources
from networks import Table
from scenes import Classes, Scene, voiced
from sources import RATE, ROOT
from synthetic import BLOCK
from tools import WEIGHTS, measure, train

BATCHES, SCENES_A_BATCH = 44, 60
# Neighbouring steps are much alike, so most are left out, fewer near a change of class.
KEPT_SHARE = 0.3


def scene(rng: np.random.Generator) -> Scene:
    pools = [sources.spoken(name) for name in ("commands", "arabic", "digits")]
    pools += [sources.synthetic_digits(), sources.wake_takes()]
    scene = Scene(rng)
    scene.pause(0, 3 if rng.random() < 0.7 else 0)
    while scene.seconds() < 12:
        kind = rng.random()
        if kind < 0.6:
            pool = pools[rng.choice(len(pools), p=[0.62, 0.22, 0.06, 0.07, 0.03])]
            count = rng.choice([1, 2, 3], p=[0.7, 0.25, 0.05])
            for _ in range(count):
                clip = pool[rng.integers(len(pool))]
                scene.word(
                    voiced(rng, clip), clip.word, count > 1 or rng.random() < 0.2
                )
                scene.pause(0.1, 0.35)
        elif kind < 0.75:
            scene.talk(1, 5)
        else:
            scene.sound()
        if scene.seconds() < 12 or rng.random() < 0.7:
            scene.pause(0.1, 3)
    return scene


def batch(work: Path, model: Path, seed: int) -> tuple[Table, Classes]:
    """The network's inputs and the true class, for some steps of some new scenes."""
    rng = np.random.default_rng(seed)
    paths = [work / f"activity-{seed}-{index}.wav" for index in range(SCENES_A_BATCH)]
    truths = []
    for path in paths:
        samples, classes = scene(rng).in_a_room(least_snr_db=2)
        soundfile.write(path, samples[: BLOCK * len(classes)], RATE)
        # A step of 20 ms is two frames of 25 ms.
        truths.append(classes[1::2])
    values, inputs, kept_classes = (
        np.frombuffer(measure("activity", model, paths), "<f4"),
        [],
        [],
    )
    for path, classes in zip(paths, truths, strict=True):
        path.unlink()
        steps, width = map(int, values[:2])
        table, values = (
            values[2 : 2 + steps * width].reshape(steps, width),
            values[2 + steps * width :],
        )
        changes = np.convolve(
            np.diff(classes[:steps], prepend=0) != 0, np.ones(9), "same"
        )
        kept = rng.random(steps) < np.where(changes > 0, 2 * KEPT_SHARE, KEPT_SHARE)
        inputs.append(table[kept])
        kept_classes.append(classes[:steps][kept])
    return np.concatenate(inputs), np.concatenate(kept_classes)


def main(work: Path) -> None:
    """The scenes are heard through the mel bands of each front end in turn."""
    encoder = train(
        work / "bands.sayso",
        sources.wake_takes()[:2],
        "--encoder",
        "whisper-tiny",
        "--no-augment",
    )
    wide, narrow = (ROOT / f"models/{name}.sayso" for name in ("commands", "digits"))
    models = [
        [wide, encoder, wide, encoder, narrow][seed % 5] for seed in range(BATCHES)
    ]
    with ProcessPoolExecutor(2) as pool:
        held, *rest = pool.map(batch, [work] * BATCHES, models, range(BATCHES))
    inputs, classes = (np.concatenate(part) for part in zip(*rest, strict=True))
    network = networks.trained(inputs, classes, (128, 48), epochs=7, decay=0.02)
    networks.store(network, WEIGHTS / "activity.weights")
    print(f"{100 * network.score(*held):.1f}% of the steps of unseen scenes are right")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
