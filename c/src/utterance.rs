//! What was heard, as C reads it.

use std::ffi::c_char;

use sayso_runtime::Utterance;

use crate::status::c_string;

/// A wake word, a word or sentence that was understood, or speech that was not. Later releases may
/// add fields at the end.
#[repr(C)]
pub struct SaysoUtterance {
    /// All of it, with each word's times, as `sayso listen --utterances --json` prints it.
    pub json: *const c_char,
    /// Its words parted by spaces, or null if it was rejected.
    pub text: *const c_char,
    /// What a sentence of a grammar asks for, or else null.
    pub intent: *const c_char,
    /// The slots of the intent, in the order of their names.
    pub slots: *const SaysoSlot,
    /// How many slots there are.
    pub slot_count: usize,
    /// What a verifier heard instead of speech that it rejected, or else null.
    pub heard: *const c_char,
    /// When it started, in seconds from the start of the stream.
    pub start: f64,
    /// When it ended.
    pub end: f64,
    /// The probability that the best word or sentence is what was said.
    pub confidence: f64,
    /// Whether it is a word of one of the listener's wake models.
    pub is_wake: bool,
}

/// A named part of a sentence.
#[repr(C)]
pub struct SaysoSlot {
    /// As the grammar calls it.
    pub name: *const c_char,
    /// What fills it. A number is in digits.
    pub value: *const c_char,
}

/// An utterance with what it points at. All of that is on the heap, so this may be moved.
pub struct Held {
    pub utterance: SaysoUtterance,
    _slots: Vec<SaysoSlot>,
    _strings: Vec<Vec<u8>>,
}

impl Held {
    pub fn new(utterance: Utterance) -> Self {
        let mut strings = Vec::new();
        let mut hold = |text: Option<&str>| {
            text.map_or(std::ptr::null(), |text| {
                let bytes = c_string(text).into_bytes_with_nul();
                let pointer = bytes.as_ptr().cast();
                strings.push(bytes);
                pointer
            })
        };
        let (whole, intent) = (&utterance.whole, utterance.whole.intent.as_ref());
        let slot = |(name, value): (&String, &String)| SaysoSlot {
            name: hold(Some(name)),
            value: hold(Some(value)),
        };
        let slots = Vec::from_iter(intent.iter().flat_map(|own| &own.slots).map(slot));
        let json = serde_json::to_string(&utterance).expect("its keys are all strings");
        Self {
            utterance: SaysoUtterance {
                json: hold(Some(&json)),
                text: hold(whole.word.as_deref()),
                intent: hold(intent.map(|own| &*own.name)),
                slots: slots.as_ptr(),
                slot_count: slots.len(),
                heard: hold(whole.heard.as_deref()),
                start: whole.start,
                end: whole.end,
                confidence: whole.confidence,
                is_wake: whole.is_wake,
            },
            _slots: slots,
            _strings: strings,
        }
    }
}
