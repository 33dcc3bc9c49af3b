//! A word's states against time: the forward variable, and the Viterbi path.

use std::ops::Range;

use maud::{Markup, html};
use sayso_core::hmm::Filter;

use super::figure::{name, points};
use super::image::{self, Palette};
use super::timeline::{Timeline, lane};
use crate::Result;
use crate::acoustic::{SILENCE, ScoredUtterance};
use crate::features::Frames;
use crate::model::AcousticModel;

pub struct Trellis<'a> {
    word: &'a str,
    /// The frames of the spectrogram that it covers.
    span: Range<isize>,
    /// For each frame and state of the chain, the log of the scaled forward variable.
    log_forward: Frames,
    /// The chain's state at each frame. The first and the last state are silence.
    path: Vec<usize>,
}

impl<'a> Trellis<'a> {
    /// That of the model's word at `index`, which is spelled `word`.
    pub fn new(
        model: &AcousticModel,
        index: usize,
        word: &'a str,
        scored: &ScoredUtterance,
    ) -> Result<Self> {
        let (chain, bank) = (&model.hmms.words[index].chain, &model.scorer.bank);
        let mut filter = Filter::new(chain);
        let mut log_forward = Frames::new(chain.states());
        for scores in scored.state_scores.iter() {
            let silence = &scores[SILENCE..=SILENCE];
            filter
                .update_f32(&[silence, &scores[bank.emitting_states(index)], silence].concat())?;
            let total = filter.log_likelihood();
            for (state, value) in log_forward.grow(1).iter_mut().enumerate() {
                *value = (filter.log_joint(state) - total) as f32;
            }
        }
        let mut silence = 0;
        let in_chain = |own: Option<usize>| {
            silence = own.map_or(silence, |_| chain.states() - 1);
            own.map_or(silence, |state| state + 1)
        };
        let path = bank
            .align(index, &scored.state_scores)?
            .into_iter()
            .map(in_chain)
            .collect();
        Ok(Self {
            word,
            span: scored.utterance.span.clone(),
            log_forward,
            path,
        })
    }

    fn lane(&self, timeline: &Timeline) -> Markup {
        /// A state this many nats below certainty is not shaded.
        const RANGE: f32 = 12.0;
        let (states, frames) = (self.log_forward.width(), self.path.len());
        let shades = self
            .log_forward
            .map(|value| (210.0 * (1.0 + value / RANGE)) as u8);
        let corner =
            |(frame, &state): (usize, &usize)| (frame as f64 + 0.5, (states - state) as f64 - 0.5);
        let path = points(self.path.iter().enumerate().map(corner));
        let rows = String::from_iter((1..states).map(|row| format!("M0 {row}H{frames}")));
        let place = timeline.over(&self.span);
        let spoken = self
            .path
            .iter()
            .filter(|state| (1..states - 1).contains(state))
            .count();
        let description = format!(
            "The best path of {} spends {spoken} of {frames} frames in its {} states, and the rest in silence",
            self.word,
            states - 2
        );
        let plot = html! {
            img src=(image::heat_map(&shades, Palette::Sequential)) alt="" style=(place);
            svg.path style=(place) viewBox={ "0 0 " (frames) " " (states) } preserveAspectRatio="none" role="img" aria-label=(description) {
                path d=(rows) {}
                polyline.halo points=(path) {}
                polyline points=(path) {}
            }
        };
        let tick = |state: usize| {
            let label = match state % (states - 1) {
                0 => "silence".to_owned(),
                own => own.to_string(),
            };
            (label, (state as f64 + 0.5) / states as f64)
        };
        let step = states.div_ceil(10);
        let own = (step..states - step).step_by(step);
        let ticks = Vec::from_iter([0, states - 1].into_iter().chain(own).map(tick));
        let caption = html! {
            "The states of “" (name(self.word)) "” run upwards. The shade is the forward variable "
            var { "α" sub { "t" } } "(" var { "i" } "), scaled to add up to 1 in each frame. The line is the Viterbi path."
        };
        lane("Trellis", caption, &ticks, plot)
    }
}

/// The trellises with a button for each. The style sheet shows the one that is chosen.
pub fn chooser(trellises: &[Trellis], timeline: &Timeline) -> Markup {
    html! {
        @if !trellises.is_empty() {
            fieldset.trellises {
                legend.unseen { "The word whose trellis is shown" }
                @for (index, trellis) in trellises.iter().enumerate() {
                    input.unseen type="radio" name="trellis" id={ "trellis-" (index) } checked[index == 0];
                    label for={ "trellis-" (index) } { (name(trellis.word)) }
                    (trellis.lane(timeline))
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Audio, Model};

    #[test]
    fn the_forward_variable_is_scaled_and_the_path_is_the_models_alignment() {
        let (model, audio) = (
            Model::builtin(),
            Audio::read("tests/models/one.flac").unwrap(),
        );
        let (acoustic, word) = (model.acoustic().unwrap(), model.index_of("on").unwrap());
        let aligned = model.align(&audio, "on").unwrap();
        let utterance = acoustic
            .front_end
            .frames_of(&model.mel().locate(&aligned.spectrogram));
        let scored = acoustic.scorer.score(utterance).unwrap();
        let trellis = Trellis::new(acoustic, word, "on", &scored).unwrap();

        for frame in trellis.log_forward.iter() {
            assert!((frame.iter().map(|value| value.exp()).sum::<f32>() - 1.0).abs() < 1e-3);
        }
        assert!(trellis.path.is_sorted());
        let own = 1..trellis.log_forward.width() - 1;
        let drawn = trellis.path.iter().filter(|state| own.contains(state));
        assert!(
            drawn
                .map(|state| state - 1)
                .eq(aligned.states.into_iter().flatten())
        );
    }
}
