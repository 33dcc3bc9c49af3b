"""Files and arrays give the command line's answers, to the last bit."""

import numpy as np
import pytest
import sayso
import soundfile
from support import PIN, RATE, as_printed, results, scene, take

MONO = scene("six", gap=0.2)
# Speech on the second side only, and noise on the first.
STEREO = np.stack(
    [np.random.default_rng(0).integers(-50, 50, len(MONO), "int16"), MONO], 1
)


def assert_same_as_command(recognition, *arguments):
    [line] = results("recognize", *arguments)
    del line["file"]
    assert as_printed(recognition, line) == line


@pytest.mark.parametrize(
    ("settings", "flags"),
    [
        ({}, []),
        ({"words": ["one", "two"]}, ["--words", "one,two"]),
        ({"words": "one", "threshold": 0}, ["--words", "one", "--no-reject"]),
        (
            {"priors": "corpus", "threshold": 1},
            ["--priors", "corpus", "--threshold", 1],
        ),
    ],
)
def test_a_file(model, model_file, settings, flags):
    heard = sayso.Recognizer(model, **settings).recognize(take("six"))
    assert_same_as_command(heard, "-m", model_file, take("six"), "--top", 10, *flags)


def test_priors_as_a_dict_or_a_file(model, model_file, tmp_path):
    weights = dict.fromkeys(model.words, 1) | {"six": 0, "two": 2.5}
    path = tmp_path / "priors.csv"
    path.write_text("".join(f"{word},{weight}\n" for word, weight in weights.items()))
    for priors in weights, path:
        heard = sayso.Recognizer(model, priors=priors).recognize(take("six"))
        flags = "--priors", path, "--top", 10
        assert_same_as_command(heard, "-m", model_file, take("six"), *flags)


def unaligned(samples):
    return np.frombuffer(b"\0" + samples.tobytes(), "int16", offset=1).reshape(
        samples.shape
    )


@pytest.mark.parametrize("samples", [MONO, STEREO], ids=["mono", "stereo"])
@pytest.mark.parametrize(
    "form",
    [
        pytest.param(lambda x: x, id="int16"),
        pytest.param(lambda x: x / 32768, id="float64"),
        pytest.param(lambda x: (x / 32768).astype("float32"), id="float32"),
        pytest.param(lambda x: x.astype("float32"), id="unscaled floats"),
        pytest.param(lambda x: x.astype("int32") << 16, id="int32"),
        pytest.param(lambda x: x.astype(">i2"), id="big-endian"),
        pytest.param(lambda x: (x / 32768).astype(">f4"), id="big-endian floats"),
        pytest.param(lambda x: (x / 32768).tolist(), id="list"),
        pytest.param(lambda x: x.reshape(len(x), -1), id="two axes"),
        pytest.param(lambda x: np.atleast_2d(x.T).copy(), id="channels first"),
        pytest.param(np.asfortranarray, id="Fortran order"),
        pytest.param(lambda x: x.repeat(2, axis=0)[::2], id="strided"),
        pytest.param(lambda x: x[::-1].copy()[::-1], id="reversed"),
        pytest.param(unaligned, id="unaligned and read-only"),
    ],
)
def test_an_array_is_heard_as_its_file(model, samples, form, tmp_path):
    soundfile.write(tmp_path / "six.wav", samples, RATE)
    expected = model.recognize(tmp_path / "six.wav")
    assert expected.word == "six"
    assert model.recognize(form(samples), RATE) == expected


def test_eight_bits_and_half_floats(model, tmp_path):
    coarse = MONO >> 8
    expected = model.recognize(coarse << 8, RATE)
    assert model.recognize(coarse.astype("int8"), RATE) == expected
    assert model.recognize((coarse + 128).astype("uint8"), RATE) == expected
    assert model.recognize((coarse / 128).astype("float16"), RATE) == expected


def test_the_rate_may_come_with_the_array(model):
    expected = model.recognize(MONO, RATE)
    for arguments in (
        [(MONO, RATE)],
        [(RATE, MONO)],
        [MONO, 8000.0],
        [MONO, np.int64(RATE)],
    ):
        assert model.recognize(*arguments) == expected
    assert model.recognize(MONO.repeat(6), 6 * RATE).word == "six"


def test_sequences(model, model_file, tmp_path):
    clip, grammar, examples = (
        tmp_path / "pin.wav",
        tmp_path / "pin.jsgf",
        tmp_path / "a.txt",
    )
    soundfile.write(clip, scene("four", "one", "zero", gap=0.1), RATE)
    grammar.write_text(PIN)
    examples.write_text("four one zero\nfive two\n")
    for settings, flags in [
        ({"connected": True}, ["--connected"]),
        ({"bigram": examples}, ["--bigram", examples]),
        ({"grammar": str(grammar)}, ["--grammar", grammar]),
        ({"grammar": PIN}, ["--grammar", grammar]),
    ]:
        heard = sayso.Recognizer(model, **settings).recognize(clip)
        assert_same_as_command(heard, "-m", model_file, clip, *flags)
        assert heard.word == "four one zero" and heard.confidence > 0.5
    assert (heard.intent, heard.slots) == ("pin", {"first": "four", "second": "one"})
    rejected = sayso.Recognizer(model, grammar=PIN).recognize(take("six"))
    assert rejected == sayso.Recognition(None, 0)


def test_doubtful_audio_is_heard_with_a_warning(model):
    broken = STEREO / 32768
    broken[:3, 0] = np.nan
    with pytest.warns(sayso.SaysoWarning, match="3 of its samples are NaN"):
        assert model.recognize(broken, RATE).word == "six"
    with pytest.warns(sayso.SaysoWarning, match="holds several words"):
        model.recognize(scene("one", "two", "six"), RATE)
