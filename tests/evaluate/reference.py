"""Writes reference.json: seeded predictions, and what scikit-learn, SciPy and jiwer make of them.

pip install scikit-learn scipy jiwer
python tests/evaluate/reference.py
"""

import json
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jiwer
import numpy as np
from scipy.stats import binomtest
from sklearn import metrics
from sklearn.calibration import calibration_curve

WORDS = ["down", "go", "left", "no", "right", "stop"]
OTHERS = ["_silence_", "_unknown_", "marvin"]
REJECTED = "(rejected)"
WANTED_FALSE_ACCEPTS = 0.1

Clip = dict[str, Any]


def make_clips(rng: np.random.Generator) -> list[Clip]:
    """`stop` is never said and `down` never heard. Confidences tie, and fall on bin edges."""
    clips = []
    for _ in range(240):
        label = str(rng.choice(WORDS[:-1] + OTHERS))
        scores = rng.normal(size=len(WORDS)) + 2 * (np.array(WORDS) == label)
        scores[0] = min(scores[0], scores[1:].max() - 0.1)
        ranked = [WORDS[index] for index in np.argsort(-scores)]
        confidence = rng.beta(4, 1.5) if ranked[0] == label else rng.beta(1.5, 2.5)
        clips.append(
            {
                "label": label,
                "ranked": ranked,
                "confidence": round(confidence * 32) / 32,
                "speaker": str(rng.choice(["a", "b", "c"])),
            }
        )
    return clips


def calibration(clips: list[Clip]) -> dict[str, Any]:
    right = [clip["ranked"][0] == clip["label"] for clip in clips]
    confidences = [clip["confidence"] for clip in clips]
    accuracy, confidence = calibration_curve(right, confidences, n_bins=10)
    sizes = np.bincount(np.digitize(confidences, np.arange(1, 10) / 10, right=True))
    return {
        "error": np.average(abs(accuracy - confidence), weights=sizes[sizes > 0]),
        "brier": metrics.brier_score_loss(right, confidences),
        "bins": [
            {"accuracy": a, "confidence": c} for a, c in zip(accuracy, confidence)
        ],
    }


def tradeoff(clips: list[Clip]) -> dict[str, Any]:
    genuine = [clip["label"] in WORDS for clip in clips]
    if all(genuine):
        genuine = [clip["ranked"][0] == clip["label"] for clip in clips]
    confidences = [clip["confidence"] for clip in clips]
    false, true, _ = metrics.roc_curve(genuine, confidences, drop_intermediate=False)
    points = [
        {"false_accept_rate": accepts, "false_reject_rate": 1 - hits}
        for accepts, hits in zip(false, true)
    ]
    return {
        "auc": metrics.roc_auc_score(genuine, confidences),
        "equal_error_rate": np.interp(0, false - (1 - true), false),
        "wanted": points[np.flatnonzero(false <= WANTED_FALSE_ACCEPTS)[-1]],
        "curve": points[::-1],
    }


def figures(clips: list[Clip], threshold: float) -> dict[str, Any]:
    known = [clip for clip in clips if clip["label"] in WORDS]
    counted = clips if threshold > 0 else known
    labels = [clip["label"] for clip in counted]
    speakers = np.array([clip["speaker"] for clip in counted])
    truth = np.array([label if label in WORDS else REJECTED for label in labels])
    heard = np.array(
        [c["ranked"][0] if c["confidence"] >= threshold else REJECTED for c in counted]
    )

    def top(k: int) -> float:
        scores = [[-clip["ranked"].index(word) for word in WORDS] for clip in known]
        said = [clip["label"] for clip in known]
        return float(metrics.top_k_accuracy_score(said, scores, k=k, labels=WORDS))

    correct = int(metrics.accuracy_score(truth, heard, normalize=False))
    by_word = metrics.precision_recall_fscore_support(
        truth, heard, labels=WORDS, zero_division=np.nan
    )
    by_speaker = {
        str(name): metrics.accuracy_score(truth, heard, sample_weight=speakers == name)
        for name in np.unique(speakers)
    }
    names = [REJECTED, *sorted([*WORDS, "marvin"]), "_unknown_", "_silence_"]
    matrix = metrics.confusion_matrix(labels, heard, labels=names)
    return {
        "clips": len(counted),
        "correct": correct,
        "accuracy": metrics.accuracy_score(truth, heard),
        "interval": list(
            binomtest(correct, len(counted)).proportion_ci(0.95, "wilson")
        ),
        "vocabulary": {"clips": len(known), "accuracy": top(1), "top3": top(3)},
        "words": [
            {
                "word": word,
                "precision": None if np.isnan(precision) else precision,
                "recall": None if np.isnan(recall) else recall,
                "f1": f1,
                "clips": int(support),
            }
            for word, precision, recall, f1, support in zip(WORDS, *by_word)
        ],
        "macro_f1": metrics.f1_score(truth, heard, labels=WORDS, average="macro"),
        "speakers": [
            {"speaker": name, "accuracy": accuracy}
            for name, accuracy in sorted(by_speaker.items(), key=lambda item: item[1])
        ],
        "confusion": [
            {
                "word": names[row],
                "heard": names[column] if column else None,
                "clips": int(matrix[row, column]),
            }
            for row, column in np.argwhere(matrix)
        ],
        "tradeoff": tradeoff(clips),
        "calibration": calibration(clips)
        | {"vocabulary_error": calibration(known)["error"]},
    }


def sequences(rng: np.random.Generator) -> list[list[Any]]:
    """With three words, many alignments tie."""
    cases = []
    for _ in range(300):
        said = " ".join(rng.choice(list("abc"), size=rng.integers(1, 10)))
        heard = " ".join(rng.choice(list("abc"), size=rng.integers(0, 10)))
        found = jiwer.process_words(said, heard)
        counts = [found.substitutions, found.deletions, found.insertions]
        cases.append([said, heard, counts, found.wer])
    return cases


def main() -> None:
    rng = np.random.default_rng(0)
    clips = make_clips(rng)
    known = [clip for clip in clips if clip["label"] in WORDS]
    reference = {
        "versions": {
            name: version(name) for name in ["scikit-learn", "scipy", "jiwer"]
        },
        "clips": clips,
        "wanted_false_accepts": WANTED_FALSE_ACCEPTS,
        "rejecting": figures(clips, 0.5),
        "not_rejecting": figures(clips, 0.0),
        "vocabulary_alone": figures(known, 0.5),
        "sequences": sequences(rng),
    }
    text = json.dumps(reference, separators=(",", ":"))
    Path(__file__).with_name("reference.json").write_text(text + "\n")


if __name__ == "__main__":
    main()
