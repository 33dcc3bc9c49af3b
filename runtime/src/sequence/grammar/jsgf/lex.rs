//! Text to tokens.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

use crate::sequence::grammar::range::NumberRange;
use crate::sequence::grammar::rules::rule_name;
use crate::sequence::grammar::tag::Tag;
use crate::text::{FileError, Text, parse_number, quoted};

const SYMBOLS: &str = ";=|*+()[]";
/// The other characters that end a bare word.
const DELIMITERS: &str = "<>{}/\"“”„";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Bare(String),
    Quoted(String),
    Rule(String),
    Weight(f64),
    Range(NumberRange),
    Tag(Tag),
    Symbol(char),
    End,
}

/// Each token with its line. The last is [`Token::End`].
pub(super) fn tokens(text: &Text) -> Result<Vec<(Token, usize)>, FileError> {
    let (mut tokens, mut line, mut rest) = (Vec::new(), 1, text.as_str());
    while let Some(first) = rest.chars().next() {
        let (token, after) = next(first, rest).map_err(|cause| text.error_at(line, cause))?;
        tokens.extend(token.map(|token| (token, line)));
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    tokens.push((Token::End, tokens.last().map_or(1, |last| last.1)));
    Ok(tokens)
}

/// What `text` starts with, unless that is space or a comment, and the text after it.
fn next(first: char, text: &str) -> Result<(Option<Token>, &str), String> {
    let inside = &text[first.len_utf8()..];
    let (token, rest) = match first {
        _ if first.is_whitespace() => return Ok((None, inside)),
        '/' if inside.starts_with('/') => {
            return Ok((None, inside.trim_start_matches(|c| c != '\n')));
        }
        '/' if inside.starts_with('*') => {
            let (_, rest) = inside[1..]
                .split_once("*/")
                .ok_or("a comment is never closed with */")?;
            return Ok((None, rest));
        }
        '/' => {
            let (number, rest) = closed_by('/', inside).ok_or("a weight is not closed with /")?;
            let weight = parse_number(number.trim().trim_end_matches(['f', 'F']))
                .filter(|&weight| weight >= 0.0)
                .ok_or_else(|| {
                    format!("the weight {} is not a number of 0 or more", quoted(number))
                })?;
            (Token::Weight(weight), rest)
        }
        '<' => {
            let (name, rest) =
                closed_by('>', inside).ok_or("a rule's name is not closed with >")?;
            (Token::Rule(name.trim().nfc().collect()), rest)
        }
        '"' | '“' | '„' => unquote(inside).ok_or("a quotation is not closed")?,
        '{' => {
            let (tag, rest) = inside.split_once('}').ok_or("a tag is not closed with }")?;
            (Token::Tag(Tag::parse(tag)?), rest)
        }
        _ if SYMBOLS.contains(first) || DELIMITERS.contains(first) => {
            (Token::Symbol(first), inside)
        }
        _ => match range(text) {
            Some(range) => range?,
            None => {
                let ends =
                    |c: char| c.is_whitespace() || SYMBOLS.contains(c) || DELIMITERS.contains(c);
                let (word, rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
                (Token::Bare(word.to_owned()), rest)
            }
        },
    };
    Ok((Some(token), rest))
}

/// `from..to` or `from..to/step`, if `text` starts with a number and two points.
fn range(text: &str) -> Option<Result<(Token, &str), String>> {
    fn number(text: &str) -> (&str, &str) {
        let text = text.trim_start_matches(' ');
        let is_past = |at: &usize| {
            let rest = &text[*at..];
            rest.starts_with("..")
                || !rest.starts_with(|own: char| own.is_ascii_digit() || "-.,".contains(own))
        };
        text.split_at((0..text.len()).find(is_past).unwrap_or(text.len()))
    }
    let (from, rest) = number(text);
    let rest = rest.trim_start_matches(' ').strip_prefix("..");
    let (to, rest) = number(rest.filter(|_| from.contains(char::is_numeric))?);
    // Two strokes open a comment.
    let stroke = rest.trim_start_matches(' ').strip_prefix('/');
    let (step, rest) = match stroke
        .filter(|after| !after.starts_with(['/', '*']))
        .map(number)
    {
        Some((step, rest)) => (Some(step), rest),
        None => (None, rest),
    };
    let advice = |cause| format!("{cause}; a range is written as (0..100) or (16..25/0.5)");
    let range = NumberRange::new(from, to, step).map_err(advice);
    Some(range.map(|range| (Token::Range(range), rest)))
}

fn closed_by(mark: char, text: &str) -> Option<(&str, &str)> {
    text.split_once(mark)
        .filter(|(inside, _)| !inside.contains('\n'))
}

/// Word processors curl quotation marks, so any kind closes a quotation.
fn unquote(text: &str) -> Option<(Token, &str)> {
    let (mut content, mut characters) = (String::new(), text.chars());
    loop {
        match characters.next()? {
            '"' | '”' | '“' => return Some((Token::Quoted(content), characters.as_str())),
            '\\' => content.push(characters.next()?),
            '\n' => return None,
            character => content.push(character),
        }
    }
}

impl fmt::Display for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match self {
            Self::Bare(word) | Self::Quoted(word) => quoted(word),
            Self::Rule(name) => rule_name(name),
            Self::Weight(_) => "a weight".to_owned(),
            Self::Range(_) => "a range".to_owned(),
            Self::Tag(_) => "a tag".to_owned(),
            Self::Symbol(symbol) => format!("\"{symbol}\""),
            Self::End => "the end of the file".to_owned(),
        })
    }
}
