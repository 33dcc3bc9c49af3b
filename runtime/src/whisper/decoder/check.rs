//! Checks that a decoder from a file can be run.

use super::{Network, Transformer};
use crate::whisper::layer::{Linear, MAX_LANES, check_count, check_values};
use crate::whisper::{Shape, Tokens, encoder};

/// Room for a prompt and a sentence. Whisper has 448.
const LEAST_POSITIONS: usize = 64;

impl Network {
    pub fn check(&self, encoder: &encoder::Network, tokens: &Tokens) -> Result<(), String> {
        self.shape.check()?;
        self.check_fit(encoder, tokens)?;
        let Shape { width, hidden, .. } = self.shape;
        check_count("layers", self.layers.len(), self.shape.layers)?;
        check_values("final gains", &self.gain, width)?;
        check_values("final biases", &self.bias, width)?;
        let whole_rows = self.most_tokens() * width;
        check_values("positional values", &self.positions, whole_rows)?;
        self.vocabulary.check(width, self.tokens)?;
        self.layers.iter().try_for_each(|layer| {
            layer.self_attention.check(width)?;
            layer.cross_attention.check(width)?;
            layer.feed_forward.check(width, hidden)
        })
    }
}

impl<L: Linear> Transformer<L> {
    /// Checks that it can read this `encoder`'s frames, and write these `tokens`.
    pub fn check_fit(&self, encoder: &encoder::Network, tokens: &Tokens) -> Result<(), String> {
        check_count("channels", self.shape.width, encoder.shape.width)?;
        let padded = tokens.count().next_multiple_of(MAX_LANES);
        check_count("tokens", self.tokens, padded)?;
        match self.most_tokens() {
            _ if tokens.end_of_text() == 0 => Err("it has no tokens of text".to_owned()),
            LEAST_POSITIONS.. => Ok(()),
            few => Err(format!(
                "it has {few} positions, not {LEAST_POSITIONS} or more"
            )),
        }
    }
}
