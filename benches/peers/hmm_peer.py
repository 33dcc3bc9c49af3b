"""hmmlearn's CPU time on the work that core/benches/hmm.rs gives to sayso-core."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from hmmlearn.hmm import CategoricalHMM
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

SEQUENCES = 10
STEPS = 2000
SYMBOLS = 32


def stochastic_rows(rows: int, columns: int) -> NDArray[np.float64]:
    """The same uneven probabilities as the Rust benchmark's."""
    row, column = np.indices((rows, columns))
    weights = 1.0 + (row * 31 + column * 17 + row * column) % 97
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def symbol_column() -> NDArray[np.int64]:
    """The same symbols as the Rust benchmark's, all sequences end to end."""
    state, symbols = 1, []
    for _ in range(SEQUENCES * STEPS):
        state = state * 48_271 % 2_147_483_647
        symbols.append([state % SYMBOLS])
    return np.array(symbols, dtype=np.int64)


def model(states: int, implementation: str) -> CategoricalHMM:
    """A dense model whose `fit` makes one pass from the parameters given."""
    hmm = CategoricalHMM(
        states,
        n_features=SYMBOLS,
        n_iter=1,
        init_params="",
        implementation=implementation,
    )
    hmm.startprob_ = np.full(states, 1 / states)
    hmm.transmat_ = stochastic_rows(states, states)
    hmm.emissionprob_ = stochastic_rows(states, SYMBOLS)
    return hmm


def cpu_seconds(work: Callable[[], object]) -> float:
    """The CPU time of one call."""
    start = time.process_time()
    work()
    return time.process_time() - start


def seconds_per_step(repeats: int = 5) -> dict[str, float]:
    """CPU seconds a step on one thread, by the id of the matching criterion benchmark.

    Each figure is the least of `repeats` runs with hmmlearn's "scaling" implementation and
    one with its much slower "log" implementation.
    """
    symbols, lengths = symbol_column(), [STEPS] * SEQUENCES
    methods = {"forward": "score", "viterbi": "decode", "em_pass": "fit"}
    figures = {}
    with threadpool_limits(1):
        for states in (16, 64):
            for name, method in methods.items():
                models = [
                    model(states, kind) for kind in ["log"] + ["scaling"] * repeats
                ]
                best = min(
                    cpu_seconds(partial(getattr(hmm, method), symbols, lengths))
                    for hmm in models
                )
                figures[f"{name}/{states}"] = best / len(symbols)
    return figures


if __name__ == "__main__":
    for benchmark, seconds in seconds_per_step().items():
        print(f"{benchmark:12} {seconds * 1e9:8.0f} ns a step")
