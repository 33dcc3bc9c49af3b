//! Listening as `sayso listen` does, with near misses, and with the sound of each event kept.

use std::ops::Range;

use super::App;
use super::events::Heard;
use super::fault::Outcome;
use super::folder::{Folder, MODEL, Version};
use super::settings::Settings;
use crate::Audio;
use crate::listen::{Event, History, Listener};
use crate::sequence::Decoder;
use crate::tasks::{self, Utterance};

/// The longest file that is listened to.
pub const MAX_FILE_SECONDS: f64 = 600.0;
/// A sentence is reported up to 31 s after its start.
const KEPT_SECONDS: usize = 33;
/// The sound kept on each side of an event.
const MARGIN_SECONDS: f64 = 0.3;
/// A word that is spotted with less confidence is not even a near miss.
const LEAST_SPOTTED: f64 = 0.05;

pub struct Listening {
    listener: Listener,
    /// The model and the threshold that the listener was made with.
    source: (Option<Version>, Option<f64>),
    threshold: f64,
    sample_rate: u32,
    history: History,
    last_end: f64,
    /// The events that were reported before their margin had come.
    short: Vec<(u64, Range<f64>)>,
}

impl Listening {
    pub fn new(app: &App, sample_rate: u32) -> Outcome<Self> {
        let (source, recognizer) = (source_of(&app.folder)?, app.folder.recognizer()?);
        let decoder = Decoder::for_model(&recognizer)?;
        let listener = tasks::listener(&recognizer, decoder.as_ref(), false, sample_rate)?;
        Ok(Self {
            listener: listener.with_near_misses(),
            source,
            threshold: recognizer.threshold(),
            sample_rate,
            history: History::new(sample_rate, KEPT_SECONDS),
            last_end: 0.0,
            short: Vec::new(),
        })
    }

    /// Gives the events that the samples complete. A new model or threshold takes effect at once.
    pub fn advance(&mut self, app: &App, samples: &[f32], is_last: bool) -> Outcome<Vec<Heard>> {
        let mut heard = Vec::new();
        if self.source != source_of(&app.folder)? {
            heard = self.finish(app)?;
            *self = Self::new(app, self.sample_rate)?;
        }
        for second in samples.chunks(self.sample_rate as usize) {
            self.history.push(second);
            let events = self.listener.push(second)?;
            heard.extend(self.report(app, &events)?);
        }
        if is_last {
            heard.extend(self.finish(app)?);
        }
        Ok(heard)
    }

    fn finish(&mut self, app: &App) -> Outcome<Vec<Heard>> {
        let events = self.listener.finish()?;
        self.report(app, &events)
    }

    fn report(&mut self, app: &App, events: &[Event]) -> Outcome<Vec<Heard>> {
        let mut heard = Vec::new();
        for Utterance { whole, .. } in Utterance::among(events) {
            if whole.word.is_none()
                && self.listener.is_spotting()
                && whole.confidence < LEAST_SPOTTED
            {
                continue;
            }
            let start = (whole.start - MARGIN_SECONDS)
                .max(self.last_end)
                .min(whole.start);
            let seconds = start..whole.end + MARGIN_SECONDS;
            self.last_end = whole.end;
            // Sound that went on for longer than the history has nothing left to cut.
            if let Ok(audio) = Audio::new(self.history.cut(&seconds), self.sample_rate) {
                let event = app.events.add(whole, self.threshold, audio);
                self.short.push((event.id, seconds));
                heard.push(event);
            }
        }
        let now = self.history.now();
        for (id, seconds) in self.short.extract_if(.., |own| own.1.end <= now) {
            app.events.lengthen(
                id,
                Audio::new(self.history.cut(&seconds), self.sample_rate)?,
            );
        }
        Ok(heard)
    }
}

/// Listens to a whole recording.
pub fn hear_file(app: &App, audio: &Audio) -> Outcome<Vec<Heard>> {
    Listening::new(app, audio.sample_rate())?.advance(app, audio.samples(), true)
}

fn source_of(folder: &Folder) -> Outcome<(Option<Version>, Option<f64>)> {
    Ok((folder.version(MODEL), Settings::read(folder)?.threshold))
}
