"""Fits `isolation.weights` and `confidence.tsv`: fit_confidence.py FOLDER_FOR_WORK

What a listener weighs depends on the weights that it has, so run it twice after a large change.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import networks
import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special
from studies import all_studies
from tools import WEIGHTS, built
from trials import Outcome, Trial, run, write_other_sound

HOURS_A_FILE = 1 / 3
DECAY = 1.0
# Scenes are far busier than homes. An encoder has so few false alarms in talk that their stray
# sounds can count for less.
STRAY_WEIGHT = 0.25
STAGES = [
    "searched_mfccs",
    "searched_embeddings",
    "rescored_mfccs",
    "rescored_embeddings",
    "verified",
]

# The measures, by the names that `src/listen/evidence.rs` gives them.
SHARES = ["pause_share", "talk_share", "other_sound_share"]
LENGTH = ["too_short", "too_long"]
SEARCH = {
    "commands": ["isolation"],
    "spotting": [
        "log_words",
        "log_usual_seconds",
        "level_before",
        "level_after",
        "log_search_score",
        "mean_search_score",
    ],
}
CLIP = ["clip_log_odds", "lead_log_odds"]
PREDICTORS = {
    "rescored_mfccs": [
        "lead_over_words",
        "lead_over_fillers",
        "shortfall",
        "worst_shortfall",
        "usual_length",
    ],
    "rescored_embeddings": [
        "similarity",
        "weakest_third",
        "filler_similarity",
        "explained",
    ],
}


def factors(mode: str, stage: str) -> list[list[str]]:
    """The measures of each factor: that a word was meant, and that it is the one that is named."""
    meant, check = [*SEARCH[mode], *SHARES, *LENGTH], ["surprisal", "log_around"]
    match mode, stage:
        case _, "searched_mfccs" | "searched_embeddings":
            return [meant]
        case "commands", "verified":
            return [meant + CLIP + check, [*CLIP, *check, "rescored_log_odds"]]
        case "spotting", "verified":
            return [
                ["rescored_log_odds", "word_log_odds", "allowance", *check],
                ["verified_lead_log_odds"],
            ]
        case "commands", _:
            return [meant + CLIP + PREDICTORS[stage], CLIP + LENGTH + PREDICTORS[stage]]
        case _:
            return [
                list(
                    dict.fromkeys(
                        [*meant, *CLIP, *PREDICTORS[stage], "lead_over_fillers"]
                    )
                ),
                CLIP,
            ]


def words_an_hour(mode: str, stage: str, source: str) -> float:
    """A confidence is a probability where so many words are said for each hour of other sound.

    That sets how many misses a false alarm is worth. Wake words are said seldom, and a verifier
    is there for safety. MFCCs would miss most words if they were held to the same. The figures for
    commands were chosen for the false alarms that they give in `hours/tune`.
    """
    if mode == "spotting":
        return 100 if stage.endswith("mfccs") else 10
    if source == "sounds":
        return 400
    return {"verified": 15, "rescored_mfccs": 100, "rescored_embeddings": 75}.get(
        stage, 60
    )


def is_right(trial: Trial) -> bool:
    """A search need only find one of the words. Later stages must name it."""
    if trial["stage"].startswith("searched"):
        return trial["said"] is not None and not trial["said"].startswith("_")
    return bool(trial["said"] == trial["word"])


def weight(outcome: Outcome, trial: Trial) -> float:
    """A trial of a scene counts once, and others as if their sound had gone on in proportion."""
    if trial["source"] == "scene":
        is_stray = trial["mode"] == "commands" and not trial["said"]
        is_encoded = trial["stage"] == "rescored_embeddings"
        return STRAY_WEIGHT if is_stray and is_encoded else 1.0
    hours = HOURS_A_FILE * (outcome.study.talks if trial["source"] == "talk" else 1)
    return (
        outcome.study.words
        / words_an_hour(trial["mode"], trial["stage"], trial["source"])
        / hours
    )


def gathered(
    outcomes: list[Outcome], mode: str, stage: str
) -> tuple[list[Trial], NDArray[Any], NDArray[Any]]:
    """The trials whose stage's name starts so, whether each is right, and its weight."""
    pairs = [
        (own, trial)
        for own in outcomes
        if own.study.mode == mode
        for trial in own.trials
        if trial["stage"].startswith(stage)
    ]
    return (
        [trial for _, trial in pairs],
        np.array([is_right(trial) for _, trial in pairs]),
        np.array([weight(*pair) for pair in pairs]),
    )


def fit_isolation(outcomes: list[Outcome]) -> None:
    """Also brings every trial's isolation up to date."""
    trials, truths, weights = gathered(outcomes, "commands", "searched")
    # The length of a sound is weighed elsewhere, so only those that could be a word are of interest.
    could = np.array(
        [
            max(dict(trial["evidence"])[name] for name in LENGTH) < 0.7
            for trial in trials
        ]
    )
    inputs = np.array([trial["surroundings"] for trial in trials], dtype=np.float32)
    network = networks.trained(
        inputs[could],
        truths[could],
        (32,),
        25,
        0.02,
        np.sqrt(weights[could]).astype(np.float32),
    )
    networks.store(network, WEIGHTS / "isolation.weights")
    trials, _, _ = gathered(outcomes, "commands", "")
    shares = network.predict_proba(
        np.array([trial["surroundings"] for trial in trials])
    )
    for trial, (no, yes) in zip(trials, shares + 1e-12, strict=True):
        trial["evidence"] = {
            **dict(trial["evidence"]),
            "isolation": np.clip(np.log(yes / no), -12, 6),
        }


def fit_stage(outcomes: list[Outcome], mode: str, stage: str) -> list[dict[str, float]]:
    """By maximum likelihood, with a little weight decay."""
    trials, truths, weights = gathered(outcomes, mode, stage)
    names = [["bias", *own] for own in factors(mode, stage)]
    evidence = [{"bias": 1, **dict(trial["evidence"])} for trial in trials]
    tables = [
        np.array([[row[name] for name in own] for row in evidence]) for own in names
    ]
    scales = [np.maximum(table.std(axis=0), table.std(axis=0) == 0) for table in tables]
    tables = [table / scale for table, scale in zip(tables, scales, strict=True)]
    edges = np.cumsum([len(own) for own in names])[:-1]

    def loss(values: NDArray[Any]) -> tuple[float, NDArray[Any]]:
        shares = [
            special.expit(table @ own)
            for table, own in zip(tables, np.split(values, edges), strict=True)
        ]
        product = np.clip(np.prod(shares, axis=0), 1e-12, 1 - 1e-12)
        slopes = weights * np.where(truths, -1, product / (1 - product))
        gradient = [
            table.T @ (slopes * (1 - share))
            for table, share in zip(tables, shares, strict=True)
        ]
        total = -weights @ np.log(np.where(truths, product, 1 - product))
        return total + DECAY * values @ values / 2, np.concatenate(
            gradient
        ) + DECAY * values

    fitted = optimize.minimize(
        loss, np.zeros(sum(map(len, names))), jac=True, method="BFGS"
    ).x
    return [
        {
            name: round(float(value), 3)
            for name, value in zip(own, values / scale, strict=True)
        }
        for own, values, scale in zip(
            names, np.split(fitted, edges), scales, strict=True
        )
    ]


def store(outcomes: list[Outcome]) -> None:
    fit_isolation(outcomes)
    rows = [
        f"{mode}\t{stage}\t{index}\t{measure}\t{weight}\n"
        for mode in SEARCH
        for stage in STAGES
        for index, factor in enumerate(fit_stage(outcomes, mode, stage))
        for measure, weight in factor.items()
    ]
    heading = "mode\tstage\tfactor\tmeasure\tweight\n"
    (WEIGHTS / "confidence.tsv").write_text(heading + "".join(rows))


def main(work: Path) -> None:
    built()
    write_other_sound(work)
    studies = all_studies(work)
    outcomes: list[Outcome] = []
    # The two modes share models, which must not be trained twice at once.
    for mode in SEARCH:
        own = [study for study in studies if study.mode == mode]
        with ProcessPoolExecutor() as pool:
            outcomes += pool.map(run, own, [work] * len(own))
    store(outcomes)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
