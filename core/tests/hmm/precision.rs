//! Scores in single precision.

use sayso_core::hmm::{Chain, Filter};
use sayso_core::rand::RngExt;

use crate::support::*;

#[test]
fn single_precision_scores_filter_as_double_ones_do() -> Outcome {
    let rng = &mut rng(0);
    for chain in [
        Chain::uniform(7)?,
        Chain::uniform(21)?,
        Chain::left_to_right(70, 2)?,
    ] {
        let (mut narrow, mut wide) = (Filter::new(&chain), Filter::new(&chain));
        let frame = |rng: &mut _| -> Vec<f32> {
            let score = |_| RngExt::random_range(rng, -20.0..5.0);
            (0..chain.states()).map(score).collect()
        };
        for step in 0..100 {
            let mut scores = frame(rng);
            scores[3] = [scores[3], f32::NEG_INFINITY, -1e30, scores[0]][step % 4];
            narrow.update_f32(&scores)?;
            wide.update(&scores.iter().map(|&score| score.into()).collect::<Vec<_>>())?;
            assert!((narrow.log_likelihood() - wide.log_likelihood()).abs() < 1e-4);
        }
        let (before, mut scores) = (narrow.log_likelihood(), frame(rng));
        assert!(narrow.update_f32(&scores[1..]).is_err());
        scores[5] = f32::NAN;
        assert!(narrow.update_f32(&scores).is_err());
        assert_eq!(narrow.log_likelihood(), before);
    }
    Ok(())
}
