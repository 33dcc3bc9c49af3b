//! The phones of what was heard, beside those of the best sentence.

use maud::{Markup, html};
use unicode_normalization::char::is_combining_mark;

use super::figure::{name, scrolling};
use crate::levenshtein::distances;
use crate::synthesis::{SynthesisOptions, Synthesizer};
use crate::{Model, Result};

/// `heard` is a transcript that no grammar has constrained.
pub fn card(model: &Model, is_verified: bool, heard: &str, best: &str) -> Markup {
    let source = match is_verified {
        true => "“Heard” is the verifier’s transcript, made without the grammar.",
        false => "“Heard” is the best string of the model’s words, in any order.",
    };
    html! {
        section.card {
            h2 { "What was heard, and the best sentence" }
            p.note { (source) " The phones are how eSpeak NG reads each text, and those that differ are marked." }
            dl.texts { dt { "Heard" } dd { (name(heard)) } dt { "Best" } dd { (name(best)) } }
            @match read(model.language(), [heard, best]) {
                Ok([heard, best]) => (table(&align(&phones(&heard), &phones(&best)))),
                Err(error) => p.note { "There are no phones to show: " (error) "." },
            }
        }
    }
}

/// Both texts in the International Phonetic Alphabet.
fn read(language: Option<&str>, texts: [&str; 2]) -> Result<[String; 2]> {
    let options = SynthesisOptions::new().with_language(language.unwrap_or("en"));
    let synthesizer = Synthesizer::open(&options, &mut |_, _, _| {})?;
    let [first, second] = texts.map(|text| match text.contains(char::is_alphanumeric) {
        true => synthesizer.pronunciation(text),
        false => Ok(None),
    });
    Ok([first?.unwrap_or_default(), second?.unwrap_or_default()])
}

/// Each symbol with its length mark and diacritics. Stress is left out.
fn phones(ipa: &str) -> Vec<String> {
    let mut phones: Vec<String> = Vec::new();
    for symbol in ipa.chars().filter(|symbol| !" ˈˌ".contains(*symbol)) {
        match phones.last_mut() {
            Some(last) if is_combining_mark(symbol) || "ːʰʲʷ".contains(symbol) => {
                last.push(symbol)
            }
            _ => phones.push(symbol.into()),
        }
    }
    phones
}

/// Pairs them with the fewest edits. A phone with no partner stands beside an empty string.
fn align<'a>(heard: &'a [String], best: &'a [String]) -> Vec<[&'a str; 2]> {
    let distance = distances(heard, best);
    let (mut row, mut column, mut pairs) = (heard.len(), best.len(), Vec::new());
    while row + column > 0 {
        let here = distance[row][column];
        if row > 0 && here > distance[row - 1][column] {
            row -= 1;
            pairs.push([&*heard[row], ""]);
        } else if column > 0 && here > distance[row][column - 1] {
            column -= 1;
            pairs.push(["", &*best[column]]);
        } else {
            (row, column) = (row - 1, column - 1);
            pairs.push([&*heard[row], &*best[column]]);
        }
    }
    pairs.reverse();
    pairs
}

fn table(pairs: &[[&str; 2]]) -> Markup {
    let table = html! {
        table.phones {
            @for (side, title) in ["Heard", "Best"].into_iter().enumerate() {
                tr {
                    th scope="row" { (title) }
                    @for pair in pairs {
                        @let phone = if pair[side].is_empty() { "–" } else { pair[side] };
                        td { @if pair[0] == pair[1] { (phone) } @else { mark { (phone) } } }
                    }
                }
            }
        }
    };
    scrolling("The phones of both", table)
}

#[cfg(test)]
mod tests {
    use super::{align, phones};

    #[test]
    fn phones_are_paired_with_the_fewest_edits() {
        let (heard, best) = (phones("tˈɜːn ˈɒf"), phones("ˈɜːn ˈɒnz"));
        let pairs = align(&heard, &best);
        assert_eq!(
            pairs[..4],
            [["t", ""], ["ɜː", "ɜː"], ["n", "n"], ["ɒ", "ɒ"]]
        );
        assert_eq!(pairs.iter().filter(|pair| pair[0] != pair[1]).count(), 3);
        assert_eq!(align(&[], &phones("ab")), [["", "a"], ["", "b"]]);
    }
}
