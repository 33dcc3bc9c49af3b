"""Every platform hears in real speech what the native command hears. `.ci/check-platforms` builds
what this runs, and `release/check` points it at a release."""

import json
import os
import re
import shlex
import subprocess
import wave
from dataclasses import dataclass
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CORPORA = Path(os.environ["SAYSO_CORPORA"])
SAYSO = os.environ["SAYSO"]
SAYSO_ARM = os.environ["SAYSO_ARM"]
# Folders: one with sayso.h, one with the libraries, and the npm package.
INCLUDE, LIBRARIES, PACKAGE = (
    os.environ[f"SAYSO_{own}"] for own in ("INCLUDE", "LIB", "NPM")
)
ARM = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
VALGRIND = shlex.split("valgrind -q --error-exitcode=9 --leak-check=full")
# The mask and the pattern of Arm's instructions that multiply a vector by an element of another.
PRODUCTS = {"UMLAL": (0xBF00F400, 0x2F002000), "UDOT": (0xBFC0F400, 0x2F80E000)}
KINDS = ["mfcc", "encoder", "grammar"]


def run(*command, **options):
    return subprocess.run(
        list(map(str, command)), check=True, stdout=subprocess.PIPE, **options
    ).stdout


def meanings(output):
    """What each accepted utterance says, and asks for."""
    lines = map(json.loads, output.splitlines())
    return [
        (text, line.get("intent"), line.get("slots", {}))
        for line in lines
        if (text := line.get("text") or line.get("wake"))
    ]


@dataclass
class Case:
    model: Path
    raw: Path
    wav: Path
    wake: list[Path]

    def heard_by(self, *command):
        wake = [part for path in self.wake for part in ("--wake", path)]
        listen = "listen", "-m", self.model, "--input", self.wav, *wake
        return meanings(run(*command, *listen, "--utterances", "--json", "--quiet"))


def scene(folder, name, model, clips, wake=()):
    pause = bytes(2 * 16_000)
    convert = "-f", "s16le", "-ac", 1, "-ar", 16_000, "-"
    sounds = [run("ffmpeg", "-v", "error", "-i", clip, *convert) for clip in clips]
    case = Case(model, folder / f"{name}.raw", folder / f"{name}.wav", list(wake))
    case.raw.write_bytes(pause + pause.join(sounds) + 2 * pause)
    with wave.open(str(case.wav), "wb") as file:
        file.setparams((1, 2, 16_000, 0, "NONE", ""))
        file.writeframes(case.raw.read_bytes())
    case.expected = case.heard_by(SAYSO)
    return case


@pytest.fixture(scope="session")
def cases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("platforms")
    wake, orders, takes = (
        folder / "wake.sayso",
        folder / "orders.sayso",
        folder / "takes",
    )
    takes.mkdir()
    (takes / "jarvis").symlink_to(CORPORA / "wake/train/jarvis")
    run(SAYSO, "train", takes, "--encoder", "whisper-tiny", "-o", wake, "-q")
    run(SAYSO, "train", "--grammar", CORPORA / "orders/orders.jsgf", "-o", orders, "-q")

    digits = [
        CORPORA / f"digits/recordings/{digit}_jackson_0.wav" for digit in (7, 2, 9)
    ]
    jarvis = sorted((CORPORA / "wake/test/jarvis").iterdir())[:2]
    order = json.loads((CORPORA / "orders/dev.jsonl").read_text().splitlines()[0])
    spoken = CORPORA / "orders" / order["path"]
    cases = {
        "mfcc": scene(folder, "mfcc", ROOT / "models/digits.sayso", digits),
        "encoder": scene(folder, "encoder", wake, jarvis),
        "grammar": scene(folder, "grammar", orders, [spoken]),
        "woken": scene(folder, "woken", orders, [jarvis[0], spoken], [wake]),
    }
    texts = {kind: [own[0] for own in cases[kind].expected] for kind in cases}
    assert texts["mfcc"] == ["7", "2", "9"]
    assert texts["encoder"] == ["jarvis"] * 2
    assert texts["woken"] == ["jarvis", *texts["grammar"]]
    assert [own[1:] for own in cases["grammar"].expected] == [("order", order["slots"])]
    return cases


def uses(log, mask, pattern):
    """Whether qemu translated, and so ran, an Arm instruction of this encoding."""
    words = re.findall(r"(?m)^0x\w+: +([0-9a-f]{8}) ", log.read_text())
    return any(int(word, 16) & mask == pattern for word in words)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("core", "product"), [("cortex-a72", "UMLAL"), ("cortex-a76", "UDOT")]
)
def test_the_command_on_arm(cases, kind, core, product, tmp_path):
    log = tmp_path / "translated"
    emulator = *ARM, "-cpu", core, "-d", "in_asm", "-D", log
    assert cases[kind].heard_by(*emulator, SAYSO_ARM) == cases[kind].expected
    # Only the layers of Whisper multiply vectors of integers.
    used = {name for name, encoding in PRODUCTS.items() if uses(log, *encoding)}
    assert used == (set() if kind == "mfcc" else {product})


@pytest.mark.parametrize("kind", KINDS)
def test_the_command_without_avx2(cases, kind):
    emulator = "qemu-x86_64", "-cpu", "Nehalem"
    assert cases[kind].heard_by(*emulator, SAYSO) == cases[kind].expected


@pytest.mark.parametrize("kind", [*KINDS, "woken"])
def test_node(cases, kind):
    case = cases[kind]
    output = run("node", HERE / "node.js", PACKAGE, case.model, case.raw, *case.wake)
    assert meanings(output) == case.expected


@pytest.mark.parametrize("kind", KINDS)
def test_the_example_page(cases, kind):
    case = cases[kind]
    arguments = PACKAGE, case.model, case.wav, len(case.expected)
    shown = run("node", HERE / "chromium.js", *arguments, text=True).splitlines()
    assert [line.partition(":")[0] for line in shown] == [
        own[0] for own in case.expected
    ]


def compiled(source, linking, folder):
    program = folder / "program"
    library = {
        "static": [f"{LIBRARIES}/libsayso_c.a", "-lm"],
        "shared": [f"-L{LIBRARIES}", f"-Wl,-rpath,{LIBRARIES}", "-lsayso_c"],
    }
    strict = shlex.split("-std=c99 -Wall -Wextra -Wpedantic -Werror")
    run("cc", *strict, f"-I{INCLUDE}", ROOT / source, *library[linking], "-o", program)
    return program


@pytest.mark.parametrize(
    ("kind", "linking", "checker"),
    [*((kind, "static", VALGRIND) for kind in KINDS), ("woken", "shared", [])],
)
def test_the_c_example(cases, kind, linking, checker, tmp_path):
    case, program = cases[kind], compiled("c/examples/listen.c", linking, tmp_path)
    output = run(*checker, program, case.model, *case.wake, input=case.raw.read_bytes())
    expected = []
    for text, intent, slots in case.expected:
        expected += [text, f"intent: {intent}"] if intent else [text]
        expected += [f"{name}: {value}" for name, value in sorted(slots.items())]
    lines = re.sub(r"(?m)^ +|^\S+ s: | \(wake\)$", "", output.decode()).splitlines()
    assert lines == expected


def test_c_gets_a_status_and_a_message_for_each_wrong_argument(tmp_path):
    program = compiled("c/tests/errors.c", "shared", tmp_path)
    run(*VALGRIND, program, ROOT / "tests/models/discrete-2.sayso")
