"""Training gives the command line's models, byte for byte."""

import pickle

import numpy as np
import pytest
import sayso
import soundfile
from support import DIGITS, RATE, results, take, takes, write_list


def assert_same_as_command(model, folder, *arguments):
    [summary] = results(*arguments, "-o", folder / "command.sayso")
    model.save(folder / "python.sayso")
    ours, theirs = folder / "python.sayso", folder / "command.sayso"
    assert ours.read_bytes() == theirs.read_bytes()
    del summary["model"], summary["elapsed"]
    assert model.summary == summary


def test_a_folder(model, tmp_path):
    assert_same_as_command(model, tmp_path, "train", DIGITS)
    assert len(model.words) == 10 and model.sample_rate == RATE
    assert model.encoder is None and model.grammar is None


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        (
            {"emission": "gaussian", "mixtures": 2, "states": 5, "seed": 7},
            "--emission gaussian --mixtures 2 --states 5 --seed 7",
        ),
        (
            {"codes": 8, "streams": 3, "passes": 2, "discriminative_passes": 1},
            "--codes 8 --streams 3 --passes 2 --discriminative-passes 1",
        ),
        (
            {"holdout": 0.3, "priors": "corpus", "augment": False, "model_rate": 16000},
            "--holdout 0.3 --priors corpus --no-augment --model-rate 16000",
        ),
        ({"sentences": True, "threads": 3}, "--sentences --threads 1"),
    ],
)
@pytest.mark.filterwarnings("ignore::sayso.SaysoWarning")
def test_every_option(options, flags, tmp_path):
    corpus = write_list(tmp_path / "list.csv", takes()[1:])
    model = sayso.train(str(corpus), **options)
    assert_same_as_command(model, tmp_path, "train", corpus, *flags.split())


@pytest.mark.parametrize(
    "read",
    [
        lambda path: path,
        soundfile.read,
        lambda path: soundfile.read(path, dtype="int16")[0],
    ],
    ids=["files", "pairs", "arrays"],
)
def test_listed_clips(read, tmp_path):
    clips = ((read(path), word, speaker) for path, word, speaker in takes())
    model = sayso.train(clips, sample_rate=RATE)
    corpus = write_list(tmp_path / "list.csv", takes())
    assert_same_as_command(model, tmp_path, "train", corpus)


def test_paths_and_clips_go_together(tmp_path):
    corpus = write_list(tmp_path / "list.csv", takes())
    listed = [(path, "zwei") for path, _, _ in takes(["two"])]
    noise = (np.random.default_rng(0).normal(0, 0.01, 61 * RATE), RATE)
    model = sayso.train([corpus, *listed, (noise, "_background_noise_")])
    assert model.words == ("nine", "one", "six", "zwei")
    assert model.recognize(take("two", "m1", 3)).word == "zwei"


@pytest.mark.filterwarnings("ignore::sayso.SaysoWarning")
def test_a_part_of_a_divided_corpus(tmp_path):
    for part, words in ("train", ["one", "six"]), ("test", ["two", "nine"]):
        for path, word, _ in takes(words):
            (tmp_path / part / word).mkdir(parents=True, exist_ok=True)
            (tmp_path / part / word / path.name).write_bytes(path.read_bytes())
    assert sayso.train(tmp_path).words == ("one", "six")
    assert sayso.train(tmp_path, split="test").words == ("nine", "two")
    assert len(sayso.train(tmp_path, split="all").words) == 4


def test_a_bad_clip_is_skipped_with_a_warning_at_the_callers_line():
    clips = [*takes(), ("missing.wav", "one")]
    with pytest.warns(
        sayso.SaysoWarning, match="skipped: cannot read missing"
    ) as caught:
        model = sayso.train(clips)
    assert caught[0].filename == __file__
    assert [one["clip"] for one in model.summary["skipped"]] == ["missing.wav"]
    with pytest.raises(sayso.Error, match="cannot read missing.wav"):
        sayso.train(clips, strict=True)


def test_the_summary_has_the_warnings_of_the_corpus(tmp_path):
    corpus = write_list(tmp_path / "list.csv", [*takes(), ("", "one", "")])
    with pytest.warns(sayso.SaysoWarning, match="line 26") as caught:
        model = sayso.train(corpus)
    assert str(caught[0].message) in model.summary["warnings"]
    assert_same_as_command(model, tmp_path, "train", corpus)


def test_adapting(model, model_file, tmp_path):
    clips = [(path, "sechs", who) for path, _, who in takes(["six"])] + takes(["one"])
    corpus = write_list(tmp_path / "list.csv", clips)
    adapted = model.adapt(clips, seed=3)
    assert "sechs" in adapted.words and "sechs" not in model.words
    arguments = "adapt", "-m", model_file, corpus, "--seed", 3
    assert_same_as_command(adapted, tmp_path, *arguments)


def test_loading_and_inspecting(model, model_file):
    loaded = sayso.load(model_file)
    assert loaded.summary is None
    assert loaded.recognize(take("six")) == model.recognize(take("six"))
    assert [loaded.inspect()] == results("inspect", model_file)
    assert "yes" in sayso.load().words


def test_models_recognizers_results_and_errors_pickle(model):
    def copy(value):
        return pickle.loads(pickle.dumps(value))

    heard = model.recognize(take("six"))
    assert copy(model).recognize(take("six")) == heard == copy(heard)
    assert copy(model).summary == model.summary
    narrow = sayso.Recognizer(model, words=iter(["one", "two"]), threshold=0)
    assert copy(narrow).recognize(take("six")).word in ("one", "two")
    assert type(copy(sayso.SettingError("a"))) is sayso.SettingError


@pytest.mark.encoder
@pytest.mark.filterwarnings("ignore::sayso.SaysoWarning")
class TestEncoder:
    def test_few_clips(self, tmp_path):
        corpus = write_list(tmp_path / "list.csv", takes(["one", "six"], ["m1", "f1"]))
        model = sayso.train(corpus, encoder="whisper-tiny", augment=False)
        assert model.recognize(take("six")).word == "six"
        flags = "--encoder", "whisper-tiny", "--no-augment"
        assert_same_as_command(model, tmp_path, "train", corpus, *flags)

    def test_typed_words(self, tmp_path):
        kept = tmp_path / "kept"
        model = sayso.train(say="seven", augment=False, seed=1, save_synthetic=kept)
        assert model.words == ("seven",) and model.encoder == "whisper-tiny"
        assert any((kept / "seven").iterdir())
        flags = "--say", "seven", "--no-augment", "--seed", 1
        assert_same_as_command(model, tmp_path, "train", *flags)

    def test_a_grammar(self, tmp_path):
        source = "public <dial> = seven (one | six) {last};"
        (tmp_path / "dial.jsgf").write_text(source)
        model = sayso.train(grammar=source, language="en-us", augment=False)
        assert model.grammar == source
        flags = "--grammar", tmp_path / "dial.jsgf", "--language", "en-us"
        assert_same_as_command(model, tmp_path, "train", *flags, "--no-augment")
