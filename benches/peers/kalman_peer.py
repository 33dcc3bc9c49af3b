"""filterpy on the work of the `kalman_step/6x2` benchmark in core/benches/kalman.rs."""

import time

import numpy as np
from filterpy.common import Q_continuous_white_noise
from filterpy.kalman import KalmanFilter

TIME_STEP = 0.1


def tracking_filter() -> KalmanFilter:
    """Constant acceleration in the plane, with the position observed."""
    one_axis = np.array(
        [[1, TIME_STEP, TIME_STEP**2 / 2], [0, 1, TIME_STEP], [0, 0, 1]]
    )
    kalman = KalmanFilter(dim_x=6, dim_z=2)
    kalman.F = np.kron(one_axis, np.eye(2))
    kalman.Q = np.kron(Q_continuous_white_noise(3, TIME_STEP, 1.0), np.eye(2))
    kalman.H = np.eye(2, 6)
    kalman.R = 0.25 * np.eye(2)
    return kalman


def seconds_per_step(steps: int = 10_000, repeats: int = 5) -> float:
    """CPU seconds for one prediction and one update, in the fastest of the repeats."""
    angles = np.arange(steps) % 1000 / 100
    observations = list(np.column_stack([np.sin(angles), np.cos(angles)]))
    timings = []
    for _ in range(repeats):
        kalman = tracking_filter()
        # This thread alone, so that idle BLAS threads do not count against filterpy.
        start = time.thread_time()
        for observation in observations:
            kalman.predict()
            kalman.update(observation)
        timings.append(time.thread_time() - start)
    return min(timings) / steps


if __name__ == "__main__":
    print(f"filterpy: {seconds_per_step() * 1e6:.2f} µs a step")
