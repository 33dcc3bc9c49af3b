//! What was decided, and what weighed for and against it.

use maud::{Markup, html};

use super::figure::{bar, name, number, percent, scrolling};
use crate::TrainingRecord;
use crate::acoustic::Predictors;
use crate::model::AcousticModel;

/// The outcome for a clip.
pub struct Verdict<'a> {
    /// The best word or sentence. It is empty if none could be found.
    pub best: &'a str,
    pub is_accepted: bool,
    pub confidence: f64,
    pub threshold: f64,
}

impl Verdict<'_> {
    /// The outcome in words, followed by any further `reasons`.
    pub fn card(&self, reasons: Markup) -> Markup {
        let (confidence, threshold) = (percent(self.confidence), percent(self.threshold));
        html! {
            section.card.verdict.accepted[self.is_accepted] {
                @if self.is_accepted {
                    h2 { "Accepted as “" (name(self.best)) "”" }
                    p { "Its confidence is " (confidence) ", and the threshold is " (threshold) ". " (reasons) }
                } @else if self.best.is_empty() {
                    h2 { "Rejected" }
                    p { "No sentence of the model fits this clip. " (reasons) }
                } @else {
                    h2 { "Rejected, and nearest to “" (name(self.best)) "”" }
                    p { "Its confidence is only " (confidence) ", and the threshold is " (threshold) ". " (reasons) }
                }
            }
        }
    }
}

/// The terms of the logistic regression that turns `predictors` into a confidence.
pub fn evidence(
    model: &AcousticModel,
    training: &TrainingRecord,
    predictors: &Predictors,
) -> Markup {
    let calibration = &model.hmms.calibration;
    // Measured from zero, a good score would seem to count against every clip.
    let usual = |predictor: &str| match predictor {
        "fit" => training.log_likelihoods.last().copied().unwrap_or(0.0),
        "states_visited" => 1.0,
        _ => 0.0,
    };
    let mut terms = vec![("Starting point", calibration.bias)];
    let names = model.scorer.matcher.predictor_names();
    for ((predictor, value), weight) in names.iter().zip(predictors).zip(calibration.weights) {
        terms[0].1 += weight * usual(predictor);
        terms.push((meaning(predictor), weight * (value - usual(predictor))));
    }
    let total: f64 = terms.iter().map(|term| term.1).sum();
    let largest = terms
        .iter()
        .fold(total.abs().max(1.0), |most, term| most.max(term.1.abs()));
    let row = |title: &str, log_odds: f64| {
        let end = 0.5 + 0.5 * log_odds / largest;
        let class = if log_odds < 0.0 { "against" } else { "for" };
        html! {
            tr { th scope="row" { (title) } td.wide.centred { (bar(end.min(0.5), end.max(0.5), class)) } td { (number(log_odds, 1)) } }
        }
    };
    let table = html! {
        table.bars {
            thead { tr { th { "Measure" } th.wide.centred { "Against · for" } th { "Log odds" } } }
            tbody { @for (title, log_odds) in &terms { (row(title, *log_odds)) } }
            tfoot { (row(&format!("In all: {}", percent(calibration.confidence(predictors))), total)) }
        }
    };
    html! {
        section.card {
            h2 { "Why it is believed or doubted" }
            p.note {
                "Some word is always the best, even for a cough. So a logistic regression, fitted in "
                "training, weighs how well that word fits. Its terms add up to the log odds of the confidence."
            }
            (scrolling("The terms of the confidence", table))
        }
    }
}

fn meaning(predictor: &'static str) -> &'static str {
    match predictor {
        "lead_over_words" => "Lead over the other words",
        "lead_over_fillers" => "Lead over noise and other speech",
        "shortfall" => "Gap to the best state of any word",
        "worst_shortfall" => "That gap in its worst states",
        "fit" => "Its states’ score, against training",
        "usual_length" => "Departure from its usual length",
        "states_visited" => "States that its path skips",
        "similarity" => "Likeness to the word’s takes",
        "weakest_third" => "That likeness in its weakest third",
        "rival_similarity" => "Likeness to another word",
        "filler_similarity" => "Likeness to noise or other speech",
        "explained" => "Share of the speech that it explains",
        other => other,
    }
}
