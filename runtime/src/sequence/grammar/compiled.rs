//! A grammar, apart from any model.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use super::automaton::{Automaton, Mark};
use super::interpret::Interpretation;
use super::list::List;
use super::pieces::{Piece, pieces_of};
use super::routes::Routes;
use super::rules::{Phrase, Syntax};
use super::source::GrammarSource;
use super::variants::Variants;
use super::{expand, hassil, jsgf};
use crate::Result;
use crate::numerals::Numerals;
use crate::sequence::MAX_GRAMMAR_BYTES;
use crate::sequence::intent::Intent;
use crate::text::{Text, quoted};
use crate::whisper::Language;

/// A grammar: which sentences may be said, and what each means. Clones share their data.
///
/// In JSGF, a sentence's intent is its public rule. A tag makes a slot of the word, rule or bracket
/// before it: `{size}` takes the words said there, as the grammar spells them, and `{size:large}`
/// fixes the value. A slot that is filled several times holds all its values, parted by spaces.
/// `(0..100)` is any number in that range, and `<TEXT>` any few words. A [`GrammarSource`] adds lists.
#[derive(Clone)]
pub struct Grammar(pub(super) Arc<Compiled>);

pub(super) struct Compiled {
    pub source: GrammarSource,
    pub phrases: Vec<Phrase>,
    pub phrase_pieces: Vec<Vec<Piece>>,
    pub lists: Vec<List>,
    pub skip_words: Vec<String>,
    pub variants: Variants,
    pub automaton: Automaton,
    pub routes: Routes,
}

impl Grammar {
    /// Reads a grammar in JSGF, or in the YAML of Home Assistant's sentences.
    ///
    /// # Errors
    /// If it is malformed, uses imports, a tag in another style, or recursion other than at a
    /// rule's end, allows no sentence, or is past a limit.
    pub fn parse(text: &Text) -> Result<Self> {
        GrammarSource::new(text.clone()).parse()
    }

    pub(super) fn compile(source: &GrammarSource) -> Result<Self> {
        let text = &source.text;
        let mut texts = [text].into_iter().chain(source.lists.values());
        if let Some(large) = texts.find(|own| own.len() > MAX_GRAMMAR_BYTES) {
            let most = MAX_GRAMMAR_BYTES >> 20;
            let cause = format!("is larger than the {most} MiB that a grammar or a list may be");
            return Err(large.error(cause).into());
        }
        let syntax = match source.is_yaml() {
            true => hassil::read(source)?,
            false => {
                let language = Language::of(source.language.as_deref().unwrap_or("en"));
                jsgf::read(source, language.and_then(|own| Numerals::of(own.code)))?
            }
        };
        if let Some(name) = (source.lists.keys()).find(|&name| !syntax.list_names.contains(name)) {
            return Err(text
                .error(format!("does not use the list {}", quoted(name)))
                .into());
        }
        let Syntax {
            rules,
            phrases,
            lists,
            skip_words,
            ..
        } = syntax;
        let automaton = expand::automaton(text, &rules)?;
        let can_be_said = |phrase: usize| match phrases[phrase].list.map(|list| &lists[list]) {
            Some(List::Entries(own)) => own.forms().next().is_some(),
            _ => !phrases[phrase].is_only_written,
        };
        let routes = Routes::new(automaton.without_empty_steps(text, can_be_said)?);
        if !routes.network.has_a_sentence() {
            return Err(text.error("has no sentence that can be said").into());
        }
        let variants = Variants::of(&phrases);
        let pieces = |phrase: &Phrase| pieces_of([&*phrase.text], Some(&variants));
        Ok(Self(Arc::new(Compiled {
            source: source.clone(),
            phrase_pieces: phrases.iter().map(pieces).collect(),
            variants,
            phrases,
            lists,
            skip_words,
            automaton,
            routes,
        })))
    }

    /// What `words` mean, or `None` if they are no sentence of the grammar.
    ///
    /// Each may be a phrase, and a number may be in words or in digits. The reading with the least
    /// free text wins. Case and punctuation count only to tell two readings apart after that, and
    /// last comes the one that the grammar makes likeliest.
    pub fn interpret(&self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Intent> {
        let words = Vec::from_iter(words);
        let words = Vec::from_iter(words.iter().map(AsRef::as_ref));
        Some(self.interpretation(&words)?.intent)
    }

    pub(in crate::sequence) fn interpretation(&self, words: &[&str]) -> Option<Interpretation> {
        self.0.interpret(words)
    }

    /// The `words` of a sentence, with each number of a range in digits.
    #[doc(hidden)]
    pub fn in_digits(&self, words: &[&str]) -> Vec<String> {
        let mut written = Vec::from_iter(words.iter().map(|&word| word.to_owned()));
        let own = self.has_numbers().then(|| self.interpretation(words));
        for (words, digits) in own.flatten().into_iter().flat_map(|own| own.numbers).rev() {
            written.splice(words, [digits]);
        }
        written
    }

    /// What it was read from.
    pub fn source(&self) -> &GrammarSource {
        &self.0.source
    }

    /// Its routes and their phrases, with each list written out and each number in its usual way.
    #[doc(hidden)]
    pub fn usual_routes(&self) -> Result<(Routes, Vec<Phrase>)> {
        Ok(self.0.written_out(|_, is_usual| is_usual)?)
    }

    /// The names of its intents, and those of its slots.
    #[doc(hidden)]
    pub fn names(&self) -> (BTreeSet<&str>, BTreeSet<&str>) {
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

    pub(in crate::sequence) fn has_numbers(&self) -> bool {
        (self.0.lists.iter()).any(|list| matches!(list, List::Entries(own) if own.are_numbers))
    }

    /// Words that may be said anywhere, and mean nothing.
    pub(in crate::sequence) fn skip_words(&self) -> &[String] {
        &self.0.skip_words
    }

    /// Whether a sentence's intent and slots are all that it means, even if it has no slots.
    pub(in crate::sequence) fn is_all_in_intents(&self) -> bool {
        self.0.source.is_yaml()
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("Grammar")
            .field(&self.0.source.text.as_str())
            .finish()
    }
}
