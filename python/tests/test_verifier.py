"""A verifier with random weights, which shows that all of it reaches Python."""

from pathlib import Path

import pytest
import sayso
from support import take

WEIGHTS = Path(__file__).parents[2] / "tests/reference/whisper-whole"
GRAMMAR = "public <dial> = (one | six) {digit};"


@pytest.fixture(scope="module")
def typed():
    return sayso.train(grammar=GRAMMAR, verifier=WEIGHTS)


def test_a_grammar_needs_no_clips(typed):
    assert typed.verifier == "whisper-whole" and typed.words == ("one", "six")
    assert typed.summary["clips"] == 0 and not typed.summary["hmms"]
    assert sayso.load().verifier is None


def test_a_rejected_sentence_says_what_was_heard(typed):
    rejected = typed.recognize(take("six"))
    assert rejected.word is None and rejected.heard and rejected.confidence < 0.5
    assert list(typed.listen(take("six"))) == []
    [utterance] = typed.utterances(take("six"))
    assert utterance.text is None and utterance.heard


def test_an_utterance_is_a_whole_sentence_of_any_words(typed):
    recognizer = sayso.Recognizer(typed, grammar="public <go> = go on;", threshold=0)
    [utterance] = recognizer.utterances(take("six"))
    assert (utterance.text, utterance.intent) == ("go on", "go")
    assert [word.word for word in utterance.words] == ["go", "on"]
