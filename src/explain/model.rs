//! A model with no clip: each word's states and transitions, and how training converged.

use maud::{Markup, html};
use sayso_core::hmm::Chain;

use super::figure::{name, number, points, scrolling};
use crate::Model;
use crate::acoustic::own_states;

/// Only so many words are drawn, to bound the page's size.
const MOST_WORDS: usize = 200;

pub(crate) fn model_view(model: &Model) -> Markup {
    let Some(acoustic) = model.acoustic() else {
        return html! {
            section.card {
                h2 { "The model" }
                p { "It has no HMMs, and so no states to draw. Its verifier decodes this grammar alone." }
                (scrolling("The grammar", html! { pre { (model.grammar().unwrap_or_default()) } }))
            }
        };
    };
    let words = model.words().zip(&acoustic.hmms.words).enumerate();
    html! {
        section.card {
            h2 { "The model’s states and transitions" }
            p.note {
                "Each word is a left-to-right HMM between two optional silences, with " (model.emission())
                " emissions. The numbers are the transition probabilities " var { "a" sub { "ij" } }
                ": of staying in a state, of moving on, and of skipping one."
                @if words.len() > MOST_WORDS { " These are the first " (MOST_WORDS) " of " (words.len()) " words." }
            }
            @for (index, (word, hmm)) in words.take(MOST_WORDS) {
                details.chain open[index == 0] {
                    summary {
                        strong { (name(word)) } " "
                        span.note { (own_states(&hmm.chain)) " states, usually " (number(acoustic.usual_seconds(index), 2)) " s" }
                    }
                    (scrolling(&format!("The states of {word}"), diagram(&hmm.chain)))
                }
            }
        }
        @if !model.training().log_likelihoods.is_empty() {
            section.card {
                h2 { "Baum-Welch" }
                p.note {
                    "The mean log-likelihood of a training frame at each pass. Re-estimation raises it. The last "
                    "passes are not shown, since they also take the clips that were kept out for calibration."
                }
                (curve(&model.training().log_likelihoods))
            }
        }
    }
}

fn diagram(chain: &Chain) -> Markup {
    const STEP: usize = 78;
    let (states, transitions) = (chain.states(), chain.transitions());
    let label = |state: usize| match state % (states - 1) {
        0 => "sil".to_owned(),
        own => own.to_string(),
    };
    let arcs = Vec::from_iter(transitions.arcs().filter(|arc| arc.2 > 0.0));
    let spoken = arcs
        .iter()
        .map(|&(from, to, chance)| format!("{} to {}: {chance:.2}", label(from), label(to)));
    let width = STEP * states - 30;
    html! {
        svg.states viewBox={ "-24 -60 " (width) " 120" } style={ "--width:" (width) "px" } role="img" aria-label=(Vec::from_iter(spoken).join("; ")) {
            @for &(from, to, chance) in &arcs {
                // The line, its arrowhead, and where its number stands.
                @let (line, head, x, y) = match to - from {
                    0 => ("M-8-14C-24-48 24-48 10-18", "M8-14l0-8 7 4z", 0, -45),
                    1 => ("M16 0H56", "M62 0l-8-4v8z", 38, -7),
                    _ => ("M11 12Q78 62 140 16", "M145 12l-9 2 5 6z", 78, 51),
                };
                g transform={ "translate(" (STEP * from) ")" } {
                    path.arc d=(line) stroke-width=(number(0.6 + 1.6 * chance, 2)) {}
                    path.head d=(head) {}
                    text x=(x) y=(y) { @if chance < 0.005 { "<0.01" } @else { (number(chance, 2)) } }
                }
            }
            @for state in 0..states {
                circle.silence[state % (states - 1) == 0] cx=(STEP * state) r="16" {}
                text.state x=(STEP * state) y="4" { (label(state)) }
            }
        }
    }
}

fn curve(log_likelihoods: &[f64]) -> Markup {
    let low = log_likelihoods
        .iter()
        .copied()
        .fold(f64::INFINITY, f64::min);
    let high = log_likelihoods.iter().copied().fold(low, f64::max);
    let last = (log_likelihoods.len() - 1).max(1) as f64;
    let place = |(pass, value): (usize, &f64)| {
        (
            64.0 + 280.0 * pass as f64 / last,
            130.0 - 116.0 * (value - low) / (high - low).max(1e-9),
        )
    };
    let places = Vec::from_iter(log_likelihoods.iter().enumerate().map(place));
    let spoken = Vec::from_iter(log_likelihoods.iter().map(|value| number(*value, 2))).join(", ");
    html! {
        svg.curve viewBox="0 0 360 176" role="img" aria-label={ "The log-likelihood at each pass: " (spoken) } {
            path.grid d="M56 14H352M56 130H352" {}
            text.level x="50" y="18" { (number(high, 2)) }
            text.level x="50" y="134" { (number(low, 2)) }
            polyline points=(points(places.iter().copied())) {}
            @for (pass, (x, y)) in places.iter().enumerate() {
                circle cx=(number(*x, 1)) cy=(number(*y, 1)) r="3.5" {}
                @if pass % places.len().div_ceil(12) == 0 { text x=(number(*x, 1)) y="152" { (pass + 1) } }
            }
            text x="204" y="171" { "Pass" }
        }
    }
}
