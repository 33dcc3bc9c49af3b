//! `sayso inspect MODEL --html OUT`, with or without `--clip`.

use std::path::Path;

use sayso::audio::ReadOptions;
use sayso::files::Output;
use sayso::tasks::explain;
use sayso::{Audio, Recognizer};
use serde_json::json;

use crate::cli::options::load_model;
use crate::cli::print::{Failure, Printer, name_of};
use crate::explain::{clip_view, document, model_view};

pub fn write(
    model_path: Option<&Path>,
    clip: Option<&Path>,
    html: &Path,
    options: &ReadOptions,
    printer: Printer,
) -> Result<(), Failure> {
    let output = Output::prepare(html, model_path.into_iter().chain(clip))?;
    let model = load_model(model_path)?;
    let mut title = model_path.map_or_else(|| "The built-in model".to_owned(), name_of);
    let mut views = Vec::new();
    if let Some(clip) = clip {
        let (audio, name) = (Audio::read_with(clip, options)?, name_of(clip));
        printer.warn_of(audio.warnings());
        let view = clip_view(&Recognizer::new(&model), &audio);
        views.push(view.map_err(|error| Failure::Message(explain(&error, &name)))?);
        title = format!("{title} on {name}");
    }
    views.push(model_view(&model));
    output.write(document(&title, &views).as_bytes())?;
    printer.result(&json!({"html": html.to_string_lossy()}), || {
        format!("Wrote {}", name_of(html))
    })
}
