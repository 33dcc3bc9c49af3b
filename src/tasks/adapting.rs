//! All that adapting may do to a model, in order.

use crate::{Corpus, Model, Result, Trained, Trainer};

/// Takes out the words to `remove`, learns from any clips, and stores `thresholds`: each for a word,
/// or else for the model.
pub fn adapt(
    trainer: &Trainer,
    model: &Model,
    corpus: &Corpus,
    (remove, thresholds): (&[String], &[(Option<String>, f64)]),
) -> Result<Trained> {
    let model = model.without_words(remove)?;
    let has_other_work = !(remove.is_empty() && thresholds.is_empty());
    let mut trained = match corpus.clips().is_empty() && has_other_work {
        true => Trained::from(model),
        false => trainer.adapt(&model, corpus)?,
    };
    for (word, threshold) in thresholds {
        trained.model = trained.model.with_threshold(word.as_deref(), *threshold)?;
    }
    Ok(trained)
}
