//! From letters to words: `light[s]` becomes `light | lights`.
//!
//! Only parts that may touch within a word are multiplied out, so a sentence stays about its size.

use std::rc::Rc;

/// A template whose rules have been written out.
pub(super) struct Part<T> {
    kind: Kind<T>,
    may_be_empty: bool,
    may_start_with_letter: bool,
    may_end_with_letter: bool,
}

enum Kind<T> {
    Letters(String),
    Space,
    /// What no letters join, as a list.
    Whole(T),
    Sequence(Vec<Rc<Part<T>>>),
    Choice(Vec<Rc<Part<T>>>),
}

/// The same in whole words.
pub(super) enum Words<T> {
    /// One word or more.
    Phrase(String),
    Whole(T),
    Sequence(Vec<Words<T>>),
    Choice(Vec<Words<T>>),
}

/// How much more work may be done on a file, and how deep it has gone.
pub(super) struct Budget {
    parts: usize,
    depth: usize,
}

impl Budget {
    pub fn new() -> Self {
        Self {
            parts: 5_000_000,
            depth: 0,
        }
    }

    pub fn spend(&mut self, parts: usize) -> Result<(), String> {
        let left = self.parts.checked_sub(parts);
        self.parts = left.ok_or("the sentences are too many, once they are written out in full")?;
        Ok(())
    }

    /// Goes one level down, until [`leave`](Self::leave).
    pub fn enter(&mut self) -> Result<(), String> {
        const DEEPEST: usize = 200;
        self.depth += 1;
        match self.depth {
            ..=DEEPEST => self.spend(1),
            _ => Err(
                "rules and brackets are nested too deeply, or a rule refers to itself".to_owned(),
            ),
        }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}

impl<T: Clone> Part<T> {
    pub fn text(text: &str) -> Rc<Self> {
        let mut parts = Vec::new();
        for (count, word) in text.split(char::is_whitespace).enumerate() {
            parts.extend((count > 0).then(|| Self::leaf(Kind::Space)));
            parts.extend((!word.is_empty()).then(|| Self::leaf(Kind::Letters(word.to_owned()))));
        }
        Self::sequence(parts)
    }

    pub fn whole(whole: T) -> Rc<Self> {
        Self::leaf(Kind::Whole(whole))
    }

    fn leaf(kind: Kind<T>) -> Rc<Self> {
        let is_letters = matches!(kind, Kind::Letters(_));
        Rc::new(Self {
            kind,
            may_be_empty: false,
            may_start_with_letter: is_letters,
            may_end_with_letter: is_letters,
        })
    }

    pub fn sequence(parts: Vec<Rc<Self>>) -> Rc<Self> {
        Rc::new(Self {
            may_be_empty: parts.iter().all(|part| part.may_be_empty),
            may_start_with_letter: parts.iter().rfold(false, |after, part| part.starts(after)),
            may_end_with_letter: parts.iter().fold(false, |before, part| part.ends(before)),
            kind: Kind::Sequence(parts),
        })
    }

    pub fn choice(parts: Vec<Rc<Self>>) -> Rc<Self> {
        Rc::new(Self {
            may_be_empty: parts.iter().any(|part| part.may_be_empty),
            may_start_with_letter: parts.iter().any(|part| part.may_start_with_letter),
            may_end_with_letter: parts.iter().any(|part| part.may_end_with_letter),
            kind: Kind::Choice(parts),
        })
    }

    /// Whether this and what comes `after` may start with a letter, given whether that may.
    fn starts(&self, after: bool) -> bool {
        self.may_start_with_letter || self.may_be_empty && after
    }

    fn ends(&self, before: bool) -> bool {
        self.may_end_with_letter || self.may_be_empty && before
    }
}

pub(super) fn in_words<T: Clone>(
    parts: &[Rc<Part<T>>],
    budget: &mut Budget,
) -> Result<Words<T>, String> {
    budget.enter()?;
    let mut flat = Vec::new();
    flatten(parts, &mut flat);
    budget.spend(flat.len())?;
    let mut may_start = vec![false; flat.len() + 1];
    for (place, part) in flat.iter().enumerate().rev() {
        may_start[place] = part.starts(may_start[place + 1]);
    }
    let (mut items, mut start, mut may_end) = (Vec::new(), 0, false);
    for (end, part) in (1..).zip(&flat) {
        may_end = part.ends(may_end);
        if !(may_end && may_start[end]) {
            match (of_touching(&flat[start..end], budget)?, items.last_mut()) {
                (Some(Words::Phrase(next)), Some(Words::Phrase(last))) => {
                    *last += &format!(" {next}")
                }
                (words, _) => items.extend(words),
            }
            (start, may_end) = (end, false);
        }
    }
    budget.leave();
    Ok(match items.len() {
        1 => items.remove(0),
        _ => Words::Sequence(items),
    })
}

/// Parts of which each may touch the next. `None` for a space.
fn of_touching<T: Clone>(
    run: &[Rc<Part<T>>],
    budget: &mut Budget,
) -> Result<Option<Words<T>>, String> {
    for (place, part) in run.iter().enumerate() {
        if let Kind::Choice(choices) = &part.kind {
            let with = |choice: &Rc<Part<T>>| {
                let parts = [
                    &run[..place],
                    std::slice::from_ref(choice),
                    &run[place + 1..],
                ];
                in_words(&parts.concat(), budget)
            };
            return Ok(Some(Words::Choice(
                choices.iter().map(with).collect::<Result<_, _>>()?,
            )));
        }
    }
    let mut word = String::new();
    for part in run {
        match &part.kind {
            Kind::Letters(letters) => word += letters,
            Kind::Whole(whole) => return Ok(Some(Words::Whole(whole.clone()))),
            _ => {}
        }
    }
    Ok((!word.is_empty()).then_some(Words::Phrase(word)))
}

fn flatten<T>(parts: &[Rc<Part<T>>], flat: &mut Vec<Rc<Part<T>>>) {
    for part in parts {
        match &part.kind {
            Kind::Sequence(inner) => flatten(inner, flat),
            _ => flat.push(Rc::clone(part)),
        }
    }
}

impl<T> Words<T> {
    /// All its sentences. It holds nothing [whole](Self::Whole).
    pub fn sentences(&self, budget: &mut Budget) -> Result<Vec<String>, String> {
        let mut all = Vec::new();
        match self {
            Self::Phrase(text) => all.push(text.clone()),
            Self::Whole(_) => return Err("a list's value cannot hold another list".to_owned()),
            Self::Choice(choices) => {
                for choice in choices {
                    all.extend(choice.sentences(budget)?);
                }
            }
            Self::Sequence(items) => {
                all.push(String::new());
                for item in items {
                    let endings = item.sentences(budget)?;
                    budget.spend(all.len() * endings.len())?;
                    let pairs = all
                        .iter()
                        .flat_map(|start| endings.iter().map(move |end| (start, end)));
                    all = pairs
                        .map(|(start, end)| format!("{start} {end}").trim().to_owned())
                        .collect();
                }
            }
        }
        Ok(all)
    }
}
