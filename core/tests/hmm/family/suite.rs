//! What every model must do, checked against a list of all its paths.

use std::collections::HashMap;
use std::fmt::Debug;

use rand::rngs::StdRng;
use sayso_core::Result;
use sayso_core::emission::FreeParameters;
use sayso_core::family::{Filter, Model, Posterior};
use sayso_core::hmm::{BaumWelch, Report, Sequence, Stop};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::serialization::damaged;
use crate::support::*;

const TOLERANCE: f64 = 1e-10;

/// One way for a model to produce the first steps of the data. Several may show the same states.
#[derive(Clone, Default)]
pub struct Derivation {
    /// A row of the hidden variables for each step.
    pub states: Vec<Vec<usize>>,
    /// Log probabilities: of the path, of its ending here, and of the observations given it.
    pub prior: f64,
    pub end: f64,
    pub score: f64,
}

type States = Result<Vec<usize>>;

pub struct Case<'a, M: Model> {
    pub data: &'a (dyn Sequence<Observation = M::Observation> + Sync),
    /// Every derivation of so many steps, from the model's definition.
    pub derivations: &'a dyn Fn(&M, usize) -> Vec<Derivation>,
    pub sample: &'a dyn Fn(&M, usize, &mut StdRng) -> States,
    pub parameters: usize,
}

pub fn check<M>(model: M, case: Case<M>) -> Outcome
where
    M: Model + FreeParameters + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let (data, steps) = (case.data, case.data.len());
    let (mut filter, filtered) = (Filter::new(&model)?, model.filtered(data)?);
    assert_eq!(filtered.len(), steps);
    for (step, probabilities) in filtered.iter().enumerate() {
        match data.get(step) {
            Some(observation) => filter.update(observation)?,
            None => filter.skip()?,
        }
        assert_eq!(*probabilities, filter.probabilities()?);
        check_filtered(
            filter.log_likelihood(),
            &filter.probabilities()?,
            &(case.derivations)(&model, step + 1),
            &model.smooth(data)?,
        );
    }
    assert_eq!(
        model.filter(data)?.probabilities()?,
        filter.probabilities()?
    );
    check_samples(&(case.derivations)(&model, 2), &mut |rng| {
        (case.sample)(&model, 2, rng)
    })?;

    let em = BaumWelch::new().with_max_passes(6).with_tolerance(0.0);
    for em in [
        em.clone().with_max_passes(0),
        em.clone().with_start_pseudo_count(0.5),
        em.clone().viterbi_training(),
        em,
    ] {
        let mut fitted = model.clone();
        let report = fitted.fit(&em, &[data, data])?;
        let (posterior, path) = (fitted.smooth(data)?, fitted.viterbi(data)?);
        assert_close(
            fitted.log_likelihood(data)?,
            posterior.log_likelihood(),
            TOLERANCE,
        );
        assert!(
            report.stop() == Stop::PassLimit
                && report.objectives().last() >= report.objectives().first(),
            "{report:?}"
        );
        check_whole(
            &posterior,
            (path.states(), path.log_probability()),
            &report,
            &(case.derivations)(&fitted, steps),
        );
    }
    let mut held = model.clone();
    held.fit(
        &BaumWelch::new()
            .hold_start()
            .hold_transitions()
            .hold_emission(),
        &[data],
    )?;
    assert_eq!(held, model);
    assert_eq!(model.criteria(&[data])?.parameters, case.parameters);

    let config = bincode::config::standard();
    let (bytes, document) = (
        bincode::serde::encode_to_vec(&model, config)?,
        serde_json::to_value(&model)?,
    );
    assert_eq!(
        bincode::serde::decode_from_slice::<M, _>(&bytes, config)?.0,
        model
    );
    assert_eq!(
        M::deserialize(&document)?.smooth(data)?,
        model.smooth(data)?
    );
    for mut loaded in damaged(&document).iter().flat_map(M::deserialize) {
        if let Ok(report) = loaded.fit(&BaumWelch::new().with_max_passes(1), &[data]) {
            assert!(report.log_likelihood() < f64::INFINITY);
        }
    }
    Ok(())
}

/// Each variable's distribution at a step, end to end. `like` gives their sizes.
fn marginals(
    derivations: &[Derivation],
    weight: fn(&Derivation) -> f64,
    step: usize,
    like: &Posterior,
) -> Vec<f64> {
    let (total, mut marginals) = (log_sum_exp(derivations.iter().map(weight)), Vec::new());
    for variable in 0..derivations[0].states[0].len() {
        let mut own = vec![0.0; like.occupancy_of(variable, 0).len()];
        derivations
            .iter()
            .for_each(|way| own[way.states[step][variable]] += (weight(way) - total).exp());
        marginals.extend(own);
    }
    marginals
}

fn check_filtered(
    log_likelihood: f64,
    probabilities: &[f64],
    derivations: &[Derivation],
    like: &Posterior,
) {
    let (so_far, last) = (
        |way: &Derivation| way.prior + way.score,
        derivations[0].states.len() - 1,
    );
    assert_close(
        log_likelihood,
        log_sum_exp(derivations.iter().map(so_far)),
        TOLERANCE,
    );
    assert_all_close(
        probabilities,
        &marginals(derivations, so_far, last, like),
        TOLERANCE,
    );
}

fn check_whole(
    posterior: &Posterior,
    (states, log_probability): (&[usize], f64),
    report: &Report,
    derivations: &[Derivation],
) {
    // A variance at its floor magnifies the rounding of both sides.
    let tolerance = if report.floored_states().is_empty() {
        TOLERANCE
    } else {
        1e-5
    };
    let whole = |way: &Derivation| way.prior + way.end + way.score;
    assert_close(
        posterior.log_likelihood(),
        log_sum_exp(derivations.iter().map(whole)),
        tolerance,
    );
    for step in 0..posterior.steps() {
        assert_all_close(
            posterior.occupancy(step),
            &marginals(derivations, whole, step, posterior),
            tolerance,
        );
    }
    let showing_it = derivations
        .iter()
        .filter(|way| way.states.concat() == states);
    assert_close(
        log_probability,
        derivations.iter().map(whole).fold(NEVER, f64::max),
        tolerance,
    );
    assert_close(
        log_probability,
        showing_it.map(whole).fold(NEVER, f64::max),
        tolerance,
    );
    let reported = |value: f64| (report.log_likelihood() - 2.0 * value).abs() < 1e-6;
    assert!(reported(posterior.log_likelihood()) || reported(log_probability));
}

fn check_samples(
    derivations: &[Derivation],
    sample: &mut dyn FnMut(&mut StdRng) -> States,
) -> Outcome {
    const DRAWS: usize = 10_000;
    let total = log_sum_exp(derivations.iter().map(|way| way.prior + way.end));
    let (mut tallies, rng) = (HashMap::<_, (f64, f64)>::new(), &mut rng(0));
    for way in derivations {
        tallies.entry(way.states.concat()).or_default().0 +=
            DRAWS as f64 * (way.prior + way.end - total).exp();
    }
    for _ in 0..DRAWS {
        tallies
            .get_mut(&sample(rng)?)
            .ok_or("an impossible sample")?
            .1 += 1.0;
    }
    for (states, (expected, found)) in tallies {
        let slack = if expected > 0.0 {
            4.0 * expected.sqrt() + 2.0
        } else {
            0.0
        };
        assert!(
            (found - expected).abs() <= slack,
            "{states:?}: {found} for {expected}"
        );
    }
    Ok(())
}
