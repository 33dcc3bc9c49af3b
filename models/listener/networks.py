"""Trains a small dense network, and stores it as `src/listen/network.rs` reads it."""

import struct
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

Table = NDArray[np.float32]


def trained(
    inputs: Table,
    classes: NDArray[Any],
    hidden: tuple[int, ...],
    epochs: int,
    decay: float,
    weights: NDArray[Any] | None = None,
) -> MLPClassifier:
    """By Adam, for so many `epochs` at each of three falling rates."""
    network = MLPClassifier(
        hidden,
        alpha=decay,
        batch_size=512,
        max_iter=epochs,
        warm_start=True,
        random_state=0,
        tol=0,
        n_iter_no_change=100,
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        for rate in (2e-3, 6e-4, 1.5e-4):
            network.set_params(learning_rate_init=rate).fit(
                inputs, classes, sample_weight=weights
            )
    return network


def store(network: MLPClassifier, path: Path) -> None:
    def values(array: NDArray[Any]) -> bytes:
        return struct.pack("<Q", array.size) + array.astype("<f4").tobytes()

    layers = zip(network.coefs_, network.intercepts_, strict=True)
    parts = [values(weights) + values(biases) for weights, biases in layers]
    path.write_bytes(struct.pack("<Q", len(parts)) + b"".join(parts))
