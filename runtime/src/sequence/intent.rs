//! What a sentence means.

use std::collections::BTreeMap;

use serde::Serialize;

/// What a sentence of a [`Grammar`](super::Grammar) asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Intent {
    /// The public rule that the sentence belongs to.
    #[serde(rename = "intent")]
    pub name: String,
    /// The value of each slot that the sentence fills.
    pub slots: BTreeMap<String, String>,
}

impl Intent {
    #[doc(hidden)]
    pub fn new(name: String, slots: BTreeMap<String, String>) -> Self {
        Self { name, slots }
    }
}

/// An intent, or the lack of one. Both have the same keys in JSON.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Meaning {
    /// The sentence is one of the grammar's.
    Understood(Intent),
    /// It is not.
    Rejected {
        /// Null.
        intent: (),
        /// Empty.
        slots: BTreeMap<String, String>,
    },
}

impl Meaning {
    pub fn of(intent: Option<Intent>) -> Self {
        let rejected = || Self::Rejected {
            intent: (),
            slots: BTreeMap::new(),
        };
        intent.map_or_else(rejected, Self::Understood)
    }
}
