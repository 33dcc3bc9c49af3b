"""What recognising and listening give. The fields are those of the command line's JSON."""

import json
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Alternative:
    """One word's standing in a clip."""

    word: str
    log_likelihood: float
    """Comparable only between the words of one clip and model."""
    probability: float
    """Likelihood times prior, as a share over the allowed words."""


@dataclass(frozen=True)
class Word:
    """One word of a sequence, with its times in seconds."""

    word: str
    start: float
    end: float
    confidence: float


@dataclass(frozen=True)
class Recognition:
    """What a clip was heard as."""

    word: str | None
    """The word, or a sequence's words joined by spaces. `None` if it was rejected."""
    confidence: float
    """The probability that the best word was said. Of a sequence, the verifier's probability, or
    else its words' mean, or 0."""
    alternatives: tuple[Alternative, ...] = field(default=(), repr=False)
    """Every allowed word, the best first. A sequence has none."""
    words: tuple[Word, ...] = ()
    """The words of a sequence."""
    intent: str | None = None
    """The rule of the grammar that the sentence belongs to."""
    slots: dict[str, str] = field(default_factory=dict, hash=False)
    """The value of each slot that the sentence fills."""
    heard: str | None = None
    """What a verifier heard instead of a word or sentence that it rejected."""


@dataclass(frozen=True)
class Event:
    """A word in a stream, with its times in seconds from the stream's start."""

    word: str
    start: float
    end: float
    confidence: float
    ends_utterance: bool
    """`False` if another word of the same sequence follows."""
    intent: str | None = None
    """What the sentence means, on the word that ends a sentence of a grammar."""
    slots: dict[str, str] = field(default_factory=dict, hash=False)
    is_wake: bool = False
    """Whether it is a wake word."""


@dataclass(frozen=True)
class Utterance:
    """A whole word or sentence in a stream, or one that was not understood."""

    text: str | None
    """Its words joined by spaces. `None` if it was rejected."""
    start: float
    end: float
    confidence: float
    words: tuple[Word, ...]
    intent: str | None = None
    slots: dict[str, str] = field(default_factory=dict, hash=False)
    heard: str | None = None
    """What a verifier heard instead of a sentence that it rejected."""
    wake: str | None = None
    """The wake word, if this is one. It then has no text."""


@dataclass(frozen=True)
class Device:
    """Something that can be recorded from."""

    name: str
    description: str
    sample_rate: int
    channels: int
    is_default: bool


def parse_recognition(line: str) -> Recognition:
    fields = json.loads(line)
    if "words" not in fields:
        alternatives = tuple(Alternative(**one) for one in fields.pop("alternatives"))
        return Recognition(alternatives=alternatives, **fields)
    words = tuple(Word(**word) for word in fields.pop("words"))
    text = " ".join(word.word for word in words)
    mean = sum(word.confidence for word in words) / max(len(words), 1)
    confidence = fields.pop("confidence", mean)
    return Recognition(text or None, confidence, words=words, **fields)


def parse_events(lines: list[str]) -> list[Event]:
    return [Event(**json.loads(line)) for line in lines]


def parse_utterances(lines: list[str]) -> list[Utterance]:
    return [
        Utterance(
            text=fields.pop("text", None),
            words=tuple(Word(**word) for word in fields.pop("words", ())),
            **fields,
        )
        for fields in map(json.loads, lines)
    ]
