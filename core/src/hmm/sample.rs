//! Drawing paths and observations.

use rand::Rng;

use super::{Chain, Hmm, Posterior, Scores};
use crate::distribution::draw;
use crate::emission::Generate;
use crate::{Result, check};

impl Chain {
    /// Draws a path of `steps` states. With end weights, it is drawn given that it ends there.
    ///
    /// # Errors
    /// [`Error::Impossible`](crate::Error::Impossible) if no path of that length reaches an end.
    pub fn sample<R: Rng + ?Sized>(&self, steps: usize, rng: &mut R) -> Result<Vec<usize>> {
        if self.end().is_some() && steps > 0 {
            let nothing_seen =
                Scores::new(self.states(), check::zeros("sample", steps, self.states())?)?;
            return Ok(self.smooth(&nothing_seen)?.sample_path(rng));
        }
        let mut path: Vec<usize> = check::room_for("sample", steps, 1)?;
        for _ in 0..steps {
            path.push(
                match path.last().map(|&state| self.transitions().leaving(state)) {
                    None => draw(self.start().iter().copied(), rng),
                    Some((targets, probabilities)) => {
                        targets[draw(probabilities.iter().copied(), rng)]
                    }
                },
            );
        }
        Ok(path)
    }
}

impl Posterior {
    /// Draws a whole path in proportion to its posterior probability.
    pub fn sample_path<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<usize> {
        let (kernel, last) = (self.trellis.chain.kernel(), self.steps() - 1);
        let mut path = vec![draw(self.occupancy(last).iter().copied(), rng); self.steps()];
        for step in (0..last).rev() {
            let shares =
                kernel
                    .incoming
                    .shares(kernel.shape, self.trellis.row(step), path[step + 1]);
            path[step] =
                kernel.incoming.to(path[step + 1])[draw(shares.map(|(_, share)| share), rng)].from;
        }
        path
    }
}

impl<E: Generate> Hmm<E> {
    /// Draws `steps` hidden states, as [`Chain::sample`] does, and an observation from each.
    ///
    /// # Errors
    /// If no path of that length reaches an end.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<E::Value>)> {
        let states = self.chain.sample(steps, rng)?;
        let observations = states
            .iter()
            .map(|&state| self.emission.sample(state, rng))
            .collect();
        Ok((states, observations))
    }
}
