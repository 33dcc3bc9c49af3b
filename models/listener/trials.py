"""Models of several kinds, and all that listeners of them weigh in streams whose words are known."""

import json
import zlib
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
import sources
from scenes import Scene, voiced, word_span
from scipy import signal
from sources import RATE, Clip, Samples
from tools import measure, train

ENCODER = ("--encoder", "whisper-tiny")
VERIFIER = ("--verifier", "whisper-tiny")
WORDS_A_SCENE = 8
Trial = dict[str, Any]


@dataclass(frozen=True)
class Study:
    """One model in one mode, and the clips by other people that it is tried on."""

    name: str
    mode: str
    taught: list[Clip]
    options: tuple[str, ...]
    tried: list[Clip]
    # How many words it hears, and how many recordings of 20 minutes of talk.
    words: int
    talks: int

    def vocabulary(self) -> set[str]:
        return {clip.word for clip in self.tried if not clip.word.startswith("_")}


@dataclass(frozen=True)
class Outcome:
    study: Study
    trials: list[Trial]
    # How often each word was said in the scenes.
    said: Counter[str]


def few(clips: list[Clip], count: int, seed: int) -> list[Clip]:
    rng = np.random.default_rng(seed)
    words = sorted({clip.word for clip in clips if not clip.word.startswith("_")})
    by_word = ([clip for clip in clips if clip.word == word] for word in words)
    return [
        own[index] for own in by_word for index in rng.permutation(len(own))[:count]
    ]


def halves(corpus: str) -> tuple[list[Clip], list[Clip]]:
    clips = sources.listed(corpus)
    held = [clip for clip in clips if clip.is_held_out() and clip.word != "_silence_"]
    return [clip for clip in clips if not clip.is_held_out() or not clip.speaker], held


def among(clips: list[Clip], words: set[str]) -> list[Clip]:
    """With every other word as an unknown one."""
    return [
        clip if clip.word in words else replace(clip, word="_unknown_")
        for clip in clips
    ]


def part_of(rng: np.random.Generator, samples: Samples) -> Samples:
    """The first or the last half to three quarters of a word."""
    span, times = word_span(samples), np.arange(len(samples))
    lost = rng.uniform(0.28, 0.5) * (span.stop - span.start)
    ramp = span.stop - lost - times if rng.random() < 0.5 else times - span.start - lost
    return np.asarray(samples * np.clip(ramp / 160, 0, 1))


def scene(rng: np.random.Generator, study: Study) -> Scene:
    """Commands come alone or in short runs. A word to spot is as often in the middle of talk."""
    known = [clip for clip in study.tried if not clip.word.startswith("_")]
    unknown = [clip for clip in study.tried if clip.word.startswith("_")] or known
    scene, is_spotting = Scene(rng), study.mode == "spotting"
    is_wake_word = is_spotting and len(study.vocabulary()) == 1
    scene.pause(0.2, 3)
    while len(scene.words) < WORDS_A_SCENE:
        kind, count = (
            rng.random(),
            1 if is_spotting else rng.choice([1, 2, 4], p=[0.8, 0.17, 0.03]),
        )
        is_amid_talk = is_spotting and rng.random() < (0.25 if is_wake_word else 0.7)
        if kind < 0.06:
            scene.talk(1, 4)
            scene.pause(1, 3)
        elif kind < 0.12:
            scene.sound()
            scene.pause(0.5, 3)
        elif kind < 0.2 and not is_spotting:
            # Many words with no pause between them are talk, whichever they are.
            for index in rng.integers(len(study.tried), size=rng.integers(5, 10)):
                scene.word(voiced(rng, study.tried[index]), "", is_tight=True)
                scene.words.pop()
            scene.pause(1, 3)
        if is_amid_talk:
            scene.talk(1, 1.5, is_tight=True)
            scene.pause(0.02, 0.15)
        for _ in range(count):
            pool = unknown if rng.random() < (0.2 if is_wake_word else 0.08) else known
            clip = pool[rng.integers(len(pool))]
            samples, word = voiced(rng, clip), clip.word
            if is_wake_word and pool is known and rng.random() < 0.3:
                samples, word = part_of(rng, samples), "_part_"
            scene.word(samples, word, is_amid_talk or count > 1)
            scene.pause(
                *(
                    (0.02, 0.15)
                    if is_spotting
                    else (0.1, 0.3)
                    if count == 2
                    else (0.3, 0.7)
                )
            )
        if is_amid_talk or is_wake_word and rng.random() < 0.3:
            scene.talk(1, 1.5, is_tight=True)
        scene.pause(0.7, 2.5)
    return scene


def labelled(trial: Trial, words: list[tuple[float, float, str]]) -> Trial:
    """It holds a word if it covers most of that one, and little of any other."""
    shares = [
        (min(end, trial["end"]) - max(start, trial["start"])) / (end - start)
        for start, end, _ in words
    ]
    covered = [index for index, share in enumerate(shares) if share > 0.3]
    return {
        **trial,
        "index": covered[0] if len(covered) == 1 else None,
        "said": words[covered[0]][2] if len(covered) == 1 else None,
    }


def streams(study: Study, work: Path) -> dict[str, Any]:
    """The words of each scene, by its file. An earlier run may have left them."""
    index = work / f"{study.mode}-{study.name}.json"
    if not index.exists():
        rng, truths = np.random.default_rng(zlib.crc32(index.name.encode())), {}
        for number in range(study.words // WORDS_A_SCENE):
            own, path = scene(rng, study), work / f"{index.stem}-{number}.wav"
            soundfile.write(path, own.in_a_room(least_snr_db=8)[0], RATE)
            truths[str(path)] = own.words
        index.write_text(json.dumps(truths))
    return dict(json.loads(index.read_text()))


def run(study: Study, work: Path) -> Outcome:
    model = train(work / f"{study.name}.sayso", study.taught, *study.options)
    truths, rng = (
        streams(study, work),
        np.random.default_rng(zlib.crc32(study.name.encode())),
    )
    talks = [
        sources.files("hours/tune/*")[index]
        for index in rng.permutation(12)[: study.talks]
    ]
    sounds = [work / "sounds.wav"] if study.talks > 1 else []
    paths = [
        *map(Path, truths),
        *(work / f"{path.stem}.wav" for path in talks),
        *sounds,
    ]
    kinds = ["scene"] * len(truths) + ["talk"] * len(talks) + ["sounds"] * len(sounds)
    trials = [
        labelled(
            {**trial, "source": kind, "file": path.name}, truths.get(str(path), [])
        )
        for path, kind, line in zip(
            paths, kinds, measure(study.mode, model, paths).splitlines(), strict=True
        )
        for trial in json.loads(line)
    ]
    return Outcome(
        study, trials, Counter(word for words in truths.values() for *_, word in words)
    )


def write_other_sound(work: Path) -> None:
    """Opus takes longer to decode than to listen to. The held-out sounds come at four speeds."""
    for path in sources.files("hours/tune/*"):
        soundfile.write(work / f"{path.stem}.wav", sources.read(path), RATE)
    paced = [
        signal.resample_poly(sources.sounds(held_out=True), 20, speed)
        for speed in (16, 18, 20, 23)
    ]
    soundfile.write(work / "sounds.wav", np.clip(np.concatenate(paced), -1, 1), RATE)
