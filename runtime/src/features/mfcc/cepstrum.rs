//! Mel band energies to cepstra with their deltas and accelerations.

use std::f32::consts::PI;
use std::sync::Arc;

use crate::features::{Convention, Frames, MelSettings};
use crate::simd::{self, Matrix, vectorized};

/// The most cepstra a frame can have. Rows are padded to it, so that they fill whole registers.
const MAX_CEPSTRA: usize = 16;

type Row = [f32; MAX_CEPSTRA];

/// Deltas are regression slopes over this many frames on each side.
const REACH: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MfccSettings {
    pub mel: MelSettings,
    pub cepstra: usize,
    pub lifter: f32,
}

impl MfccSettings {
    /// The settings for audio recorded at `sample_rate`, which is to be resampled to theirs.
    pub fn for_rate(sample_rate: u32) -> Self {
        Self {
            mel: MelSettings::for_rate(sample_rate),
            cepstra: 13,
            lifter: 22.0,
        }
    }

    /// Says what is wrong, unless features can be made with these settings.
    pub fn check(&self) -> Result<(), String> {
        let is_valid = self.mel.convention == Convention::Kaldi
            && self.mel.is_valid()
            && (1..=MAX_CEPSTRA.min(self.mel.bands)).contains(&self.cepstra)
            && (1.0..=100.0).contains(&self.lifter);
        match is_valid {
            true => Ok(()),
            false => Err(format!("no features can be made with {self:?}")),
        }
    }
}

/// The streaming second half of an MFCC analysis. Frames come out `2 * REACH` behind.
#[derive(Clone)]
pub(super) struct Cepstrum {
    cepstra: usize,
    liftered_dct: Arc<Matrix>,
    statics: History,
    deltas: History,
    accelerations: History,
    emitted: usize,
}

impl Cepstrum {
    pub fn new(settings: &MfccSettings) -> Self {
        let bands = settings.mel.bands as f32;
        let weight = |band: usize, order: usize| {
            let scale = if order == 0 { 1.0 / bands } else { 2.0 / bands }.sqrt();
            let lifter = 1.0 + settings.lifter / 2.0 * (PI * order as f32 / settings.lifter).sin();
            lifter * scale * (PI * order as f32 * (band as f32 + 0.5) / bands).cos()
        };
        Self {
            cepstra: settings.cepstra,
            liftered_dct: Arc::new(Matrix::from_fn(settings.mel.bands, MAX_CEPSTRA, weight)),
            statics: History::default(),
            deltas: History::default(),
            accelerations: History::default(),
            emitted: 0,
        }
    }

    /// The number of values in a frame: cepstra, then deltas, then accelerations.
    pub fn width(&self) -> usize {
        3 * self.cepstra
    }

    /// Takes more frames of band energies, and returns the frames that they complete.
    pub fn push(&mut self, energies: Frames) -> Frames {
        self.transform(energies);
        self.advance(false)
    }

    /// Takes the last frames of band energies, and returns all frames not yet returned.
    pub fn finish(mut self, energies: Frames) -> Frames {
        self.transform(energies);
        self.advance(true)
    }

    fn transform(&mut self, mut energies: Frames) {
        for energy in energies.values_mut() {
            *energy = energy.max(f32::EPSILON);
        }
        simd::ln_in_place(energies.values_mut());
        let rows = &mut self.statics.rows;
        let known = rows.len();
        rows.resize(known + energies.len(), Row::default());
        self.liftered_dct
            .apply(energies.values(), rows[known..].as_flattened_mut());
    }

    fn advance(&mut self, at_end: bool) -> Frames {
        self.deltas.extend_with_slopes(&self.statics, at_end);
        self.accelerations.extend_with_slopes(&self.deltas, at_end);

        let ready = self.emitted..self.accelerations.end();
        let mut frames = Frames::zeros(ready.len(), self.width());
        let mut parts = [&mut self.statics, &mut self.deltas, &mut self.accelerations];
        for (frame, index) in frames.iter_mut().zip(ready.clone()) {
            for (values, part) in frame.chunks_exact_mut(self.cepstra).zip(&parts) {
                values.copy_from_slice(&part.row(index)[..self.cepstra]);
            }
        }
        for part in &mut parts {
            part.forget_before(ready.end.saturating_sub(REACH));
        }
        self.emitted = ready.end;
        frames
    }
}

/// The latest rows of a sequence, addressed by their place in the whole.
#[derive(Clone, Default)]
struct History {
    first: usize,
    rows: Vec<Row>,
}

impl History {
    fn end(&self) -> usize {
        self.first + self.rows.len()
    }

    /// The last row stands in for any after it.
    #[inline(always)]
    fn row(&self, index: usize) -> &Row {
        &self.rows[(index - self.first).min(self.rows.len() - 1)]
    }

    fn forget_before(&mut self, index: usize) {
        self.rows.drain(..index - self.first);
        self.first = index;
    }

    fn extend_with_slopes(&mut self, source: &Self, at_end: bool) {
        let ready = source.end().saturating_sub(if at_end { 0 } else { REACH });
        self.rows.reserve(ready.saturating_sub(self.end()));
        vectorized!(|_simd| {
            for index in self.end()..ready {
                let before = [1, 2].map(|step| source.row(index.saturating_sub(step)));
                let after = [1, 2].map(|step| source.row(index + step));
                let mut slopes = Row::default();
                for (order, slope) in slopes.iter_mut().enumerate() {
                    let rise = |step: usize| after[step - 1][order] - before[step - 1][order];
                    *slope = 0.1 * rise(1) + 0.2 * rise(2);
                }
                self.rows.push(slopes);
            }
        },);
    }
}
