//! The page's files, which are part of the binary.

use super::http::HTML;
use crate::explain::{FIGURES_CSS, THEME_CSS};

macro_rules! page_files {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = &page_files![
    "api.js",
    "capture.js",
    "dom.js",
    "events.js",
    "files.js",
    "grammar.js",
    "icon.svg",
    "index.html",
    "inside.js",
    "jobs.js",
    "listening.js",
    "main.js",
    "microphone.js",
    "page.css",
    "player.js",
    "recording.js",
    "store.js",
    "takes.js",
    "training.js",
    "views.js",
    "words.js",
];

/// A file's media type and content.
pub fn find(path: &str) -> Option<(&'static str, &'static str)> {
    let name = if path.is_empty() { "index.html" } else { path };
    let shared = [("theme.css", THEME_CSS), ("figures.css", FIGURES_CSS)];
    let &(_, content) = FILES.iter().chain(&shared).find(|file| file.0 == name)?;
    let media_type = match name.rsplit_once('.')?.1 {
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => HTML,
    };
    Some((media_type, content))
}
