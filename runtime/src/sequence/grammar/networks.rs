//! A grammar in a model's words: written out in full for the HMMs, or nested for the verifier.

use std::collections::{BTreeSet, HashMap};

use super::automaton::Node;
use super::compiled::{Compiled, Grammar};
use super::list::{Entries, Entry, List};
use super::routes::Routes;
use super::rules::Phrase;
use crate::sequence::MAX_GRAMMAR_WORDS;
use crate::sequence::network::{Junction, Network, Slot};
use crate::sequence::vocabulary::{Vocabulary, tokens, words_of_sentence};
use crate::text::{FileError, quoted};
use crate::verify::Region;

/// A network whose words go on past a vocabulary's, to one for each list.
pub(in crate::sequence) struct Nested {
    pub sentences: Network,
    /// Free text has an empty network.
    pub lists: Vec<(Region, Network)>,
}

impl From<Network> for Nested {
    fn from(sentences: Network) -> Self {
        let lists = Vec::new();
        Self { sentences, lists }
    }
}

impl Nested {
    /// As [`Network::weighted_by`].
    pub fn weighted_by(self, priors: &[f64]) -> Self {
        let weighted = |(region, list): (Region, Network)| (region, list.weighted_by(priors));
        Self {
            sentences: self.sentences.weighted_by(priors),
            lists: self.lists.into_iter().map(weighted).collect(),
        }
    }
}

impl Grammar {
    /// The words of its sentences, in order, as it spells them.
    #[doc(hidden)]
    pub fn words(&self) -> Vec<String> {
        self.words_outside(&Vocabulary::new([]))
    }

    /// Those of them that a vocabulary lacks.
    pub(in crate::sequence) fn words_outside(&self, vocabulary: &Vocabulary) -> Vec<String> {
        let Compiled {
            phrases, routes, ..
        } = &*self.0;
        let mut texts = BTreeSet::new();
        for phrase in said(routes).into_iter().map(|phrase| &phrases[phrase]) {
            match phrase.list.map(|list| &self.0.lists[list]) {
                None => texts.extend([&*phrase.text]),
                Some(List::Entries(entries)) => texts.extend(entries.forms()),
                Some(List::FreeText) => {}
            }
        }
        let is_lacking = |text: &&str| self.0.variants.spell(text, vocabulary).is_err();
        let words = texts
            .into_iter()
            .filter(is_lacking)
            .flat_map(words_of_sentence);
        let words = BTreeSet::from_iter(words).into_iter();
        Vec::from_iter(BTreeSet::from_iter(
            words.filter(is_lacking).flat_map(tokens),
        ))
    }

    /// The grammar with every list written out. The vocabulary needs words for one way to say each
    /// number, and none for what no sentence reaches.
    pub(in crate::sequence) fn network(
        &self,
        vocabulary: &Vocabulary,
    ) -> Result<Network, FileError> {
        let is_known = |form: &str, _| self.0.variants.spell(form, vocabulary).is_ok();
        let (routes, phrases) = self.0.written_out(is_known)?;
        let network = self.0.spelled(&routes, &phrases, vocabulary)?;
        match network.slots.len() {
            ..=MAX_GRAMMAR_WORDS => Ok(network),
            _ => Err(self.0.too_large_for_hmms()),
        }
    }

    /// The grammar with each list as a tree of its entries' words, of which those that the
    /// vocabulary cannot spell are left out.
    pub(in crate::sequence) fn nested(&self, vocabulary: &Vocabulary) -> Result<Nested, FileError> {
        let own = &*self.0;
        let list = |list: &List| match list {
            List::FreeText => (Region::FreeText, Network::default()),
            List::Entries(entries) => {
                let spelled = |form| own.variants.spell(form, vocabulary).ok();
                let region = if entries.are_numbers {
                    Region::Numbers
                } else {
                    Region::List
                };
                (region, tree(entries.forms().filter_map(spelled)))
            }
        };
        Ok(Nested {
            sentences: own.spelled(&own.routes, &own.phrases, vocabulary)?,
            lists: own.lists.iter().map(list).collect(),
        })
    }
}

impl Compiled {
    /// The routes and their phrases, with a phrase for each way to say each entry of a list. Of a
    /// number's ways only those are kept that it `keeps`, given each and whether it is the most usual.
    pub fn written_out(
        &self,
        keeps: impl Fn(&str, bool) -> bool,
    ) -> Result<(Routes, Vec<Phrase>), FileError> {
        let (mut automaton, mut phrases) = (self.automaton.clone(), self.phrases.clone());
        let reached = BTreeSet::from_iter(self.routes.slots());
        let mut forms_of = HashMap::new();
        for node in 0..automaton.nodes.len() {
            let Some(slot) = automaton.nodes[node]
                .slot
                .filter(|own| reached.contains(own))
            else {
                automaton.nodes[node].slot = None;
                continue;
            };
            let (phrase, to) = automaton.phrases[slot];
            let Phrase { line, list, .. } = self.phrases[phrase];
            let entries = match list.map(|list| &self.lists[list]) {
                None => continue,
                Some(List::Entries(entries)) => entries,
                Some(List::FreeText) => return Err(self.source.text.error_at(line, FREE_TEXT)),
            };
            let forms = forms_of.entry(phrase).or_insert_with(|| {
                let first = phrases.len();
                phrases.extend(kept_forms(entries, &keeps).map(|form| Phrase::new(form, line)));
                first..phrases.len()
            });
            if automaton.phrases.len() - self.automaton.phrases.len() + forms.len()
                > MAX_GRAMMAR_WORDS
            {
                return Err(self.too_large_for_hmms());
            }
            automaton.nodes[node].slot = None;
            for form in forms.clone() {
                let step = (automaton.nodes.len(), 1.0 / entries.entries.len() as f64);
                automaton.nodes[node].empty_steps.push(step);
                automaton.nodes.push(Node {
                    slot: Some(automaton.phrases.len()),
                    ..Node::default()
                });
                automaton.phrases.push((form, to));
            }
        }
        let routes = Routes::new(automaton.without_empty_steps(&self.source.text, |_| true)?);
        match routes.slots().count() {
            ..=MAX_GRAMMAR_WORDS => Ok((routes, phrases)),
            _ => Err(self.too_large_for_hmms()),
        }
    }

    fn too_large_for_hmms(&self) -> FileError {
        self.source.text.error(format!(
            "has more than {MAX_GRAMMAR_WORDS} words, with its rules and lists written out in full; \
             that is too many for HMMs, and needs a verifier that works alone"
        ))
    }

    /// Some `routes` with each phrase as its words. A list is one word, past the vocabulary's.
    fn spelled(
        &self,
        routes: &Routes,
        phrases: &[Phrase],
        vocabulary: &Vocabulary,
    ) -> Result<Network, FileError> {
        let mut spellings = vec![Vec::new(); phrases.len()];
        for phrase in said(routes) {
            spellings[phrase] = self.spelling(&phrases[phrase], vocabulary)?;
        }
        let unlinked = |junction: &Junction| Junction {
            slots: Vec::new(),
            end: junction.end,
        };
        let mut network = Network {
            start: routes.network.start.clone(),
            junctions: routes.network.junctions.iter().map(unlinked).collect(),
            slots: Vec::new(),
        };
        let mut first_words = vec![0; routes.network.slots.len()];
        for slot in routes.slots() {
            let Slot {
                word: phrase,
                junctions: onward,
            } = &routes.network.slots[slot];
            first_words[slot] = network.slots.len();
            for (count, &word) in (1..).zip(&spellings[*phrase]) {
                let junctions = if count == spellings[*phrase].len() {
                    onward.clone()
                } else {
                    let slots = vec![(network.slots.len() + 1, 1.0)];
                    network.junctions.push(Junction { slots, end: 0.0 });
                    vec![(network.junctions.len() - 1, 1.0)]
                };
                network.slots.push(Slot { word, junctions });
            }
            if network.slots.len() > super::expand::MOST_PARTS {
                return Err(self
                    .source
                    .text
                    .error("is too large, with its rules written out in full"));
            }
        }
        for (junction, of_phrases) in network.junctions.iter_mut().zip(&routes.network.junctions) {
            let links = of_phrases
                .slots
                .iter()
                .filter(|link| !routes.entries[link.0].is_empty());
            junction.slots = links
                .map(|&(slot, chance)| (first_words[slot], chance))
                .collect();
        }
        Ok(network)
    }

    fn spelling(&self, phrase: &Phrase, vocabulary: &Vocabulary) -> Result<Vec<usize>, FileError> {
        if let Some(list) = phrase.list {
            return Ok(vec![vocabulary.len() + list]);
        }
        let lacking = match self.variants.spell(&phrase.text, vocabulary) {
            Ok(words) if !words.is_empty() => return Ok(words),
            Ok(_) => vocabulary.lacks(&phrase.text),
            Err(token) if token == phrase.text => vocabulary.lacks(&token),
            Err(token) => format!("in {}, {}", quoted(&phrase.text), vocabulary.lacks(&token)),
        };
        Err(self.source.text.error_at(phrase.line, lacking))
    }
}

const FREE_TEXT: &str = "HMMs cannot hear free text; it needs a verifier that works alone, \
    in a language that Whisper knows well";

/// The phrases that lie on some sentence.
fn said(routes: &Routes) -> BTreeSet<usize> {
    routes.slots().map(|slot| routes.phrase(slot)).collect()
}

/// A number of which no form would be kept keeps its first, so that the lack is reported.
fn kept_forms<'a>(
    entries: &'a Entries,
    keeps: &impl Fn(&str, bool) -> bool,
) -> impl Iterator<Item = &'a str> {
    entries.entries.iter().flat_map(move |Entry { forms, .. }| {
        let all = forms.iter().map(String::as_str).enumerate();
        let kept = all.filter(|&(place, form)| !entries.are_numbers || keeps(form, place == 0));
        let mut kept = Vec::from_iter(kept.map(|(_, form)| form));
        kept.extend(
            forms
                .first()
                .filter(|_| kept.is_empty())
                .map(String::as_str),
        );
        kept
    })
}

/// A network of just these sentences, in which those that begin alike share their beginning.
fn tree(sentences: impl Iterator<Item = Vec<usize>>) -> Network {
    let mut network = Network {
        start: vec![(0, 1.0)],
        junctions: vec![Junction::default()],
        slots: Vec::new(),
    };
    let mut children = HashMap::new();
    for words in sentences.filter(|words| !words.is_empty()) {
        let last = words.into_iter().fold(0, |junction: usize, word| {
            *children.entry((junction, word)).or_insert_with(|| {
                let child = network.junctions.len();
                network.junctions.push(Junction::default());
                network.junctions[junction]
                    .slots
                    .push((network.slots.len(), 1.0));
                let junctions = vec![(child, 1.0)];
                network.slots.push(Slot { word, junctions });
                child
            })
        });
        network.junctions[last].end = 1.0;
    }
    network
}
