//! Whisper's tokens, grouped by the letters that they spell.
//!
//! " Light", " light" and "light" are one choice to a listener, so their probabilities are added.

use std::collections::BTreeMap;
use std::ops::Range;

use super::letters::{self, Letters};
use super::signs::Sign;
use crate::numerals::Numerals;
use crate::simd::{exp_in_place, highest, sum};
use crate::whisper::{Token, Tokens};

/// The place in a [`Lexicon`] of some letters, and so of all the tokens that spell them.
pub(super) type Piece = usize;

/// Added to the logits of tokens that spell nothing which is said.
const RULED_OUT: f32 = -1e9;

pub(super) struct Lexicon {
    /// Sorted, so that the pieces with one beginning lie together, as under a node of a trie.
    pieces: Vec<(Letters, Box<[Token]>)>,
    /// For each token, a piece that it spells.
    piece_of: Vec<Option<Piece>>,
    signs: Vec<Sign>,
    mask: Vec<f32>,
    /// The end of the text, and the tokens that start another word.
    breaks: Vec<Token>,
    end_of_text: Token,
}

/// The pieces that begin with the same so many bytes.
#[derive(Clone)]
pub(super) struct Prefix {
    pieces: Range<Piece>,
    length: usize,
}

/// The decoder's belief about the next token.
pub(super) struct Prediction<'a> {
    lexicon: &'a Lexicon,
    log_probabilities: &'a [f32],
    /// What a free choice would take.
    pub best: Choice,
}

/// The likeliest of some tokens, and the log probability of them all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub token: Token,
    pub log_probability: f32,
}

impl Lexicon {
    /// Spaces and punctuation, which spell no letter.
    pub const PUNCTUATION: Piece = 0;

    /// For a decoder with so many `outputs`. Without `numerals` it is made to write numbers in words.
    pub fn new(tokens: &Tokens, outputs: usize, numerals: Option<&Numerals>) -> Self {
        let mut groups = BTreeMap::from([(Letters::default(), Vec::new())]);
        let end_of_text = tokens.end_of_text();
        let (mut mask, mut breaks) = (vec![RULED_OUT; outputs], vec![end_of_text]);
        mask[end_of_text] = 0.0;
        for (token, bytes) in tokens.0.iter().enumerate() {
            for letters in letters::of_token(bytes, numerals) {
                groups.entry(letters).or_default().push(token);
                mask[token] = 0.0;
            }
            breaks.extend(letters::starts_afresh(bytes).then_some(token));
        }
        let mut piece_of = vec![None; outputs];
        for (piece, group) in groups.values().enumerate() {
            for &token in group {
                if piece_of[token] != Some(Self::PUNCTUATION) {
                    piece_of[token] = Some(piece);
                }
            }
        }
        let sign = |token: Token| match (tokens.0.get(token), numerals) {
            (Some(bytes), Some(numerals)) => Sign::of(bytes, numerals),
            _ => Sign::Other,
        };
        let boxed = |(letters, group): (Letters, Vec<Token>)| (letters, group.into());
        Self {
            pieces: groups.into_iter().map(boxed).collect(),
            piece_of,
            signs: (0..outputs).map(sign).collect(),
            mask,
            breaks,
            end_of_text,
        }
    }

    pub fn letters(&self, piece: Piece) -> &[u8] {
        &self.pieces[piece].0
    }

    /// A piece that a token spells.
    pub fn piece_of(&self, token: Token) -> Option<Piece> {
        self.piece_of[token]
    }

    pub fn sign(&self, token: Token) -> Sign {
        self.signs[token]
    }

    /// What some tokens spell.
    pub fn letters_of(&self, tokens: &[Token]) -> Vec<u8> {
        let pieces = tokens.iter().filter_map(|&token| self.piece_of[token]);
        pieces
            .flat_map(|piece| self.letters(piece))
            .copied()
            .collect()
    }

    /// Every piece.
    pub fn root(&self) -> Prefix {
        Prefix {
            pieces: 0..self.pieces.len(),
            length: 0,
        }
    }

    /// The pieces of `prefix` that go on with `byte`, if there are any.
    pub fn narrowed(&self, prefix: &Prefix, byte: u8) -> Option<Prefix> {
        let (pieces, length) = (&self.pieces[prefix.pieces.clone()], prefix.length);
        let start = pieces.partition_point(|(letters, _)| letters.get(length) < Some(&byte));
        let end = pieces.partition_point(|(letters, _)| letters.get(length) <= Some(&byte));
        (start < end).then(|| Prefix {
            pieces: prefix.pieces.start + start..prefix.pieces.start + end,
            length: length + 1,
        })
    }

    /// The piece that is just this prefix, if there is one.
    pub fn whole(&self, prefix: &Prefix) -> Option<Piece> {
        let first = prefix.pieces.start;
        (self.letters(first).len() == prefix.length).then_some(first)
    }

    /// Whether any piece is longer than this prefix.
    pub fn goes_on(&self, prefix: &Prefix) -> bool {
        self.letters(prefix.pieces.end - 1).len() > prefix.length
    }

    /// The fewest pieces that spell some letters.
    pub fn fewest_pieces(&self, letters: &[u8]) -> usize {
        let mut fewest = Vec::from_iter(0..=letters.len());
        for start in 0..letters.len() {
            let mut prefix = Some(self.root());
            for (end, &byte) in (start + 1..).zip(&letters[start..]) {
                prefix = prefix.and_then(|prefix| self.narrowed(&prefix, byte));
                if prefix
                    .as_ref()
                    .is_some_and(|prefix| self.whole(prefix).is_some())
                {
                    fewest[end] = fewest[end].min(fewest[start] + 1);
                }
            }
        }
        fewest[letters.len()]
    }

    /// Takes the softmax of a row of `logits`, in place, over what can be said. Where numerals
    /// cannot be read, that leaves the words for them.
    pub fn predict<'a>(&'a self, logits: &'a mut [f32]) -> Prediction<'a> {
        for (logit, mask) in logits.iter_mut().zip(&self.mask) {
            // Absurd weights could give any number, or none.
            let sane = if logit.abs() < -RULED_OUT / 4.0 {
                *logit
            } else {
                0.0
            };
            *logit = sane + mask;
        }
        let top = highest(logits);
        let token = (logits.iter().position(|&logit| logit == top)).unwrap_or(self.end_of_text);
        let mut shares = Vec::from_iter(logits.iter().map(|logit| logit - top));
        exp_in_place(&mut shares);
        let log_total = top + sum(&shares).ln();
        logits.iter_mut().for_each(|logit| *logit -= log_total);
        let alike = match self.piece_of[token] {
            Some(piece) => &self.pieces[piece].1,
            None => &[token][..],
        };
        Prediction {
            lexicon: self,
            best: choose(logits, alike),
            log_probabilities: logits,
        }
    }
}

impl Prediction<'_> {
    /// Whether a free choice would end the text here, or at least write a mark.
    pub fn would_stop(&self) -> bool {
        let piece = self.lexicon.piece_of[self.best.token];
        piece.is_none_or(|piece| piece == Lexicon::PUNCTUATION)
    }

    pub fn of_piece(&self, piece: Piece) -> Choice {
        choose(self.log_probabilities, &self.lexicon.pieces[piece].1)
    }

    pub fn of_end_of_text(&self) -> Choice {
        choose(self.log_probabilities, &[self.lexicon.end_of_text])
    }

    /// That the last word is over, whatever follows it.
    pub fn of_end_of_word(&self) -> Choice {
        choose(self.log_probabilities, &self.lexicon.breaks)
    }
}

fn choose(log_probabilities: &[f32], tokens: &[Token]) -> Choice {
    let scored = || (tokens.iter()).map(|&token| (token, log_probabilities[token]));
    let best = scored().max_by(|a, b| a.1.total_cmp(&b.1));
    let (token, top) = best.unwrap_or((0, RULED_OUT));
    let total: f32 = scored().map(|(_, score)| (score - top).exp()).sum();
    Choice {
        token,
        log_probability: top + total.max(1.0).ln(),
    }
}
