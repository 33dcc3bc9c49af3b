//! One Kalman step: a prediction and an update. benches/peers/kalman_peer.py times the same work.

use std::hint::black_box;

use criterion::{
    BenchmarkGroup, Criterion, Throughput, criterion_group, criterion_main, measurement::WallTime,
};
use nalgebra::{DefaultAllocator, Dim, Dyn, OMatrix, OVector, U1, U2, U6};
use sayso_core::kalman::KalmanFilter;
use sayso_core::state_space::{Error, Gaussian, LinearModel, Sizes};

/// Constant acceleration in the plane, with the position observed.
fn tracking<N: Dim, M: Dim>(
    states: N,
    axes: M,
) -> Result<(LinearModel<N>, LinearModel<N, M>), Error>
where
    DefaultAllocator: Sizes<N, M>,
{
    Ok((
        LinearModel::<N>::damped_acceleration(states, 0.1, 1.0, 0.0)?,
        LinearModel::<N, M>::position_sensor(states, axes, 0.25)?,
    ))
}

/// No zeros to skip anywhere: the most that a step of this size can cost.
fn dense() -> Result<(LinearModel<U6>, LinearModel<U6, U2>), Error> {
    let scattered = |i: usize, j: usize| ((1 + i * i + 7 * j + 3 * i * j) as f64).sin() / 3.0;
    let correlated = |i: usize, j: usize| if i == j { 1.0 } else { 0.3 };
    Ok((
        LinearModel::<U6>::linear(
            OMatrix::<f64, U6, U6>::from_fn(scattered),
            OMatrix::<f64, U6, U6>::from_fn(correlated),
        )?,
        LinearModel::<U6, U2>::linear(
            OMatrix::<f64, U2, U6>::from_fn(scattered),
            OMatrix::<f64, U2, U2>::from_fn(correlated),
        )?,
    ))
}

fn time<N: Dim, M: Dim>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    (motion, sensor): (LinearModel<N>, LinearModel<N, M>),
) where
    DefaultAllocator: Sizes<N, M>,
{
    let (size, _) = motion.matrix().shape_generic();
    let (mean, covariance) = (
        OVector::<f64, N>::zeros_generic(size, U1),
        OMatrix::<f64, N, N>::identity_generic(size, size),
    );
    let mut filter = KalmanFilter::<N>::new(Gaussian::<N>::new(mean, covariance).unwrap());
    let circle: Vec<[f64; 2]> = (0..1000)
        .map(|step| (f64::from(step) / 100.0).sin_cos().into())
        .collect();
    let mut observations = circle.iter().cycle();
    group.bench_function(name, |bencher| {
        bencher.iter(|| {
            filter.predict(black_box(&motion)).unwrap();
            filter
                .update(black_box(&sensor), observations.next().unwrap())
                .unwrap()
        });
    });
}

fn kalman_step(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kalman_step");
    group.throughput(Throughput::Elements(1));
    time(&mut group, "6x2", tracking(U6, U2).unwrap());
    time(&mut group, "6x2_dense", dense().unwrap());
    time(
        &mut group,
        "6x2_run_time_sizes",
        tracking(Dyn(6), Dyn(2)).unwrap(),
    );
    group.finish();
}

criterion_group!(benches, kalman_step);
criterion_main!(benches);
