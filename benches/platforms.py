"""Prints the tables of docs/reference/platforms.md. Run `release/build` first."""

import gzip
import os
import subprocess
import sys
import tarfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from common import ROOT, corpora, print_header, print_row, read_list, sayso

BYTES_A_SECOND = 32_000
ROUNDS = 5
# The emulator is slow, so it hears only the start of each recording.
EMULATED_SECONDS = 10


@dataclass(frozen=True)
class Case:
    name: str
    model: Path
    samples: Path


def run(*command: object, stream: str = "stdout") -> bytes:
    parts = [str(part) for part in command]
    done = subprocess.run(parts, cwd=ROOT, check=True, capture_output=True)
    return bytes(getattr(done, stream))


def joined(path: Path, clips: Sequence[Path]) -> Path:
    """Raw samples of the clips, with a second's pause around each."""
    convert = ("-f", "s16le", "-ac", 1, "-ar", BYTES_A_SECOND // 2, "-")
    sounds = [run("ffmpeg", "-v", "error", "-i", clip, *convert) for clip in clips]
    path.write_bytes(bytes(BYTES_A_SECOND).join([b"", *sounds, b""]))
    return path


def cases(folder: Path) -> list[Case]:
    wake, orders = folder / "wake.sayso", folder / "orders.sayso"
    (folder / "takes").mkdir()
    (folder / "takes/jarvis").symlink_to(corpora() / "wake/train/jarvis")
    sayso("train", folder / "takes", "--encoder", "whisper-tiny", "-o", wake)
    sayso("train", "--grammar", corpora() / "orders/orders.jsgf", "-o", orders)
    commands = [clip.path for clip in read_list("commands/dev.csv")[::8]]
    takes = sorted((corpora() / "wake/test/jarvis").iterdir())[:15]
    spoken = sorted((corpora() / "orders/clips").iterdir())[:5]
    return [
        Case("MFCCs", ROOT / "models/commands.sayso", joined(folder / "1", commands)),
        Case("Encoder", wake, joined(folder / "2", takes)),
        Case("Typed grammar", orders, joined(folder / "3", spoken)),
    ]


def unpacked(pattern: str, folder: Path) -> Path:
    (path,) = (ROOT / "dist").glob(pattern)
    with tarfile.open(path) as archive:
        archive.extractall(folder, filter="data")
        return folder / archive.getnames()[0].split("/")[0]


def timer(folder: Path, name: str, *features: str) -> Path:
    example = ("--package", "sayso-runtime", "--example", "time_listening")
    run("cargo", "build", "--release", *example, *features)
    target = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
    program = folder / name
    program.write_bytes((target / "release/examples/time_listening").read_bytes())
    program.chmod(0o755)
    return program


def speed(folder: Path, all_cases: list[Case]) -> None:
    fast, lean = timer(folder, "fast", "--features", "fast"), timer(folder, "lean")
    package = unpacked("*.tgz", folder)
    node = ("node", ROOT / "tests/platforms/node.js", package)
    builds: dict[str, Callable[[Case], bytes]] = {
        "With `fast`": lambda case: run(fast, case.model, case.samples),
        "AVX2": lambda case: run(lean, case.model, case.samples),
        "SSE4": lambda case: run(fast, case.model, case.samples, "--without-avx2"),
        "Node.js": lambda case: run(*node, case.model, case.samples, stream="stderr"),
    }
    print_header("Model", *(f"{name}, ms" for name in builds))
    for case in all_cases:
        rounds = [
            [float(time(case).split()[0]) for time in builds.values()]
            for _ in range(ROUNDS)
        ]
        seconds = case.samples.stat().st_size / BYTES_A_SECOND
        best = (1e3 * min(times) / seconds for times in zip(*rounds, strict=True))
        print_row(case.name, *(f"{own:.3g}" for own in best))
    print_header("File", "Size, kB")
    module = (package / "src/sayso.wasm").read_bytes()
    print_row("The WebAssembly module, gzipped", len(gzip.compress(module)) // 1000)


def instructions(folder: Path, all_cases: list[Case]) -> None:
    command = unpacked("sayso-[0-9]*-aarch64-linux.tar.gz", folder) / "sayso"
    plugin, raw = folder / "count.so", folder / "start.raw"
    run("cc", "-O2", "-shared", "-fPIC", "benches/count_instructions.c", "-o", plugin)

    def count(core: str, case: Case, size: int) -> int:
        raw.write_bytes(case.samples.read_bytes()[:size])
        qemu = ("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-cpu", core)
        listen = ("listen", "-m", case.model, "--input", raw, "--rate", 16_000, "-q")
        output = run(*qemu, "-plugin", plugin, command, *listen, stream="stderr")
        return int(output.split()[-1])

    cores = ("cortex-a72", "cortex-a76")
    print_header("Model", *(f"{core}, millions a second" for core in cores))
    for case in all_cases:
        # A moment of silence costs what starting and opening the model do.
        whole = EMULATED_SECONDS * BYTES_A_SECOND
        counts = (count(core, case, whole) - count(core, case, 2) for core in cores)
        print_row(case.name, *(f"{own / EMULATED_SECONDS / 1e6:.1f}" for own in counts))


if __name__ == "__main__":
    tables = {"speed": speed, "instructions": instructions}
    with TemporaryDirectory() as scratch:
        prepared = cases(Path(scratch))
        for table in sys.argv[1:] or tables:
            tables[table](Path(scratch), prepared)
