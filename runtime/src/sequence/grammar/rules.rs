//! A grammar as it is written.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::list::List;
use super::tag::Tag;
use crate::text::quoted;

/// The most ways to say an entry, in all of a grammar's lists and ranges together.
const MOST_FORMS: usize = 500_000;

#[derive(Default)]
pub(super) struct Syntax {
    /// Every rule that one of them refers to is among them.
    pub rules: Rules,
    pub phrases: Vec<Phrase>,
    pub lists: Vec<List>,
    pub list_names: BTreeSet<String>,
    pub skip_words: Vec<String>,
    forms: usize,
}

impl Syntax {
    /// Gives the phrase that stands for the list.
    pub fn add_list(&mut self, name: &str, list: List, line: usize) -> Result<usize, String> {
        if let List::Entries(entries) = &list {
            self.forms += entries.forms().count();
        }
        if self.forms > MOST_FORMS {
            return Err(format!(
                "the lists and ranges have more than {MOST_FORMS} ways to say their entries"
            ));
        }
        self.list_names.insert(name.to_owned());
        self.phrases.push(Phrase {
            list: Some(self.lists.len()),
            ..Phrase::new("", line)
        });
        self.lists.push(list);
        Ok(self.phrases.len() - 1)
    }
}

pub(super) type Rules = BTreeMap<String, Rule>;

pub(super) struct Rule {
    pub is_public: bool,
    pub line: usize,
    pub body: Expansion,
}

/// Words in a row. A model may know them one by one, or several as one.
#[derive(Clone)]
pub struct Phrase {
    pub text: String,
    pub line: usize,
    /// The list that it stands for, in place of any text.
    pub list: Option<usize>,
    /// Whether it is a form for typing, such as `1/2`, that nobody can say.
    pub is_only_written: bool,
}

impl Phrase {
    pub fn new(text: &str, line: usize) -> Self {
        Self {
            text: text.to_owned(),
            line,
            list: None,
            is_only_written: false,
        }
    }
}

pub(super) enum Expansion {
    /// An index into the grammar's phrases.
    Phrase(usize),
    Rule {
        name: String,
        line: usize,
    },
    /// `<NULL>` if it is empty.
    Sequence(Vec<Expansion>),
    /// Alternatives with their probabilities; `<VOID>` if there are none.
    Choice(Vec<(f64, Expansion)>),
    OnceOrMore(Box<Expansion>),
    Tagged(Box<Expansion>, Arc<[Tag]>),
}

impl Expansion {
    pub fn optional(self) -> Self {
        Self::Choice(vec![(0.5, self), (0.5, Self::Sequence(Vec::new()))])
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Sequence(items) if items.is_empty())
    }
}

/// `<name>`, fit for a message.
pub(super) fn rule_name(name: &str) -> String {
    let quoted = quoted(name);
    format!("<{}>", &quoted[1..quoted.len() - 1])
}
