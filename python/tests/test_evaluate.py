"""Reports are the command line's."""

import json

import numpy as np
import pytest
import sayso
import soundfile
from support import PIN, RATE, results, run, scene, takes, write_list

pytestmark = pytest.mark.filterwarnings("ignore::sayso.SaysoWarning")


@pytest.mark.parametrize(
    ("settings", "options", "flags"),
    [
        ({}, {"false_accept_rate": 0.2}, "--false-accept-rate 0.2"),
        ({"connected": True}, {}, "--connected"),
        ({}, {"listen": True}, "--listen"),
        (
            {"threshold": 0.8},
            {"listen": True, "spot": True, "false_alarms_per_hour": 3},
            "--threshold 0.8 --listen --spot --false-alarms-per-hour 3",
        ),
    ],
)
def test_every_kind_in_noise(model, model_file, settings, options, flags, tmp_path):
    corpus = write_list(tmp_path / "list.csv", takes())
    noise = np.random.default_rng(0).integers(-3000, 3000, 2 * RATE, "int16")
    soundfile.write(tmp_path / "noise.wav", noise, RATE)
    recognizer = sayso.Recognizer(model, **settings)
    report = recognizer.evaluate(
        corpus, noise=(noise, RATE), snr=[0], seed=2, **options
    )
    arguments = ["evaluate", "-m", model_file, corpus, *flags.split(), "--seed", 2]
    arguments += ["--noise", tmp_path / "noise.wav", "--snr", 0]
    assert [dict(report)] == results(*arguments)
    printed = run(*arguments, "--csv", tmp_path / "command.csv").stdout
    assert str(report).strip() == printed.strip()
    report.save_csv(tmp_path / "python.csv")
    assert (tmp_path / "python.csv").read_text() == (
        tmp_path / "command.csv"
    ).read_text()


def test_intents(model, model_file, tmp_path):
    soundfile.write(tmp_path / "pin.wav", scene("four", "one", "zero", gap=0.1), RATE)
    line = {
        "path": "pin.wav",
        "intent": "pin",
        "slots": {"first": "four", "second": "one"},
    }
    intents, grammar = tmp_path / "intents.jsonl", tmp_path / "pin.jsgf"
    intents.write_text(json.dumps(line))
    grammar.write_text(PIN)
    report = sayso.Recognizer(model, grammar=grammar).evaluate(intents)
    assert [report] == results(
        "evaluate", "-m", model_file, intents, "--grammar", grammar
    )


def test_arrays_and_a_page(model, tmp_path):
    clips = [(soundfile.read(path), word) for path, word, _ in takes()]
    with pytest.warns(sayso.SaysoWarning, match="holds 25 of these clips"):
        report = model.evaluate([*clips, (clips[0][0], "six")])
    assert report["accuracy"] == 24 / 25
    report.save_html(tmp_path / "page.html", "Mine & yours")
    assert "Mine &amp; yours" in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_report_overwrites_no_input(model, tmp_path):
    corpus = write_list(tmp_path / "list.csv", takes())
    before = corpus.read_text()
    with pytest.raises(sayso.Error, match="list.csv"):
        model.evaluate(corpus).save_csv(corpus)
    assert corpus.read_text() == before
