//! A file of sentences to rules: one public rule for each intent.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::context::{self, Constraints};
use super::lists::{Definition, Value, definition, inline_range, slot_value};
use super::template::{self, Template};
use super::words::{Budget, Part, Words, in_words};
use super::yaml::{self, Node};
use crate::numerals::Numerals;
use crate::sequence::grammar::list::{Entries, Entry, List};
use crate::sequence::grammar::rules::{Expansion, Phrase, Rule, Syntax};
use crate::sequence::grammar::source::GrammarSource;
use crate::sequence::grammar::tag::Tag;
use crate::text::{FileError, Text, is_punctuation, quoted};
use crate::verify::is_spellable;
use crate::whisper::Language;

/// A list's phrase, and the slot that it fills.
type Reference = (usize, Option<Arc<[Tag]>>);
type Named<'a> = HashMap<&'a str, &'a Node<'a>>;

struct Reader<'a> {
    source: &'a GrammarSource,
    language: Option<Language>,
    syntax: Syntax,
    budget: Budget,
    /// The rules and the lists: those of the file, and then any of the sentences being read.
    rules: Vec<Named<'a>>,
    lists: Vec<Named<'a>>,
    constraints: Constraints,
    /// Whether the sentences being read have used a list.
    has_used_list: bool,
    /// Whether the script has no spaces, so that each run of letters is a word.
    ignores_whitespace: bool,
    phrases: HashMap<String, usize>,
    /// The phrase of each list by its name, its line, and what is required of its entries if they
    /// have contexts.
    references: HashMap<(String, usize, Option<Constraints>), usize>,
}

/// The language that a file names.
pub(in crate::sequence::grammar) fn language(text: &Text) -> Option<String> {
    let document = yaml::read(text).ok()?;
    let pairs = document.pairs().ok()?;
    let (_, language) = pairs.iter().find(|(key, _)| *key == "language")?;
    language.text().ok().map(String::from)
}

pub(in crate::sequence::grammar) fn read(source: &GrammarSource) -> Result<Syntax, FileError> {
    let document = yaml::read(&source.text)?;
    let keys = [
        "language",
        "intents",
        "lists",
        "expansion_rules",
        "skip_words",
        "settings",
    ];
    let [language, intents, lists, rules, skip_words, settings] =
        document.fields(keys, &["responses"])?;
    let stated = language.map(Node::text).transpose()?;
    let code = source.language.as_deref().or(stated).unwrap_or("en");
    if let Some((node, stated)) = language.zip(stated)
        && Language::of(stated) != Language::of(code)
    {
        let (stated, code) = (quoted(stated), quoted(code));
        return Err(node.error(format!(
            "the sentences are in {stated}, and the model listens for {code}"
        )));
    }
    let ignores_whitespace = match settings {
        Some(node) => node.fields(["ignore_whitespace"], &["filter_with_regex"])?[0],
        None => None,
    };
    let mut reader = Reader {
        source,
        language: Language::of(code),
        syntax: Syntax::default(),
        budget: Budget::new(),
        rules: vec![named(rules)?],
        lists: vec![named(lists)?],
        constraints: Constraints::default(),
        has_used_list: false,
        ignores_whitespace: ignores_whitespace.map_or(Ok(false), Node::flag)?,
        phrases: HashMap::new(),
        references: HashMap::new(),
    };
    let skip_words = skip_words.map(Node::texts).transpose()?.unwrap_or_default();
    reader.syntax.skip_words = skip_words.into_iter().map(String::from).collect();
    let intents = intents.ok_or_else(|| source.text.error("has no intents"))?;
    for (name, intent) in intents.pairs()? {
        let [data] = intent.fields(["data"], &[])?;
        let blocks = data.map_or(&[][..], Node::items).iter();
        let blocks = blocks.map(|block| reader.block(block));
        let rule = Rule {
            is_public: true,
            line: intent.line,
            body: any_of(blocks.collect::<Result<_, _>>()?),
        };
        reader.syntax.rules.insert(name.to_owned(), rule);
    }
    Ok(reader.syntax)
}

impl<'a> Reader<'a> {
    /// Some sentences, with the slots and contexts that they share.
    fn block(&mut self, node: &'a Node<'a>) -> Result<Expansion, FileError> {
        let keys = [
            "sentences",
            "slots",
            "requires_context",
            "excludes_context",
            "expansion_rules",
            "lists",
            "name_domains",
            "inferred_domain",
        ];
        // These only speed hassil up, or choose what Home Assistant answers.
        let passed_over = ["response", "metadata", "required_keywords", "settings"];
        let [
            sentences,
            slots,
            required,
            excluded,
            rules,
            lists,
            name_domains,
            inferred_domain,
        ] = node.fields(keys, &passed_over)?;
        self.constraints = Constraints {
            required: context::read(required)?,
            excluded: context::read(excluded)?,
        };
        if let Some(domains) = name_domains {
            let domains = domains.texts()?.into_iter().map(String::from).collect();
            (self.constraints.required).push(("domain".to_owned(), domains));
        }
        self.rules.push(named(rules)?);
        self.lists.push(named(lists)?);
        self.has_used_list = false;
        let sentences = sentences.ok_or_else(|| node.error("`sentences` is missing"))?;
        let sentences = sentences.items().iter().map(|own| self.sentence(own));
        let body = any_of(sentences.collect::<Result<_, _>>()?);
        self.rules.pop();
        self.lists.pop();
        if let Some((key, _)) = self
            .constraints
            .required
            .first()
            .filter(|_| !self.has_used_list)
        {
            return Err(required.unwrap_or(node).error(format!(
                "requires_context for {} has no meaning here, since no list of these sentences can give it",
                quoted(key)
            )));
        }
        let mut slots = slots.map(Node::pairs).transpose()?.unwrap_or_default();
        slots.extend(inferred_domain.map(|domain| ("domain", domain)));
        slots.dedup_by_key(|(slot, _)| *slot);
        let tag = |(slot, value): (&str, &Node)| -> Result<Tag, FileError> {
            let (slot, value) = (slot.to_owned(), Some(slot_value(value)?));
            Ok(Tag { slot, value })
        };
        let tags = slots.into_iter().map(tag).collect::<Result<_, _>>()?;
        Ok(Expansion::Tagged(Box::new(body), tags))
    }

    fn sentence(&mut self, node: &Node) -> Result<Expansion, FileError> {
        let words = self.words(node)?;
        let expansion = self.expansion(words, node.line);
        match self.can_be_said(&expansion) {
            true => Ok(expansion),
            false => {
                Err(node.error("this sentence has signs that cannot be said; write them in words"))
            }
        }
    }

    fn words(&mut self, node: &Node) -> Result<Words<Reference>, FileError> {
        let template = template::parse(node.text()?).map_err(|cause| node.error(cause))?;
        let part = self.part(&template, node)?;
        in_words(&[part], &mut self.budget).map_err(|cause| node.error(cause))
    }

    /// A `template` that stands at a `node`, with its rules written out.
    fn part(&mut self, template: &Template, node: &Node) -> Result<Rc<Part<Reference>>, FileError> {
        self.budget.enter().map_err(|cause| node.error(cause))?;
        let mut all = |templates: &[Rc<Template>]| -> Result<Vec<_>, FileError> {
            templates.iter().map(|own| self.part(own, node)).collect()
        };
        let part = match template {
            Template::Sequence(templates) => Part::sequence(all(templates)?),
            Template::Choice(templates) => Part::choice(all(templates)?),
            Template::Text(text) => {
                self.budget
                    .spend(text.len() / 4)
                    .map_err(|cause| node.error(cause))?;
                match self.ignores_whitespace {
                    true => Part::text(&format!(" {text} ")),
                    false => Part::text(text),
                }
            }
            Template::List(reference) => Part::whole(self.reference(reference, node)?),
            Template::Rule(name) => {
                let rule = find(&self.rules, name).ok_or_else(|| {
                    node.error(format!(
                        "the expansion rule {} is not defined",
                        quoted(name)
                    ))
                })?;
                let template = template::parse(rule.text()?).map_err(|cause| rule.error(cause))?;
                self.part(&template, rule)?
            }
        };
        self.budget.leave();
        Ok(part)
    }

    /// `{list}`, `{list:slot}` or `{0..100:slot}`. A capture, with `@`, fills no slot.
    fn reference(&mut self, text: &str, node: &Node) -> Result<Reference, FileError> {
        let (name, slot) = text.split_once(':').unwrap_or((text, text));
        let (name, slot) = (name.trim().trim_start_matches('@'), slot.trim());
        let tag = Tag {
            slot: slot.to_owned(),
            value: None,
        };
        self.has_used_list = true;
        let tags = (!slot.starts_with('@')).then(|| [tag].into());
        Ok((self.list(name, node)?, tags))
    }

    /// The phrase that stands for a list.
    fn list(&mut self, name: &str, node: &Node) -> Result<usize, FileError> {
        let file = self.source.lists.get(name);
        let defined = find(&self.lists, name).filter(|_| file.is_none());
        let line = defined.map_or(0, |own| own.line);
        let [general, constrained] =
            [None, Some(self.constraints.clone())].map(|own| (name.to_owned(), line, own));
        let known = (self.references.get(&general)).or(self.references.get(&constrained));
        if let Some(&phrase) = known {
            return Ok(phrase);
        }
        let numerals = self.language.and_then(|own| Numerals::of(own.code));
        let definition = match (defined, inline_range(name)) {
            (Some(defined), _) => Some(definition(defined)?),
            (None, Some(range)) => {
                Some(Definition::Range(range.map_err(|cause| node.error(cause))?))
            }
            (None, None) => None,
        };
        let has_contexts = matches!(&definition, Some(Definition::Values(values))
            if values.iter().any(|value| !value.context.is_empty()));
        let mut list = match (file, definition) {
            (Some(file), _) => List::Entries(Entries::read(file)?),
            (_, Some(Definition::Wildcard)) => List::FreeText,
            (_, Some(Definition::Values(values))) => List::Entries(self.entries(values)?),
            (_, Some(Definition::Range(range))) => {
                let entries = range.entries(numerals);
                List::Entries(
                    entries.map_err(|cause| {
                        defined.map_or(node.error(&cause), |own| own.error(&cause))
                    })?,
                )
            }
            (None, None) => {
                let name = quoted(name);
                return Err(node.error(format!(
                    "the list {name} is not defined; give it with --list NAME=FILE, or under `lists`"
                )));
            }
        };
        // To Home Assistant, "the hall blind" is the device of that name before it is any blind there.
        if let List::Entries(entries) = &mut list {
            entries.is_preferred = name == "name";
        }
        let phrase = self
            .syntax
            .add_list(name, list, node.line)
            .map_err(|cause| node.error(cause))?;
        self.references
            .insert(if has_contexts { constrained } else { general }, phrase);
        Ok(phrase)
    }

    fn entries(&mut self, values: Vec<Value>) -> Result<Entries, FileError> {
        let mut entries = Entries::default();
        for Value { said, out, context } in values {
            if !self.constraints.allow(&context) {
                continue;
            }
            // A value that names its own list would else be read for ever.
            self.budget.enter().map_err(|cause| said.error(cause))?;
            let forms = self.words(said)?.sentences(&mut self.budget);
            self.budget.leave();
            let value = match out {
                Some(out) => out,
                None => said.text()?.to_owned(),
            };
            let index = entries.push(Entry::of(value));
            for form in forms.map_err(|cause| said.error(cause))? {
                if form.contains(char::is_alphanumeric) {
                    entries.add_form(index, form);
                }
            }
        }
        entries.set_aside_written_forms(|form| is_said(form, self.language));
        Ok(entries)
    }

    fn expansion(&mut self, words: Words<Reference>, line: usize) -> Expansion {
        let mut all = |items: Vec<Words<Reference>>| {
            Vec::from_iter(items.into_iter().map(|own| self.expansion(own, line)))
        };
        match words {
            Words::Sequence(items) => Expansion::Sequence(all(items)),
            Words::Choice(items) => any_of(all(items)),
            Words::Whole((phrase, None)) => Expansion::Phrase(phrase),
            Words::Whole((phrase, Some(tags))) => {
                Expansion::Tagged(Box::new(Expansion::Phrase(phrase)), tags)
            }
            Words::Phrase(text) => self.phrase(&text, line),
        }
    }

    fn phrase(&mut self, text: &str, line: usize) -> Expansion {
        let words = text
            .split_whitespace()
            .map(|word| word.trim_start_matches('-'));
        let words = Vec::from_iter(words.filter(|word| !word.chars().all(is_punctuation)));
        if words.is_empty() {
            return Expansion::Sequence(Vec::new());
        }
        let index = self
            .phrases
            .entry(words.join(" "))
            .or_insert_with_key(|text| {
                self.syntax.phrases.push(Phrase {
                    is_only_written: !is_said(text, self.language),
                    ..Phrase::new(text, line)
                });
                self.syntax.phrases.len() - 1
            });
        Expansion::Phrase(*index)
    }

    fn can_be_said(&self, expansion: &Expansion) -> bool {
        match expansion {
            Expansion::Phrase(phrase) => !self.syntax.phrases[*phrase].is_only_written,
            Expansion::Sequence(items) => items.iter().all(|item| self.can_be_said(item)),
            Expansion::Choice(items) => items.iter().any(|(_, item)| self.can_be_said(item)),
            _ => true,
        }
    }
}

/// Whether words can be said, unlike `1/2`. Where numbers have no words, a synthesiser reads digits.
fn is_said(words: &str, language: Option<Language>) -> bool {
    let is_said = |word: &str| match language.filter(|own| Numerals::of(own.code).is_some()) {
        Some(language) => is_spellable(word, language),
        None => word.contains(char::is_alphabetic) || word.chars().all(char::is_numeric),
    };
    words.split_whitespace().all(is_said)
}

/// Templates have no weights, so no choice costs anything.
fn any_of(choices: Vec<Expansion>) -> Expansion {
    Expansion::Choice(choices.into_iter().map(|choice| (1.0, choice)).collect())
}

fn named<'a>(node: Option<&'a Node<'a>>) -> Result<Named<'a>, FileError> {
    Ok(node
        .map(Node::pairs)
        .transpose()?
        .into_iter()
        .flatten()
        .collect())
}

/// In the innermost of some `scopes` that has it.
fn find<'a>(scopes: &[Named<'a>], name: &str) -> Option<&'a Node<'a>> {
    scopes
        .iter()
        .rev()
        .find_map(|scope| scope.get(name).copied())
}
