"""Writes statsmodels_reference.json: statsmodels 0.15.0's fits of switching models."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

HERE = Path(__file__).resolve().parent
STEPS = 160


def record(model: Any, rows: Any, start: list[float] | None = None) -> dict[str, Any]:
    fit = model.fit(start, gtol=1e-8, maxiter=1000, cov_type="none")
    return {
        "rows": np.ravel(rows).tolist(),
        "parameters": dict(zip(model.param_names, fit.params.tolist())),
        "log_likelihood": fit.llf,
        "start": fit.predicted_marginal_probabilities[0].tolist(),
        "filtered": fit.filtered_marginal_probabilities[:, 0].round(11).tolist(),
        "smoothed": fit.smoothed_marginal_probabilities[:, 0].round(11).tolist(),
    }


def evaluated(model: Any, parameters: Any) -> dict[str, Any]:
    return {
        "parameters": dict(zip(model.param_names, parameters.tolist())),
        "log_likelihood": model.loglike(parameters),
    }


def synthetic() -> tuple[Any, Any]:
    """A covariate, and a response whose two regimes it also moves between."""
    rng = np.random.default_rng(1)
    x, y, regime = rng.normal(size=STEPS).round(3), np.zeros(STEPS), 0
    for t in range(1, STEPS):
        odds = np.exp([1.5, -1.5][regime] + 0.8 * x[t])
        regime = int(rng.random() > odds / (1 + odds))
        mean = [x[t], 3 - 0.5 * x[t]][regime] + [0.3, 0.1][regime] * y[t - 1]
        y[t] = round(mean + [0.5, 1.0][regime] * rng.normal(), 3)
    return x, y


def main() -> None:
    text = (HERE.parents[2] / "examples/family/gnp.txt").read_text()
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    gnp = np.array(" ".join(lines).split(), dtype=float)
    x, y = synthetic()
    rows, lagged = np.c_[x, y], np.c_[x[1:], y[:-1]]
    drivers = np.c_[np.ones(STEPS), x]
    drivers[0] = 0  # makes the start even, whatever the parameters
    both = {"k_regimes": 2, "switching_variance": True}
    hamilton = MarkovAutoregression(gnp, 2, 4, switching_ar=False)
    fleeting = MarkovAutoregression(gnp, order=1, switching_ar=False, **both)
    cases = {
        "hamilton": record(hamilton, []),
        "hamilton_start": evaluated(hamilton, hamilton.start_params),
        "fleeting": evaluated(fleeting, fleeting.fit(gtol=1e-8, return_params=True)),
        "mean_adjusted": record(
            MarkovAutoregression(y, order=1, exog=x, switching_exog=True, **both),
            rows,
            [0.8, 0.2, 0.0, 3.0, 1.0, -0.5, 0.3, 1.0, 0.1, 0.1],
        ),
        "shared_lag": record(
            MarkovRegression(y[1:], exog=lagged, switching_exog=[True, False], **both),
            rows,
        ),
        "input_output": record(
            MarkovRegression(y, exog=x, exog_tvtp=drivers, **both), rows
        ),
    }
    lines = [f"{json.dumps(name)}: {json.dumps(case)}" for name, case in cases.items()]
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    (HERE / "statsmodels_reference.json").write_text(text)


if __name__ == "__main__":
    main()
