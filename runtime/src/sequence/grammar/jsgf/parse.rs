//! Tokens to rules.

use std::collections::HashSet;

use super::lex::Token;
use crate::numerals::Numerals;
use crate::sequence::MAX_GRAMMAR_DEPTH;
use crate::sequence::grammar::list::{Entries, List};
use crate::sequence::grammar::range::NumberRange;
use crate::sequence::grammar::rules::{Expansion, Phrase, Rule, Rules, Syntax, rule_name};
use crate::sequence::grammar::source::GrammarSource;
use crate::text::{FileError, Text, normalize_word};

pub(super) fn syntax(
    source: &GrammarSource,
    tokens: &[(Token, usize)],
    numerals: Option<&'static Numerals>,
) -> Result<Syntax, FileError> {
    let text = &source.text;
    let mut parser = Parser {
        text,
        tokens,
        numerals,
        syntax: Syntax::default(),
        grammar_name: "",
        references: Vec::new(),
        ranges: Vec::new(),
    };
    let mut rules = Rules::new();
    while *parser.peek() != Token::End {
        parser.statement(&mut rules)?;
    }
    // A list is a rule of one phrase.
    let (mut syntax, mut seen) = (parser.syntax, HashSet::new());
    for (name, line) in parser.references.iter().filter(|own| seen.insert(&own.0)) {
        let list = match (source.lists.get(name), rules.get(name)) {
            (Some(file), _) => List::Entries(Entries::read(file)?),
            (None, Some(_)) => continue,
            (None, None) if name == "TEXT" => List::FreeText,
            (None, None) => {
                let name = rule_name(name);
                let cause = format!("the rule {name} is not defined, nor given as a list");
                return Err(text.error_at(*line, cause));
            }
        };
        let phrase = syntax.add_list(name, list, *line);
        let body = Expansion::Phrase(phrase.map_err(|cause| text.error_at(*line, cause))?);
        let (is_public, line) = rules
            .get(name)
            .map_or((false, *line), |own| (own.is_public, own.line));
        rules.insert(
            name.clone(),
            Rule {
                is_public,
                line,
                body,
            },
        );
    }
    syntax.rules = rules;
    Ok(syntax)
}

struct Parser<'a> {
    text: &'a Text,
    /// What is left, which always includes the end.
    tokens: &'a [(Token, usize)],
    numerals: Option<&'static Numerals>,
    syntax: Syntax,
    grammar_name: &'a str,
    references: Vec<(String, usize)>,
    /// Each distinct range, with its phrase.
    ranges: Vec<(NumberRange, usize)>,
}

impl<'a> Parser<'a> {
    fn statement(&mut self, rules: &mut Rules) -> Result<(), FileError> {
        let is_public = match self.peek() {
            Token::Bare(word) if word.eq_ignore_ascii_case("#JSGF") || word == "grammar" => {
                return self.declaration();
            }
            Token::Bare(word) if word == "import" => {
                return Err(self.error("imports are not supported; copy the rules into this file"));
            }
            Token::Bare(word) if word == "public" => {
                self.advance();
                true
            }
            _ => false,
        };
        let (Token::Rule(name), line) = (self.peek(), self.line()) else {
            return Err(self.expected("a rule such as `public <answer> = yes | no;`"));
        };
        if let Some(Rule { line, .. }) = rules.get(name) {
            return Err(self.error(format!(
                "the rule {} is already defined on line {line}",
                rule_name(name)
            )));
        }
        if matches!(name.as_str(), "" | "NULL" | "VOID") {
            return Err(self.error(format!("a rule cannot be named {}", rule_name(name))));
        }
        self.advance();
        self.expect('=')?;
        let body = self.choice(0)?;
        rules.insert(
            name.clone(),
            Rule {
                is_public,
                line,
                body,
            },
        );
        self.expect(';')
    }

    /// The header or the grammar's name. The encoding that a header states is passed over, since
    /// editors change the one and not the other.
    fn declaration(&mut self) -> Result<(), FileError> {
        let line = self.line();
        let mut words = Vec::new();
        while let Token::Bare(word) = self.peek() {
            // The next statement shows where a semicolon is missing.
            let opens_statement = matches!(word.as_str(), "grammar" | "import" | "public");
            if opens_statement && self.line() > line {
                break;
            }
            words.push(word.as_str());
            self.advance();
        }
        match words[..] {
            ["grammar", name] => self.grammar_name = name,
            ["grammar", ..] => {
                return Err(self.text.error_at(
                    line,
                    "a grammar's name is one word, as in `grammar orders;`",
                ));
            }
            _ => {}
        }
        self.expect(';')
    }

    fn choice(&mut self, depth: usize) -> Result<Expansion, FileError> {
        if depth > MAX_GRAMMAR_DEPTH {
            return Err(self.error(format!(
                "brackets are nested more than {MAX_GRAMMAR_DEPTH} deep"
            )));
        }
        let is_weighted = matches!(self.peek(), Token::Weight(_));
        let mut alternatives = Vec::new();
        loop {
            let weight = match (self.peek(), is_weighted) {
                (&Token::Weight(weight), true) => {
                    self.advance();
                    weight
                }
                (Token::Weight(_), false) | (_, true) => {
                    return Err(self.error(
                        "only some alternatives have a weight; give one to all or to none",
                    ));
                }
                _ => 1.0,
            };
            alternatives.push((weight, self.sequence(depth)?));
            if !self.take('|') {
                break;
            }
        }
        alternatives.retain(|(weight, _)| *weight > 0.0);
        let highest = alternatives.iter().map(|pair| pair.0).reduce(f64::max);
        let highest = highest.ok_or_else(|| self.error("every alternative has a weight of 0"))?;
        // Dividing by the highest first keeps the sum finite.
        let total: f64 = alternatives.iter().map(|pair| pair.0 / highest).sum();
        alternatives
            .iter_mut()
            .for_each(|pair| pair.0 = pair.0 / highest / total);
        Ok(match alternatives.len() {
            1 => alternatives.remove(0).1,
            _ => Expansion::Choice(alternatives),
        })
    }

    fn sequence(&mut self, depth: usize) -> Result<Expansion, FileError> {
        let mut items = Vec::new();
        while let Some(item) = self.item(depth)? {
            // `a+ {x}` tags the whole run, and `a {x}+` each word of it.
            let item = self.repeated(item);
            let item = self.tagged(item);
            items.push(self.repeated(item));
        }
        match items.len() {
            0 => Err(self.expected("a word, a rule or a bracket")),
            1 => Ok(items.remove(0)),
            _ => Ok(Expansion::Sequence(items)),
        }
    }

    fn repeated(&mut self, item: Expansion) -> Expansion {
        let marks = std::iter::from_fn(|| ['*', '+'].into_iter().find(|&mark| self.take(mark)));
        match marks.min() {
            Some('*') => Expansion::OnceOrMore(Box::new(item)).optional(),
            Some(_) => Expansion::OnceOrMore(Box::new(item)),
            None => item,
        }
    }

    fn tagged(&mut self, item: Expansion) -> Expansion {
        let mut tags = Vec::new();
        while let Token::Tag(tag) = self.peek() {
            tags.push(tag.clone());
            self.advance();
        }
        match tags.is_empty() {
            true => item,
            false => Expansion::Tagged(Box::new(item), tags.into()),
        }
    }

    fn item(&mut self, depth: usize) -> Result<Option<Expansion>, FileError> {
        let line = self.line();
        Ok(Some(match self.peek() {
            Token::Bare(_) | Token::Rule(_) if self.starts_rule() => return Ok(None),
            Token::Bare(_) => self.bare_words()?,
            Token::Quoted(phrase) => {
                self.advance();
                self.phrase(phrase, line)?
            }
            &Token::Range(range) => {
                let numbers = self.range(range)?;
                self.advance();
                numbers
            }
            Token::Rule(name) => {
                self.advance();
                self.reference(name, line)
            }
            &Token::Symbol(bracket @ ('(' | '[')) => {
                self.advance();
                let inside = self.choice(depth + 1)?;
                self.expect(if bracket == '(' { ')' } else { ']' })?;
                if bracket == '(' {
                    inside
                } else {
                    inside.optional()
                }
            }
            _ => return Ok(None),
        }))
    }

    /// The bare words that follow on one line, taken together since they may spell a phrase.
    fn bare_words(&mut self) -> Result<Expansion, FileError> {
        let (line, mut words) = (self.line(), Vec::new());
        while let [(Token::Bare(word), at), (next, _), ..] = self.tokens {
            let stands_alone = matches!(next, Token::Symbol('*' | '+') | Token::Tag(_));
            if !words.is_empty() && (stands_alone || *at != line || self.starts_rule()) {
                break;
            }
            words.push(word.as_str());
            self.advance();
        }
        self.phrase(&words.join(" "), line)
    }

    fn phrase(&mut self, text: &str, line: usize) -> Result<Expansion, FileError> {
        let words = text.split_whitespace().map(normalize_word);
        let words: Result<Vec<_>, _> = words.collect();
        let text = words
            .map_err(|cause| self.text.error_at(line, cause))?
            .join(" ");
        if text.is_empty() {
            return Err(self
                .text
                .error_at(line, "a quotation is empty; <NULL> stands for nothing"));
        }
        self.syntax.phrases.push(Phrase::new(&text, line));
        Ok(Expansion::Phrase(self.syntax.phrases.len() - 1))
    }

    fn range(&mut self, range: NumberRange) -> Result<Expansion, FileError> {
        if let Some(&(_, phrase)) = self.ranges.iter().find(|(known, _)| *known == range) {
            return Ok(Expansion::Phrase(phrase));
        }
        let line = self.line();
        let phrase = (range.entries(self.numerals))
            .and_then(|entries| self.syntax.add_list("", List::Entries(entries), line))
            .map_err(|cause| self.text.error_at(line, cause))?;
        self.ranges.push((range, phrase));
        Ok(Expansion::Phrase(phrase))
    }

    fn reference(&mut self, name: &str, line: usize) -> Expansion {
        let is_own = |grammar: &str| {
            grammar == self.grammar_name || self.grammar_name.rsplit('.').next() == Some(grammar)
        };
        let name = match name.rsplit_once('.') {
            Some((grammar, rule)) if is_own(grammar) => rule,
            _ => name,
        };
        match name {
            "NULL" => Expansion::Sequence(Vec::new()),
            "VOID" => Expansion::Choice(Vec::new()),
            _ => {
                self.references.push((name.to_owned(), line));
                Expansion::Rule {
                    name: name.to_owned(),
                    line,
                }
            }
        }
    }

    /// Whether the next rule begins here, as it does after a forgotten semicolon.
    fn starts_rule(&self) -> bool {
        let is_public = matches!(self.peek(), Token::Bare(word) if word == "public");
        matches!(
            self.tokens[usize::from(is_public)..],
            [(Token::Rule(_), _), (Token::Symbol('='), _), ..]
        )
    }

    fn peek(&self) -> &'a Token {
        &self.tokens[0].0
    }

    fn line(&self) -> usize {
        self.tokens[0].1
    }

    fn advance(&mut self) {
        self.tokens = &self.tokens[1..];
    }

    fn take(&mut self, symbol: char) -> bool {
        let is_next = *self.peek() == Token::Symbol(symbol);
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expect(&mut self, symbol: char) -> Result<(), FileError> {
        match self.take(symbol) {
            true => Ok(()),
            false => Err(self.expected(Token::Symbol(symbol))),
        }
    }

    fn expected(&self, what: impl std::fmt::Display) -> FileError {
        self.error(format!("expected {what} before {}", self.peek()))
    }

    fn error(&self, cause: impl ToString) -> FileError {
        self.text.error_at(self.line(), cause)
    }
}
