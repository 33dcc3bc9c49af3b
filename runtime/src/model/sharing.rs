//! One copy in memory of the networks that two models hold.

use super::{AcousticModel, Hmms, Model};
use crate::Result;
use crate::features::Features;

impl Model {
    /// The same model, but with `other`'s encoder and verifier in place of its own, where they are
    /// the same weights. A wake word and a grammar then take hardly more memory than one of them.
    ///
    /// # Errors
    /// None is known.
    pub fn sharing_networks_with(self, other: &Self) -> Result<Self> {
        let mut contents = self.contents().clone();
        if let Some((own, theirs)) = contents.verification.as_mut().zip(other.verification()) {
            own.share_with(theirs);
        }
        let shared = other
            .encoder()
            .filter(|_| self.encoder() == other.encoder());
        let acoustic = self.acoustic().zip(shared).map(|(acoustic, encoder)| {
            AcousticModel::new(Hmms {
                features: Features::Encoder(encoder.clone()),
                ..acoustic.hmms.clone()
            })
        });
        Self::new(acoustic.transpose().map(|acoustic| {
            contents.acoustic = acoustic.or(contents.acoustic.take());
            contents
        }))
    }
}
