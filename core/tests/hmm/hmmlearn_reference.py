"""Writes hmmlearn_reference.json beside this file: hmmlearn's answers on small seeded models.

Needs numpy and hmmlearn. Its priors are switched off wherever the default is not neutral.
"""

import json
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from hmmlearn import hmm

STATES = 3
LENGTHS = [24, 15, 21]
PASSES = 4


def simplex(rng: np.random.Generator, *shape: int) -> Any:
    """Random distributions along the last axis, in hundredths."""
    outcomes = shape[-1]
    shares = rng.dirichlet(np.full(outcomes, 3.0), shape[:-1])
    return (1 + rng.multinomial(100 - outcomes, shares)) / 100


def parameters(model: Any) -> dict[str, Any]:
    """Each parameter as a flat row for every state (or one row, if it is tied)."""
    tables = {"start": model.startprob_[None], "transitions": model.transmat_}
    for name in ("emissionprob", "lambdas", "weights", "means"):
        if hasattr(model, name + "_"):
            tables[name] = getattr(model, name + "_")
    if isinstance(model, hmm.GMMHMM):
        tables["covars"] = model.covars_
    elif isinstance(model, hmm.GaussianHMM):
        tables["covars"] = model._covars_
        if model.covariance_type == "tied":
            tables["covars"] = model._covars_[None]
        elif model.covariance_type == "spherical":
            tables["covars"] = model._covars_.reshape(STATES, -1)[:, 0]
    return {
        name: table.reshape(len(table), -1).tolist() for name, table in tables.items()
    }


def ready(model: Any, data: Any) -> Any:
    """The model, told the trial counts of the data that it is about to see."""
    if isinstance(model, hmm.MultinomialHMM):
        model.n_trials = data.sum(axis=1)
    return model


def one_pass(model: Any, data: Any) -> None:
    """One pass of EM."""
    both_move = isinstance(model, hmm.GMMHMM) and {"m", "c"} <= set(model.params)
    old_means = model.means_.copy() if both_move else None
    ready(model, data).fit(data, LENGTHS)
    if both_move:
        # GMMHMM takes variances about the means from before the pass. The likeliest variances
        # are about the new means, which makes them smaller by exactly this.
        model.covars_ = model.covars_ - (model.means_ - old_means) ** 2


def criteria(model: Any, data: Any) -> list[float]:
    """AIC and BIC."""
    missed = 0
    if isinstance(model, hmm.GMMHMM):
        # GMMHMM counts the mixture weights of one state only, and counts held parameters too.
        held = len({"m", "c"} - set(model.params)) * model.means_.size
        missed = (STATES - 1) * (model.n_mix - 1) - held
    return [
        model.aic(data, LENGTHS) + 2 * missed,
        model.bic(data, LENGTHS) + np.log(len(data)) * missed,
    ]


def case(
    rng: np.random.Generator, model: Any, data: Any, **emission: Any
) -> dict[str, Any]:
    """The model, the data, what is inferred from them, and the model after training."""
    model.startprob_ = simplex(rng, STATES)
    model.transmat_ = simplex(rng, STATES, STATES)
    model.n_features = getattr(model, "n_features", None) or data.shape[1]
    for name, value in emission.items():
        setattr(model, name + "_", value)
    sequences = np.split(data, np.cumsum(LENGTHS)[:-1])
    best_log_probability, best_path = ready(model, sequences[0]).decode(sequences[0])
    result = {
        "before": parameters(model),
        "sequences": [sequence.ravel().tolist() for sequence in sequences],
        "log_likelihoods": [
            ready(model, sequence).score(sequence) for sequence in sequences
        ],
        "posterior": ready(model, sequences[0]).predict_proba(sequences[0]).tolist(),
        "best_path": best_path.tolist(),
        "best_log_probability": best_log_probability,
        "criteria": criteria(ready(model, data), data),
    }
    for _ in range(PASSES):
        one_pass(model, data)
    return result | {"after": parameters(model)}


def cases() -> dict[str, Any]:
    """A case for each emission."""
    rng = np.random.default_rng(0)
    steps = sum(LENGTHS)
    common = {"n_components": STATES, "n_iter": 1, "init_params": ""}
    symbols = rng.integers(0, 4, (steps, 1))
    vectors = rng.normal(0, 1.5, (steps, 2)).round(2)
    result = {}

    model = hmm.CategoricalHMM(n_features=4, **common)
    result["categorical"] = case(
        rng, model, symbols, emissionprob=simplex(rng, STATES, 4)
    )
    priors = {"startprob_prior": 1.5, "transmat_prior": 3.0, "emissionprob_prior": 2.0}
    model = hmm.CategoricalHMM(n_features=4, **priors, **common)
    result["pseudo_counts"] = case(
        rng, model, symbols, emissionprob=simplex(rng, STATES, 4)
    )

    for name, kinds in (("binomial", 2), ("multinomial", 4)):
        counts = rng.multinomial(rng.integers(1, 12, steps), simplex(rng, steps, kinds))
        model = hmm.MultinomialHMM(**common)
        result[name] = case(
            rng, model, counts, emissionprob=simplex(rng, STATES, kinds)
        )

    counts = rng.poisson(rng.uniform(0.5, 9, (steps, 2)))
    rates = rng.uniform(1, 8, (STATES, 2)).round(1)
    result["poisson"] = case(rng, hmm.PoissonHMM(**common), counts, lambdas=rates)

    matrices = np.array(
        [[[2, 0.6], [0.6, 1]], [[1, -0.4], [-0.4, 3]], [[1.5, 0], [0, 0.8]]]
    )
    for shape, covars in (
        ("spherical", np.array([1.0, 2.0, 3.0])),
        ("diag", matrices.diagonal(axis1=1, axis2=2)),
        ("full", matrices),
        ("tied", matrices[0]),
    ):
        model = hmm.GaussianHMM(covariance_type=shape, covars_prior=0, **common)
        means = rng.normal(0, 1, (STATES, 2)).round(1)
        result[shape] = case(rng, model, vectors, means=means, covars=covars)

    for name, params in (
        ("mixture", "stmcw"),
        ("held_means", "stcw"),
        ("held_variances", "stmw"),
    ):
        result[name] = case(
            rng,
            hmm.GMMHMM(n_mix=2, params=params, **common),
            vectors,
            weights=simplex(rng, STATES, 2),
            means=rng.normal(0, 1, (STATES, 2, 2)).round(1),
            covars=rng.uniform(1, 3, (STATES, 2, 2)).round(1),
        )
    return result


if __name__ == "__main__":
    reference = {"hmmlearn": version("hmmlearn"), "passes": PASSES} | cases()
    lines = [
        f"{json.dumps(name)}: {json.dumps(value)}" for name, value in reference.items()
    ]
    Path(__file__).with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
