"""The result of an evaluation."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native
from ._types import Path


class Report(Mapping[str, Any]):
    """The figures that `sayso evaluate --json` prints, by name. `print` gives them as text."""

    def __init__(self, native: _native.Report) -> None:
        self._native = native
        self._figures: dict[str, Any] = json.loads(native.json)

    def __getitem__(self, name: str) -> Any:
        return self._figures[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __str__(self) -> str:
        return self._native.text

    def __repr__(self) -> str:
        return f"<sayso.Report of {', '.join(self)}>"

    def save_csv(self, path: Path) -> None:
        """Writes a table with a row for everything that was scored."""
        self._native.save_csv(path)

    def save_html(self, path: Path, title: str = "Evaluation") -> None:
        """Writes one web page, with the worst mistakes to listen to."""
        self._native.save_html(path, title)
