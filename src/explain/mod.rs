//! How a model decides, as pictures: for `sayso inspect --html` and for the page of `sayso ui`.
//!
//! The pictures are HTML, SVG and PNG, and need no script. `maud` escapes every name in them.

mod decision;
mod figure;
mod image;
mod model;
mod phones;
mod sentence;
mod timeline;
mod trellis;
mod word;

use maud::{DOCTYPE, Markup, PreEscaped, html};

pub(crate) use self::model::model_view;
use crate::sequence::Decoder;
use crate::{Audio, Recognizer, Result};

/// Colours, type and cards, in light and dark.
pub(crate) const THEME_CSS: &str = include_str!("theme.css");
/// The styles of the pictures.
pub(crate) const FIGURES_CSS: &str = include_str!("figures.css");

/// The file may load nothing, wherever it is opened.
const POLICY: &str =
    "default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'";

/// Every stage from a clip's samples to the decision, as a word or a sentence as the model hears it.
pub(crate) fn clip_view(recognizer: &Recognizer, audio: &Audio) -> Result<Markup> {
    match Decoder::for_model(recognizer)? {
        Some(decoder) => sentence::view(&decoder, audio),
        None => word::view(recognizer, audio),
    }
}

/// One web page that needs nothing else.
pub(crate) fn document(title: &str, views: &[Markup]) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { "Sayso: " (title) }
                style { (PreEscaped(THEME_CSS)) (PreEscaped(FIGURES_CSS)) }
            }
            body {
                main.page.stack {
                    h1 { bdi { (title) } }
                    @for view in views { (view) }
                }
                footer.page.note { "Made by Sayso " (env!("CARGO_PKG_VERSION")) }
            }
        }
    };
    page.into_string()
}
