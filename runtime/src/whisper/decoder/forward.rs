//! The forward pass of Whisper's decoder, a few tokens at a time, over either kind of linear layer.

use super::Head;
use crate::simd::dot;
use crate::whisper::layer::{
    Attention, Buffer, FeedForward, Finish, Linear, Quantized, Rows, attend_singly, layer_norm,
    standardize,
};
use crate::whisper::{Shape, Token};

#[derive(Clone, PartialEq)]
pub struct Transformer<L> {
    pub shape: Shape,
    /// An output for each token, whose weights are also that token's embedding.
    pub vocabulary: L,
    /// How many outputs that has.
    pub tokens: usize,
    /// A row for each place in the text.
    pub positions: Vec<f32>,
    pub layers: Vec<Layer<L>>,
    /// Those of the final layer norm.
    pub gain: Vec<f32>,
    pub bias: Vec<f32>,
}

#[derive(Clone, PartialEq)]
pub struct Layer<L> {
    pub self_attention: Attention<L>,
    pub cross_attention: Attention<L>,
    pub feed_forward: FeedForward<L>,
}

/// What the decoder keeps of one text, so that no token is computed twice.
#[derive(Clone)]
pub struct History {
    length: usize,
    /// For each layer, a row for each token.
    keys_values: Vec<Vec<f32>>,
    audio_queries: Vec<Vec<f32>>,
}

/// The decoder at work on one piece of audio.
pub struct Session<'a, L: Linear = Quantized> {
    network: &'a Transformer<L>,
    /// For each layer, the keys and values of each frame.
    audio: Vec<Vec<f32>>,
    buffers: [Buffer; 3],
    attention: Vec<f32>,
    linear: L::Scratch,
}

impl<L: Linear> Transformer<L> {
    /// The most tokens in a text, its prompt included.
    pub fn most_tokens(&self) -> usize {
        self.positions.len() / self.shape.width
    }

    /// Begins to decode one or more of the encoder's `frames`.
    pub fn attend_to(&self, frames: &[f32]) -> Session<'_, L> {
        let mut linear = L::Scratch::default();
        let keys_values = |layer: &Layer<L>| {
            let mut keys_values = vec![0.0; 2 * frames.len()];
            let rows = Rows::adjacent(frames, self.shape.width);
            let projection = &layer.cross_attention.key_value;
            projection.apply(rows, Finish::Store, &mut keys_values, &mut linear);
            keys_values
        };
        Session {
            network: self,
            audio: self.layers.iter().map(keys_values).collect(),
            buffers: Default::default(),
            attention: Vec::new(),
            linear,
        }
    }
}

impl<L: Linear> Session<'_, L> {
    pub fn empty_history(&self) -> History {
        History {
            length: 0,
            keys_values: vec![Vec::new(); self.audio.len()],
            audio_queries: vec![Vec::new(); self.audio.len()],
        }
    }

    /// Appends an equal share of `tokens` to each of `texts`, in order. Returns the last layer's
    /// row for each token, from which [`logits`](Self::logits) scores the one after it.
    ///
    /// # Panics
    /// If a text grows past [`Transformer::most_tokens`].
    pub fn advance(&mut self, texts: &mut [History], tokens: &[Token]) -> Vec<f32> {
        let network = self.network;
        let Shape { width, heads, .. } = network.shape;
        let share = tokens.len() / texts.len();
        let mut residual = Vec::with_capacity(tokens.len() * width);
        for (row, &token) in tokens.iter().enumerate() {
            let text = &mut texts[row / share];
            let position = &network.positions[text.length * width..][..width];
            let embedding = network.vocabulary.weights_of(token);
            residual.extend(embedding.iter().zip(position).map(|(a, b)| a + b));
            text.length += 1;
        }

        let ([narrow, queries, wide], linear) = (&mut self.buffers, &mut self.linear);
        for (depth, layer) in network.layers.iter().enumerate() {
            let (rows, queries) = (narrow.first(residual.len()), queries.first(residual.len()));
            let keys_values = wide.first(2 * residual.len());
            let mut apply = |projection: &L, input: &[f32], finish, output: &mut [f32]| {
                projection.apply(Rows::adjacent(input, width), finish, output, linear);
            };

            // Each token attends to its own text, up to itself.
            standardize(&residual, width, rows);
            let block = &layer.self_attention;
            apply(&block.query, rows, Finish::Store, queries);
            apply(&block.key_value, rows, Finish::Store, keys_values);
            for (row, mixed) in rows.chunks_exact_mut(width).enumerate() {
                let past = &mut texts[row / share].keys_values[depth];
                past.extend_from_slice(&keys_values[2 * row * width..][..2 * width]);
                let query = &queries[row * width..][..width];
                attend_singly(query, past, width, heads, mixed, &mut self.attention);
            }
            apply(&block.output, rows, Finish::Add, &mut residual);

            standardize(&residual, width, rows);
            let block = &layer.cross_attention;
            apply(&block.query, rows, Finish::Store, queries);
            for (text, queries) in texts.iter_mut().zip(queries.chunks(share * width)) {
                text.audio_queries[depth].extend_from_slice(queries);
            }
            let audio = &self.audio[depth];
            attend_singly(queries, audio, width, heads, rows, &mut self.attention);
            apply(&block.output, rows, Finish::Add, &mut residual);

            (layer.feed_forward).add_to(&mut residual, network.shape, [narrow, wide], linear);
        }
        layer_norm(&residual, &network.gain, &network.bias)
    }

    /// A score for every token, for each of the `rows` that [`advance`](Self::advance) gave.
    pub fn logits(&mut self, rows: &[f32]) -> Vec<f32> {
        let network = self.network;
        let rows = Rows::adjacent(rows, network.shape.width);
        let mut logits = vec![0.0; rows.iter().len() * network.tokens];
        (network.vocabulary).apply(rows, Finish::Store, &mut logits, &mut self.linear);
        logits
    }

    /// How a `head` scored each of the first so many `frames`, before its softmax, when the token
    /// at `place` in `text` looked for the one after it.
    pub fn attention_scores(
        &self,
        text: &History,
        place: usize,
        (layer, head): Head,
        frames: usize,
    ) -> Vec<f32> {
        let Shape { width, heads, .. } = self.network.shape;
        let columns = head * width / heads..(head + 1) * width / heads;
        let query = &text.audio_queries[layer][place * width..][columns.clone()];
        let keys = self.audio[layer].chunks_exact(2 * width).take(frames);
        keys.map(|key| dot(query, &key[columns.clone()])).collect()
    }
}
