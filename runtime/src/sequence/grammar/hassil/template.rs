//! A sentence template's text to its parts. A template goes letter by letter, as `light[s]` does.

use std::rc::Rc;
use std::str::Chars;

use crate::sequence::MAX_GRAMMAR_DEPTH;

/// The most parts in a permutation, whose orders number their factorial.
const MOST_PERMUTED: usize = 5;

pub(super) enum Template {
    Text(String),
    Sequence(Vec<Rc<Template>>),
    Choice(Vec<Rc<Template>>),
    /// `<name>`
    Rule(String),
    /// What stands between `{` and `}`.
    List(String),
}

pub(super) fn parse(text: &str) -> Result<Rc<Template>, String> {
    group(&mut text.chars(), None, 0)
}

/// All up to the `closing` bracket, or to the end of the text.
fn group(rest: &mut Chars, closing: Option<char>, depth: usize) -> Result<Rc<Template>, String> {
    if depth > MAX_GRAMMAR_DEPTH {
        return Err(format!(
            "brackets are nested more than {MAX_GRAMMAR_DEPTH} deep"
        ));
    }
    let (mut branches, mut parts, mut letters) = (Vec::new(), Vec::new(), String::new());
    let mut separator = None;
    loop {
        let next = rest.next();
        match next {
            Some('\\') => letters.extend(rest.next()),
            Some(letter) if !"()[]{}<>|;".contains(letter) => letters.push(letter),
            _ => parts.push(Rc::new(Template::Text(std::mem::take(&mut letters)))),
        }
        match next {
            _ if next == closing => break,
            Some('(') => parts.push(group(rest, Some(')'), depth + 1)?),
            Some('[') => {
                let choices = vec![group(rest, Some(']'), depth + 1)?, sequence(Vec::new())];
                parts.push(Rc::new(Template::Choice(choices)));
            }
            Some('<') => parts.push(Rc::new(Template::Rule(name(rest, '>')?))),
            Some('{') => parts.push(Rc::new(Template::List(name(rest, '}')?))),
            Some(mark @ ('|' | ';')) => {
                if separator.replace(mark).is_some_and(|before| before != mark) {
                    return Err(
                        "one bracket has both | and ;, so put one of them in a bracket of its own"
                            .to_owned(),
                    );
                }
                branches.push(sequence(std::mem::take(&mut parts)));
            }
            Some(mark @ (')' | ']' | '}' | '>')) => return Err(format!("{mark} closes nothing")),
            Some(_) => {}
            None => return Err(format!("{} is missing", closing.unwrap_or(')'))),
        }
    }
    branches.push(sequence(parts));
    match separator {
        Some(';') if branches.len() > MOST_PERMUTED => {
            Err(format!("a permutation may have {MOST_PERMUTED} parts"))
        }
        Some(';') => Ok(in_any_order(&branches)),
        Some(_) => Ok(Rc::new(Template::Choice(branches))),
        None => Ok(branches.remove(0)),
    }
}

fn name(rest: &mut Chars, closing: char) -> Result<String, String> {
    let (name, after) =
        (rest.as_str().split_once(closing)).ok_or(format!("{closing} is missing"))?;
    *rest = after.chars();
    Ok(name.trim().to_owned())
}

fn sequence(parts: Vec<Rc<Template>>) -> Rc<Template> {
    Rc::new(Template::Sequence(parts))
}

/// With a space around each of the `parts`.
fn in_any_order(parts: &[Rc<Template>]) -> Rc<Template> {
    let space = Rc::new(Template::Text(" ".to_owned()));
    if parts.is_empty() {
        return space;
    }
    let starting_with = |first: usize| {
        let others = [&parts[..first], &parts[first + 1..]].concat();
        sequence(vec![
            Rc::clone(&space),
            Rc::clone(&parts[first]),
            in_any_order(&others),
        ])
    };
    Rc::new(Template::Choice(
        (0..parts.len()).map(starting_with).collect(),
    ))
}
