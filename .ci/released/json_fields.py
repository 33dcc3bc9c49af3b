"""The fields that `--json` prints, and their types, found by running every command."""

import json
import os
import random
import shutil
import struct
import subprocess
import time
import wave
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypedDict

# For each kind of output, commands that between them fill every list and give every optional
# field both a value and null. They run in the folder that `workspace` makes.
COMMANDS = {
    "train": [
        "train messy.csv -o new --no-augment --holdout 0.3",
        "train clean.csv -o new --no-augment --emission gaussian",
    ],
    "adapt": ["adapt -m discrete messy.csv -o new --no-augment"],
    "recognize": [
        "recognize -m discrete six.flac",
        "recognize -m discrete noise.wav --threshold 1",
    ],
    "recognize, an error": ["recognize -m discrete missing.wav"],
    "recognize, sequences": ["recognize -m discrete six.flac --connected"],
    "recognize, a grammar": [
        "recognize -m discrete six.flac --grammar digit.jsgf --no-reject",
        "recognize -m discrete noise.wav --grammar digit.jsgf --threshold 1",
    ],
    "listen, a grammar": [
        "listen -m discrete --input six.flac --grammar digit.jsgf --no-reject"
    ],
    "listen": ["listen -m discrete --input six.flac --no-reject"],
    "listen, devices": ["listen --list-devices"],
    "record": ["record six -o takes --takes 1 --input six.flac"],
    "evaluate": [
        "evaluate -m discrete messy.csv --compare gaussian --noise noise.wav --snr 10",
        "evaluate -m discrete clean.csv --compare gaussian --noise noise.wav --snr 10",
        "evaluate -m discrete others.csv --compare gaussian --noise noise.wav --snr 10",
        "evaluate -m discrete messy.csv --threshold 1 --compare gaussian",
        "evaluate -m discrete known.csv --min-accuracy 1",
        "evaluate messy.csv --folds 2 --no-augment",
    ],
    "evaluate, sequences": [
        "evaluate -m discrete messy.csv --connected --noise noise.wav --snr 10",
        "evaluate -m discrete others.csv --connected --noise noise.wav --snr 10",
    ],
    "evaluate, intents": [
        "evaluate -m discrete intents.jsonl --grammar digit.jsgf --noise noise.wav --snr 10",
    ],
    "evaluate, listening": [
        "evaluate -m discrete messy.csv --listen --spot --noise noise.wav --snr 10",
        "evaluate -m discrete messy.csv --listen",
        "evaluate -m discrete others.csv --listen",
    ],
    "inspect, a model": ["inspect discrete", "inspect gaussian"],
    "inspect, audio": ["inspect cut.wav"],
    "inspect, a corpus": ["inspect messy.csv"],
    "features": ["features six.flac -o six.npy"],
    "a failure": ["inspect missing.wav"],
    "wrong usage": ["features six.flac -o six.txt"],
}
# Objects whose keys are data, and strings whose values are part of the interface.
MAPS = {"speakers", "sample_rates", "words"}
ENUMS = {"emission", "impostors"}
TYPES = {
    type(None): "null",
    bool: "boolean",
    int: "integer",
    float: "number",
    str: "string",
    list: "array",
    dict: "object",
}


class Output(TypedDict):
    exit_codes: dict[str, int]
    fields: dict[str, str]


def write_wav(path: Path, samples: list[int]) -> None:
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(struct.pack(f"<{len(samples)}h", *samples))


def write_corpora(folder: Path, root: Path) -> None:
    """Lists of the starter corpus, from clean to full of faults. The models know one and six."""
    (folder / "digits").symlink_to(root / "training-data")
    generator = random.Random(0)
    noise = [round(6000 * (generator.random() - 0.5)) for _ in range(8000)]
    write_wav(folder / "noise.wav", noise)
    write_wav(folder / "silent.wav", [0] * 8000)
    write_wav(folder / "clipped.wav", ([32767] * 20 + [-32768] * 20) * 200)
    (folder / "cut.wav").write_bytes((folder / "noise.wav").read_bytes()[:-4000])
    clean = [
        f"digits/{word}/{word}_{speaker}_{take}.flac,{word},{speaker}"
        for word in ["one", "six", "nine"]
        for speaker in ["andy", "f1", "m1", "max"]
        for take in [1, 2]
    ]
    others = ["noise.wav,_unknown_,andy", "silent.wav,_silence_,andy"]
    mislabelled = "digits/six/six_f2_1.flac,one,f2"
    faults = [
        mislabelled,
        "digits/two/two_f2_1.flac,ten,f2",
        "six.flac,six,f2",
        "copy.flac,six,f2",
        "silent.wav,six,f2",
        "clipped.wav,_unknown_,f2",
        "cut.wav,_unknown_,f2",
        "clean.csv,six,f2",
    ]
    lists = {
        "clean": clean,
        "known": [row for row in clean if ",nine," not in row] + [mislabelled],
        "others": others,
        "messy": clean + others + faults,
    }
    for name, rows in lists.items():
        (folder / f"{name}.csv").write_text("\n".join(["path,word,speaker", *rows]))
    (folder / "digit.jsgf").write_text("public <digit> = (one | six) {value};")
    intents = [
        {"path": path, "intent": "digit", "slots": {"value": value}}
        for path, value in [("six.flac", "six"), ("copy.flac", "one"), ("gone", "one")]
    ]
    (folder / "intents.jsonl").write_text("\n".join(map(json.dumps, intents)))


@contextmanager
def sound_server(folder: Path) -> Iterator[None]:
    """A private PulseAudio with one device, so that no real microphone is needed or touched."""
    socket = folder / "pulse.socket"
    command = [
        *["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no"],
        "--load=module-null-sink",
        f"--load=module-native-protocol-unix socket={socket} auth-anonymous=1",
    ]
    with subprocess.Popen(
        command, env=environment(folder), stderr=subprocess.DEVNULL
    ) as server:
        try:
            deadline = time.monotonic() + 30
            while not socket.exists():
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"PulseAudio did not start: {command}")
                time.sleep(0.05)
            yield
        finally:
            server.terminate()


def environment(folder: Path) -> dict[str, str]:
    return {
        "PATH": os.environ["PATH"],
        "HOME": str(folder),
        "XDG_RUNTIME_DIR": str(folder),
        "PULSE_SERVER": f"unix:{folder / 'pulse.socket'}",
    }


@contextmanager
def workspace(root: Path) -> Iterator[Path]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        # These models never change, so neither does which fields are null.
        fixtures = root / "tests" / "models"
        for kind in ["discrete", "gaussian"]:
            shutil.copy(fixtures / f"{kind}-1.sayso", folder / kind)
        for clip in ["six.flac", "copy.flac"]:
            shutil.copy(fixtures / "six.flac", folder / clip)
        write_corpora(folder, root)
        with sound_server(folder):
            yield folder


def types_in(value: object, path: str) -> Iterator[tuple[str, str]]:
    name = path.rpartition(".")[2]
    yield path or ".", repr(value) if name in ENUMS else TYPES[type(value)]
    if isinstance(value, dict):
        for key, item in value.items():
            yield from types_in(item, f"{path}.{'*' if name in MAPS else key}")
    elif isinstance(value, list):
        for item in value:
            yield from types_in(item, f"{path}[]")


def observe(binary: Path, folder: Path, commands: list[str]) -> Output:
    exit_codes, types = {}, defaultdict(set)
    for command in commands:
        outcome = subprocess.run(
            [binary, *command.split(), "--json"],
            cwd=folder,
            env=environment(folder),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=600,
            check=False,
        )
        exit_codes[command] = outcome.returncode
        for line in outcome.stdout.splitlines():
            for path, kind in types_in(json.loads(line), ""):
                types[path].add(kind)
    fields = {path: " or ".join(sorted(types[path])) for path in sorted(types)}
    return Output(exit_codes=exit_codes, fields=fields)


def record(binary: Path, root: Path) -> dict[str, Output]:
    with workspace(root) as folder:
        return {kind: observe(binary, folder, runs) for kind, runs in COMMANDS.items()}


def check(binary: Path, root: Path, recorded: dict[str, Output]) -> list[str]:
    found = []
    with workspace(root) as folder:
        for kind, old in recorded.items():
            new = observe(binary, folder, list(old["exit_codes"]))
            for command, code in old["exit_codes"].items():
                if (now := new["exit_codes"][command]) != code:
                    found.append(f"`sayso {command}` exited with {code}, now {now}")
            for path, types in old["fields"].items():
                if (today := new["fields"].get(path, "gone")) != types:
                    found.append(f"{kind}: {path} was {types}, and is {today}")
    return found
