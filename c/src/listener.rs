//! Samples in, utterances out.

use std::collections::VecDeque;

use sayso_runtime::{Event, Listener, Utterance};

use crate::arguments::{array, exclusive, free, output, shared};
use crate::model::SaysoModel;
use crate::status::{SaysoStatus, guard};
use crate::utterance::{Held, SaysoUtterance};

/// Finds words or sentences in one stream. However the samples are cut, it finds the same.
pub struct SaysoListener {
    listener: Listener,
    waiting: VecDeque<Held>,
    /// The one that the caller is reading.
    current: Option<Held>,
}

impl SaysoListener {
    fn keep(&mut self, events: &[Event]) {
        self.waiting.extend(Utterance::among(events).map(Held::new));
    }
}

/// Listens to mono samples at `sample_rate` for what `model` was taught. With `wake_count` models
/// in `wake`, it waits for any of their words, and then takes one word or sentence; with none,
/// `wake` may be null. On failure `*listener` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_new(
    model: *const SaysoModel,
    sample_rate: u32,
    wake: *const *const SaysoModel,
    wake_count: usize,
    listener: *mut *mut SaysoListener,
) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let (listener, model, wake) = unsafe {
            (
                output(listener, "listener")?,
                shared(model, "model")?,
                array(wake, wake_count, "wake")?,
            )
        };
        let mut recognizers = Vec::new();
        for &own in wake {
            // SAFETY: as above.
            recognizers.push(unsafe { shared(own, "wake[]")? }.recognizer.clone());
        }
        *listener = Box::into_raw(Box::new(SaysoListener {
            listener: model.listener(sample_rate)?.with_wake_words(&recognizers)?,
            waiting: VecDeque::new(),
            current: None,
        }));
        Ok(())
    })
}

/// Takes `count` samples between -1 and 1. `sayso_listener_next` then gives what they complete.
/// That can take a good part of a second, so call it from a thread that is not the audio device's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_push(
    listener: *mut SaysoListener,
    samples: *const f32,
    count: usize,
) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let (own, samples) = unsafe {
            (
                exclusive(listener, "listener")?,
                array(samples, count, "samples")?,
            )
        };
        let events = own.listener.push(samples)?;
        own.keep(&events);
        Ok(())
    })
}

/// The same for 16-bit samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_push_i16(
    listener: *mut SaysoListener,
    samples: *const i16,
    count: usize,
) -> SaysoStatus {
    guard(|| {
        const PIECE: usize = 4_096;
        // SAFETY: the caller keeps the header's rule for pointers.
        let (own, samples) = unsafe {
            (
                exclusive(listener, "listener")?,
                array(samples, count, "samples")?,
            )
        };
        for piece in samples.chunks(PIECE) {
            let scaled = piece.iter().map(|&sample| f32::from(sample) / 32_768.0);
            let events = own.listener.push(&Vec::from_iter(scaled))?;
            own.keep(&events);
        }
        Ok(())
    })
}

/// Ends the stream, so that `sayso_listener_next` gives whatever was still being said. The listener
/// is then ready for another stream, whose times start from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_finish(listener: *mut SaysoListener) -> SaysoStatus {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        let own = unsafe { exclusive(listener, "listener")? };
        let events = own.listener.finish()?;
        own.keep(&events);
        Ok(())
    })
}

/// The oldest utterance that has not been given yet, or null if there is none. It belongs to the
/// listener, and is valid until this is called again or the listener is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_next(
    listener: *mut SaysoListener,
) -> *const SaysoUtterance {
    // SAFETY: the caller keeps the header's rule for pointers.
    let next = unsafe { listener.as_mut() }.and_then(|own| {
        own.current = own.waiting.pop_front();
        own.current.as_ref()
    });
    next.map_or(std::ptr::null(), |held| &held.utterance)
}

/// Frees a listener, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_listener_free(listener: *mut SaysoListener) {
    guard(|| {
        // SAFETY: the caller keeps the header's rule for pointers.
        unsafe { free(listener) };
        Ok(())
    });
}
