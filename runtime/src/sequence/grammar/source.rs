//! A grammar's text, with the lists that it is given.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::{Grammar, hassil};
use crate::Result;
use crate::text::{Text, quoted};

/// A grammar in JSGF or in the YAML of Home Assistant's sentences, with any lists that it uses.
///
/// A list has one entry to a line. `lounge, living room: living_room` gives two ways to say one
/// value, and without a colon the value is the first of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct GrammarSource {
    #[doc(hidden)]
    pub text: Text,
    #[doc(hidden)]
    pub lists: BTreeMap<String, Text>,
    #[doc(hidden)]
    pub language: Option<String>,
}

impl GrammarSource {
    /// A grammar with no lists yet. Its format is told from its name or its text.
    pub fn new(text: Text) -> Self {
        Self {
            text,
            lists: BTreeMap::new(),
            language: None,
        }
    }

    /// Gives the list `name`, in place of any that it has, and of the grammar's own rule or list
    /// of that name.
    pub fn with_list(mut self, name: &str, entries: Text) -> Self {
        self.lists.insert(name.trim().nfc().collect(), entries);
        self
    }

    /// The language that numbers are said in. The default is English, unless a YAML file names its
    /// own. A [`Decoder`](crate::sequence::Decoder) goes by its model.
    pub fn with_language(mut self, code: impl Into<String>) -> Self {
        self.language = Some(code.into());
        self
    }

    /// Reads the grammar and its lists.
    ///
    /// # Errors
    /// As [`Grammar::parse`], and if a list is malformed, missing or not used.
    pub fn parse(&self) -> Result<Grammar> {
        Grammar::compile(self)
    }

    /// A grammar and its lists as they are kept in a model. Messages call them `whose` grammar and list.
    #[doc(hidden)]
    pub fn stored(text: &str, lists: &BTreeMap<String, String>, whose: &str) -> Self {
        let mut source = Self::new(Text::new(text, format!("{whose} grammar")));
        for (name, entries) in lists {
            let title = format!("{whose} list {}", quoted(name));
            source = source.with_list(name, Text::new(entries, title));
        }
        source
    }

    /// The language that the file says it is in, as only YAML can.
    #[doc(hidden)]
    pub fn stated_language(&self) -> Option<String> {
        self.is_yaml().then(|| hassil::language(&self.text))?
    }

    pub(super) fn is_yaml(&self) -> bool {
        const JSGF_OPENINGS: [&str; 6] = ["#JSGF", "//", "/*", "<", "public", "grammar"];
        let (name, start) = (self.text.name().to_lowercase(), self.text.trim_start());
        let is_named = [".yaml", ".yml"].iter().any(|end| name.ends_with(end));
        let has_intents = |line: &str| line.trim_start_matches(['"', '\'']).starts_with("intents");
        let looks_so = is_named || start.starts_with('{') || start.lines().any(has_intents);
        looks_so && !JSGF_OPENINGS.iter().any(|own| start.starts_with(own))
    }
}
