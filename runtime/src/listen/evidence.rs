//! What is measured of a hypothesis at each stage. The names are those of the built-in weights.

use super::level_context::LevelContext;
use super::rescorer::Hypothesis;
use crate::recognize::{Check, FirstPass, Ranking};

/// Measures of a hypothesis, each with its name.
pub(super) type Evidence = Vec<(&'static str, f32)>;

/// What costs next to nothing.
pub(super) fn of_search(
    first_pass: &FirstPass,
    hypothesis: &Hypothesis,
    levels: &LevelContext,
) -> Evidence {
    let words = first_pass.priors.iter().filter(|&&prior| prior > 0.0);
    let [before, after] = levels.levels_beside();
    let [pause, talk, other_sound] = levels.shares_within();
    let mut evidence = vec![
        ("log_words", (words.count() as f32).ln()),
        ("isolation", levels.isolation()),
        ("level_before", before),
        ("level_after", after),
        ("pause_share", pause),
        ("talk_share", talk),
        ("other_sound_share", other_sound),
    ];
    if let Some((_, score)) = hypothesis.spotted {
        let mean = score / hypothesis.frames.len() as f64;
        evidence.push(("log_search_score", score.max(1.0).ln() as f32));
        evidence.push(("mean_search_score", mean as f32));
    }
    evidence
}

/// How a length compares with the usual one of a `word`, or else of the word that it suits best.
pub(super) fn of_length(first_pass: &FirstPass, word: Option<usize>, seconds: f64) -> Evidence {
    let FirstPass {
        acoustic, priors, ..
    } = first_pass;
    let is_possible = |&own: &usize| word.map_or(priors[own] > 0.0, |word| word == own);
    let log_ratio = |usual: &f64| (seconds / usual).ln() as f32;
    let usual = ((0..priors.len()).filter(is_possible))
        .map(|word| acoustic.usual_seconds(word))
        .min_by(|a, b| log_ratio(a).abs().total_cmp(&log_ratio(b).abs()))
        .unwrap_or(seconds);
    vec![
        ("log_usual_seconds", usual.ln() as f32),
        ("too_short", log_ratio(&usual).min(0.0).powi(2)),
        ("too_long", log_ratio(&usual).max(0.0).powi(2)),
    ]
}

/// What recognising it as a clip tells.
pub(super) fn of_ranking(first_pass: &FirstPass, ranking: &Ranking) -> Evidence {
    let names = first_pass
        .acoustic
        .scorer
        .matcher
        .predictor_names()
        .iter()
        .copied();
    let mut evidence = vec![
        ("clip_log_odds", log_odds(ranking.confidence)),
        ("lead_log_odds", log_odds(ranking.words[0].probability)),
    ];
    evidence.extend(names.zip(ranking.predictors.map(|predictor| predictor as f32)));
    evidence
}

/// What the verifier tells.
pub(super) fn of_check(check: &Check) -> Evidence {
    vec![
        ("rescored_log_odds", log_odds(check.confidence)),
        ("verified_lead_log_odds", log_odds(check.probability)),
        ("surprisal", check.surprisal),
        ("allowance", check.allowance),
        ("log_around", check.confidence_around.max(1e-6).ln() as f32),
        ("word_log_odds", log_odds(check.confidence_of_word)),
    ]
}

/// Nothing that is fitted on some thousands of trials is surer than this allows.
fn log_odds(probability: f64) -> f32 {
    const MOST: f64 = 12.0;
    (probability / (1.0 - probability)).ln().clamp(-MOST, MOST) as f32
}
