"""Prints how many wrong labels `sayso inspect` finds, and how many right ones it doubts."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

from common import (
    Clip,
    print_header,
    print_row,
    read_list,
    sample_by_word,
    sayso,
    vocabulary_only,
    write_list,
)

WORDS = 10
CLIPS_A_WORD = 15
DRAWS = 3


def drawn(corpus: str, rng: random.Random) -> list[Clip]:
    clips = vocabulary_only(read_list(f"{corpus}/train.csv"))
    words = rng.sample(sorted({clip.word for clip in clips}), WORDS)
    return sample_by_word(clips, words, CLIPS_A_WORD, rng)


def relabelled(clips: list[Clip], percent: int, rng: random.Random) -> list[Clip]:
    words, changed = sorted({clip.word for clip in clips}), list(clips)
    for index in rng.sample(range(len(clips)), len(clips) * percent // 100):
        clip = clips[index]
        other = rng.choice([word for word in words if word != clip.word])
        changed[index] = Clip(clip.path, other, clip.speaker)
    return changed


def main(folder: Path) -> None:
    print_header("Changed, %", "Wrong labels", "Named", "Right labels", "Named")
    for percent in (0, 10, 20):
        wrong: list[bool] = []
        right: list[bool] = []
        for corpus in ("digits", "commands", "arabic"):
            for seed in range(DRAWS):
                rng = random.Random(seed)
                clips = drawn(corpus, rng)
                listed = relabelled(clips, percent, rng)
                report = sayso("inspect", write_list(folder / "list.csv", listed))
                named = {Path(own["clip"]) for own in report.lines[0]["suspects"]}
                for clip, labelled in zip(clips, listed, strict=True):
                    (right if clip == labelled else wrong).append(clip.path in named)
        print_row(percent, len(wrong), sum(wrong), len(right), sum(right))


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
