"""Bad input raises an exception that names its cause."""

import numpy as np
import pytest
import sayso
import soundfile
from support import DIGITS, PIN, RATE, run, take

SECOND = np.zeros(RATE)


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: sayso.load("missing"), "recognize -m missing short.wav"),
        (lambda: sayso.load("short.wav"), "recognize -m short.wav short.wav"),
        (lambda: sayso.load().recognize("missing"), "recognize missing"),
        (lambda: sayso.load().recognize("short.wav"), "recognize short.wav"),
        (lambda: sayso.load().recognize("long.wav"), "recognize long.wav"),
        (lambda: sayso.load().listen("bad.txt"), "listen --input bad.txt"),
        (lambda: sayso.load().evaluate("missing"), "evaluate missing"),
        (lambda: sayso.Recognizer(sayso.load(), words="ja"), "recognize a --words ja"),
        (
            lambda: sayso.Recognizer(sayso.load(), threshold=2),
            "recognize a --threshold 2",
        ),
        (
            lambda: sayso.Recognizer(sayso.load(), priors="bad.txt"),
            "recognize a --priors bad.txt",
        ),
        (
            lambda: sayso.Recognizer(sayso.load(), grammar="bad.txt"),
            "recognize a --grammar bad.txt",
        ),
        (lambda: sayso.train("missing"), "train missing -o a"),
        (lambda: sayso.train("digits", states=0), "train digits -o a --states 0"),
        (lambda: sayso.train("digits", encoder="b"), "train digits -o a --encoder b"),
    ],
)
def test_messages_are_the_command_lines(call, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "digits").symlink_to(DIGITS)
    (tmp_path / "bad.txt").write_text("yes,1\n")
    soundfile.write("short.wav", SECOND[:100], RATE)
    soundfile.write("long.wav", SECOND.repeat(61), RATE)
    with pytest.raises(sayso.Error) as caught:
        call()
    outcome = run(*arguments.split())
    assert outcome.stderr == f"error: {caught.value}\n"
    assert outcome.returncode == (2 if isinstance(caught.value, ValueError) else 1)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ([SECOND], TypeError, "needs its sample_rate"),
        ([SECOND, "8000"], TypeError, "must be a number"),
        ([SECOND, 0], sayso.Error, "0 Hz"),
        ([SECOND, -1], ValueError, "zero or more, not -1"),
        ([SECOND, 2**40], ValueError, "too large"),
        ([SECOND, 1e300], ValueError, "too large"),
        ([SECOND, 8000.5], ValueError, "whole number"),
        ([SECOND, float("nan")], ValueError, "whole number"),
        ([SECOND[:0], RATE], sayso.Error, "empty"),
        ([SECOND[:10], RATE], sayso.Error, "too short"),
        ([SECOND.repeat(61), RATE], sayso.Error, "longer than the 60 s"),
        ([np.zeros((RATE, 0)), RATE], sayso.Error, "0 channels"),
        ([np.zeros((100, 100)), RATE], sayso.Error, "100 channels"),
        ([np.zeros((1, 1, RATE)), RATE], ValueError, "one or two axes"),
        ([0.5, RATE], ValueError, "one or two axes"),
        ([SECOND.astype("int64"), RATE], TypeError, "not int64"),
        ([SECOND.astype("complex"), RATE], TypeError, "not complex128"),
        ([None, RATE], TypeError, "not object"),
        ([bytes(RATE), RATE], TypeError, "frombuffer"),
    ],
)
def test_bad_arrays(model, arguments, error, cause):
    with pytest.raises(error, match=cause):
        model.recognize(*arguments)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"corpus": []}, sayso.Error, "no clip"),
        ({"corpus": {"six": [take("six")]}}, TypeError, "not a dict"),
        ({"corpus": [(take("six"), 6)]}, TypeError, "item 0"),
        ({"corpus": [((SECOND[:0], RATE), "six")]}, sayso.Error, "clip 0 is empty"),
        ({"states": -1}, ValueError, "states must be zero or more, not -1"),
        ({"states": "many"}, TypeError, "states"),
        ({"seed": 2**64}, ValueError, "the seed is too large"),
        ({"threads": 0}, ValueError, "threads must be from 1"),
        ({"emission": "neural"}, ValueError, '"neural"'),
        ({"split": "half"}, ValueError, '"half" is not a split'),
        ({"say": "a", "grammar": PIN}, ValueError, "not both"),
        ({"language": "klingon"}, ValueError, "a code such as de"),
    ],
)
def test_bad_training(options, error, cause):
    with pytest.raises(error, match=cause):
        sayso.train(**{"corpus": DIGITS} | options)


def test_a_path_is_no_model():
    with pytest.raises(TypeError, match="from train or load, not be 'my.sayso'"):
        sayso.Recognizer("my.sayso")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda m: sayso.Recognizer(m, connected=True, grammar=PIN), "only one of"),
        (
            lambda m: sayso.Recognizer(m, grammar=PIN).listener(RATE, spot=True),
            "single words",
        ),
        (lambda m: m.listen(take("six"), device="mic"), "not both"),
        (lambda m: m.evaluate(DIGITS, spot=True), "needs listen"),
        (lambda m: m.evaluate(DIGITS, false_alarms_per_hour=1), "with listen"),
        (
            lambda m: m.evaluate(DIGITS, listen=True, false_accept_rate=0),
            "without listen",
        ),
    ],
)
def test_settings_that_do_not_go_together(model, call, cause):
    with pytest.raises(sayso.SettingError, match=cause):
        call(model)
