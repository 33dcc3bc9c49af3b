//! Smoothing by backward sampling.

use rand::SeedableRng;

use super::model::MotionDensity;
use super::particles::Particles;
use super::random::{Random, check_count, generate};
use super::weighing::add_log_densities;
use crate::distribution::draw;
use crate::state_space::error::Result;
use crate::state_space::weights::normalize;

/// Draws whole paths from the smoothing distribution, given a filter's belief at each step.
///
/// Each path starts from a particle of the last belief, and picks each earlier particle by its
/// weight times the density of moving on from it. `motion_after(step)` is the motion that led from
/// that step to the next. The result has a belief for each step, in which particle `i` belongs to
/// path `i`. The cost is steps × particles × paths densities.
///
/// [`ParticleFilter::smooth`](super::ParticleFilter::smooth) does this for a constant motion.
pub fn backward_sample<'a, S, D>(
    filtered: &[Particles<S>],
    motion_after: impl Fn(usize) -> &'a D,
    paths: usize,
    seed: u64,
) -> Result<Vec<Particles<S>>>
where
    S: Clone + Send + Sync,
    D: MotionDensity<S> + 'a,
{
    check_count("the number of paths", paths)?;
    let mut random = Random::seed_from_u64(seed);
    let mut smoothed: Vec<Particles<S>> = Vec::with_capacity(filtered.len());
    for (step, belief) in filtered.iter().enumerate().rev() {
        let onward = smoothed.last().map(|later| (motion_after(step), later));
        let states = generate(paths, 1, &mut random, |path, random| {
            let mut log_weights = belief.log_weights.clone();
            if let Some((motion, later)) = onward {
                let onward = |state: &S| motion.log_density(state, &later.states[path]);
                add_log_densities(&mut log_weights, &belief.states, onward)?;
            }
            normalize(&mut log_weights)?;
            let weights = log_weights.iter().map(|log_weight| log_weight.exp());
            Ok(belief.states[draw(weights, random)].clone())
        });
        smoothed.push(Particles {
            angles: belief.angles.clone(),
            log_evidence: filtered[filtered.len() - 1].log_evidence,
            ..Particles::new(states.map_err(|error| error.at("step", step))?)?
        });
    }
    smoothed.reverse();
    Ok(smoothed)
}
