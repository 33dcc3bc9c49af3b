//! A clip's stages, one above the other on one time axis.

use std::borrow::Cow;
use std::ops::Range;

use maud::{Markup, html};

use super::figure::{across, name, points};
use super::image::{self, Palette};
use crate::acoustic::{Emissions, Quantizer};
use crate::features::{Features, Frames, FrontEnd, MelSettings};
use crate::model::AcousticModel;
use crate::{Audio, Model};

/// A label beside a plot, and its height as a share of the plot's.
pub type Tick = (String, f64);

pub struct Timeline<'a> {
    audio: &'a Audio,
    spectrogram: &'a Frames,
    mel: &'a MelSettings,
}

impl<'a> Timeline<'a> {
    pub fn new(model: &'a Model, audio: &'a Audio, spectrogram: &'a Frames) -> Self {
        let mel = model.mel().settings();
        Self {
            audio,
            spectrogram,
            mel,
        }
    }

    /// The card that holds the waveform, the spectrogram and then the other `lanes`.
    pub fn card(&self, lanes: Markup) -> Markup {
        let sound = image::data_address("audio/wav", &self.audio.to_wav_bytes());
        html! {
            section.card.timeline {
                div.row.spread {
                    h2 { "From sound to states" }
                    audio controls src=(sound) aria-label="The clip" {}
                }
                (self.waveform())
                (self.spectrogram())
                (lanes)
                (self.axis())
            }
        }
    }

    /// The style that lays an element over these frames of the spectrogram.
    pub fn over(&self, frames: &Range<isize>) -> String {
        let share = |frame: isize| frame as f64 * self.mel.seconds(1) / self.audio.duration();
        across(share(frames.start), share(frames.end))
    }

    /// The `frames` that a model observes over a `span` of the spectrogram, and their codes.
    pub fn observations(
        &self,
        model: &AcousticModel,
        frames: &Frames,
        span: &Range<isize>,
    ) -> Markup {
        let observed = model.scorer.matcher.observed(Cow::Borrowed(frames));
        html! {
            (self.frames(&model.hmms.features, &*model.front_end, &observed, span))
            @if let Emissions::Discrete { codebooks, table, .. } = &model.hmms.emissions {
                (self.codes(&Quantizer::new(codebooks).encode(&observed), table.codes(), span))
            }
        }
    }

    /// The first values of each frame.
    pub fn frames(
        &self,
        features: &Features,
        front_end: &dyn FrontEnd,
        frames: &Frames,
        span: &Range<isize>,
    ) -> Markup {
        /// More rows than this are too thin to read.
        const MOST_ROWS: usize = 24;
        let (width, step_ms) = (frames.width(), 1e3 * front_end.seconds(1));
        let (title, rows, symbol, meaning) = match features {
            Features::Mfcc(settings) => {
                let meaning = format!(
                    "The outline of the spectrum in {} cepstral coefficients, every {step_ms:.0} ms. \
                     With their changes over time, a frame has {width} values.",
                    settings.cepstra
                );
                ("MFCCs", settings.cepstra, "c", meaning)
            }
            Features::Encoder(encoder) => {
                let rows = width.min(MOST_ROWS);
                let meaning = format!(
                    "The first {rows} of the {width} values that come from {}, every {step_ms:.0} ms.",
                    encoder.name()
                );
                ("Encoder frames", rows, "", meaning)
            }
        };
        let ticks = row_ticks(rows, |row| {
            format!("{symbol}{}", row + usize::from(symbol.is_empty()))
        });
        let values = image::heat_map(&standardized(frames, rows), Palette::Diverging);
        let caption = html! { (meaning) " Orange is above a row’s mean, and blue is below it." };
        lane(title, caption, &ticks, self.picture(&values, title, span))
    }

    /// Words, each over its frames of the spectrogram.
    pub fn words(&self, words: &[(&str, Range<isize>)]) -> Markup {
        let plot = html! {
            @for (word, frames) in words { span.segment style=(self.over(frames)) title=(word) { (name(word)) } }
        };
        let caption = html! { "Where each word of the best sentence lies." };
        html! { div.short { (lane("Words", caption, &[], plot)) } }
    }

    fn codes(&self, codes: &Frames<u8>, size: usize, span: &Range<isize>) -> Markup {
        const SHOWN: usize = 12;
        let first = codes.iter().take(SHOWN).map(|frame| frame[0].to_string());
        let caption = html! {
            "Vector quantisation gives the observation sequence " var { "O" } ". Each row is a codebook of "
            (size) " codes over a slice of the frame, and each colour is a code. The first row starts "
            code { (Vec::from_iter(first).join(" ")) } "."
        };
        let ticks = row_ticks(codes.width(), |row| (row + 1).to_string());
        let picture = image::heat_map(codes, Palette::Categorical);
        lane(
            "Codes",
            caption,
            &ticks,
            self.picture(&picture, "The codes of each frame", span),
        )
    }

    fn picture(&self, address: &str, description: &str, span: &Range<isize>) -> Markup {
        html! { img src=(address) alt=(description) style=(self.over(span)); }
    }

    fn waveform(&self) -> Markup {
        const COLUMNS: usize = 900;
        let samples = self.audio.samples();
        let peak = samples
            .iter()
            .fold(1e-3, |peak: f32, sample| peak.max(sample.abs()));
        let columns = samples.chunks(samples.len().div_ceil(COLUMNS).max(1));
        let edge = |pick: fn(f32, f32) -> f32| {
            let heights = columns
                .clone()
                .map(move |column| column.iter().copied().fold(0.0, pick));
            (heights.enumerate())
                .map(move |(x, height)| (x as f64, f64::from(-48.0 * height / peak)))
        };
        let outline = points(edge(f32::max).chain(edge(f32::min).rev()));
        let plot = html! {
            svg.wave viewBox={ "0 -50 " (columns.len()) " 100" } preserveAspectRatio="none" role="img" aria-label="The waveform" {
                polygon points=(outline) {}
            }
        };
        let caption = html! { (format!("{:.2} s at {} Hz.", self.audio.duration(), self.audio.sample_rate())) };
        let ticks = [(format!("{peak:.2}"), 0.92), ("0".to_owned(), 0.5)];
        lane("Waveform", caption, &ticks, plot)
    }

    fn spectrogram(&self) -> Markup {
        let tick = |khz: f32| {
            let height = (self.mel.band_at(1e3 * khz) + 0.5) / self.mel.bands as f32;
            (height < 0.95).then(|| (format!("{khz} kHz"), f64::from(height)))
        };
        let ticks = Vec::from_iter([0.5, 1.5, 3.0, 6.0].into_iter().filter_map(tick));
        let caption = html! { "The energy in " (self.mel.bands) " mel bands. Lighter is louder." };
        let (address, all) = (
            image::spectrogram(self.spectrogram),
            0..self.spectrogram.len() as isize,
        );
        lane(
            "Spectrogram",
            caption,
            &ticks,
            self.picture(&address, "The mel spectrogram", &all),
        )
    }

    fn axis(&self) -> Markup {
        const STEPS_MS: [usize; 8] = [50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000];
        let length_ms = (1e3 * self.audio.duration()) as usize;
        let step = STEPS_MS.into_iter().find(|step| length_ms / step <= 6);
        html! {
            div.axis aria-hidden="true" {
                @for ms in (0..length_ms * 97 / 100).step_by(step.unwrap_or(length_ms / 5)) {
                    span style={ "left:" (100 * ms / length_ms) "." (1_000 * ms / length_ms % 10) "%" } { (ms as f64 / 1e3) " s" }
                }
            }
        }
    }
}

/// One titled plot, as wide as the time axis.
pub fn lane(title: &str, caption: Markup, ticks: &[Tick], plot: Markup) -> Markup {
    html! {
        figure.lane {
            figcaption { strong { (title) } " " span.note { (caption) } }
            div.ticks aria-hidden="true" {
                @for (label, height) in ticks { span style=(format!("bottom:{:.1}%", 100.0 * height)) { (label) } }
            }
            div.plot { (plot) }
        }
    }
}

/// Labels for the first, the middle and the last of so many rows.
fn row_ticks(rows: usize, label: impl Fn(usize) -> String) -> Vec<Tick> {
    let mut chosen = vec![0, (rows - 1) / 2, rows - 1];
    chosen.dedup();
    let tick = |row: usize| (label(row), (row as f64 + 0.5) / rows as f64);
    chosen.into_iter().map(tick).collect()
}

/// The first `rows` values of each frame, with each row's mean at 128.
fn standardized(frames: &Frames, rows: usize) -> Frames<u8> {
    const SHADES_A_DEVIATION: f32 = 56.0;
    let mut shades = Frames::zeros(frames.len(), rows);
    for row in 0..rows {
        let (values, count) = (frames.iter().map(|frame| frame[row]), frames.len() as f32);
        let mean = values.clone().sum::<f32>() / count;
        let variance = values
            .clone()
            .map(|value| (value - mean).powi(2))
            .sum::<f32>()
            / count;
        for (shades, value) in shades.iter_mut().zip(values) {
            shades[row] =
                (128.0 + SHADES_A_DEVIATION * (value - mean) / variance.sqrt().max(1e-3)) as u8;
        }
    }
    shades
}
