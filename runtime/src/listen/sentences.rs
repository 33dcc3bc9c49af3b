//! Listening for several words in a row. Each utterance is decoded whole, and one that may be only
//! the beginning of a sentence waits for the rest.

use std::ops::Range;

use super::Event;
use super::attention::Attention;
use super::endpointer::Endpointer;
use super::phrases::longest_pause_ms;
use super::segmenter::Sound;
use super::stream::Stream;
use crate::Result;
use crate::sequence::{Candidate, Decision, Decoder};

/// The pause that ends a sentence, and the longest that there may be in an unfinished one.
const PAUSE_MS: usize = 600;
const UNFINISHED_PAUSE_MS: usize = 2_000;
/// The most that is decoded at once, which a verifier can just hear.
const LONGEST_MS: usize = 28_000;
/// Where words stand for themselves, speech with no pause is decoded this much at a time.
const PIECE_MS: usize = 18_000;
/// How much of the room is heard before an utterance. A verifier finds the speaker for itself, and
/// must not miss a softly spoken "do not".
const LEAD_MS: usize = 300;
const VERIFIER_LEAD_MS: usize = 1_000;

pub(super) struct Sentences {
    decoder: Decoder,
    pause_ms: usize,
    endpointer: Endpointer,
    unfinished: Option<Decoded>,
    /// Where the last utterance that has been reported ended.
    passed: usize,
    state: State,
}

enum State {
    /// There is no wake word.
    Open,
    Asleep,
    Awake(Attention),
}

/// An utterance, and what was made of it.
struct Decoded {
    frames: Range<usize>,
    /// Its words' frames are those of the stream.
    decision: Decision,
    is_too_long: bool,
}

impl Sentences {
    /// How much of a stream this may look back on.
    pub const HISTORY_MS: usize = LONGEST_MS + 2_000;

    pub fn new(decoder: &Decoder) -> Self {
        let pause_ms = match decoder.has_sentences() {
            true => PAUSE_MS,
            false => longest_pause_ms(decoder.recognizer().model()),
        };
        Self {
            decoder: decoder.clone(),
            pause_ms,
            endpointer: Endpointer::new(pause_ms),
            unfinished: None,
            passed: 0,
            state: State::Open,
        }
    }

    /// From now on, a sentence is heard only after a [wake word](Self::wake).
    pub fn sleep(&mut self) {
        self.state = State::Asleep;
    }

    /// Takes one sentence after the wake word in these `frames`, and forgets any before it.
    pub fn wake(&mut self, frames: Range<usize>, stream: &Stream) {
        let end = frames.end.min(stream.now());
        (self.unfinished, self.passed) = (None, end);
        self.endpointer.pass_to(end);
        self.state = State::Awake(Attention::new(frames.start.min(end)..end, stream));
    }

    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    /// Adds the events that the stream's latest frame completes, with the `sounds` that it ends.
    pub fn advance(
        &mut self,
        mut sounds: Vec<Sound>,
        stream: &Stream,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        // HMMs may have been taught a whistle, but a verifier knows only speech.
        sounds.retain(|sound| sound.is_speech || !self.decoder.is_verified());
        let over = self.endpointer.advance(sounds, stream);
        match (&self.state, over) {
            (State::Asleep, _) => return Ok(()),
            (State::Awake(attention), Some(frames)) if attention.is_only_tail(&frames, stream) => {}
            (State::Awake(attention), Some(frames)) => {
                self.hear(
                    frames.start.max(attention.start)..frames.end,
                    stream,
                    events,
                )?;
            }
            (State::Open, Some(frames)) => self.hear(frames, stream, events)?,
            (_, None) => self.attend(stream, events)?,
        }
        match self.endpointer.in_progress().cloned() {
            Some(frames) if !self.judges_whole() && frames.len() >= stream.frames(PIECE_MS) => {
                self.hear_piece(frames, stream, events)?;
            }
            Some(_) => {}
            None => {
                let is_over =
                    |own: &mut Decoded| stream.has_paused(own.frames.end, UNFINISHED_PAUSE_MS);
                if let Some(abandoned) = self.unfinished.take_if(is_over) {
                    self.report(abandoned, stream, events);
                }
            }
        }
        Ok(())
    }

    /// While awake and no pause has come: hears a voice that has ended amid fainter talk, and gives
    /// up on silence and on speech without end.
    fn attend(&mut self, stream: &Stream, events: &mut Vec<Event>) -> Result<()> {
        let State::Awake(attention) = &mut self.state else {
            return Ok(());
        };
        let (start, is_overdue) = (attention.start, attention.has_listened_enough(stream));
        let lull = attention.take_lull(stream);
        let lull = lull.filter(|&end| !attention.is_only_tail(&(start..end), stream));
        let is_speaking = self.endpointer.in_progress().is_some() || stream.segmenter.is_sounding();
        if is_overdue {
            let decoded = self.decode(start..stream.now(), stream)?;
            self.unfinished = None;
            self.report(decoded, stream, events);
            self.state = State::Asleep;
        } else if let Some(end) = lull.filter(|_| self.decoder.is_verified()) {
            let room = attention.room.clone();
            self.hear_lull(room, start..end, stream, events)?;
        } else if attention.has_waited_enough(stream) && !is_speaking && self.unfinished.is_none() {
            self.state = State::Asleep;
        }
        Ok(())
    }

    /// Hears a voice that stood out from a `room` in these `frames`, and all that has come since.
    fn hear_lull(
        &mut self,
        room: Range<usize>,
        frames: Range<usize>,
        stream: &Stream,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        let paused =
            (stream.now() - stream.frames(self.pause_ms).min(stream.now())).max(frames.end);
        // The verifier tells a voice from the room by what it hears on both sides.
        let mut decoded = self.decode_after(room, frames.start..paused, stream)?;
        let last_word = self.decoder.accepted(&decoded.decision).last();
        let State::Awake(attention) = &mut self.state else {
            return Ok(());
        };
        match last_word.map(|(_, last)| last.frames.end) {
            Some(end) if end > frames.end.midpoint(paused) => attention.hear_voice_until(end),
            None if attention.hear_once_more(stream) => {}
            _ => {
                (self.unfinished, decoded.frames) = (None, frames);
                self.report(decoded, stream, events);
            }
        }
        Ok(())
    }

    /// Whether a sentence is accepted or rejected as one, so that it cannot be taken in pieces.
    fn judges_whole(&self) -> bool {
        self.decoder.active_grammar().is_some()
            || self.decoder.is_verified()
            || !matches!(self.state, State::Open)
    }

    fn hear(
        &mut self,
        frames: Range<usize>,
        stream: &Stream,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        let mut joined = None;
        if let Some(beginning) = self.unfinished.take() {
            let whole = self.decode(beginning.frames.start..frames.end, stream)?;
            match self.is_one_sentence(&beginning, &whole) {
                true => joined = Some(whole),
                false => self.report(beginning, stream, events),
            }
        }
        if matches!(self.state, State::Asleep) {
            return Ok(());
        }
        let decoded = match joined {
            Some(whole) => whole,
            None => self.decode(frames, stream)?,
        };
        let may_go_on = decoded.decision.is_unfinished && !decoded.is_too_long;
        match may_go_on && self.decoder.active_grammar().is_some() {
            true => self.unfinished = Some(decoded),
            false => self.report(decoded, stream, events),
        }
        Ok(())
    }

    /// Whether the `whole` of two utterances is one sentence. If the verifier writes it as one, it is
    /// even though it is rejected: "do not", a pause, and a command is no command.
    fn is_one_sentence(&self, beginning: &Decoded, whole: &Decoded) -> bool {
        const FULL_STOPS: [char; 8] = ['.', '?', '!', '。', '？', '！', '؟', '।'];
        if let Some((_, last)) = self.decoder.accepted(&whole.decision).last() {
            return last.frames.end > beginning.frames.end;
        }
        let texts = (beginning.decision.heard.as_ref()).zip(whole.decision.heard.as_ref());
        let is_one = texts.is_some_and(|(beginning, whole)| {
            let whole = whole.replace("...", " ");
            whole.len() > beginning.len()
                && !whole.trim_end_matches(FULL_STOPS).contains(FULL_STOPS)
        });
        is_one && !whole.is_too_long
    }

    /// The last word of a piece may be only half there, so it is left to be heard with what follows.
    fn hear_piece(
        &mut self,
        frames: Range<usize>,
        stream: &Stream,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        let middle = frames.start.midpoint(frames.end);
        let mut piece = self.decode(frames, stream)?;
        if let Some(last) = (piece.decision.words).pop_if(|last| last.frames.start > middle) {
            piece.frames.end = last.frames.start.min(piece.frames.end);
        }
        self.endpointer.pass_to(piece.frames.end);
        self.report(piece, stream, events);
        Ok(())
    }

    fn decode(&self, frames: Range<usize>, stream: &Stream) -> Result<Decoded> {
        self.decode_after(frames.start..frames.start, frames, stream)
    }

    /// Decodes some `frames` as if the earlier frames of a `prelude` came just before them.
    fn decode_after(
        &self,
        prelude: Range<usize>,
        frames: Range<usize>,
        stream: &Stream,
    ) -> Result<Decoded> {
        let lead = if self.decoder.is_verified() {
            VERIFIER_LEAD_MS
        } else {
            LEAD_MS
        };
        let around = stream.around(&frames, lead, self.pause_ms);
        let earliest = around.end.saturating_sub(stream.frames(LONGEST_MS));
        let context = around.start.max(self.passed).max(earliest)..around.end;
        let prelude = stream.around(&prelude, 0, 0);
        let mut decision = Decision::default();
        if !context.is_empty() {
            let mut spectrogram = stream.spectrogram(&prelude);
            spectrogram.extend(stream.spectrogram(&context).values());
            let audio = stream.audio(&[prelude.clone(), context.clone()])?;
            decision = self.decoder.decide(&spectrogram, audio.as_ref())?;
        }
        let in_stream = |frame: usize| context.start + frame.saturating_sub(prelude.len());
        for word in &mut decision.words {
            word.frames = in_stream(word.frames.start)..in_stream(word.frames.end);
        }
        // A command may follow any amount of fainter talk, but the end of a sentence is not the sentence.
        let clear = context.start + stream.frames(UNFINISHED_PAUSE_MS);
        let is_clear = decision
            .words
            .first()
            .is_some_and(|first| first.frames.start >= clear);
        let is_too_long = frames.start < earliest && !is_clear;
        if is_too_long {
            decision = Decision::default();
        }
        Ok(Decoded {
            frames,
            decision,
            is_too_long,
        })
    }

    fn report(&mut self, decoded: Decoded, stream: &Stream, events: &mut Vec<Event>) {
        let Decoded {
            frames,
            decision,
            is_too_long,
        } = decoded;
        let event = |(word, candidate): (&str, &Candidate)| Event {
            ends_utterance: false,
            ..Event::new(
                Some(word.to_owned()),
                candidate.confidence,
                &candidate.frames,
                stream,
            )
        };
        let mut own = Vec::from_iter(self.decoder.accepted(&decision).map(event));
        let words = own.iter().filter_map(|event| event.word.as_ref());
        let intent = (self.decoder.active_grammar()).and_then(|grammar| grammar.interpret(words));
        let last_word = self.decoder.accepted(&decision).last();
        let start = frames.start.max(self.passed).min(frames.end);
        self.passed = last_word.map_or(frames.end, |(_, last)| last.frames.end.max(frames.end));
        if matches!(self.state, State::Awake(_)) {
            // A cough or a chime, in which a verifier hears no words, is not the one sentence.
            let is_wordless = self.decoder.is_verified() && decision.heard.is_none();
            if own.is_empty() && is_wordless && !is_too_long {
                return;
            }
            self.state = State::Asleep;
        }
        match own.last_mut() {
            Some(last) => {
                (last.ends_utterance, last.intent) = (true, intent);
                last.sentence_confidence = Some(decision.confidence);
            }
            None => own.push(Event {
                heard: decision.heard,
                too_long: is_too_long,
                ..Event::new(None, decision.confidence, &(start..frames.end), stream)
            }),
        }
        events.append(&mut own);
    }
}
