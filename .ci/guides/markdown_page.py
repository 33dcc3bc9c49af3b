"""As much of Markdown as the checks need: fenced blocks, comments, links and headings."""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
COMMENT = re.compile(r"<!--(.*?)-->", re.DOTALL)
COMMENTS_AT_END = re.compile(r"(?:<!--(?:(?!-->).)*-->\s*)*\Z", re.DOTALL)
CODE_SPAN = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)|^\[[^\]\n]+\]: +(\S+)", re.MULTILINE)
HEADING = re.compile(r"^#+ +(.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Block:
    """A fenced block, with the `<!-- name: value -->` comments that stand just before it."""

    line: int
    language: str
    text: str
    marks: list[tuple[str, str]]

    def marked(self, name: str) -> list[str]:
        return [value for mark, value in self.marks if mark == name]


class Page:
    def __init__(self, path: Path) -> None:
        self.text = path.read_text(encoding="utf-8")
        # Lines keep their numbers, so that a fault can be named by its line.
        self.prose = COMMENT.sub(blanked, FENCE.sub(blanked, self.text))

    def blocks(self) -> list[Block]:
        blocks, previous_end = [], 0
        for fence in FENCE.finditer(self.text):
            comments = COMMENTS_AT_END.search(self.text[previous_end : fence.start()])
            marks = []
            for comment in COMMENT.findall(comments[0] if comments else ""):
                name, _, value = comment.partition(":")
                marks.append((name.strip(), value.strip()))
            line = line_at(self.text, fence.start())
            blocks.append(Block(line, fence[2], textwrap.dedent(fence[3]), marks))
            previous_end = fence.end()
        return blocks

    def links(self) -> list[tuple[int, str]]:
        """The line and the target of each link and picture."""
        prose = CODE_SPAN.sub("", self.prose)
        return [
            (line_at(prose, link.start()), link[1] or link[2])
            for link in LINK.finditer(prose)
        ]

    def anchors(self) -> set[str]:
        """The headings' anchors, as GitHub makes them."""
        anchors: set[str] = set()
        for heading in HEADING.findall(self.prose):
            words = re.sub(r"\]\([^)]*\)", "", heading).strip().lower()
            anchor = stem = re.sub(r"[^\w\- ]", "", words).replace(" ", "-")
            repeats = 0
            while anchor in anchors:
                repeats += 1
                anchor = f"{stem}-{repeats}"
            anchors.add(anchor)
        return anchors


def blanked(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
