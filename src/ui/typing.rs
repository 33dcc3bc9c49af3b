//! Typed words and grammars: saving them, checking them, and how they are pronounced.

use oxhttp::model::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::fault::{Fault, Outcome};
use super::folder::{Folder, GRAMMAR};
use super::settings::Settings;
use crate::Error;
use crate::files::{FileError, Text};
use crate::sequence::GrammarSource;
use crate::synthesis::sample_sentences;
use crate::synthesis::{SynthesisOptions, Synthesizer};

/// How many sentences of a grammar are shown, and how many texts are pronounced at once.
const EXAMPLES: usize = 4;

#[derive(Deserialize)]
pub struct Revision {
    /// What the tab last knew the grammar to be.
    before: String,
    after: String,
}

/// Saves a grammar even if it has errors, so that no typing is lost.
pub fn save_grammar(folder: &Folder, revision: Revision) -> Outcome<()> {
    // What could not be read back is refused.
    Text::from_bytes(revision.after.as_bytes(), GRAMMAR)?;
    let _edit = folder.edit();
    let saved = folder.grammar()?;
    let saved = saved.as_ref().map_or("", Text::as_str);
    if !saved.trim().lines().eq(revision.before.trim().lines()) {
        let message = "the grammar was changed elsewhere, so this text was not saved; copy it, and reload the page";
        return Err(Fault::new(StatusCode::CONFLICT, message));
    }
    folder.write(GRAMMAR, revision.after.as_bytes())
}

/// Some sentences of a grammar, or else its error, with the line if it has one.
pub fn check_grammar(folder: &Folder, source: &str) -> Outcome<Value> {
    let language = Settings::read(folder)?.language().map(String::from);
    let parse = |text: Text| match &language {
        Some(code) => GrammarSource::new(text).with_language(code).parse(),
        None => GrammarSource::new(text).parse(),
    };
    let text = Text::from_bytes(source.as_bytes(), "the grammar").map_err(Error::from);
    Ok(match text.and_then(parse) {
        Ok(grammar) => {
            // A sound grammar may have free text, or too many sentences to write out.
            let mut examples = sample_sentences(&grammar, EXAMPLES, 0).unwrap_or_default();
            examples.truncate(EXAMPLES);
            json!({"examples": examples})
        }
        Err(Error::File(FileError::Line { line, cause, .. })) => {
            json!({"error": cause, "line": line})
        }
        Err(error) => json!({"error": error.to_string()}),
    })
}

/// Each text in the International Phonetic Alphabet.
pub fn pronounce(folder: &Folder, texts: &[String]) -> Outcome<Vec<Option<String>>> {
    let settings = Settings::read(folder)?;
    let options = SynthesisOptions::new().with_language(settings.language().unwrap_or("en"));
    let synthesizer = Synthesizer::open(&options, &mut |_, _, _| {})?;
    (texts.iter().take(EXAMPLES))
        .map(|text| Ok(synthesizer.pronunciation(text)?))
        .collect()
}
