//! Chooses among the languages that eSpeak NG lists.

use super::error::{Result, SynthesisError};
use super::names::nearest;
use crate::files::{printable, quoted};

/// Parts of a code that mark another script, not another accent.
const SCRIPTS: [&str; 2] = ["-latn", "-shaw"];

/// Where eSpeak NG's own choice is the worse. Most speakers of English are nearer to American than
/// to British, and its plain Mandarin reads the pinyin of many characters as English.
const PREFERRED: [(&str, &str); 3] = [
    ("en", "en-us"),
    ("zh", "cmn-latn-pinyin"),
    ("cmn", "cmn-latn-pinyin"),
];

/// A row of `espeak-ng --voices`.
#[derive(Debug)]
pub(super) struct Language {
    pub code: String,
    name: String,
    /// The only form of its name with which eSpeak NG always heeds a variant.
    pub file: String,
    /// Other codes that it serves, each with a rank. The lowest rank is preferred.
    serves: Vec<(String, u32)>,
}

pub(super) fn parse_listing(listing: &str) -> Vec<Language> {
    let parse_row = |row: &str| {
        let columns: Vec<&str> = row.split_whitespace().collect();
        let [rank, code, _, name, file, others @ ..] = columns.as_slice() else {
            return None;
        };
        rank.parse::<u32>().ok()?;
        let others = others.join(" ");
        let serves = others.split(['(', ')']).filter_map(|other| {
            let (code, rank) = other.split_once(' ')?;
            Some((code.to_lowercase(), rank.parse().ok()?))
        });
        Some(Language {
            code: code.to_lowercase(),
            name: name.replace('_', " "),
            file: (*file).to_owned(),
            serves: serves.collect(),
        })
    };
    listing.lines().filter_map(parse_row).collect()
}

/// The language without its region: `pt` for `pt_BR`.
pub(super) fn family(code: &str) -> String {
    code.trim()
        .split(['-', '_'])
        .next()
        .unwrap_or(code)
        .to_lowercase()
}

/// The files of a language's accents, the main one first. A code with a region has only one.
pub(super) fn accents(languages: &[Language], wanted: &str) -> Result<Vec<String>> {
    let code = wanted.trim().to_lowercase().replace('_', "-");
    let find = |code: &str| {
        let rank = |language: &Language| {
            let other = language.serves.iter().find(|(other, _)| other == code);
            (language.code == code)
                .then_some(0)
                .or(other.map(|&(_, rank)| rank))
        };
        let ranked = languages.iter().filter_map(|l| Some((rank(l)?, l)));
        ranked
            .min_by_key(|&(rank, _)| rank)
            .map(|(_, language)| language)
    };
    // `de-at` is German, though eSpeak NG has no accent for it.
    let has_region = code
        .split_once('-')
        .is_some_and(|(_, region)| region.len() == 2);
    let choose = |code: &str| {
        let preferred = PREFERRED.iter().find(|(plain, _)| *plain == code);
        preferred
            .and_then(|(_, better)| find(better))
            .or_else(|| find(code))
    };
    let main = choose(&code).or_else(|| choose(&family(&code)).filter(|_| has_region));
    let Some(main) = main else {
        let spellings = languages.iter().flat_map(|language| {
            let label = printable(&format!("{} ({})", language.code, language.name));
            let plain_name = language.name.split(" (").next().unwrap_or_default();
            [&language.code, plain_name, &language.name]
                .map(|name| (name.to_owned(), label.clone()))
        });
        return Err(SynthesisError::UnknownLanguage {
            language: quoted(wanted),
            nearest: nearest(&code, spellings),
        });
    };
    let is_script = |language: &Language| SCRIPTS.iter().any(|part| language.code.contains(part));
    let others = languages.iter().filter(|other| {
        family(&other.code) == code
            && other.code != main.code
            && !is_script(other)
            && !is_script(main)
    });
    Ok([main]
        .into_iter()
        .chain(others)
        .map(|language| language.file.clone())
        .collect())
}
