//! A beam search for the sentences of a graph that the decoder finds likeliest.

use std::cmp::Ordering;
use std::ops::Range;

use super::confidence::{self, Surprisals};
use super::graph::{Region, WordGraph};
use super::lexicon::{Choice, Lexicon, Piece, Prediction};
use super::parse::{FREE_WORD, Written};
use super::places::{Places, distinct};
use super::signs::Sign;
use crate::whisper::decoder::{History, Session};
use crate::whisper::{Token, Tokens};

/// How many texts are followed at once.
const BEAM: usize = 4;
/// How many whole texts are kept. A loop could else end, and keep its history, at every step.
const MOST_READINGS: usize = 4 * BEAM;
/// A text is given up when it is this many nats behind the best.
const MARGIN: f32 = 8.0;
/// A search is given up when every text is this many nats behind what a free choice would take.
const HOPELESS: f32 = 25.0;

/// What may follow a sentence.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// Nothing: it is all that is said.
    Closed,
    /// Any other words, as after a wake word.
    Open,
}

/// A sentence that may have been said.
pub struct Reading {
    /// Its words' places among the graph's.
    pub words: Vec<usize>,
    /// What the decoder wrote for each of them that is a `FREE_WORD`.
    pub free_words: Vec<String>,
    /// Its log probability to the decoder, over all its spellings that were found.
    pub log_probability: f32,
    /// Its log weight in the graph.
    pub log_weight: f32,
    pub surprisals: Surprisals,
    /// Its tokens, without punctuation.
    tokens: Vec<Token>,
    /// Each word's steps, with none of the punctuation or fillers around it.
    pub(super) spans: Vec<Range<usize>>,
    /// All but its ending.
    pub(super) steps: Vec<Step>,
    /// What they spell, and each word's bytes among that.
    pub(super) letters: Vec<u8>,
    pub(super) bytes: Vec<Range<usize>>,
    pub(super) history: History,
}

/// One token of a text.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub piece: Piece,
    pub taken: Choice,
    /// How many nats likelier a free choice would have been.
    pub deficit: f32,
    /// Whether that would have been to stop.
    pub overruns: bool,
    /// Whether it would have been other digits, in or just after a number of a range.
    pub disputes_number: bool,
    /// How many bytes of letters the text has after it.
    letters: usize,
}

/// The beginning of a text.
#[derive(Clone)]
struct Hypothesis {
    letters: Vec<u8>,
    places: Places,
    steps: Vec<Step>,
    log_probability: f32,
}

/// A hypothesis, and a piece that may follow it.
struct Extension {
    parent: usize,
    places: Places,
    step: Step,
    log_probability: f32,
}

pub(super) struct Search<'a> {
    pub graph: &'a WordGraph,
    pub lexicon: &'a Lexicon,
    pub tokens: &'a Tokens,
    pub ending: Ending,
    pub most_tokens: usize,
    /// Whether to go on when no sentence can be believed any more.
    pub persists: bool,
    pub allows_free_text: bool,
}

impl Reading {
    /// Whether Whisper wrote the same for both, as it writes "0" for "zero" and for "oh".
    pub fn is_written_as(&self, other: &Self) -> bool {
        self.tokens == other.tokens
    }

    /// The same, with its words numbered as in another graph.
    pub fn with_words(self, words: Vec<usize>) -> Self {
        Self { words, ..self }
    }
}

impl Search<'_> {
    /// The sentences that were found, the likeliest first. `logits` are those after the `prompt`.
    pub fn run(&self, session: &mut Session, prompt: &History, logits: &[f32]) -> Vec<Reading> {
        let mut beam = vec![Hypothesis {
            letters: Vec::new(),
            places: WordGraph::start(),
            steps: Vec::new(),
            log_probability: 0.0,
        }];
        let (mut histories, outputs) = (vec![prompt.clone()], logits.len());
        let (mut logits, mut readings) = (logits.to_vec(), Vec::new());
        for _ in 0..self.most_tokens {
            let mut extensions = Vec::new();
            for (parent, logits) in logits.chunks_exact_mut(outputs).enumerate() {
                let prediction = self.lexicon.predict(logits);
                readings.extend(self.ended(&beam[parent], &histories[parent], &prediction));
                extensions.extend(self.extensions(parent, &beam[parent], &prediction));
            }
            readings.sort_by(likeliest_first);
            readings.truncate(MOST_READINGS);
            let best_ended =
                (readings.first()).map_or(f32::NEG_INFINITY, |best| best.log_probability);
            let (parents, next): (Vec<usize>, Vec<Hypothesis>) =
                self.prune(&beam, extensions, best_ended);
            let is_hopeless = |text: &Hypothesis| {
                !self.persists && text.steps.iter().map(|step| step.deficit).sum::<f32>() > HOPELESS
            };
            if next.iter().all(is_hopeless) {
                break;
            }
            beam = next;
            histories = Vec::from_iter(parents.iter().map(|&parent| histories[parent].clone()));
            let last_steps = beam.iter().filter_map(|text| text.steps.last());
            let tokens = Vec::from_iter(last_steps.map(|step| step.taken.token));
            let rows = session.advance(&mut histories, &tokens);
            logits = session.logits(&rows);
        }
        merged(readings)
    }

    fn extensions(
        &self,
        parent: usize,
        text: &Hypothesis,
        prediction: &Prediction,
    ) -> Vec<Extension> {
        let mut pieces = self.graph.continuations(&text.places, self.lexicon);
        // Punctuation costs little, so a text could otherwise put off a word for ever.
        let before_last = text
            .steps
            .iter()
            .rev()
            .nth(1)
            .map_or(0, |step| step.letters);
        if text.letters.len() > before_last {
            let gaps = Some(self.graph.gaps(&text.places)).filter(|gaps| !gaps.is_empty());
            pieces.extend(gaps.map(|gaps| (Lexicon::PUNCTUATION, gaps)));
        }
        // Free text is what a free choice takes.
        let free_piece = (self.lexicon.piece_of(prediction.best.token))
            .filter(|&piece| self.allows_free_text && piece != Lexicon::PUNCTUATION);
        if let Some(piece) = free_piece {
            let places = pieces.remove(&piece).unwrap_or_default();
            let places = [places, self.graph.after_free_text(&text.places)].concat();
            pieces.insert(piece, distinct(places));
        }
        let extension = |(piece, mut places): (Piece, Places)| {
            let taken = prediction.of_piece(piece);
            let sign = self.lexicon.sign(taken.token);
            // A number takes digits as they are. As words, "20" and "5" would spell twenty-five.
            if sign != Sign::Other && self.lexicon.letters(piece).iter().any(is_letter) {
                places.retain(|place| self.graph.region(place) != Region::Numbers);
            }
            // Free text keeps its tokens, marks and all.
            if !self.keeps_numerals_whole(&text.steps, piece, sign) {
                places.retain(|place| self.graph.region(place) == Region::FreeText);
            }
            if places.is_empty() {
                return None;
            }
            let is_number = |place| self.graph.region(place) == Region::Numbers;
            let step = Step {
                disputes_number: self.lexicon.sign(prediction.best.token).is_digits()
                    && taken.token != prediction.best.token
                    && places.iter().chain(&text.places).any(is_number),
                piece,
                taken,
                deficit: prediction.best.log_probability - taken.log_probability,
                overruns: prediction.would_stop(),
                letters: text.letters.len() + self.lexicon.letters(piece).len(),
            };
            Some(Extension {
                parent,
                places,
                step,
                log_probability: text.log_probability + step.taken.log_probability,
            })
        };
        pieces.into_iter().filter_map(extension).collect()
    }

    /// Whether a `piece` may follow some `steps`, as a token of this `sign`. A mark is a decimal
    /// point or a minus sign just where it stands in a numeral, and there it is never passed over.
    fn keeps_numerals_whole(&self, steps: &[Step], piece: Piece, sign: Sign) -> bool {
        let sign_at = |back: usize| match steps.iter().rev().nth(back) {
            Some(step) => self.lexicon.sign(step.taken.token),
            None => Sign::Other,
        };
        if sign == Sign::Point && piece != Lexicon::PUNCTUATION && !sign_at(0).is_digits() {
            return false;
        }
        let is_in_numeral = sign == Sign::MoreDigits
            && (sign_at(0) == Sign::Minus || sign_at(0) == Sign::Point && sign_at(1).is_digits());
        let is_read = steps
            .last()
            .is_some_and(|last| last.piece != Lexicon::PUNCTUATION);
        sign_at(0).mark().is_none() || is_read == is_in_numeral
    }

    /// The bytes among a text's letters before which it has a space.
    fn word_starts(&self, text: &Hypothesis) -> Vec<usize> {
        let is_spaced = |step: &Step| self.tokens.0[step.taken.token].starts_with(b" ");
        let pairs = text.steps.windows(2).filter(|pair| is_spaced(&pair[1]));
        let mut starts = Vec::from_iter([0].into_iter().chain(pairs.map(|pair| pair[0].letters)));
        starts.retain(|&start| start < text.letters.len());
        starts.dedup();
        starts
    }

    /// The next beam, and the parent of each of its texts. Those of the same letters become one.
    fn prune(
        &self,
        beam: &[Hypothesis],
        mut extensions: Vec<Extension>,
        best_ended: f32,
    ) -> (Vec<usize>, Vec<Hypothesis>) {
        extensions.sort_by(|a, b| b.log_probability.total_cmp(&a.log_probability));
        let best = (extensions.first()).map_or(best_ended, |first| first.log_probability);
        let least = best.max(best_ended) - MARGIN;
        let (mut parents, mut next) = (Vec::new(), Vec::<Hypothesis>::new());
        for extension in extensions {
            if extension.log_probability < least || next.len() == BEAM {
                break;
            }
            let parent = &beam[extension.parent];
            let letters = [&parent.letters, self.lexicon.letters(extension.step.piece)].concat();
            match next.iter_mut().find(|known| known.letters == letters) {
                Some(known) => add(&mut known.log_probability, extension.log_probability),
                None => {
                    parents.push(extension.parent);
                    next.push(Hypothesis {
                        letters,
                        places: extension.places,
                        steps: [&parent.steps[..], &[extension.step]].concat(),
                        log_probability: extension.log_probability,
                    });
                }
            }
        }
        (parents, next)
    }

    /// The text as a whole sentence, if it is one.
    fn ended(
        &self,
        text: &Hypothesis,
        history: &History,
        prediction: &Prediction,
    ) -> Option<Reading> {
        let is_whole = self.graph.can_end(&text.places)
            && self.keeps_numerals_whole(&text.steps, Lexicon::PUNCTUATION, Sign::Other);
        let parse = is_whole.then(|| {
            self.graph.parse(Written {
                letters: &text.letters,
                word_starts: &self.word_starts(text),
                allows_free_text: self.allows_free_text,
            })
        })??;
        let ending = match self.ending {
            Ending::Closed => prediction.of_end_of_text(),
            Ending::Open => prediction.of_end_of_word(),
        };
        let reaching = |bytes: usize| text.steps.partition_point(|step| step.letters < bytes);
        let span = |bytes: &Range<usize>| reaching(bytes.start + 1)..reaching(bytes.end) + 1;
        let spans = Vec::from_iter(parse.words.iter().map(|(_, bytes)| span(bytes)));

        let surprisal = |step: usize| -text.steps[step].taken.log_probability;
        let of_word = |(span, (_, bytes)): (&Range<usize>, &(usize, Range<usize>))| {
            let fewest = self.lexicon.fewest_pieces(&text.letters[bytes.clone()]);
            confidence::of_word(
                span.clone().map(surprisal),
                fewest,
                text.steps[span.start].overruns,
            )
        };
        let mut surprisals = Surprisals {
            words: spans.iter().zip(&parse.words).map(of_word).collect(),
            fillers: 0.0,
            ending: -ending.log_probability,
        };
        let is_spoken = |&step: &usize| reaching(text.steps[step].letters) == step;
        let last_word = spans.last()?.end;
        for step in
            (0..text.steps.len()).filter(|step| !spans.iter().any(|span| span.contains(step)))
        {
            match is_spoken(&step) {
                true => surprisals.fillers += surprisal(step),
                false if step >= last_word => surprisals.ending += surprisal(step),
                // Whether a comma stands between two words says nothing of them.
                false => {}
            }
        }
        let free_word = |(span, (word, _)): (&Range<usize>, &(usize, Range<usize>))| {
            let tokens = text.steps[span.clone()].iter().map(|step| step.taken.token);
            (*word == FREE_WORD).then(|| self.tokens.text(tokens).trim().to_owned())
        };
        Some(Reading {
            free_words: spans
                .iter()
                .zip(&parse.words)
                .filter_map(free_word)
                .collect(),
            words: parse.words.iter().map(|(word, _)| *word).collect(),
            log_probability: text.log_probability + ending.log_probability,
            log_weight: parse.log_weight,
            surprisals,
            tokens: (0..text.steps.len())
                .filter(is_spoken)
                .map(|step| text.steps[step].taken.token)
                .collect(),
            spans,
            steps: text.steps.clone(),
            letters: text.letters.clone(),
            bytes: parse.words.into_iter().map(|(_, bytes)| bytes).collect(),
            history: history.clone(),
        })
    }
}

fn is_letter(byte: &u8) -> bool {
    !(byte.is_ascii_digit() || byte.is_ascii_punctuation())
}

fn likeliest_first(a: &Reading, b: &Reading) -> Ordering {
    b.log_probability.total_cmp(&a.log_probability)
}

/// One for each string of words among sorted `readings`, the likeliest first.
fn merged(readings: Vec<Reading>) -> Vec<Reading> {
    let mut distinct = Vec::<Reading>::new();
    for reading in readings {
        match distinct
            .iter_mut()
            .find(|known| known.words == reading.words && known.free_words == reading.free_words)
        {
            Some(known) => add(&mut known.log_probability, reading.log_probability),
            None => distinct.push(reading),
        }
    }
    distinct.sort_by(likeliest_first);
    distinct
}

/// Adds a probability to a greater one, both as logarithms.
fn add(total: &mut f32, lesser: f32) {
    *total += (lesser - *total).exp().ln_1p();
}
