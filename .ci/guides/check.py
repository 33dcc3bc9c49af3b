"""Runs the commands of the README, the guides and the worked example, and checks every link.

Each page's `sh` blocks run in order, in a scratch folder that holds the starter corpus and the
manual. Comments just before a block say how to treat it:

  <!-- not run: REASON -->      Leave the block out, and print the reason.
  <!-- file: NAME -->           Save the block under that name, as the reader is told to.
  <!-- microphone: 5 x yes | no -->
                                The next `record` or `listen` hears eSpeak NG say this.
  <!-- server: TEXT -->         The block ends in a server. Stop it once it has printed TEXT.
  <!-- stand-in: WHAT           First run the comment's other lines, to make what the reader has.
  COMMANDS -->
  <!-- expect: TEXT -->         The block must print TEXT.
  <!-- output -->               The block before must have printed these lines, in this order.

On a page with an `output` block, each number in bold must have been printed too.
It needs bash, git, eSpeak NG and FFmpeg, and downloads whisper-tiny unless that is cached.
"""

import argparse
import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import links
import microphone
from markdown_page import Block, Page, line_at

ROOT = Path(__file__).resolve().parents[2]
MARKS = {"not run", "file", "microphone", "server", "stand-in", "expect", "output"}
NUMBER = re.compile(r"[-−]?\d+(?:\.\d+)?")
BOLD_NUMBER = re.compile(rf"\*\*({NUMBER.pattern})%?\*\*")
# A block may have to download the verifier.
TIMEOUT_SECONDS = 600

# Gives each command that would open the microphone the next recording instead. A server gets a
# free port, and opens no browser.
PRELUDE = """
recordings=("$@")
sayso() {
    case $1 in
        record | listen)
            if [[ " $* " != *" --input "* ]]; then
                set -- "$@" --input "${recordings[0]?the block needs a microphone comment}"
                recordings=("${recordings[@]:1}")
            fi ;;
        serve) set -- "$@" --port 0 ;;
        ui) set -- "$@" --port 0 --no-open ;;
    esac
    command sayso "$@"
}
"""


class Fault(Exception):
    """A block did not do what its page says."""


class Reader:
    """Follows one page, in a folder of its own."""

    def __init__(self, binary: Path, scratch: Path) -> None:
        self.scratch, self.folder = scratch, scratch / "reader"
        for name in ("training-data", "docs"):
            shutil.copytree(ROOT / name, self.folder / name)
        (scratch / "bin").mkdir()
        (scratch / "bin" / "sayso").symlink_to(binary)
        self.outputs: list[str] = []

    def follow(self, block: Block) -> str:
        """Does what the block asks, and says what that was."""
        for name, _ in block.marks:
            if name not in MARKS:
                raise Fault(f"the comment `{name}` is none of {sorted(MARKS)}")
        if reasons := block.marked("not run"):
            if not reasons[0]:
                raise Fault("a block that is not run needs a reason")
            return f"LEFT OUT: {reasons[0]}"
        if names := block.marked("file"):
            (self.folder / names[0]).write_text(block.text, encoding="utf-8")
            return f"saved as {names[0]}"
        if block.marked("output"):
            check_output(block.text, self.outputs[-1] if self.outputs else "")
            return "was printed"
        if block.language not in ("sh", "bash", "shell"):
            return f"LEFT OUT: it is {block.language or 'text'}, not a shell command"
        return self.run_block(block)

    def run_block(self, block: Block) -> str:
        stand_ins, recordings = [], []
        for stand_in in block.marked("stand-in"):
            what, _, commands = stand_in.partition("\n")
            self.run(commands, [], None)
            stand_ins.append(what)
        for number, script in enumerate(block.marked("microphone")):
            recordings.append(self.scratch / f"microphone-{number}.wav")
            microphone.speak(script, recordings[-1])
        if recordings:
            stand_ins.append("synthetic speech for the microphone")
        started = time.monotonic()
        output = self.run(
            block.text, recordings, next(iter(block.marked("server")), None)
        )
        self.outputs.append(output)
        for text in block.marked("expect"):
            if text not in output:
                raise Fault(f"`{text}` was not printed:\n{output}")
        return ", with ".join(
            [f"ran in {time.monotonic() - started:.1f} s", *stand_ins]
        )

    def run(self, commands: str, recordings: list[Path], ready: str | None) -> str:
        """Returns what the commands print. A server runs until that holds `ready`."""
        log = self.scratch / "log"
        path = f"{self.scratch / 'bin'}{os.pathsep}{os.environ['PATH']}"
        with log.open("wb") as printed:
            shell = subprocess.Popen(
                [
                    "bash",
                    "-euo",
                    "pipefail",
                    "-c",
                    PRELUDE + commands,
                    "sh",
                    *recordings,
                ],
                cwd=self.folder,
                env=os.environ | {"PATH": path},
                stdin=subprocess.DEVNULL,
                stdout=printed,
                stderr=printed,
                start_new_session=True,
            )
        deadline = time.monotonic() + TIMEOUT_SECONDS
        try:
            while shell.poll() is None and time.monotonic() < deadline:
                if ready and ready in (output := log.read_text("utf-8", "replace")):
                    return output
                time.sleep(0.02)
            code = shell.poll()
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
            shell.wait()
        output = log.read_text("utf-8", "replace")
        if code is None:
            raise Fault(f"still running after {TIMEOUT_SECONDS} s:\n{output}")
        if code != 0 or ready:
            raise Fault(f"the commands ended with exit code {code}:\n{output}")
        return output


def rounds_to(printed: str, quoted: str) -> bool:
    """A decimal may be off in its last digit, as vector kernels differ between processors."""
    decimals = len(quoted.partition(".")[2])
    slack = 1.5 / 10.0**decimals if decimals else 0
    first, second = (float(text.replace("−", "-")) for text in (printed, quoted))
    return abs(first - second) <= slack


def is_same_line(printed: str, quoted: str) -> bool:
    if NUMBER.sub("#", printed).split() != NUMBER.sub("#", quoted).split():
        return False
    return all(map(rounds_to, NUMBER.findall(printed), NUMBER.findall(quoted)))


def check_output(quoted: str, output: str) -> None:
    rest = iter(output.splitlines())
    for line in filter(str.strip, quoted.splitlines()):
        if not any(is_same_line(printed, line) for printed in rest):
            raise Fault(f"`{line}` was not printed:\n{output}")


def check_page(path: Path, binary: Path) -> list[str]:
    name, page = os.path.relpath(path, ROOT), Page(path)
    blocks = page.blocks()
    with TemporaryDirectory(prefix="sayso-guides-") as scratch:
        reader = Reader(binary, Path(scratch))
        for block in blocks:
            try:
                print(f"{name}:{block.line}: {reader.follow(block)}", flush=True)
            except Fault as fault:
                return [f"{name}:{block.line}: the page stops here, since {fault}"]
    if not any(block.marked("output") for block in blocks):
        return []
    printed = NUMBER.findall("\n".join(reader.outputs))
    return [
        f"{name}:{line_at(page.prose, bold.start())}: no command printed {bold[1]}"
        for bold in BOLD_NUMBER.finditer(page.prose)
        if not any(rounds_to(number, bold[1]) for number in printed)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="check-guides",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("binary", type=Path, help="an optimised sayso")
    parser.add_argument("pages", type=Path, nargs="*", help="run only these pages")
    arguments = parser.parse_args()
    if not arguments.binary.is_file():
        parser.error(f"there is no binary at {arguments.binary}")
    pages = arguments.pages or [
        ROOT / "README.md",
        *sorted(ROOT.glob("docs/guides/*.md")),
        ROOT / "docs/how-it-works/worked-example.md",
    ]
    faults = links.check(ROOT)
    for page in pages:
        faults += check_page(page, arguments.binary.resolve())
    if faults:
        sys.exit("\n".join(["", *faults]))
    print("The links resolve, and the commands work")


if __name__ == "__main__":
    main()
