//! A model, and what it is to listen for.

use std::ffi::{CString, c_char};

use sayso_runtime::{Decoder, GrammarSource, Listener, Model, Recognizer, Result, Text};

use crate::arguments::{array, exclusive, free, output, text};
use crate::status::{SaysoStatus, c_string, guard};

/// A model with its settings. Changing or freeing it does not affect the listeners that it has made.
pub struct SaysoModel {
    pub(crate) recognizer: Recognizer,
    /// In place of the model's own.
    grammar: Option<GrammarSource>,
    words: Vec<CString>,
}

impl SaysoModel {
    pub(crate) fn listener(&self, sample_rate: u32) -> Result<Listener> {
        match &self.grammar {
            Some(source) => {
                let decoder = Decoder::from_source(&self.recognizer, source)?;
                Listener::for_sequences(&decoder, sample_rate)
            }
            None => Listener::for_model(&self.recognizer, sample_rate),
        }
    }
}

/// Opens the `size` bytes of a model file, which are not needed afterwards. On failure `*model` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_model_open(
    bytes: *const u8,
    size: usize,
    model: *mut *mut SaysoModel,
) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let (model, bytes) = unsafe { (output(model, "model")?, array(bytes, size, "bytes")?) };
        let opened = Model::from_bytes(bytes)?;
        *model = Box::into_raw(Box::new(SaysoModel {
            recognizer: Recognizer::new(&opened),
            grammar: None,
            words: opened.words().map(c_string).collect(),
        }));
        Ok(())
    })
}

/// One of the model's words, counted from 0, or null after the last. It lives as long as the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_model_word(model: *const SaysoModel, index: usize) -> *const c_char {
    // SAFETY: the caller keeps the header's rule for pointers.
    let word = unsafe { model.as_ref() }.and_then(|model| model.words.get(index));
    word.map_or(std::ptr::null(), |word| word.as_ptr())
}

/// Rejects what is heard with less confidence than `threshold`, which is from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_model_set_threshold(
    model: *mut SaysoModel,
    threshold: f64,
) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let model = unsafe { exclusive(model, "model")? };
        model.recognizer = model.recognizer.clone().with_threshold(threshold)?;
        Ok(())
    })
}

/// Listens for the sentences of this grammar, in JSGF or YAML, in place of what the model was
/// taught. Any fault in it is reported by `sayso_listener_new`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_model_set_grammar(
    model: *mut SaysoModel,
    grammar: *const c_char,
) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let (model, grammar) = unsafe { (exclusive(model, "model")?, text(grammar, "grammar")?) };
        model.grammar = Some(GrammarSource::new(Text::new(grammar, "the grammar")));
        Ok(())
    })
}

/// Frees a model, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_model_free(model: *mut SaysoModel) {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        unsafe { free(model) };
        Ok(())
    });
}
