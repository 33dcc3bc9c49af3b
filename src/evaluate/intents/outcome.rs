//! The intent that was heard, set against the one that was meant.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::evaluate::figures::statistics::share;
use crate::files::comparison_key;
use crate::sequence::Intent;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::evaluate) enum Outcome {
    Understood,
    WrongSlots,
    WrongIntent,
    Rejected,
    RightlyRejected,
    FalseAccept,
}

impl Outcome {
    pub fn of(meant: Option<&Intent>, heard: Option<&Intent>) -> Self {
        match (meant, heard) {
            (None, None) => Self::RightlyRejected,
            (None, Some(_)) => Self::FalseAccept,
            (Some(_), None) => Self::Rejected,
            (Some(meant), Some(heard)) if meant.name != heard.name => Self::WrongIntent,
            (Some(meant), Some(heard)) => match wrong_slots(meant, heard).next() {
                Some(_) => Self::WrongSlots,
                None => Self::Understood,
            },
        }
    }

    pub fn is_correct(self) -> bool {
        matches!(self, Self::Understood | Self::RightlyRejected)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Understood | Self::RightlyRejected => "correct",
            Self::WrongSlots => "wrong_slots",
            Self::WrongIntent => "wrong_intent",
            Self::Rejected => "rejected",
            Self::FalseAccept => "false_accept",
        }
    }
}

/// The slots whose values differ by more than case, spaces and punctuation.
pub(super) fn wrong_slots<'a>(
    meant: &'a Intent,
    heard: &'a Intent,
) -> impl Iterator<Item = &'a String> {
    let names: BTreeSet<_> = meant.slots.keys().chain(heard.slots.keys()).collect();
    names.into_iter().filter(move |&name| {
        let key = |intent: &Intent| intent.slots.get(name).map(|value| comparison_key(value));
        key(meant) != key(heard)
    })
}

/// What became of some clips.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct IntentCounts {
    /// The clips that were scored.
    pub clips: usize,
    /// Those that were understood, or rightly rejected.
    pub correct: usize,
    /// The correct clips as a share of all.
    pub accuracy: f64,
    /// The clips that are labelled with an intent.
    pub commands: usize,
    /// The commands with the intent and every slot right.
    pub understood: usize,
    /// The commands with the right intent, but a slot wrong, missed or added.
    pub wrong_slots: usize,
    /// The commands that gave another intent.
    pub wrong_intent: usize,
    /// The commands that gave none.
    pub rejected: usize,
    /// The other clips that gave an intent.
    pub false_accepts: usize,
}

impl IntentCounts {
    pub(in crate::evaluate) fn of(outcomes: impl Iterator<Item = Outcome> + Clone) -> Self {
        let count = |kind| outcomes.clone().filter(|&outcome| outcome == kind).count();
        let clips = outcomes.clone().count();
        let correct = count(Outcome::Understood) + count(Outcome::RightlyRejected);
        Self {
            clips,
            correct,
            accuracy: share(correct, clips).unwrap_or_default(),
            commands: clips - count(Outcome::RightlyRejected) - count(Outcome::FalseAccept),
            understood: count(Outcome::Understood),
            wrong_slots: count(Outcome::WrongSlots),
            wrong_intent: count(Outcome::WrongIntent),
            rejected: count(Outcome::Rejected),
            false_accepts: count(Outcome::FalseAccept),
        }
    }
}

/// One slot's errors, in the commands that were not rejected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SlotErrors {
    /// The commands that are labelled with the slot.
    pub said: usize,
    /// Those that gave it another value.
    pub wrong: usize,
    /// Those that gave it none.
    pub missed: usize,
    /// The other commands that gave it a value.
    pub added: usize,
}

impl SlotErrors {
    /// From what each command meant and what was heard.
    pub(super) fn by_slot<'a>(
        commands: impl Iterator<Item = (&'a Intent, &'a Intent)>,
    ) -> BTreeMap<String, Self> {
        let mut slots = BTreeMap::<String, Self>::new();
        for (meant, heard) in commands {
            for name in meant.slots.keys() {
                slots.entry(name.clone()).or_default().said += 1;
            }
            for name in wrong_slots(meant, heard) {
                let errors = slots.entry(name.clone()).or_default();
                match (meant.slots.get(name), heard.slots.get(name)) {
                    (Some(_), Some(_)) => errors.wrong += 1,
                    (Some(_), None) => errors.missed += 1,
                    (None, _) => errors.added += 1,
                }
            }
        }
        slots
    }

    pub(super) fn total(&self) -> usize {
        self.wrong + self.missed + self.added
    }
}
