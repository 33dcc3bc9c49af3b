//! Running a model forwards.

use rand::Rng;

use super::{Chain, Hmm, Scores};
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
