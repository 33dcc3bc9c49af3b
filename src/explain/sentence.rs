//! How a clip of a sentence is decided.

use std::ops::Range;

use maud::{Markup, html};

use super::decision::Verdict;
use super::figure::{bar, name, percent, scrolling};
use super::phones;
use super::timeline::Timeline;
use super::trellis::{Trellis, chooser};
use crate::features::{Features, Frames, Learned, Utterance};
use crate::files::join_words;
use crate::recognize::spectrogram_of;
use crate::sequence::{Decoder, Word};
use crate::tasks::Sequences;
use crate::{Audio, Model, Recognizer, Result};

pub fn view(decoder: &Decoder, audio: &Audio) -> Result<Markup> {
    let recognizer = decoder.recognizer();
    let (model, sentence) = (recognizer.model(), decoder.hear(audio)?);
    let is_accepted = !sentence.words.is_empty();
    let best = match is_accepted {
        true => sentence.words.clone(),
        false => decode(recognizer, Sequences::OfModel(Vec::new()), audio)?,
    };
    let spectrogram = spectrogram_of(model.mel(), audio)?;
    let timeline = Timeline::new(model, audio, &spectrogram);
    let verdict = Verdict {
        best: &text_of(&best),
        is_accepted,
        confidence: sentence.confidence,
        threshold: recognizer.threshold(),
    };
    let meaning = html! {
        @if let Some(intent) = &sentence.intent {
            "The intent is " code { (intent.name) }
            @for (slot, value) in &intent.slots { ", " code { (slot) " = " (name(value)) } }
            "."
        }
    };
    // A verifier transcribes only what it rejects.
    let heard = match (&sentence.heard, decoder.is_verified()) {
        (Some(heard), _) => Some(heard.clone()),
        (None, true) => {
            let strict = Decoder::for_model(&recognizer.clone().with_threshold(1.0)?)?;
            strict
                .map(|own| own.hear(audio))
                .transpose()?
                .and_then(|own| own.heard)
        }
        (None, false) => Some(text_of(&decode(recognizer, Sequences::Connected, audio)?)),
    };
    Ok(html! {
        (verdict.card(meaning))
        (timeline.card(lanes(model, &timeline, &spectrogram, &best)?))
        @if let Some(heard) = &heard { (phones::card(model, decoder.is_verified(), heard, verdict.best)) }
        @if !best.is_empty() { (confidences(&best)) }
    })
}

/// The best words, however unsure they are.
fn decode(recognizer: &Recognizer, sequences: Sequences, audio: &Audio) -> Result<Vec<Word>> {
    let decoder = sequences.decoder(&recognizer.clone().with_threshold(0.0)?)?;
    decoder.map_or(Ok(Vec::new()), |decoder| decoder.decode(audio))
}

fn text_of(words: &[Word]) -> String {
    join_words(words.iter().map(|word| &*word.word))
}

/// The frames, the words, and each word's trellis over its own stretch.
fn lanes(
    model: &Model,
    timeline: &Timeline,
    spectrogram: &Frames,
    words: &[Word],
) -> Result<Markup> {
    let frame = |seconds: f64| (seconds / model.mel().settings().seconds(1)).round() as isize;
    let placed = Vec::from_iter(
        words
            .iter()
            .map(|own| (&*own.word, frame(own.start)..frame(own.end))),
    );
    let Some(acoustic) = model.acoustic() else {
        return Ok(
            html! { (encoder_frames(model, timeline, spectrogram).unwrap_or_default()) (timeline.words(&placed)) },
        );
    };
    let learned = match model.is_trained_on_sentences() {
        true => Learned::InSentences,
        false => Learned::Alone,
    };
    let frames = acoustic.front_end.sentence(spectrogram, learned).frames;
    let stride = acoustic.front_end.stride();
    let mut trellises = Vec::new();
    for (word, span) in &placed {
        let own: Range<usize> =
            span.start as usize / stride..(span.end as usize).div_ceil(stride).min(frames.len());
        // A word that only the verifier knows has no states.
        if let (Ok(index), false) = (model.index_of(word), own.is_empty()) {
            let utterance = Utterance {
                speech: 0..own.len(),
                frames: frames.slice(own),
                span: span.clone(),
            };
            trellises.push(Trellis::new(
                acoustic,
                index,
                word,
                &acoustic.scorer.score(utterance)?,
            )?);
        }
    }
    Ok(html! {
        (timeline.observations(acoustic, &frames, &(0..(frames.len() * stride) as isize)))
        (timeline.words(&placed))
        (chooser(&trellises, timeline))
    })
}

/// What the verifier of a model with no HMMs listens to.
fn encoder_frames(model: &Model, timeline: &Timeline, spectrogram: &Frames) -> Option<Markup> {
    let features = Features::Encoder(model.encoder()?.0.clone());
    let front_end = features.front_end().ok()?;
    let frames = front_end.sentence(spectrogram, Learned::InSentences).frames;
    let span = 0..(frames.len() * front_end.stride()) as isize;
    Some(timeline.frames(&features, &*front_end, &frames, &span))
}

fn confidences(words: &[Word]) -> Markup {
    let table = html! {
        table.bars {
            thead { tr { th { "Word" } th.wide colspan="2" { "Confidence" } } }
            tbody {
                @for word in words {
                    tr {
                        th scope="row" { (name(&word.word)) }
                        td.wide { (bar(0.0, word.confidence, "for")) }
                        td { (percent(word.confidence)) }
                    }
                }
            }
        }
    };
    html! { section.card { h2 { "The best sentence, word by word" } (scrolling("The confidence of each word", table)) } }
}
