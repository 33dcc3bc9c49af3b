//! The language of a model's words, and whether a verifier can write it.

use unicode_script::{Script, UnicodeScript};

use super::Trained;
use crate::model::is_language_code;
use crate::whisper::Language;
use crate::{Model, Result};

/// Records the language of a code such as `de` or `pt-br`. A voice's name may stand there instead,
/// and then the language stays unknown.
pub(super) fn add_language(mut trained: Trained, code: Option<&str>) -> Result<Trained> {
    let Some(code) = code else {
        return Ok(trained);
    };
    let mut contents = trained.model.contents().clone();
    contents.language = bare_language_code(code);
    trained.model = Model::new(Ok(contents))?;
    Ok(trained)
}

/// A `code` without its region or voice: `pt` for `pt-BR`. `None` if it is no language's code.
pub(crate) fn bare_language_code(code: &str) -> Option<String> {
    let family = code.trim().split(|own: char| !own.is_alphabetic()).next();
    let family = Language::of(code).map(|known| known.code).or(family);
    family
        .map(str::to_lowercase)
        .filter(|own| is_language_code(own))
}

/// Whether most letters of the `transcripts` are in scripts that none of the `words` is written in.
pub(super) fn is_in_other_script<'a>(
    words: impl Iterator<Item = &'a str>,
    transcripts: &[String],
) -> bool {
    let mut known = Vec::new();
    for script in words.flat_map(scripts) {
        if !known.contains(&script) {
            known.push(script);
        }
    }
    let written = Vec::from_iter(transcripts.iter().flat_map(|text| scripts(text)));
    let foreign = written.iter().filter(|script| !known.contains(script));
    !known.is_empty() && 2 * foreign.count() > written.len()
}

/// That of each letter.
fn scripts(text: &str) -> impl Iterator<Item = Script> {
    text.chars().filter_map(|letter| match letter.script() {
        Script::Common | Script::Inherited | Script::Unknown => None,
        // Japanese mixes the three, and may write one word in any of them.
        Script::Hiragana | Script::Katakana => Some(Script::Han),
        script => Some(script),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_mostly_foreign_letters_are_another_script() {
        for (words, transcript, expected) in [
            ("बत्ती जलाओ", "Bati jalao.", true),
            ("ჩართე შუქი", "阿密, Samy", true),
            ("बत्ती जलाओ", "बती जला OK", false),
            ("TV चालू", "TV chalu", false),
            ("電気", "でんきをつけて", false),
            ("20", "twenty", false),
            ("свет", "1, 2, 3", false),
        ] {
            let found = super::is_in_other_script(words.split(' '), &[transcript.to_owned()]);
            assert_eq!(found, expected, "{words}");
        }
    }
}
