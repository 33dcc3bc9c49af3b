"""The two crates' interface, held by client programs that must go on compiling."""

import json
import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from client import Client
from rustdoc import Crate

CRATES = ["sayso", "sayso_core", "sayso_runtime"]
# The crates whose types stand in the interface. A client must get the same versions.
PUBLIC_DEPENDENCIES = ["nalgebra", "rand", "serde"]
# Given to cargo itself, RUSTC_BOOTSTRAP would rebuild the dependencies.
JSON_RUSTDOC = """#!/bin/sh
RUSTC_BOOTSTRAP=1 exec rustdoc -Zunstable-options --output-format=json "$@"
"""


def record(root: Path) -> dict[str, str]:
    """A client of each crate, by file name."""
    target = Path(os.environ.get("CARGO_TARGET_DIR", root / "target"))
    command = ["cargo", "doc", "--locked", "--no-deps", "--lib"]
    with TemporaryDirectory() as scratch:
        rustdoc = Path(scratch) / "rustdoc"
        rustdoc.write_text(JSON_RUSTDOC)
        rustdoc.chmod(0o755)
        environment = os.environ | {"RUSTDOC": str(rustdoc)}
        subprocess.run(command, cwd=root, env=environment, check=True)
    documents = [(target / "doc" / f"{name}.json").read_text() for name in CRATES]
    crates = [Crate(json.loads(document)) for document in documents]
    return {f"{crate.name}.rs": Client(crate, crates).source() for crate in crates}


def linking_options(root: Path) -> list[str]:
    """Checks the libraries, and tells rustc where they are."""
    command = ["cargo", "check", "--quiet", "--locked", "--lib"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, check=True)
    artifacts = {
        message["package_id"]: message
        for message in map(json.loads, output.stdout.splitlines())
        if message["reason"] == "compiler-artifact"
        and message["filenames"][0].endswith(".rmeta")
    }
    # The lock file holds several versions of some crates, so ask which ones ours use.
    command = ["cargo", "tree", "--locked", "--depth=1", "--prefix=none"]
    command += ["--edges=normal", "--no-dedupe"]
    tree = subprocess.check_output(command, cwd=root, text=True)
    direct = {tuple(line.split()[:2]) for line in tree.splitlines()}
    options = []
    for package, artifact in artifacts.items():
        name, file = artifact["target"]["name"], Path(artifact["filenames"][0])
        is_direct = (name, "v" + package.rpartition("@")[2]) in direct
        if name in CRATES or (name in PUBLIC_DEPENDENCIES and is_direct):
            options += [f"--extern={name}={file}", f"-Ldependency={file.parent}"]
    return options


def check(root: Path, release: Path) -> list[str]:
    """The compiler's complaints about the release's clients."""
    command = ["rustc", "--edition=2024", "--crate-type=lib", "--crate-name=client"]
    command += ["--emit=metadata", *linking_options(root)]
    found = []
    with TemporaryDirectory() as scratch:
        for path in sorted(release.glob("*.rs")):
            client = path.relative_to(root)
            outcome = subprocess.run(
                [*command, f"--out-dir={scratch}", client],
                cwd=root,
                capture_output=True,
                text=True,
                check=False,
            )
            if outcome.returncode != 0:
                found += [f"{client} does not compile:", *outcome.stderr.splitlines()]
    return found
