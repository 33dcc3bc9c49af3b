"""The models whose trials the confidence is fitted on. They cover the ways in which people train."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile
import sources
from scenes import word_span
from sources import RATE, Clip
from synthetic import from_db, levelled
from trials import ENCODER, VERIFIER, Study, among, few, halves

VOICE = "en_US-ljspeech-medium"
# Wake words, each with things that sound like it. None of those is in the benchmarks.
PHRASES = {"stop right": ["stop left", "up right"], "yes go": ["yes no", "left go"]}
NAMES = {
    "alexa": ["Electra", "a letter", "Odessa", "relax a"],
    "jarvis": ["Jasper", "carve this", "Elvis", "jargon"],
    "smart mirror": ["smart money", "rear mirror", "smart winner", "art mirror"],
    "hey kiko": ["hey Nico", "hey kiddo", "okay Kiko", "hey keep"],
    "terminator": ["alternator", "terminal", "germinated", "determine later"],
}


def one_speaker(speaker: str) -> tuple[list[Clip], list[Clip]]:
    """Five takes of each digit, and the same speaker's others."""
    own = [clip for clip in sources.listed("digits") if clip.speaker == speaker]
    taught = few(own, 5, 0)
    return taught, [clip for clip in own if clip not in taught]


def vocabularies() -> list[Study]:
    commands, tried = halves("commands")
    arabic, arabic_tried = halves("arabic")
    words = set(sorted({clip.word for clip in arabic})[::2])
    arabic, arabic_tried = few(among(arabic, words), 20, 0), among(arabic_tried, words)
    typed = tuple(part for clip in few(tried, 1, 0) for part in ("--say", clip.word))
    takes, others = one_speaker("jackson")
    gaussian = ("--emission", "gaussian")
    lone = [
        Study("commands-mfcc", "commands", commands, (), tried, 1_600, 12),
        Study(
            "commands-gaussian",
            "commands",
            few(commands, 30, 0),
            gaussian,
            tried,
            400,
            2,
        ),
        Study("arabic-mfcc", "commands", arabic, (), arabic_tried, 400, 2),
        Study("digits-mfcc", "commands", takes, (), others, 400, 2),
        Study("commands-encoder", "commands", commands, ENCODER, tried, 1_200, 12),
        Study(
            "commands-five",
            "commands",
            few(commands, 5, 1),
            ENCODER + VERIFIER,
            tried,
            400,
            6,
        ),
        Study("commands-typed", "commands", [], typed, tried, 400, 6),
        Study(
            "arabic-five", "commands", few(arabic, 5, 1), ENCODER, arabic_tried, 400, 3
        ),
    ]
    spotted = {
        "commands-mfcc": 800,
        "digits-mfcc": 300,
        "commands-encoder": 500,
        "commands-typed": 150,
    }
    return lone + [
        replace(study, mode="spotting", words=spotted[study.name], talks=0)
        for study in lone
        if study.name in spotted
    ]


def wake_word(
    name: str, clips: list[Clip], others: list[Clip], options: tuple[str, ...]
) -> Study:
    """Taught by five of its `clips`, unless it is typed, and tried on the rest."""
    taught = [] if "--say" in options else few(clips, 5, 0)
    speakers = {clip.speaker for clip in taught}
    tried = [clip for clip in clips if clip.speaker not in speakers] or [
        clip for clip in clips if clip not in taught
    ]
    return Study(
        name, "spotting", taught, options, tried + others, 120, 1 if options else 3
    )


def phrases(words: str, label: str, work: Path) -> list[Clip]:
    """Two commands run together, by each speaker who has recorded both."""
    first, second = (
        {clip.speaker: clip for clip in sources.listed("commands") if clip.word == word}
        for word in words.split()
    )
    clips = []
    for speaker in sorted(first.keys() & second.keys())[:40]:
        parts = [
            sources.read(own[speaker].path).astype(np.float64)
            for own in (first, second)
        ]
        samples = np.concatenate([levelled(part[word_span(part)]) for part in parts])
        clips.append(Clip(work / f"{words} {speaker}.wav", label, speaker))
        soundfile.write(clips[-1].path, np.pad(samples * from_db(-28), RATE // 4), RATE)
    return clips


def synthesized(texts: list[str], label: str, work: Path) -> list[Clip]:
    """By a Piper voice that no typed word is trained on, and that the benchmarks do not use."""
    folder = work / f"piper {texts[0]}"
    if not folder.exists():
        fetch = [sys.executable, "-m", "piper.download_voices", VOICE]
        subprocess.run(fetch, cwd=work, check=True, capture_output=True)
        lines = "".join(f"{text}{mark}\n" for text in texts for mark in ".!?")
        environment = {**os.environ, "ORT_DISABLE_TELEMETRY": "1"}
        subprocess.run(
            ["piper", "-m", VOICE, "-d", folder],
            input=lines.encode(),
            env=environment,
            cwd=work,
            check=True,
            capture_output=True,
        )
    return [Clip(path, label, "") for path in sorted(folder.iterdir())]


def wake_words(work: Path) -> list[Study]:
    def named(word: str, clips: list[Clip]) -> list[Clip]:
        return [clip for clip in clips if clip.word == word]

    studies, arabic = [], sources.listed("arabic")
    for word, options in [
        ("receive", ENCODER),
        ("options", ENCODER),
        ("direction", ENCODER),
        ("previous", ()),
    ]:
        others = [
            replace(clip, word="_unknown_") for clip in arabic if clip.word != word
        ]
        studies.append(
            wake_word(f"arabic-{word}", named(word, arabic), others, options)
        )
    digits = among(
        [clip for clip in sources.listed("digits") if clip.speaker == "theo"], {"7"}
    )
    studies.append(
        wake_word("digits-7", named("7", digits), named("_unknown_", digits), ())
    )
    for phrase, alikes in PHRASES.items():
        clips = phrases(phrase, phrase, work)
        others = [clip for alike in alikes for clip in phrases(alike, "_alike_", work)]
        studies.append(wake_word(phrase, clips, others, ENCODER + VERIFIER))
        studies.append(wake_word(f"{phrase}-typed", clips, others, ("--say", phrase)))
    for name, alikes in NAMES.items():
        clips = named(name, sources.wake_takes()) or synthesized([name] * 2, name, work)
        others = synthesized(alikes, "_alike_", work)
        studies.append(wake_word(f"{name}-typed", clips, others, ("--say", name)))
    unknown = [clip for clip in sources.listed("commands") if clip.word == "_unknown_"]
    sheila = [
        replace(clip, word="sheila")
        for clip in unknown
        if clip.path.name.startswith("sheila")
    ]
    others = synthesized(["Shira", "Stella", "Tequila", "she loves"], "_alike_", work)
    studies.append(wake_word("sheila", sheila, others, ENCODER + VERIFIER))
    studies.append(wake_word("sheila-typed", sheila, others, ("--say", "sheila")))
    return studies


def all_studies(work: Path) -> list[Study]:
    return vocabularies() + wake_words(work)
