//! The parts that several pictures are made of.

use maud::{Markup, html};

/// A word, kept from turning the text around it right to left.
pub fn name(word: &str) -> Markup {
    html! { bdi { (word) } }
}

/// A share as a percentage, which is never rounded to a certainty.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        value if value > 99.9 && value < 100.0 => ">99.9%".to_owned(),
        value if value > 0.0 && value < 0.1 => "<0.1%".to_owned(),
        value => format!("{value:.1}%"),
    }
}

/// A number with a true minus sign.
pub fn number(value: f64, decimals: usize) -> String {
    match value {
        f64::NEG_INFINITY => "−∞".to_owned(),
        _ if value.abs() < 0.5 / 10_f64.powi(decimals as i32) => format!("{:.decimals$}", 0.0),
        _ => format!("{value:.decimals$}").replace('-', "−"),
    }
}

/// The style that lays an element over these shares of its parent's width.
pub fn across(start: f64, end: f64) -> String {
    format!(
        "left:{:.3}%;width:{:.3}%",
        100.0 * start,
        100.0 * (end - start)
    )
}

/// A horizontal bar between two shares of its cell.
pub fn bar(start: f64, end: f64, class: &str) -> Markup {
    html! { div.track { div.bar.(class) style=(across(start, end)) {} } }
}

/// The points of an SVG polyline or polygon.
pub fn points(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    let pairs = points.into_iter().map(|(x, y)| format!("{x:.2},{y:.2}"));
    Vec::from_iter(pairs).join(" ")
}

/// A table that scrolls sideways where the screen is narrow.
pub fn scrolling(label: &str, content: Markup) -> Markup {
    html! { div.scroll tabindex="0" role="group" aria-label=(label) { (content) } }
}
