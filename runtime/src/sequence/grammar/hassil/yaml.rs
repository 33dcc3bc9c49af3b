//! YAML as a tree that knows its lines. Every scalar stays text, so `on` and `no` are words.

use std::collections::HashMap;
use std::rc::Rc;

use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::sequence::MAX_GRAMMAR_DEPTH;
use crate::text::{FileError, Text, quoted};

/// An alias shares what it names.
#[derive(Clone)]
pub(super) struct Node<'a> {
    file: &'a Text,
    pub line: usize,
    value: Rc<Value<'a>>,
}

enum Value<'a> {
    Null,
    Scalar(String),
    Sequence(Vec<Node<'a>>),
    /// Keys and values in turn.
    Mapping(Vec<Node<'a>>),
}

/// A sequence or mapping that is still being read.
struct Open<'a> {
    line: usize,
    anchor: usize,
    items: Vec<Node<'a>>,
}

pub(super) fn read(file: &Text) -> Result<Node<'_>, FileError> {
    let (mut open, mut anchors, mut documents) = (Vec::<Open>::new(), HashMap::new(), Vec::new());
    for event in Parser::new_from_str(file) {
        let (event, span) = event.map_err(|error| {
            file.error_at(
                error.marker().line(),
                format!("this is not YAML: {}", error.info()),
            )
        })?;
        let line = span.start.line();
        let (line, anchor, value) = match event {
            Event::SequenceStart(anchor, None) | Event::MappingStart(anchor, None) => {
                let items = Vec::new();
                open.push(Open {
                    line,
                    anchor,
                    items,
                });
                if open.len() > MAX_GRAMMAR_DEPTH {
                    return Err(file.error_at(
                        line,
                        format!("it is nested more than {MAX_GRAMMAR_DEPTH} deep"),
                    ));
                }
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open {
                    line,
                    anchor,
                    items,
                }) = open.pop()
                else {
                    continue;
                };
                let is_mapping = event == Event::MappingEnd;
                let value = if is_mapping {
                    Value::Mapping(items)
                } else {
                    Value::Sequence(items)
                };
                (line, anchor, Rc::new(value))
            }
            Event::Scalar(text, style, anchor, None) => {
                let is_null = style == ScalarStyle::Plain && matches!(&*text, "" | "~" | "null");
                let value = if is_null {
                    Value::Null
                } else {
                    Value::Scalar(text.into_owned())
                };
                (line, anchor, Rc::new(value))
            }
            Event::Alias(anchor) => match anchors.get(&anchor) {
                Some(value) => (line, 0, Rc::clone(value)),
                None => return Err(file.error_at(line, "an alias stands within what it names")),
            },
            Event::Scalar(..) | Event::SequenceStart(..) | Event::MappingStart(..) => {
                return Err(file.error_at(line, "tags such as !include are not supported"));
            }
            _ => continue,
        };
        if anchor > 0 {
            anchors.insert(anchor, Rc::clone(&value));
        }
        let siblings = open.last_mut().map_or(&mut documents, |own| &mut own.items);
        siblings.push(Node { file, line, value });
    }
    documents.retain(|document| !document.is_null());
    match &documents[..] {
        [] => Err(file.error("is empty")),
        [only] => Ok(only.clone()),
        [_, second, ..] => Err(second.error("a second document begins; join the two into one")),
    }
}

impl<'a> Node<'a> {
    pub fn error(&self, cause: impl ToString) -> FileError {
        self.file.error_at(self.line, cause)
    }

    pub fn is_null(&self) -> bool {
        matches!(*self.value, Value::Null)
    }

    pub fn is_mapping(&self) -> bool {
        matches!(*self.value, Value::Mapping(_))
    }

    pub fn text(&self) -> Result<&str, FileError> {
        match &*self.value {
            Value::Scalar(text) => Ok(text),
            _ => Err(self.error("expected text; put what starts with { or [ in quotation marks")),
        }
    }

    pub fn flag(&self) -> Result<bool, FileError> {
        match &*self.text()?.to_lowercase() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            other => Err(self.error(format!("expected true or false, not {}", quoted(other)))),
        }
    }

    /// The items of a sequence. Anything else but null is one item.
    pub fn items(&self) -> &[Self] {
        match &*self.value {
            Value::Null => &[],
            Value::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn texts(&self) -> Result<Vec<&str>, FileError> {
        self.items().iter().map(Self::text).collect()
    }

    /// The keys and values of a mapping. Null has none.
    pub fn pairs(&self) -> Result<Vec<(&str, &Self)>, FileError> {
        let items = match &*self.value {
            Value::Null => return Ok(Vec::new()),
            Value::Mapping(items) => items,
            _ => return Err(self.error("expected keys with values, as in `name: value`")),
        };
        let (mut pairs, mut lines) = (Vec::new(), HashMap::new());
        for [key, value] in items.as_chunks().0 {
            if let Some(line) = lines.insert(key.text()?, key.line) {
                return Err(key.error(format!("{} is already on line {line}", quoted(key.text()?))));
            }
            pairs.push((key.text()?, value));
        }
        Ok(pairs)
    }

    /// The values of some `keys` in a mapping, which may have no others but those `passed_over`.
    pub fn fields<const N: usize>(
        &self,
        keys: [&str; N],
        passed_over: &[&str],
    ) -> Result<[Option<&Self>; N], FileError> {
        let mut values = [None; N];
        for (key, value) in self.pairs()? {
            match keys.iter().position(|&known| known == key) {
                Some(place) => values[place] = Some(value).filter(|own| !own.is_null()),
                None if passed_over.contains(&key) => {}
                None => {
                    let (key, known) = (quoted(key), keys.join(", "));
                    return Err(value.error(format!(
                        "{key} has no meaning here; expected one of {known}"
                    )));
                }
            }
        }
        Ok(values)
    }
}
