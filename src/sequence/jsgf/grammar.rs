//! A grammar, apart from any model.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::automaton::{Automaton, Mark};
use super::routes::Routes;
use super::rules::Phrase;
use super::variants::Variants;
use super::{expand, interpret, lex, parse, sample};
use crate::Result;
use crate::files::{FileError, Text};
use crate::sequence::intent::Intent;
use crate::sequence::network::{Junction, Network, Slot};
use crate::sequence::vocabulary::{Vocabulary, tokens, words_of_sentence};
use crate::sequence::{MAX_GRAMMAR_BYTES, MAX_GRAMMAR_WORDS};

/// A JSGF grammar: which sentences may be said, and what each means. Clones share their data.
///
/// A sentence's intent is its public rule. A tag makes a slot of the word, rule or bracket before
/// it: `{size}` takes the words said there, as the grammar spells them, and `{size:large}` fixes
/// the value. A slot that is filled several times holds all its values, parted by spaces.
///
/// ```
/// use sayso::files::Text;
/// use sayso::sequence::Grammar;
///
/// let source = "public <order> = [big {size:large}] (tea | iced coffee) {drink};";
/// let grammar = Grammar::parse(&Text::from_bytes(source.as_bytes(), "the grammar")?)?;
/// let intent = grammar.interpret(["big", "iced", "coffee"]).unwrap();
/// assert_eq!(intent.name, "order");
/// assert_eq!(intent.slots["size"], "large");
/// assert_eq!(intent.slots["drink"], "iced coffee");
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar(Arc<Compiled>);

struct Compiled {
    source: Text,
    phrases: Vec<Phrase>,
    variants: Variants,
    automaton: Automaton,
    routes: Routes,
}

impl Grammar {
    /// Reads a grammar.
    ///
    /// # Errors
    /// If it is malformed, uses imports, a tag in another style, or recursion other than at a
    /// rule's end, allows no sentence, or is past a limit.
    pub fn parse(text: &Text) -> Result<Self> {
        if text.len() > MAX_GRAMMAR_BYTES {
            let most = MAX_GRAMMAR_BYTES >> 20;
            let cause = format!("is larger than the {most} MiB that a grammar may be");
            return Err(text.error(cause).into());
        }
        let (rules, phrases) = parse::rules(text, &lex::tokens(text)?)?;
        let automaton = expand::automaton(text, &rules)?;
        let routes = Routes::new(automaton.without_empty_steps(text)?);
        if !routes.network.has_a_sentence() {
            return Err(text.error("has no sentence that can be said").into());
        }
        Ok(Self(Arc::new(Compiled {
            source: text.clone(),
            variants: Variants::of(&phrases),
            phrases,
            automaton,
            routes,
        })))
    }

    /// What `words` mean, or `None` if they are no sentence of the grammar.
    ///
    /// Each may be a phrase. Case and punctuation count only to tell two readings apart. After
    /// that, the reading that the grammar makes likeliest wins.
    pub fn interpret(&self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Intent> {
        let sentence: String = words
            .into_iter()
            .map(|word| word.as_ref().to_owned() + " ")
            .collect();
        interpret::intent(
            &self.0.automaton,
            &self.0.phrases,
            &self.0.variants,
            &sentence,
        )
    }

    /// About `about` distinct sentences as the grammar spells them, with every word several times
    /// and among different neighbours. There are more if that takes more, and all if there are
    /// fewer.
    pub(crate) fn sample_sentences(&self, about: usize, seed: u64) -> Vec<String> {
        sample::sentences(&self.0.routes, &self.0.phrases, about, seed)
    }

    /// The names of its intents, and those of its slots.
    pub(crate) fn names(&self) -> (BTreeSet<&str>, BTreeSet<&str>) {
        let (mut intents, mut slots) = (BTreeSet::new(), BTreeSet::new());
        for node in &self.0.automaton.nodes {
            match &node.mark {
                Some(Mark::PublicRule(name)) => intents.extend([name.as_str()]),
                Some(Mark::TagEnd { tags, .. }) => slots.extend(tags.iter().map(|tag| &*tag.slot)),
                _ => {}
            }
        }
        (intents, slots)
    }

    /// The words of its sentences, in order, as it spells them.
    pub(crate) fn words(&self) -> Vec<String> {
        self.words_outside(&Vocabulary::new([]))
    }

    /// Those of them that a vocabulary lacks.
    pub(in crate::sequence) fn words_outside(&self, vocabulary: &Vocabulary) -> Vec<String> {
        let Compiled {
            phrases, routes, ..
        } = &*self.0;
        let said: BTreeSet<_> = routes.slots().map(|slot| routes.phrase(slot)).collect();
        let is_lacking = |text: &&str| self.0.variants.spell(text, vocabulary).is_err();
        let texts = said.into_iter().map(|phrase| &*phrases[phrase].text);
        let words = texts.filter(is_lacking).flat_map(words_of_sentence);
        let words = words.filter(is_lacking).flat_map(tokens);
        Vec::from_iter(BTreeSet::from_iter(words))
    }

    /// The grammar in a model's words. Those that no sentence reaches need not be among them.
    pub(in crate::sequence) fn network(
        &self,
        vocabulary: &Vocabulary,
    ) -> Result<Network, FileError> {
        let Compiled { source, routes, .. } = &*self.0;
        let spellings = self.spellings(vocabulary)?;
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
            if network.slots.len() > MAX_GRAMMAR_WORDS {
                return Err(source.error(format!(
                    "has more than {MAX_GRAMMAR_WORDS} words, with its rules written out in full"
                )));
            }
        }
        for (junction, of_phrases) in network.junctions.iter_mut().zip(&routes.network.junctions) {
            let links = of_phrases.slots.iter();
            junction.slots = links
                .map(|&(slot, chance)| (first_words[slot], chance))
                .collect();
        }
        Ok(network)
    }

    /// The words of each phrase that can be said.
    fn spellings(&self, vocabulary: &Vocabulary) -> Result<Vec<Vec<usize>>, FileError> {
        let Compiled {
            source,
            phrases,
            routes,
            ..
        } = &*self.0;
        let said: BTreeSet<_> = routes.slots().map(|slot| routes.phrase(slot)).collect();
        let mut spellings = vec![Vec::new(); phrases.len()];
        for phrase in said {
            let Phrase { text, line } = &phrases[phrase];
            spellings[phrase] = match self.0.variants.spell(text, vocabulary) {
                Ok(words) if words.is_empty() => Err(vocabulary.lacks(text)),
                spelled => spelled,
            }
            .map_err(|cause| source.error_at(*line, cause))?;
        }
        Ok(spellings)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("Grammar")
            .field(&self.0.source.as_str())
            .finish()
    }
}
