//! What a server reports.

use serde::Serialize;

use crate::Audio;

/// Something that happened on a connection, or to the grammar.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Notice {
    /// A wake word was heard.
    Detection {
        /// The name that the client asked for.
        name: String,
        /// The probability that it was said.
        confidence: f64,
        /// The word, and the sound that was taken for it.
        #[serde(skip)]
        sound: (String, Audio),
    },
    /// An utterance was transcribed.
    Transcript {
        /// The name of the model that heard it.
        model: String,
        /// Its words, or nothing if it was rejected.
        text: String,
        /// What a verifier heard instead of a sentence that it rejected.
        #[serde(skip_serializing_if = "Option::is_none")]
        heard: Option<String>,
    },
    /// A changed grammar or list is now in use.
    Reloaded,
    /// A change could not be used, so the grammar is as it was.
    NotReloaded {
        /// Why, fit to print on a terminal.
        cause: String,
    },
    /// A client streams audio for a wake word that is not on offer, and will hear of nothing.
    Ignored {
        /// Why, fit to print on a terminal.
        cause: String,
    },
    /// The server closed the connection, because of what the client did or of a limit.
    Closed {
        /// Why, fit to print on a terminal.
        cause: String,
    },
}
