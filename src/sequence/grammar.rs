//! Grammars, from this crate's [`Text`].

use std::collections::BTreeMap;

use sayso_runtime as runtime;

use super::Intent;
use crate::Result;
use crate::files::Text;
use crate::wrapper::wraps;

/// A grammar: which sentences may be said, and what each means. Clones share their data.
/// [The runtime's](runtime::Grammar) describes the syntax.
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
pub struct Grammar(pub(crate) runtime::Grammar);
wraps!(Grammar.0: runtime::Grammar);

impl Grammar {
    /// Reads a grammar in JSGF, or in the YAML of Home Assistant's sentences.
    ///
    /// # Errors
    /// If it is malformed, uses imports, a tag in another style, or recursion other than at a
    /// rule's end, allows no sentence, or is past a limit.
    pub fn parse(text: &Text) -> Result<Self> {
        Ok(Self(runtime::Grammar::parse(&text.inner)?))
    }

    /// [What `words` mean](runtime::Grammar::interpret), or `None` if they are no sentence of it.
    pub fn interpret(&self, words: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Intent> {
        self.0.interpret(words)
    }

    /// What it was read from.
    pub fn source(&self) -> GrammarSource {
        GrammarSource(self.0.source().clone())
    }
}

/// A grammar in JSGF or in the YAML of Home Assistant's sentences, with any
/// [lists](runtime::GrammarSource) that it uses.
///
/// ```
/// use sayso::files::Text;
/// use sayso::sequence::GrammarSource;
///
/// let text = |text: &str| Text::from_bytes(text.as_bytes(), "an example");
/// let grammar = GrammarSource::new(text("public <dim> = dim the <rooms> {room} to (0..100) {level};")?)
///     .with_list("rooms", text("kitchen\nlounge, living room: living_room")?)
///     .parse()?;
/// let intent = grammar.interpret(["dim the lounge to forty five"]).unwrap();
/// assert_eq!(intent.slots["room"], "living_room");
/// assert_eq!(intent.slots["level"], "45");
/// # Ok::<(), sayso::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct GrammarSource(pub(crate) runtime::GrammarSource);
wraps!(GrammarSource.0: runtime::GrammarSource);

impl GrammarSource {
    /// A grammar with no lists yet. Its format is told from its name or its text.
    pub fn new(text: Text) -> Self {
        Self(runtime::GrammarSource::new(text.inner))
    }

    /// Gives the list `name`, in place of any rule or list of that name.
    pub fn with_list(self, name: &str, entries: Text) -> Self {
        Self(self.0.with_list(name, entries.inner))
    }

    /// The [language](runtime::GrammarSource::with_language) that numbers are said in.
    pub fn with_language(self, code: impl Into<String>) -> Self {
        Self(self.0.with_language(code))
    }

    pub(crate) fn stored(text: &str, lists: &BTreeMap<String, String>, whose: &str) -> Self {
        Self(runtime::GrammarSource::stored(text, lists, whose))
    }

    /// Reads the grammar and its lists.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if a list is malformed, missing or not used.
    pub fn parse(&self) -> Result<Grammar> {
        Ok(Grammar(self.0.parse()?))
    }
}
