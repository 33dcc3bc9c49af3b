//! The folder and the server's work, as the page shows them.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::fault::Outcome;
use super::folder::{Folder, MODEL, REPORT};
use super::http::MAX_UPLOAD_BYTES;
use super::learning::Recipe;
use super::settings::Settings;
use super::{App, trash};
use crate::corpus::Label;
use crate::files::Text;
use crate::{Encoder, Model, Recognizer, Verifier};

/// What the page polls, to know when to ask for more.
pub fn status(app: &App) -> Value {
    json!({
        "stamp": app.folder.stamp().to_string(),
        "events": app.events.revision(),
        "job": app.jobs.current(),
    })
}

pub fn of(folder: &Folder) -> Outcome<Value> {
    let stamp = folder.stamp();
    folder.forget_listing();
    let recipe = Recipe::read(folder)?;
    let Recipe {
        listing,
        settings,
        grammar,
    } = &recipe;
    let mut warnings = listing.warnings.clone();
    let model = folder.model().unwrap_or_else(|fault| {
        warnings.push(fault.to_string());
        None
    });

    let added = settings.words.keys().map(|word| Label::of(word.clone()));
    let mut words = BTreeMap::from_iter(
        added
            .chain([Label::Unknown])
            .map(|label| (label, Vec::new())),
    );
    for (id, clip) in &listing.takes {
        words.entry(clip.label().clone()).or_default().push(id);
    }
    let describe = |(label, takes): (&Label, &Vec<&String>)| {
        let typed = settings
            .words
            .get(label.as_str())
            .is_some_and(|own| own.typed);
        json!({"name": label, "isWord": label.word().is_some(), "typed": typed, "takes": takes})
    };
    let removal = trash::latest(folder)
        .map(|(number, own)| json!({"number": number, "word": own.word, "isWholeWord": own.is_whole_word}));
    Ok(json!({
        "stamp": stamp.to_string(),
        "folder": folder.root().to_string_lossy(),
        "editable": listing.is_editable,
        "words": Vec::from_iter(words.iter().map(describe)),
        "grammar": grammar.as_ref().map_or("", Text::as_str),
        "encoder": settings.encoder,
        "language": settings.language,
        "marks": settings.marks.iter().filter(|id| listing.find(id).is_some()).count(),
        "model": model.map(|model| describe_model(folder, &model, &recipe, settings)),
        "command": recipe.command(folder),
        "hasReport": folder.version(REPORT).is_some(),
        "removal": removal,
        "warnings": warnings,
        "uploadLimit": MAX_UPLOAD_BYTES,
    }))
}

fn describe_model(folder: &Folder, model: &Model, recipe: &Recipe, settings: &Settings) -> Value {
    let (written, bytes) = folder.version(MODEL).unzip();
    let has_other_text = match &recipe.grammar {
        Some(grammar) => model.grammar() != Some(grammar.as_str()),
        None => !model.words().eq(recipe.words().iter().map(String::as_str)),
    };
    let has_new_takes = folder.word_folders().any(|own| Some(own.0) > written);
    json!({
        "version": format!("{written:?}"),
        "words": Vec::from_iter(model.words()),
        "bytes": bytes,
        "encoder": model.encoder().map(Encoder::name),
        "verifier": model.verifier().map(Verifier::name),
        "hearsSentences": model.grammar().is_some() || model.is_trained_on_sentences(),
        "threshold": settings.threshold.unwrap_or(Recognizer::new(model).threshold()),
        "isStale": has_other_text || has_new_takes,
    })
}
