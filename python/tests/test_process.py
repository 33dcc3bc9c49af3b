"""Threads, signals, forks and the installed command."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest
import sayso
import soundfile
from support import DIGITS, INSTALLED, RATE, scene, take, takes

unix = pytest.mark.skipif(os.name != "posix", reason="needs signals, pipes and fork")


@unix
@pytest.mark.parametrize("call", ["recognize(path)", "evaluate([(path, 'yes')])"])
def test_other_threads_run_while_sayso_works(call, tmp_path):
    """Sayso waits for a pipe that only another thread fills, so a held GIL would never end."""
    script = f"""
import pathlib, sys, threading, time, sayso
path, clip = map(pathlib.Path, sys.argv[1:])
def write():
    time.sleep(0.2)
    path.write_bytes(clip.read_bytes())
model = sayso.load()
threading.Thread(target=write).start()
model.{call}
"""
    os.mkfifo(tmp_path / "pipe")
    command = [sys.executable, "-c", script, tmp_path / "pipe", take("six")]
    assert subprocess.run(command, timeout=120, check=False).returncode == 0


@contextmanager
def no_forced_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        yield
    finally:
        sys.setswitchinterval(interval)


def test_other_threads_run_while_a_chunk_is_heard(model):
    """With no forced switches, the other thread can run only if `push` lets go of the GIL."""
    listener, samples = model.listener(RATE), scene(*["six"] * 20)
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    other.start()
    with no_forced_switches():
        go.set()
        assert any(listener.push(samples) and ran for _ in range(100))
    other.join()


def test_threads_share_a_model(model):
    paths = [path for path, _, _ in takes()]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(model.recognize, paths)) == [*map(model.recognize, paths)]


def train_and_recognize(model):
    return sayso.train(takes()).words, model.recognize(take("six")).word


@unix
@pytest.mark.parametrize(
    "encoder", [None, pytest.param("whisper-tiny", marks=pytest.mark.encoder)]
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_can_work(encoder):
    model = sayso.train(
        takes(["one", "six"], ["m1", "f1"]), encoder=encoder, augment=False
    )
    assert model.recognize(take("six", "m1")).word == "six"
    with multiprocessing.get_context("fork").Pool(1) as pool:
        outcome = pool.apply_async(train_and_recognize, [model]).get(timeout=120)
    assert outcome == (("nine", "one", "six"), model.recognize(take("six")).word)


def test_progress_comes_on_the_callers_thread():
    calls = []
    sayso.train(
        takes(), progress=lambda *step: calls.append((threading.get_ident(), *step))
    )
    assert {call[0] for call in calls} == {threading.get_ident()}
    assert all(done <= total for _, _, done, total in calls)
    assert calls[-1][1] == "Learning words"


def threads():
    return set(os.listdir("/proc/self/task"))


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
@pytest.mark.parametrize("task", ["train", "evaluate"])
def test_ctrl_c_stops_the_work_itself(model, task, tmp_path):
    """The last clip is a pipe with no writer, so work that went on would never end."""
    os.mkfifo(tmp_path / "pipe")
    clips, before = [*takes() * 2000, (tmp_path / "pipe", "six")], threads()
    work = sayso.train if task == "train" else model.evaluate
    with pytest.raises(KeyboardInterrupt):
        work(clips, threads=1, progress=lambda *_: os.kill(os.getpid(), signal.SIGINT))
    deadline = time.monotonic() + 60
    while threads() - before:
        assert time.monotonic() < deadline
        time.sleep(0.05)


@unix
def test_ctrl_c_stops_a_long_chunk(model):
    """With no forced switches, the signal is sent only once `push` lets go of the GIL."""
    listener, word = model.listener(RATE), scene("six")
    samples, go = np.tile(word, 2000), threading.Event()
    other = threading.Thread(
        target=lambda: go.wait() and os.kill(os.getpid(), signal.SIGINT)
    )
    other.start()
    with no_forced_switches(), pytest.raises(KeyboardInterrupt):
        go.set()
        listener.push(samples)
    other.join()
    # The stream's clock shows how much of the chunk was heard.
    assert 0 < listener.push(np.tile(word, 2))[-1].end < len(samples) / RATE


def test_the_command_is_installed():
    def command(*arguments):
        return subprocess.run(
            [INSTALLED, *arguments], capture_output=True, text=True, check=False
        )

    assert command("--version").stdout == f"sayso {sayso.__version__}\n"
    assert "Usage: sayso train" in command("train", "--help").stdout
    assert command("train").returncode == 2
    assert command("inspect", DIGITS / "missing").returncode == 1


@unix
@pytest.mark.parametrize(
    ("arguments", "code"),
    [(["recognize", "pipe"], -signal.SIGINT), (["listen", "--input", "pipe"], 0)],
)
def test_ctrl_c_reaches_the_installed_command(arguments, code, model_file, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    soundfile.write(tmp_path / "six.wav", scene("six", "one", gap=2), RATE)
    with (
        subprocess.Popen(
            [INSTALLED, *arguments, "-m", model_file],
            cwd=tmp_path,
            stdout=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
        ) as process,
        open(tmp_path / "pipe", "wb", buffering=0) as pipe,
    ):
        pipe.write((tmp_path / "six.wav").read_bytes()[:-RATE])
        if code == 0:
            assert b"six" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == code
