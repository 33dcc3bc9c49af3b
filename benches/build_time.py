"""Prints the CPU time of building from clean, beside an earlier release. It takes about half an hour."""

import argparse
import os
import resource
import subprocess
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

from common import ROOT, print_header, print_row

EARLIER = "b4174b5"
BUILDS = {
    "The tests": ("test", "--no-run"),
    "The command": ("build", "--release", "--bin", "sayso"),
}


def cpu_seconds(source: Path, target: Path, arguments: tuple[str, ...]) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    subprocess.run(["cargo", "fetch", "--locked", "--quiet"], cwd=source, check=True)
    target.mkdir(parents=True)
    before = used()
    subprocess.run(
        ["cargo", *arguments, "--locked", "--quiet"],
        cwd=source,
        env={**os.environ, "CARGO_TARGET_DIR": str(target)},
        check=True,
    )
    return used() - before


def earlier_source(folder: Path) -> Path:
    archive, source = folder / "earlier.tar", folder / EARLIER
    subprocess.run(["git", "archive", "-o", archive, EARLIER], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(source, filter="data")
    return source


def runtime_program(folder: Path) -> Path:
    """The example as a user's own package, with the profile that the runtime's README advises."""
    source = folder / "program"
    (source / "src").mkdir(parents=True)
    (source / "src/main.rs").write_bytes(
        (ROOT / "runtime/examples/hear.rs").read_bytes()
    )
    (source / "Cargo.lock").write_bytes((ROOT / "Cargo.lock").read_bytes())
    (source / "Cargo.toml").write_text(
        '[package]\nname = "hear"\nedition = "2024"\n\n'
        "[profile.release]\ncodegen-units = 1\nlto = true\nstrip = true\n\n"
        f"[dependencies]\nsayso-runtime = {{ path = '{ROOT / 'runtime'}' }}\n"
    )
    subprocess.run(["cargo", "fetch", "--quiet"], cwd=source, check=True)
    return source


def compare(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    sources = {"now": ROOT, "earlier": earlier_source(folder)}
    seconds = {
        (when, name): cpu_seconds(source, folder / when / arguments[0], arguments)
        for when, source in sources.items()
        for name, arguments in BUILDS.items()
    }
    print_header("Build", "CPU seconds", f"CPU seconds of {EARLIER}")
    for name in BUILDS:
        print_row(name, *(f"{seconds[when, name]:.0f}" for when in sources))
    target = folder / "runtime"
    alone = cpu_seconds(runtime_program(folder), target, ("build", "--release"))
    print_row("A program that uses the runtime alone", f"{alone:.0f}", "")
    print(f"\nThat program is {(target / 'release/hear').stat().st_size // 1000} kB.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="a new folder to leave the builds in")
    with TemporaryDirectory() as scratch:
        compare((parser.parse_args().keep or Path(scratch)).resolve())
