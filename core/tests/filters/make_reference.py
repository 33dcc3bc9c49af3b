"""Writes reference.json: inputs, and what filterpy, pykalman, SciPy and scikit-learn make of them.

Run it from anywhere after `pip install filterpy pykalman scikit-learn`.
"""

import json
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from filterpy import kalman as fp
from numpy.typing import NDArray
from pykalman import KalmanFilter as PyKalman
from scipy.linalg import expm
from sklearn.decomposition import PCA

Array = NDArray[np.float64]
Case = dict[str, Any]

STEPS = 12
RANDOM = np.random.default_rng(7)
NOISES = ["transition_covariance", "observation_covariance"]
MATRICES = ["transition_matrices", "observation_matrices"]
OFFSETS = ["transition_offsets", "observation_offsets"]
PRIOR = ["initial_state_mean", "initial_state_covariance"]


def normal(*shape: int) -> Array:
    return RANDOM.normal(size=shape).round(2)


def covariance(size: int) -> Array:
    spread = normal(size, size)
    return (spread @ spread.T / size + 0.2 * np.eye(size)).round(2)


def beliefs(means: Any, covariances: Any) -> list[Case]:
    pairs = zip(means, covariances, strict=True)
    return [{"mean": mean, "covariance": spread} for mean, spread in pairs]


def linear_inputs(steps: int = STEPS) -> Case:
    """Three states and two observations, under pykalman's names."""
    return {
        "initial_state_mean": normal(3),
        "initial_state_covariance": covariance(3),
        "transition_matrices": normal(3, 3) / 2,
        "transition_offsets": np.zeros(3),
        "transition_covariance": covariance(3),
        "observation_matrices": normal(2, 3),
        "observation_offsets": np.zeros(2),
        "observation_covariance": covariance(2),
        "observations": list(normal(steps, 2)),
    }


def filterpy_filter(case: Case) -> Any:
    kalman = fp.KalmanFilter(dim_x=3, dim_z=2)
    kalman.x, kalman.P = (case[name].copy() for name in PRIOR)
    kalman.F, kalman.H = (case[name] for name in MATRICES)
    kalman.Q, kalman.R = (case[name] for name in NOISES)
    return kalman


def linear() -> Case:
    """Filter and smoother, with one observation missing."""
    case = linear_inputs()
    case["observations"][4] = None
    kalman = filterpy_filter(case)
    means, covariances, innovations = [], [], []
    for step, observation in enumerate(case["observations"]):
        if step > 0:
            kalman.predict()
        kalman.update(observation)
        means.append(kalman.x.copy())
        covariances.append(kalman.P.copy())
        innovation = None
        if observation is not None:
            innovation = {"residual": kalman.y, "covariance": kalman.S}
            innovation["log_likelihood"] = kalman.log_likelihood
        innovations.append(innovation)
    smoothed = kalman.rts_smoother(np.array(means), np.array(covariances))
    return case | {
        "filtered": beliefs(means, covariances),
        "smoothed": beliefs(*smoothed[:2]),
        "innovations": innovations,
    }


def controlled() -> Case:
    """A control, and noises that are scaled anew at each step."""
    case: Case = linear_inputs() | {
        "control_matrix": normal(3, 2),
        "controls": normal(STEPS, 2),
        "scales": RANDOM.uniform(0.2, 3, STEPS).round(2),
    }
    kalman = filterpy_filter(case)
    means, covariances, _, _ = kalman.batch_filter(
        case["observations"],
        Qs=[kalman.Q * scale for scale in case["scales"]],
        Rs=[kalman.R / scale for scale in case["scales"]],
        Bs=[case["control_matrix"]] * STEPS,
        us=case["controls"],
    )
    return case | {"filtered": beliefs(means, covariances)}


def multiple_models() -> Case:
    case: Case = linear_inputs() | {
        "second_transition": normal(3, 3) / 2,
        "second_noise": 4 * covariance(3),
        "probabilities": [0.7, 0.3],
        "switching": np.array([[0.9, 0.1], [0.25, 0.75]]),
    }
    first, second = filterpy_filter(case), filterpy_filter(case)
    second.F, second.Q = case["second_transition"], case["second_noise"]
    imm = fp.IMMEstimator([first, second], case["probabilities"], case["switching"])
    filtered = []
    for observation in case["observations"]:
        imm.predict()
        imm.update(observation)
        mean, spread = imm.x.copy(), imm.P.copy()
        filtered.append({"mean": mean, "covariance": spread, "modes": imm.mu})
    return case | {"filtered": filtered}


def drive(state: Array, _time_step: float = 1.0) -> Array:
    """A vehicle at (x, y, heading) on a gentle curve. peers.rs has the same."""
    x, y, heading = state
    return np.array([x + np.cos(heading), y + np.sin(heading), heading + 0.1])


def drive_jacobian(state: Array) -> Array:
    return np.array([[1, 0, -np.sin(state[2])], [0, 1, np.cos(state[2])], [0, 0, 1]])


def radar(state: Array) -> Array:
    return np.array([np.hypot(state[0], state[1]), np.arctan2(state[1], state[0])])


def radar_jacobian(state: Array) -> Array:
    x, y, _ = state
    r = np.hypot(x, y)
    return np.array([[x / r, y / r, 0], [-y / r**2, x / r**2, 0]])


def difference(a: Array, b: Array) -> Array:
    """States and observations both end in an angle."""
    result = a - b
    result[-1] = (result[-1] + np.pi) % (2 * np.pi) - np.pi
    return result


def mean_of_points(points: Array, weights: Array) -> Array:
    offsets = np.array([difference(point, points[0]) for point in points])
    return np.asarray(points[0] + weights @ offsets)


def nonlinear() -> Case:
    """Both the heading and the bearing cross the wrap."""
    start = np.array([-6.0, -0.5, 2.5])
    prior, motion_noise = np.diag([0.3, 0.2, 0.05]), np.diag([0.02, 0.03, 0.004])
    sensor_noise = np.diag([0.04, 0.001])
    state, observations = start, []
    for _ in range(STEPS):
        noisy = radar(state) + normal(2) * np.sqrt(np.diag(sensor_noise))
        observations.append(difference(noisy, np.zeros(2)).round(3))
        state = drive(state)

    extended = fp.ExtendedKalmanFilter(dim_x=3, dim_z=2)
    points = fp.MerweScaledSigmaPoints(3, alpha=0.5, beta=2.0, kappa=1.0)
    unscented = fp.UnscentedKalmanFilter(3, 2, 1.0, radar, drive, points)
    unscented.x_mean = unscented.z_mean = mean_of_points
    unscented.residual_x = unscented.residual_z = difference
    for kalman in (extended, unscented):
        kalman.x, kalman.P = start.copy(), prior.copy()
        kalman.Q, kalman.R = motion_noise, sensor_noise
    unscented.sigmas_f = points.sigma_points(start, prior)

    extended_steps, unscented_steps = [], []
    for step, observation in enumerate(observations):
        if step > 0:
            extended.F, moved = drive_jacobian(extended.x), drive(extended.x)
            extended.predict()
            extended.x = moved
            unscented.predict()
        extended.update(observation, radar_jacobian, radar, residual=difference)
        unscented.update(observation)
        extended_steps.append((extended.x.copy(), extended.P.copy()))
        unscented_steps.append((unscented.x.copy(), unscented.P.copy()))
    means, covariances = map(np.array, zip(*unscented_steps, strict=True))
    return {
        "initial_state_mean": start,
        "initial_state_covariance": prior,
        "transition_covariance": motion_noise,
        "observation_covariance": sensor_noise,
        "observations": observations,
        "extended": beliefs(*zip(*extended_steps, strict=True)),
        "unscented": beliefs(means, covariances),
        "unscented_smoothed": beliefs(*unscented.rts_smoother(means, covariances)[:2]),
    }


def em() -> Case:
    """Five passes with various parameters free, and one observation missing."""
    case = linear_inputs(steps=40)
    case |= {"transition_offsets": normal(3), "observation_offsets": normal(2)}
    data = np.ma.array(case["observations"])
    data[9], case["observations"][9] = np.ma.masked, None
    names = PRIOR + MATRICES + OFFSETS + NOISES
    fits = []
    for free in (PRIOR + MATRICES + NOISES, NOISES, MATRICES, OFFSETS, PRIOR[1:]):
        kalman = PyKalman(**{name: case[name] for name in names})
        kalman.em(data, n_iter=5, em_vars=free)
        fit = {name: getattr(kalman, name) for name in names}
        fits.append(fit | {"free": free, "log_likelihood": kalman.loglikelihood(data)})
    return case | {"fits": fits}


def pca() -> Case:
    rows = (normal(30, 2) @ normal(2, 4) + 0.3 * normal(30, 4) + normal(4)).round(2)
    fitted = PCA(2).fit(rows)
    # scikit-learn divides by one less than the number of rows; maximum likelihood does not.
    spread = fitted.get_covariance() * (len(rows) - 1) / len(rows)
    return {"rows": rows, "mean": fitted.mean_, "covariance": spread}


def singer(time_step: float, damping: float) -> Case:
    """Van Loan's discretisation of damped acceleration on one axis."""
    drift = np.array([[0, 1, 0], [0, 0, 1], [0, 0, -damping]])
    stacked = np.block([[-drift, np.diag([0, 0, 1.0])], [np.zeros((3, 3)), drift.T]])
    blocks = expm(stacked * time_step)
    transition = blocks[3:, 3:].T
    noise = transition @ blocks[:3, 3:]
    return {
        "time_step": time_step,
        "damping": damping,
        "matrix": transition,
        "noise": noise,
    }


def main() -> None:
    peers = ["filterpy", "pykalman", "scipy", "scikit-learn"]
    cases = {
        "versions": {peer: version(peer) for peer in peers},
        "linear": linear(),
        "controlled": controlled(),
        "multiple_models": multiple_models(),
        "nonlinear": nonlinear(),
        "em": em(),
        "pca": pca(),
        "singer": [singer(0.5, 0.0), singer(0.1, 1e-7), singer(2.0, 2.5)],
    }
    lines = [
        f'"{name}": {json.dumps(case, default=np.ndarray.tolist)}'
        for name, case in cases.items()
    ]
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    Path(__file__).with_name("reference.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
