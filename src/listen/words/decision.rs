//! Which candidates become events, and when.

use std::ops::Range;

use super::candidate::Candidate;
use super::prominence::Prominence;
use super::search::Search;
use super::surroundings::{BEFORE_MS, RECENT_MS, Surroundings, WAVERING, is_behind, is_faint};
use crate::features::from_db;
use crate::listen::Event;
use crate::listen::endpoint::{Ending, Endpointer, Utterance};
use crate::listen::pauses::{begins_another, has_phrases, word_pause_ms};
use crate::recognize::{FirstPass, Setting};
use crate::{MAX_WORD_SECONDS, Recognizer, Result};

/// A word that is clearly heard this long after its last loud sound need not wait for quiet.
const LULL_MS: usize = 300;
/// How sure that must be where the word could be the start of a phrase.
const SURE_AMONG_PHRASES: f64 = 0.9;
/// Commands may follow one another closely, up to so many. More than that is talk.
const MOST_IN_A_RUN: usize = 3;
const LEAST_GAP_MS: usize = 60;
/// A run waits this much longer than a pause, so that a sound in quiet is first tried whole.
const GRACE_MS: usize = 60;
/// With this confidence a sound counts as a command beside another, though it is not reported.
const LIKE_A_COMMAND: f64 = 0.3;
/// No one speaks this much more softly than the room has lately sounded. Each frame forgets a little.
const FAINTEST_DB: f32 = -45.0;
const FORGETTING_DB: f32 = -0.01;

#[derive(Clone, Copy)]
pub(in crate::listen) struct Rules {
    pub spots: bool,
    pub near_misses: bool,
}

pub(in crate::listen) struct Words {
    pub rules: Rules,
    recognizer: Recognizer,
    first_pass: FirstPass,
    has_phrases: bool,
    search: Search,
    prominence: Prominence,
    /// Commands in close succession, which had quiet before them and wait for quiet after them.
    run: Vec<Candidate>,
    /// The level of the room before them.
    ambient: f32,
    /// The loudness of the loudest frame, which is slowly forgotten.
    loudest: f32,
    /// Where the last event ended, and its loudness.
    reported: usize,
    reported_peak: f32,
    /// Where the last two commands that stood alone ended, in order.
    commands: [usize; 2],
    /// A sound that ends by this frame was heard, and found worth a longer wait.
    waiting_after: usize,
}

impl Words {
    pub fn new(recognizer: &Recognizer, first_pass: FirstPass, rules: Rules) -> Result<Self> {
        Ok(Self {
            rules,
            has_phrases: has_phrases(recognizer.model()),
            search: Search::new(recognizer.model(), &first_pass)?,
            first_pass,
            prominence: Prominence::default(),
            recognizer: recognizer.clone(),
            run: Vec::new(),
            ambient: 0.0,
            loudest: 0.0,
            reported: 0,
            reported_peak: 0.0,
            commands: [0; 2],
            waiting_after: 0,
        })
    }

    /// The same, for another stream.
    pub fn afresh(&self) -> Result<Self> {
        Self::new(&self.recognizer, self.first_pass.clone(), self.rules)
    }

    /// How many of the stream's latest frames this may look at.
    pub fn history(&self) -> usize {
        let settings = self.recognizer.model().mel().settings();
        2 * self.search.reach() + RECENT_MS / settings.hop_ms as usize
    }

    /// Adds the events that the stream's latest frame completes.
    pub fn collect(&mut self, stream: &mut Endpointer, events: &mut Vec<Event>) -> Result<()> {
        for keyword in self.search.advance(stream)? {
            self.consider(keyword.frames, stream, events)?;
        }
        if !self.rules.spots && !stream.has_ended() {
            self.follow_loudness(stream, events)?;
        }
        let longest = stream.frames((MAX_WORD_SECONDS * 1e3) as usize);
        let [pause, longer] =
            [false, true].map(|may_go_on| stream.frames(word_pause_ms(may_go_on)));
        let lull = Some(stream.frames(LULL_MS));
        while let Some(utterance) = stream.utterance(longest, lull, |end| {
            if end <= self.waiting_after {
                longer
            } else {
                pause
            }
        }) {
            if self.hear_whole(&utterance, stream, events)? {
                stream.pass(&utterance);
            }
        }
        self.end_run(stream, events);
        Ok(())
    }

    /// Notes the latest frame's loudness, and tries a sound that has stood out unfound.
    fn follow_loudness(&mut self, stream: &Endpointer, events: &mut Vec<Event>) -> Result<()> {
        let loudness = (self.surroundings(stream)).peak(stream.now() - 1..stream.now());
        self.loudest = loudness.max(self.loudest * from_db(FORGETTING_DB));
        let searched = self.run.last().map_or(0, |last| last.frames.end);
        match self.prominence.push(loudness) {
            Some(frames) if frames.start >= searched => self.consider(frames, stream, events),
            _ => Ok(()),
        }
    }

    /// Takes the frames of what may be a word.
    fn consider(
        &mut self,
        found: Range<usize>,
        stream: &Endpointer,
        events: &mut Vec<Event>,
    ) -> Result<()> {
        let surroundings = self.surroundings(stream);
        let (frames, loudest) = surroundings.trimmed(found);
        let frames = frames.start.max(self.reported)..frames.end;
        if loudest < self.reported || frames.is_empty() {
            return Ok(());
        }
        let peak = surroundings.peak(frames.clone());
        self.run.retain(|earlier| !is_faint(earlier.peak, peak));
        if self.run.iter().any(|earlier| is_faint(peak, earlier.peak)) {
            return Ok(());
        }
        let surroundings = self.surroundings(stream);
        let goes_on_run = self.run.last().is_some_and(|last| {
            let gap = last.frames.end..frames.start;
            gap.len() <= stream.frames(word_pause_ms(true))
                && is_behind(surroundings.between(gap), peak.min(last.peak))
        });
        if !(self.rules.spots || goes_on_run || self.follows_pause(frames.start, peak, stream)) {
            return Ok(());
        }
        let context = surroundings.with_room(&frames, peak, self.reported);
        let Some(candidate) = self.recognize((frames, peak), &context, true, stream)? else {
            return Ok(());
        };
        if self.rules.spots {
            self.report(&candidate, stream, events);
        } else if candidate.confidence >= LIKE_A_COMMAND.min(self.recognizer.threshold()) {
            // With no gap they are parts of one sound, which can be only one word.
            let is_joined = |last: &mut Candidate| {
                candidate.frames.start < last.frames.end + stream.frames(LEAST_GAP_MS)
            };
            if let Some(last) = self.run.pop_if(is_joined) {
                let frames = last.frames.start..candidate.frames.end;
                let surer = if last.confidence > candidate.confidence {
                    last
                } else {
                    candidate
                };
                self.run.push(Candidate { frames, ..surer });
                return Ok(());
            }
            if !goes_on_run || self.run.len() == MOST_IN_A_RUN {
                self.run.clear();
            }
            if !goes_on_run {
                self.ambient = self.continuing(candidate.frames.start, stream);
            }
            if !(goes_on_run && self.run.is_empty()) {
                self.run.push(candidate);
            }
        }
        Ok(())
    }

    /// Reports the run of commands once quiet has followed it, or forgets it if talk has.
    fn end_run(&mut self, stream: &Endpointer, events: &mut Vec<Event>) {
        let Some(last) = self.run.last() else { return };
        let until = last.frames.end + stream.frames(word_pause_ms(self.may_go_on(last)));
        if stream.now() < until + stream.frames(GRACE_MS) && !stream.has_ended() {
            return;
        }
        let after = self.surroundings(stream).after(last.frames.end, until);
        if self
            .surroundings(stream)
            .is_pause(after, last.peak, self.ambient)
        {
            self.note_command(self.run[0].frames.start..last.frames.end);
            for candidate in std::mem::take(&mut self.run) {
                self.report(&candidate, stream, events);
            }
        } else if stream.now() > until + self.search.longest {
            self.run.clear();
        }
    }

    /// Tries a sound that stands alone as one word. Says whether it has been dealt with, or had
    /// better be heard again with what follows.
    fn hear_whole(
        &mut self,
        utterance: &Utterance,
        stream: &Endpointer,
        events: &mut Vec<Event>,
    ) -> Result<bool> {
        let sound = utterance.sound.clone();
        let is_over = utterance.ending != Ending::Lull;
        let could_be_a_word = utterance.ending != Ending::Cut
            && !utterance.is_remainder
            && sound.len() <= self.search.longest;
        if is_over || could_be_a_word {
            for keyword in self.search.catch_up(stream)? {
                self.consider(keyword.frames, stream, events)?;
            }
        }
        let whole = match could_be_a_word && sound.start >= self.reported {
            true => {
                let peak = self.surroundings(stream).peak(sound.clone());
                self.recognize((sound.clone(), peak), &utterance.context, false, stream)?
            }
            false => None,
        };
        if let Some(whole) = &whole {
            self.run.retain(|found| !is_faint(found.peak, whole.peak));
            if !is_over && !self.is_clearly_over(whole, stream) {
                return Ok(false);
            }
            if is_over && sound.end > self.waiting_after && self.may_go_on(whole) {
                self.waiting_after = utterance.context.end;
                return Ok(false);
            }
        }
        let is_alone = |whole: &&Candidate| {
            self.rules.spots || is_behind(self.before(sound.start, stream), whole.peak)
        };
        let best = whole
            .as_ref()
            .filter(is_alone)
            .filter(|whole| self.beats_run(whole, stream));
        match best {
            Some(whole) if whole.is_believed(&self.recognizer) => {
                self.run.clear();
                self.note_command(sound.clone());
                self.report(whole, stream, events);
                return Ok(true);
            }
            _ if !is_over => return Ok(false),
            _ => self.end_run(stream, events),
        }
        if self.reported <= sound.start
            && !self
                .run
                .iter()
                .any(|found| found.is_believed(&self.recognizer))
        {
            self.run.clear();
            events.push(match best {
                Some(whole) => whole.to_event(&self.recognizer, stream),
                None => Event::new(None, 0.0, sound.clone(), stream),
            });
        }
        // Whatever it was, it stood alone, and is no reason to doubt a command that follows.
        if whole.is_some_and(|whole| whole.confidence >= LIKE_A_COMMAND) {
            self.note_command(sound);
        }
        Ok(true)
    }

    /// Whether a sound is better taken whole than as the words that the search found in it.
    fn beats_run(&self, whole: &Candidate, stream: &Endpointer) -> bool {
        let explains_all = |only: &Candidate| {
            let after = self
                .surroundings(stream)
                .after(only.frames.end, whole.frames.end);
            whole.is_believed(&self.recognizer) && is_behind(after, only.peak)
        };
        match &self.run[..] {
            [only] if explains_all(only) => true,
            // Whole, a pair of words would pass for either. A phrase would pass for its parts.
            run if self.has_phrases => run.iter().all(|found| found.confidence <= whole.confidence),
            run => !run.iter().any(|found| found.is_believed(&self.recognizer)),
        }
    }

    fn report(&mut self, candidate: &Candidate, stream: &Endpointer, events: &mut Vec<Event>) {
        let is_close = candidate.frames.start < self.reported + stream.frames(word_pause_ms(false));
        if is_close && is_faint(candidate.peak, self.reported_peak) {
            return;
        }
        let is_believed = candidate.is_believed(&self.recognizer);
        if is_believed {
            (self.reported, self.reported_peak) = (candidate.frames.end, candidate.peak);
        }
        if is_believed || self.rules.near_misses {
            events.push(candidate.to_event(&self.recognizer, stream));
        }
    }

    fn recognize(
        &self,
        sound: (Range<usize>, f32),
        context: &Range<usize>,
        is_located: bool,
        stream: &Endpointer,
    ) -> Result<Option<Candidate>> {
        let start = self
            .run
            .first()
            .map_or(sound.0.start, |first| first.frames.start.min(sound.0.start));
        let last_command = self.command_before(start);
        let recent = start
            .saturating_sub(stream.frames(RECENT_MS))
            .max(last_command)..start;
        let setting = match self.rules.spots {
            true => Setting::InTalk,
            false if self.surroundings(stream).holds_talk(recent, sound.1) => Setting::AfterTalk,
            false if sound.1 < self.loudest * from_db(FAINTEST_DB) => Setting::AfterTalk,
            false if last_command == 0 && start < stream.frames(RECENT_MS) => Setting::Unknown,
            false => Setting::Alone,
        };
        Candidate::recognize(
            (&self.recognizer, &self.first_pass),
            setting,
            stream,
            sound,
            context,
            is_located,
        )
    }

    /// Whether a word that starts at this frame has a pause before it, or another command.
    fn follows_pause(&self, start: usize, peak: f32, stream: &Endpointer) -> bool {
        self.surroundings(stream).is_pause(
            self.before(start, stream),
            peak,
            self.ambient(start, stream),
        )
    }

    /// The level of what was said just before a frame, since the last command.
    fn before(&self, start: usize, stream: &Endpointer) -> f32 {
        let since = start.saturating_sub(stream.frames(BEFORE_MS));
        (self.surroundings(stream)).above_noise(since.max(self.command_before(start))..start)
    }

    /// The usual level of the room in the time before that pause, since the last command.
    fn ambient(&self, start: usize, stream: &Endpointer) -> f32 {
        let [since, until] =
            [RECENT_MS, BEFORE_MS].map(|ago| start.saturating_sub(stream.frames(ago)));
        self.surroundings(stream)
            .usual(since.max(self.command_before(start))..until)
    }

    /// The level that the room may be expected to keep after a word that starts at this frame.
    /// Sound that sets in together with the word is the same talk, and no background.
    fn continuing(&self, start: usize, stream: &Endpointer) -> f32 {
        let since = start.saturating_sub(stream.frames(BEFORE_MS));
        let just_before = self.surroundings(stream).between(since..start);
        self.ambient(start, stream).min(WAVERING * just_before)
    }

    /// Where the last command that stood alone before a frame ended. A sound that is heard a
    /// second time thus has the past that it had the first time.
    fn command_before(&self, frame: usize) -> usize {
        self.commands[usize::from(self.commands[1] <= frame)]
    }

    fn note_command(&mut self, frames: Range<usize>) {
        self.commands = [
            self.command_before(frames.start),
            frames.end.max(self.commands[1]),
        ];
    }

    fn is_clearly_over(&self, heard: &Candidate, stream: &Endpointer) -> bool {
        let sure = match self.has_phrases {
            true => SURE_AMONG_PHRASES,
            false => Recognizer::DEFAULT_THRESHOLD,
        };
        let lately = stream
            .now()
            .saturating_sub(stream.frames(word_pause_ms(false)));
        let after = self.surroundings(stream).after(lately, stream.now());
        let has_paused = self.surroundings(stream).is_pause(
            after,
            heard.peak,
            self.continuing(heard.frames.start, stream),
        );
        heard.confidence >= sure && has_paused && !self.may_go_on(heard)
    }

    /// Whether this could be just the first part of a phrase.
    fn may_go_on(&self, heard: &Candidate) -> bool {
        self.has_phrases
            && (heard.confidence < Recognizer::DEFAULT_THRESHOLD
                || begins_another(self.recognizer.model(), heard.word))
    }

    fn surroundings<'a>(&'a self, stream: &'a Endpointer) -> Surroundings<'a> {
        let front_end = &self.first_pass.acoustic.front_end;
        Surroundings {
            mel: front_end.mel(),
            isolation: &front_end.recipe().isolation,
            stream,
        }
    }
}
