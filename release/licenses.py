"""Prints the licences of the crates that a package is built from: licenses.py PACKAGE TARGET"""

import json
import subprocess
import sys
from pathlib import Path

NOTICES = ("licen", "copying", "notice", "copyright", "unlicense")


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], text=True)


def notices(folder: Path) -> list[str]:
    found = [own for own in folder.iterdir() if own.name.lower().startswith(NOTICES)]
    files = [file for own in found for file in (own, *own.rglob("*")) if file.is_file()]
    return [file.read_text(errors="replace").strip() for file in sorted(files)]


def main(package: str, target: str) -> None:
    tree = cargo(
        *("tree", "--package", package, "--target", target),
        *("--edges", "normal,no-proc-macro", "--prefix", "none"),
    )
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    holders: dict[str, list[str]] = {}
    print("This holds Rust's standard library (MIT OR Apache-2.0), and these crates.")
    print("The source of each is at https://crates.io/crates/NAME/VERSION.\n")
    for crate in sorted(crates, key=lambda own: (own["name"], own["version"])):
        if crate["source"] and (crate["name"], f"v{crate['version']}") in used:
            name = f"{crate['name']} {crate['version']}"
            authors = ", ".join(own.split(" <")[0] for own in crate["authors"])
            print(
                f"{name}: {crate['license']}" + (f", by {authors}" if authors else "")
            )
            for text in notices(Path(crate["manifest_path"]).parent):
                holders.setdefault(text, []).append(name)
    for text, names in holders.items():
        print(f"\n{'=' * 78}\n{', '.join(names)}\n\n{text}")
    credits = Path(__file__).resolve().parent.parent / "models/README.md"
    print(
        f"\n{'=' * 78}\nThe data behind the built-in weights\n\n{credits.read_text()}"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
