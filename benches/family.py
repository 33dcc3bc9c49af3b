"""Prints the tables of docs/reference/hmm-family.md: the family's costs, and a race."""

import argparse
import subprocess
from collections.abc import Callable

from common import ROOT, print_header, print_row
from peers import switching_peer
from threadpoolctl import threadpool_limits

ROUNDS = 3


def bench(*arguments: object) -> list[list[str]]:
    """The lines of core/benches/family.rs, cut into their fields."""
    command = ["cargo", "bench", "--quiet", "-p", "sayso-core", "--bench", "family"]
    command += ["--", *map(str, arguments)]
    run = subprocess.run(
        command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
    )
    return [line.split("\t") for line in run.stdout.splitlines()]


def gnp() -> list[float]:
    lines = (ROOT / "core/examples/family/gnp.txt").read_text().splitlines()
    return [
        float(x) for line in lines if not line.startswith("#") for x in line.split()
    ]


def switching() -> None:
    print_header("Series", "statsmodels", "Sayso", "Ratio", "Log-likelihoods", "Passes")
    synthetic = switching_peer.simulate_hamilton(2000)
    for name, series in [("US GNP", gnp()), ("Synthetic", synthetic)]:
        theirs = ours = float("inf")
        for _ in range(ROUNDS):
            peer = switching_peer.fit_hamilton(series)
            likelihood, passes, seconds = bench("hamilton", *peer.start, *series)[0]
            theirs, ours = min(theirs, peer.seconds), min(ours, float(seconds))
        print_row(
            f"{name}, {len(series):,} steps",
            f"{theirs * 1e3:.0f} ms",
            f"{ours * 1e3:.1f} ms",
            f"{theirs / ours:.1f}",
            f"{peer.log_likelihood:.5f}, {float(likelihood):.5f}",
            passes,
        )


def costs() -> None:
    print_header("Model", "Size", "Units of work", "A step, µs", "A unit, ns")
    rounds = [sorted(bench(), key=lambda row: row[0]) for _ in range(ROUNDS)]
    for rows in zip(*rounds):
        model, size, units, _ = rows[0]
        seconds = min(float(row[3]) for row in rows)
        each = seconds / int(units) * 1e9
        print_row(model, size, f"{int(units):,}", f"{seconds * 1e6:.2f}", f"{each:.1f}")


def main() -> None:
    parts: dict[str, Callable[[], None]] = {
        "switching": switching,
        "costs": costs,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, help="run one of the two tables")
    only = parser.parse_args().only
    with threadpool_limits(1):
        for name, part in parts.items():
            if only in (None, name):
                part()


if __name__ == "__main__":
    main()
