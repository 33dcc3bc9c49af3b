//! Any bytes as a JSGF grammar and as example sentences, for the built-in model.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sayso::files::Text;
use sayso::sequence::Decoder;
use sayso::{Error, Model, Recognizer};

static RECOGNIZER: LazyLock<Recognizer> = LazyLock::new(|| Recognizer::new(&Model::builtin()));

fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = Text::from_bytes(bytes, "input") else {
        return;
    };
    for build in [Decoder::grammar, Decoder::bigram] {
        if let Err(error) = build(&RECOGNIZER, &text) {
            assert!(matches!(error, Error::File(_)));
            assert!(!error.to_string().contains(char::is_control));
        }
    }
});
