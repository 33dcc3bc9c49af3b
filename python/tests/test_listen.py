"""Chunks, recordings and microphones give the command line's events."""

import os
import subprocess
import time

import numpy as np
import pytest
import sayso
import soundfile
from support import PIN, RATE, as_printed, results, scene

WORDS = ["four", "one", "zero"]
MONO = scene(*WORDS)
STEREO = np.stack([MONO // 8, MONO], 1)


def hear(listener, chunks):
    return [
        event for chunk in chunks for event in listener.push(chunk)
    ] + listener.finish()


def cut(samples, size):
    return [samples[at : at + size] for at in range(0, len(samples), size)]


@pytest.mark.parametrize("samples", [MONO, STEREO], ids=["mono", "stereo"])
@pytest.mark.parametrize("mode", ["words", "spot", "grammar"])
def test_chunks_and_recordings(model, model_file, samples, mode, tmp_path):
    path, grammar = tmp_path / "scene.wav", tmp_path / "pin.jsgf"
    samples = np.delete(samples, slice(-RATE, None), 0)
    if mode == "grammar":
        samples = samples[
            np.convolve(abs(MONO[:-RATE]) > 300, np.ones(2000), "same") > 0
        ]
    soundfile.write(path, samples, RATE)
    grammar.write_text(PIN)
    flags = {"words": [], "spot": ["--spot"], "grammar": ["--grammar", grammar]}[mode]
    # Spotting ten words with MFCCs divides their odds by 65.
    threshold = 0.2 if mode == "spot" else 0.5
    flags += ["--threshold", threshold]
    lines = results("listen", "-m", model_file, "--input", path, *flags)
    assert [line["word"] for line in lines] == WORDS

    recognizer = sayso.Recognizer(
        model, grammar=grammar if mode == "grammar" else None, threshold=threshold
    )
    events = list(recognizer.listen(path, spot=mode == "spot"))
    assert [as_printed(*pair) for pair in zip(events, lines, strict=True)] == lines
    assert events[-1].intent == ("pin" if mode == "grammar" else None)
    # One listener serves stream after stream.
    listener = recognizer.listener(RATE, spot=mode == "spot")
    for size in 1, 640, 1001, len(samples):
        assert hear(listener, cut(samples, size)) == events


def test_events_come_before_the_stream_ends(model):
    listener = model.listener(RATE)
    assert [event.word for event in listener.push(MONO)] == WORDS
    assert listener.finish() == []


def test_a_stream_keeps_its_layout_but_not_its_type(model):
    listener = model.listener(RATE)
    events = hear(listener, [STEREO])
    # The later chunks are too short for their shapes to tell.
    chunks = [STEREO[:1000], STEREO[:0], *cut(STEREO[1000:], 2)]
    assert hear(listener, [chunk.T for chunk in chunks]) == events
    assert hear(listener, [STEREO[:9000], STEREO[9000:] / 32768]) == events
    listener.push(STEREO[:100])
    with pytest.raises(sayso.SettingError, match="must be 2, as in the first, not 1"):
        listener.push(MONO)


def test_rejected_sounds_are_no_events(model):
    assert hear(sayso.Recognizer(model, threshold=1).listener(RATE), [MONO]) == []


def test_a_recording_that_is_cut_short_is_heard_with_a_warning(model, tmp_path):
    path = tmp_path / "cut.wav"
    soundfile.write(path, MONO, RATE)
    path.write_bytes(path.read_bytes()[:-4000])
    with pytest.warns(sayso.SaysoWarning, match="cut.wav"):
        assert [event.word for event in model.listen(path)] == WORDS


def test_invalid_samples_give_one_warning_a_stream(model):
    broken = MONO / 32768
    broken[[0, 1, 700]] = np.nan
    with pytest.warns(sayso.SaysoWarning, match="2 of its samples are NaN") as caught:
        events = hear(model.listener(RATE), cut(broken, 640))
    assert [event.word for event in events] == WORDS and len(caught) == 1


def wait_until(is_so):
    deadline = time.monotonic() + 60
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def sound_server(tmp_path, monkeypatch):
    """A private PulseAudio, whose microphone hears what `paplay` plays."""
    socket = tmp_path / "pulse.socket"
    monkeypatch.setenv("PULSE_SERVER", f"unix:{socket}")
    command = [
        *["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no"],
        "--load=module-null-sink sink_name=mic norewinds=1",
        f"--load=module-native-protocol-unix socket={socket} auth-anonymous=1",
    ]
    home = {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    with subprocess.Popen(command, env=os.environ | home) as server:
        try:
            wait_until(socket.exists)
            yield server
        finally:
            server.terminate()


def recordings():
    return subprocess.check_output(
        ["pactl", "list", "short", "source-outputs"]
    ).splitlines()


@pytest.mark.microphone
def test_a_microphone(model, sound_server, tmp_path):
    assert [device.name for device in sayso.devices()] == ["mic.monitor"]
    soundfile.write(tmp_path / "scene.wav", MONO, RATE)
    events = model.listen(device="mic")
    with subprocess.Popen(["paplay", tmp_path / "scene.wav"]):
        assert [next(events).word for _ in WORDS] == WORDS
    assert len(recordings()) == 1
    events.close()
    wait_until(lambda: not recordings())

    events = model.listen()
    sound_server.terminate()
    with pytest.raises(sayso.Error, match="was lost"):
        next(events)


def test_a_wake_word_lets_one_sentence_with_a_list_through(model, tmp_path):
    wake = sayso.Recognizer(model, words=["seven"])
    grammar = "public <pick> = <colours> {colour};"
    picker = sayso.Recognizer(
        model, grammar=grammar, lists={"colours": ["four: red", "one: green"]}
    )
    path = tmp_path / "scene.wav"
    soundfile.write(path, scene("one", "seven", "four", "one"), RATE)
    woken, command = picker.utterances(path, wake=wake)
    assert (woken.wake, woken.text) == ("seven", None)
    assert (command.wake, command.slots) == (None, {"colour": "red"})
    events = picker.listen(path, wake=[wake])
    assert [(one.word, one.is_wake) for one in events] == [
        ("seven", True),
        ("four", False),
    ]


def test_a_false_alarm_is_learned_and_a_word_is_removed(model, tmp_path):
    path = tmp_path / "scene.wav"
    soundfile.write(path, MONO, RATE)
    first = next(iter(model.listen(path)))
    alarm = MONO[int((first.start - 0.3) * RATE) : int((first.end + 0.3) * RATE)]
    adapted = model.adapt(
        [((alarm, RATE), "_unknown_")], remove="nine", threshold={"zero": 1.0}
    )
    assert "nine" not in adapted.words
    assert [event.word for event in adapted.listen(path)] == ["one"]
    report = adapted.evaluate([(path, "_unknown_")], listen=True, compare=model)
    assert "The other model" in str(report)
