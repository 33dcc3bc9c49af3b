"""Finds the relative links and anchors that lead nowhere."""

import re
import subprocess
from pathlib import Path
from urllib.parse import unquote

from markdown_page import Page


def markdown_files(root: Path) -> list[Path]:
    """Those that git tracks, or would if they were added."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output([*command, "*.md"], cwd=root, text=True)
    return sorted(
        {root / name for name in names.split("\0") if (root / name).is_file()}
    )


def fault_of(target: str, source: Path) -> str | None:
    if re.match(r"[a-z]+:", target):
        return None
    name, _, anchor = unquote(target).partition("#")
    path = source.parent / name if name else source
    if not path.exists():
        return "there is no such file"
    if path.is_dir():
        path /= "README.md"
    is_page = path.suffix == ".md" and path.exists()
    if anchor and not (is_page and anchor in Page(path).anchors()):
        return "there is no such heading"
    return None


def check(root: Path) -> list[str]:
    files = markdown_files(root)
    print(f"Checking the links of {len(files)} Markdown files")
    return [
        f"{path.relative_to(root)}:{line}: the link to {target} is broken: {fault}"
        for path in files
        for line, target in Page(path).links()
        if (fault := fault_of(target, path))
    ]
