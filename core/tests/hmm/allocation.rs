//! Nothing is allocated for each frame.

use sayso_core::emission::{Covariance, Emission, Gaussian, GaussianMixture};
use sayso_core::hmm::{BaumWelch, Chain, Filter, FixedLagSmoother, Hmm, Rows};

use crate::support::*;

fn allocations<T>(work: impl FnOnce() -> sayso_core::Result<T>) -> u64 {
    allocation_counter::measure(|| drop(work().unwrap())).count_total
}

#[test]
fn online_updates_allocate_nothing() -> Outcome {
    for chain in [Chain::uniform(20)?, Chain::left_to_right(20, 2)?] {
        let frame: Vec<f64> = (0..20).map(|state| -100.0 * f64::from(state)).collect();
        let (mut filter, mut smoother) = (Filter::new(&chain), FixedLagSmoother::new(&chain, 3));
        assert_eq!(
            allocations(|| (0..50).try_for_each(|_| filter.update(&frame))),
            0
        );
        let mut fill = || (0..50).try_for_each(|_| smoother.update(&frame).map(drop));
        assert!(allocations(&mut fill) > 0);
        assert_eq!(allocations(fill), 0);
    }
    Ok(())
}

#[test]
fn a_longer_sequence_takes_no_more_allocations() -> Outcome {
    fn count<E: Emission<Observation = [f64]>>(hmm: &Hmm<E>, values: &[f64]) -> [u64; 4] {
        let rows = Rows::new(values, 2).unwrap();
        // The counter sees one thread, so the work must not leave it.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(1)
            .build()
            .unwrap();
        pool.install(|| {
            [
                allocations(|| hmm.log_likelihood(rows)),
                allocations(|| hmm.smooth(rows)),
                allocations(|| hmm.viterbi(rows)),
                allocations(|| BaumWelch::new().expect(hmm, &[rows])),
            ]
        })
    }
    let (values, rng): (Vec<f64>, _) = (
        (0..2000).map(|step| f64::from(step).sin()).collect(),
        &mut rng(0),
    );
    let data = [Rows::new(&values, 2)?];
    let mixture = Hmm::new(
        Chain::left_to_right(5, 1)?,
        GaussianMixture::from_data(5, 3, &data, rng)?,
    )?;
    assert_eq!(count(&mixture, &values), count(&mixture, &values[..20]));
    let full = Hmm::new(
        Chain::uniform(5)?,
        Gaussian::from_data(Covariance::Full, 5, &data, rng)?,
    )?;
    assert_eq!(count(&full, &values), count(&full, &values[..20]));
    Ok(())
}
