//! The closer look at a hypothesis: it is recognised as a clip, weighed with its surroundings, and
//! heard by the verifier if there is one. Each stage runs only if the last leaves hope.

use std::ops::Range;

use serde::Serialize;

use super::Event;
use super::confidence::{Mode, Stage, confidence};
use super::evidence::{self, Evidence};
use super::level_context::LevelContext;
use super::ranker::Ranker;
use super::stream::Stream;
use crate::recognize::{Check, FirstPass, Ranking};
use crate::verify::Ending;
use crate::{Recognizer, Result};

/// How much of the room on each side of a word is heard with it. An echo needs the first. A word
/// that is doubted is heard again with the second, which leaves out more of any talk beside it.
const ROOM_MS: [usize; 2] = [220, 50];
/// A stage leaves hope if its confidence is at least this share of the threshold.
const HOPE: f64 = 0.02;

pub(super) struct Rescorer {
    recognizer: Recognizer,
    first_pass: FirstPass,
    ranker: Ranker,
    pub mode: Mode,
    /// The frames of the last few words that were believed, in order.
    believed: Vec<Range<usize>>,
    pub reports_near_misses: bool,
    /// All that it has weighed, if that is being kept.
    pub trials: Option<Vec<Trial>>,
}

/// Frames that a search has put forward as a word.
pub(super) struct Hypothesis {
    pub frames: Range<usize>,
    /// The frames around them that hold no other word, as far as the search knows.
    pub bounds: Range<usize>,
    /// Which word the search took them for, and its log odds against garbage, if it knows words.
    pub spotted: Option<(usize, f64)>,
}

/// A hypothesis that has been recognised.
#[derive(Clone)]
pub(super) struct Candidate {
    pub word: usize,
    pub frames: Range<usize>,
    pub confidence: f64,
}

/// One weighing of evidence, for the weights to be fitted on.
#[derive(Serialize)]
pub struct Trial {
    mode: Mode,
    stage: Stage,
    word: Option<String>,
    start: f64,
    end: f64,
    evidence: Evidence,
    surroundings: Vec<f32>,
}

impl Hypothesis {
    /// Its frames, with up to `room_ms` of the room on each side.
    fn context(&self, room_ms: usize, stream: &Stream) -> Range<usize> {
        let (Self { frames, bounds, .. }, around) =
            (self, stream.around(&self.frames, room_ms, room_ms));
        around.start.max(bounds.start.min(frames.start))..around.end.min(bounds.end.max(frames.end))
    }
}

impl Rescorer {
    pub fn new(recognizer: &Recognizer, first_pass: FirstPass) -> Self {
        Self {
            recognizer: recognizer.clone(),
            first_pass,
            ranker: Ranker::default(),
            mode: Mode::Commands,
            believed: Vec::new(),
            reports_near_misses: false,
            trials: None,
        }
    }

    /// `None` if the hypothesis is given up before any word is named.
    pub fn rescore(
        &mut self,
        hypothesis: &Hypothesis,
        stream: &Stream,
    ) -> Result<Option<Candidate>> {
        let (frames, first_pass) = (&hypothesis.frames, &self.first_pass);
        let [searched, rescored] = match first_pass.acoustic.front_end.embeddings() {
            Some(_) => [Stage::SearchedEmbeddings, Stage::RescoredEmbeddings],
            None => [Stage::SearchedMfccs, Stage::RescoredMfccs],
        };
        let levels = LevelContext::of(frames, &stream.activity, &self.believed);
        let mut trials = Vec::new();
        let mut weigh = |stage: Stage, word: Option<usize>, mut evidence: Evidence| {
            evidence.extend(evidence::of_length(
                first_pass,
                word,
                stream.seconds(frames.len()),
            ));
            let confidence = confidence(self.mode, stage, &evidence);
            trials.extend(self.trials.is_some().then(|| Trial {
                mode: self.mode,
                stage,
                word: word.map(|word| self.recognizer.model().word(word).to_owned()),
                start: stream.seconds(frames.start),
                end: stream.seconds(frames.end),
                evidence,
                surroundings: levels.inputs(),
            }));
            confidence
        };
        let hope = HOPE * self.least_believed();

        let of_search = evidence::of_search(first_pass, hypothesis, &levels);
        let spotted = hypothesis.spotted.map(|(word, _)| word);
        let mut so_far = weigh(searched, spotted, of_search.clone());
        let (mut ranking, mut evidence) = (None::<Ranking>, Vec::new());
        for room_ms in ROOM_MS {
            let is_sure = ranking.is_some() && so_far >= Recognizer::DEFAULT_THRESHOLD;
            if so_far < hope || is_sure {
                break;
            }
            let context = hypothesis.context(room_ms, stream);
            let Some(mut new) = self.ranker.rank(first_pass, frames, context, stream)? else {
                break;
            };
            let own = [&of_search[..], &evidence::of_ranking(first_pass, &new)].concat();
            // Steady noise and clicks have no confidence, and are no words whatever their surroundings.
            if new.confidence > 0.0 {
                new.confidence = weigh(rescored, Some(new.best()), own.clone());
            }
            if ranking.is_none() || new.confidence > so_far {
                (so_far, ranking, evidence) = (new.confidence, Some(new), own);
            }
        }
        if let Some(hopeful) = ranking.as_mut().filter(|own| own.confidence >= hope)
            && let Some(audio) = stream.audio(&[hypothesis.context(ROOM_MS[0], stream)])?
        {
            let ending = match self.mode {
                Mode::Commands => Ending::Closed,
                Mode::Spotting => Ending::Open,
            };
            let weigh = |check: &Check| {
                let evidence = [&evidence[..], &evidence::of_check(check)].concat();
                weigh(Stage::Verified, Some(check.word), evidence)
            };
            (*hopeful, _) = self
                .recognizer
                .verify(hopeful.clone(), &audio, ending, weigh)?;
        }
        if let Some(all) = &mut self.trials {
            all.append(&mut trials);
        }
        Ok(ranking.map(|ranking| Candidate {
            word: ranking.best(),
            frames: self.onset(hypothesis, stream)..frames.end,
            confidence: ranking.confidence,
        }))
    }

    /// Whether a candidate is taken to be what was said. A threshold above the default does not
    /// change that, but only which of such words are accepted.
    pub fn believes(&self, candidate: &Candidate) -> bool {
        candidate.confidence >= self.least_believed()
    }

    /// Where the last word that was believed ended.
    pub fn believed_until(&self) -> usize {
        self.believed.last().map_or(0, |last| last.end)
    }

    /// The event of a candidate. If that is believed, it becomes part of the surroundings of the next.
    pub fn report(&mut self, candidate: &Candidate, stream: &Stream) -> Event {
        /// No more fit into the surroundings.
        const REMEMBERED: usize = 10;
        if self.believes(candidate) {
            self.believed.push(candidate.frames.clone());
            (self.believed).drain(..self.believed.len().saturating_sub(REMEMBERED));
        }
        let word = self.recognizer.model().word(candidate.word);
        let accepted =
            (candidate.confidence >= self.recognizer.threshold_of(word)).then(|| word.to_owned());
        Event {
            best: Some(word.to_owned()),
            ..Event::new(accepted, candidate.confidence, &candidate.frames, stream)
        }
    }

    fn least_believed(&self) -> f64 {
        (self.recognizer.least_threshold()).min(Recognizer::DEFAULT_THRESHOLD)
    }

    /// Where a hypothesis that has been ranked starts to be audible. A search misses a faint "th".
    fn onset(&self, hypothesis: &Hypothesis, stream: &Stream) -> usize {
        const MOST_EARLIER_MS: usize = 60;
        let (start, context) = (
            hypothesis.frames.start,
            hypothesis.context(ROOM_MS[0], stream),
        );
        let spectrogram = stream.spectrogram(&context);
        let audible = context.start
            + self
                .recognizer
                .model()
                .mel()
                .locate(&spectrogram)
                .frames
                .start;
        audible.clamp(start.saturating_sub(stream.frames(MOST_EARLIER_MS)), start)
    }
}
