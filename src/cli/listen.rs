//! `sayso listen`

mod actions;
mod commands;
mod labels;
mod saver;
mod session;
mod triggers;

use std::ffi::OsString;
use std::path::PathBuf;

use sayso::files::{Output, printable};
use sayso::listen::{Event, ListenError, Listener, devices};
use sayso::sequence::Decoder;
use sayso::tasks::{Utterance, listener};
use sayso::{Model, Recognizer};
use serde::Serialize;

use self::actions::Actions;
use self::commands::Commands;
use self::labels::Labels;
use self::saver::Saver;
pub use self::saver::harmless_name;
pub use self::session::{Session, Source, catch_signals};
use self::triggers::Trigger;
use super::options;
use super::print::{Failure, Printer, counted};
use super::recognize::{Sequences, describe_intent, describe_rejection, timed};

/// Hear words from a microphone, a pipe or a long recording
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso listen
  sayso listen -m my-words.sayso --once --json
  sayso listen -m wake.sayso --spot --save heard
  sayso listen -m lights.sayso --utterances --json
  sayso listen -m home.sayso --wake jarvis.sayso --on 'lamp=./lamp.sh \"$SAYSO_SLOT_PERCENT\"'
  sayso listen --exec 'notify-send \"$SAYSO_WORD\"'
  sayso listen --input meeting.flac --labels meeting.txt
  arecord -f S16_LE -r 16000 | sayso listen --input -")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// List the microphones, and stop
    #[arg(long, conflicts_with_all = ["device", "input", "once", "labels", "spot", "save", "exec", "utterances", "wake", "on"])]
    list_devices: bool,
    /// Report a word wherever it is said, even amid talk [default: only for a one-word model]
    #[arg(long, conflicts_with = "sequences")]
    spot: bool,
    /// Print one line, and run --exec once, for each whole sentence. One that was not understood
    /// is printed too, with what a verifier heard
    #[arg(long)]
    utterances: bool,
    /// Wait for a word of this model, and then take one sentence; may be repeated. It implies
    /// --utterances
    #[arg(long, value_name = "MODEL", conflicts_with = "spot")]
    wake: Vec<PathBuf>,
    /// Stop after the first word, or the first sequence of words
    #[arg(long)]
    once: bool,
    /// Also write the words as an Audacity label track
    #[arg(long, value_name = "FILE")]
    labels: Option<PathBuf>,
    /// Keep the audio of each word in this folder, as a corpus to train on
    #[arg(long, value_name = "FOLDER")]
    save: Option<PathBuf>,
    /// Run a shell command for each word, with SAYSO_WORD, SAYSO_START, SAYSO_END,
    /// SAYSO_CONFIDENCE and, with --save, SAYSO_FILE in its environment. The last word of a
    /// grammar's sentence also has SAYSO_INTENT, SAYSO_SLOTS, and SAYSO_SLOT_ROOM for a slot "room"
    #[arg(long, value_name = "COMMAND")]
    exec: Option<OsString>,
    /// Run such a command only for one intent or word, or for _wake_ or _unknown_; may be repeated
    #[arg(long, value_name = "NAME=COMMAND", value_parser = Trigger::parse)]
    on: Vec<Trigger>,
    #[command(flatten)]
    recognition: options::Recognition,
    #[command(flatten)]
    sequences: Sequences,
}

pub fn run(arguments: Arguments, printer: Printer) -> Result<(), Failure> {
    if arguments.list_devices {
        return list_devices(printer);
    }
    let recognizer = arguments.recognition.recognizer(printer)?;
    let decoder = match arguments.spot {
        true => None,
        false => arguments.sequences.decoder(&recognizer, printer)?,
    };
    let load = |path| Model::load(path)?.sharing_networks_with(recognizer.model());
    let wake_models = arguments
        .wake
        .iter()
        .map(load)
        .collect::<sayso::Result<Vec<_>>>()?;
    check_triggers(&arguments.on, &recognizer, decoder.as_ref(), &wake_models)?;
    let inputs = arguments
        .recognition
        .files()
        .chain(arguments.sequences.files())
        .chain(arguments.wake.iter().map(PathBuf::as_path))
        .chain(arguments.source.file());
    let output = arguments
        .labels
        .as_ref()
        .map(|path| Output::prepare(path, inputs))
        .transpose()?;
    let session = arguments.source.open(printer)?;
    let sample_rate = session.sample_rate();
    let listener = listener(&recognizer, decoder.as_ref(), arguments.spot, sample_rate)?
        .with_wake_words(&Vec::from_iter(wake_models.iter().map(Recognizer::new)))?;
    if arguments.spot && !listener.is_spotting() {
        printer.warn("this model has no HMMs to spot with, so a word is heard only when it is said on its own; train with --say, or add --encoder whisper-tiny");
    }
    let saver = (arguments.save)
        .map(|folder| Saver::start(folder, sample_rate))
        .transpose()?;
    let triggers = Vec::from_iter(
        arguments
            .exec
            .map(Trigger::always)
            .into_iter()
            .chain(arguments.on),
    );
    let commands = (!triggers.is_empty()).then(|| Commands::new(triggers, printer.json));
    let is_microphone = arguments.source.file().is_none();

    let mut report = Report {
        session,
        printer,
        labels: output.map(Labels::new),
        actions: Actions::new(saver, commands, is_microphone, printer),
        once: arguments.once,
        by_utterance: arguments.utterances || !wake_models.is_empty(),
        rejected: 0,
        is_spotting: listener.is_spotting(),
    };
    let outcome = report.follow(listener);
    // What was heard before a failure is kept.
    let labelled = report.labels.as_mut().map(Labels::save).transpose();
    let acted = report.actions.finish(&report.session);
    labelled?;
    if report.rejected > 0 && !report.session.is_attended() {
        let sounds = counted(report.rejected, "sound");
        report.session.note(format_args!(
            "{sounds} not recognised; a lower --threshold accepts more"
        ));
    }
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => acted.and(outcome),
        failure => failure,
    }
}

/// Under a grammar a trigger names an intent, and otherwise a word.
fn check_triggers(
    triggers: &[Trigger],
    recognizer: &Recognizer,
    decoder: Option<&Decoder>,
    wake_models: &[Model],
) -> Result<(), Failure> {
    let names = match decoder.and_then(Decoder::active_grammar) {
        Some(grammar) => grammar.names().0,
        None => recognizer.model().words().collect(),
    };
    let wake_words = Vec::from_iter(wake_models.iter().flat_map(Model::words));
    (triggers.iter()).try_for_each(|own| own.check(&names, &wake_words).map_err(Failure::Usage))
}

struct Report {
    session: Session,
    printer: Printer,
    labels: Option<Labels>,
    actions: Actions,
    once: bool,
    by_utterance: bool,
    rejected: usize,
    is_spotting: bool,
}

impl Report {
    fn follow(&mut self, mut listener: Listener) -> Result<(), Failure> {
        let ending = loop {
            let events = self.session.next(|samples| {
                self.actions.hear(samples);
                listener.push(samples)
            });
            match events {
                Ok(Some(events)) if self.tell(&events)? => return Ok(()),
                Ok(Some(_)) => {}
                ending => break ending,
            }
            self.actions.advance(&self.session);
            if let Some(labels) = self.labels.as_mut().filter(|_| self.session.is_live) {
                labels.save_if_due()?;
            }
        };
        self.tell(&listener.finish()?)?;
        Ok(ending.map(drop)?)
    }

    /// Says whether that is enough.
    fn tell(&mut self, events: &[Event]) -> Result<bool, Failure> {
        for utterance in Utterance::among(events) {
            match &utterance.whole.word {
                Some(_) => self.accept(&utterance)?,
                // Most of what a spotter hears is not meant for it.
                None if self.is_spotting => {}
                None => self.reject(&utterance)?,
            }
            if self.once && utterance.is_accepted() && !utterance.whole.is_wake {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn accept(&mut self, utterance: &Utterance) -> Result<(), Failure> {
        if let Some(labels) = &mut self.labels {
            (utterance.words()).for_each(|word| labels.add(&word.word, word.start, word.end));
        }
        if self.by_utterance {
            self.actions.add(&utterance.whole);
            return self.print(utterance, || describe(&utterance.whole));
        }
        utterance.events.iter().try_for_each(|event| {
            self.actions.add(event);
            self.print(event, || describe(event))
        })
    }

    fn reject(&mut self, utterance: &Utterance) -> Result<(), Failure> {
        if let Some(Event { start, end, .. }) = Some(&utterance.whole).filter(|own| own.too_long) {
            let warning = format!(
                "the speech from {start:.0} to {end:.0} s is too long for one sentence, and was rejected"
            );
            self.session.above_meter(|| self.printer.warn(warning));
        }
        self.actions.add(&utterance.whole);
        if self.by_utterance {
            let Event {
                start, end, heard, ..
            } = &utterance.whole;
            let text = || {
                format!(
                    "{start:7.2} to {end:7.2} s  {}",
                    describe_rejection(heard.as_deref())
                )
            };
            return self.print(utterance, text);
        }
        self.rejected += 1;
        match &utterance.whole.heard {
            Some(heard) => (self.session).note(format_args!(
                "Not recognised; heard \"{}\"",
                printable(heard)
            )),
            None if self.session.is_attended() => {
                self.session.note("Not recognised. Please repeat that.")
            }
            None => {}
        }
        Ok(())
    }

    fn print(&self, value: &impl Serialize, text: impl FnOnce() -> String) -> Result<(), Failure> {
        (self.session).above_meter(|| self.printer.result(value, text))
    }
}

fn describe(event: &Event) -> String {
    let word = event.word.as_deref().unwrap_or_default();
    let intent = event.intent.as_ref().map(describe_intent);
    let kind = if event.is_wake { "  wake word" } else { "" };
    timed(word, event.start, event.end, event.confidence) + kind + &intent.unwrap_or_default()
}

fn list_devices(printer: Printer) -> Result<(), Failure> {
    let devices = devices()?;
    if devices.is_empty() {
        return Err(ListenError::NoDevice.into());
    }
    devices.iter().try_for_each(|device| {
        printer.result(device, || {
            format!(
                "{}{}\n  {}, {} Hz, {}",
                printable(&device.name),
                if device.is_default { " (default)" } else { "" },
                printable(&device.description),
                device.sample_rate,
                counted(device.channels, "channel"),
            )
        })
    })
}
