//! What can go wrong with a microphone, or with keeping what it heard.

/// Why listening or recording could not go on. Names are ready to print.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum ListenError {
    /// The sound system could not be reached.
    #[error("cannot reach a microphone: {cause}; {advice}")]
    NoSoundSystem { cause: String, advice: &'static str },
    /// There is nothing to record from.
    #[error("there is no microphone; plug one in, or read a recording with --input")]
    NoDevice,
    /// A name fits no device, or several.
    #[error("{name} does not name one input device; choose from {known}")]
    UnknownDevice { name: String, known: String },
    /// A device is there, but will not record.
    #[error(
        "cannot record from {name}: {cause}; check that this program may use the microphone and \
         that no other holds it, or choose another with --device"
    )]
    CannotOpen { name: String, cause: String },
    /// A device went away while in use.
    #[error(
        "the microphone {name} was lost: {cause}; plug it in and start again, or choose another with --device"
    )]
    DeviceLost { name: String, cause: String },
    /// Takes cannot be kept under this word or speaker.
    #[error("{name} cannot be recorded: {cause}")]
    Name { name: String, cause: String },
}
