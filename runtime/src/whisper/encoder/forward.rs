//! The forward pass of Whisper's encoder, over either kind of linear layer.

use std::ops::Range;

use super::positions::Positions;
use crate::whisper::MEL_BANDS;
use crate::whisper::layer::{
    Attention, Buffer, FeedForward, Finish, Linear, PerQuery, Rows, attend, layer_norm, standardize,
};
use crate::whisper::shape::{MAX_FRAMES, STRIDE, Shape, TAPS};

#[derive(Clone, PartialEq)]
pub struct Transformer<L> {
    pub shape: Shape,
    pub convolutions: [L; 2],
    pub positions: Positions,
    pub layers: Vec<Layer<L>>,
    /// Those of the final layer norm. The other norms' are folded into the layers after them.
    pub gain: Vec<f32>,
    pub bias: Vec<f32>,
}

#[derive(Clone, PartialEq)]
pub struct Layer<L> {
    pub attention: Attention<L>,
    pub feed_forward: FeedForward<L>,
}

/// The memory of a forward pass, kept for the next.
#[derive(Default)]
pub struct Workspace<S> {
    pub residual: Buffer,
    narrow: Buffer,
    queries: Buffer,
    wide: Buffer,
    attention: Vec<PerQuery>,
    linear: S,
}

impl<L: Linear> Transformer<L> {
    /// The frames `keep` of the output.
    pub fn forward(
        &self,
        log_mel: &[f32],
        keep: Range<usize>,
        workspace: &mut Workspace<L::Scratch>,
    ) -> Vec<f32> {
        let width = self.shape.width;
        let frames = (log_mel.len() / MEL_BANDS).div_ceil(STRIDE);
        assert!(
            log_mel.len().is_multiple_of(MEL_BANDS),
            "a part of a mel frame"
        );
        assert!(
            frames <= MAX_FRAMES && keep.end <= frames,
            "frames {keep:?} of {frames}"
        );
        if keep.is_empty() {
            return Vec::new();
        }

        self.embed(log_mel, frames, workspace);
        for (index, layer) in self.layers.iter().enumerate() {
            let is_last = index + 1 == self.layers.len();
            let needed = if is_last { keep.clone() } else { 0..frames };
            layer.forward(self.shape, frames, needed, workspace);
        }

        let kept = &workspace.residual.first(keep.end * width)[keep.start * width..];
        layer_norm(kept, &self.gain, &self.bias)
    }

    /// Starts the residual stream. Each convolution is a product with overlapping rows of its
    /// input, which has a frame of zeros at either end.
    pub fn embed(&self, log_mel: &[f32], frames: usize, workspace: &mut Workspace<L::Scratch>) {
        let Workspace {
            residual,
            narrow,
            wide,
            linear,
            ..
        } = workspace;
        let (width, mel_frames) = (self.shape.width, log_mel.len() / MEL_BANDS);
        let [first, second] = &self.convolutions;

        let values = narrow.padded(mel_frames, MEL_BANDS);
        values[MEL_BANDS..][..log_mel.len()].copy_from_slice(log_mel);
        let input = Rows {
            values,
            width: TAPS * MEL_BANDS,
            stride: MEL_BANDS,
        };
        let values = wide.padded(mel_frames, width);
        first.apply(
            input,
            Finish::Gelu,
            &mut values[width..][..mel_frames * width],
            linear,
        );

        let input = Rows {
            values,
            width: TAPS * width,
            stride: STRIDE * width,
        };
        let residual = residual.first(frames * width);
        second.apply(input, Finish::Gelu, residual, linear);
        for (value, position) in residual.iter_mut().zip(self.positions.table(width)) {
            *value += position;
        }
    }
}

impl<L: Linear> Layer<L> {
    /// Updates the frames `needed` of the residual stream.
    pub fn forward(
        &self,
        shape: Shape,
        frames: usize,
        needed: Range<usize>,
        workspace: &mut Workspace<L::Scratch>,
    ) {
        let Workspace {
            residual,
            narrow,
            queries,
            wide,
            attention,
            linear,
        } = workspace;
        let Shape { width, heads, .. } = shape;
        let span = needed.start * width..needed.end * width;
        let residual = residual.first(frames * width);

        let normed = narrow.first(frames * width);
        standardize(residual, width, normed);
        let (queries, keys_values) = (queries.first(span.len()), wide.first(frames * 2 * width));
        self.attention.query.apply(
            Rows::adjacent(&normed[span.clone()], width),
            Finish::Store,
            queries,
            linear,
        );
        self.attention.key_value.apply(
            Rows::adjacent(normed, width),
            Finish::Store,
            keys_values,
            linear,
        );
        let residual = &mut residual[span];
        let mixed = narrow.first(residual.len());
        attend(queries, keys_values, width, heads, mixed, attention);
        self.attention
            .output
            .apply(Rows::adjacent(mixed, width), Finish::Add, residual, linear);
        (self.feed_forward).add_to(residual, shape, [narrow, wide], linear);
    }
}
