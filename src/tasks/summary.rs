//! How training went.

use serde_json::{Value, json};

use crate::{Encoder, Trained, Verifier};

/// What `train --json` prints, but for the file and the time.
pub fn summary(trained: &Trained, corpus_warnings: &[String]) -> Value {
    let (model, record) = (&trained.model, trained.model.training());
    json!({
        "words": model.words().collect::<Vec<_>>(),
        "clips": record.clips,
        "synthetic_clips": record.synthetic_clips,
        "duration": record.seconds,
        "speakers": record.speakers,
        "sample_rate": model.sample_rate(),
        "emission": model.emission(),
        "encoder": model.encoder().map(Encoder::name),
        "hmms": model.has_hmms(),
        "verifier": model.verifier().map(Verifier::name),
        "language": model.language(),
        "skipped": trained.skipped,
        "warnings": Vec::from_iter(corpus_warnings.iter().chain(&trained.warnings)),
        "holdout": trained.holdout,
    })
}
