//! How a call fails: with a status and a message, and never by unwinding.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use sayso_runtime::Error;

/// How a call ended. Later releases may add to these.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SaysoStatus {
    /// It did what it was asked.
    Ok = 0,
    /// A pointer is null, a size is impossible, or a value is out of range.
    Argument = 1,
    /// The bytes are no model, a damaged one, or one from a newer release.
    Model = 2,
    /// A grammar has a fault, or a word that the model cannot hear.
    Grammar = 3,
    /// A fault of Sayso's own. Free the listener or the model that the call was given.
    Internal = 4,
}

pub struct Failure {
    status: SaysoStatus,
    message: String,
}

impl Failure {
    pub fn argument(message: String) -> Self {
        let status = SaysoStatus::Argument;
        Self { status, message }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Model(_) => SaysoStatus::Model,
            Error::Text(_) | Error::Spelling { .. } => SaysoStatus::Grammar,
            Error::Inference(_) => SaysoStatus::Internal,
            _ => SaysoStatus::Argument,
        };
        let message = error.to_string();
        Self { status, message }
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Why this thread's last failed call failed, or "" if none has. It is valid until another fails.
#[unsafe(no_mangle)]
pub extern "C" fn sayso_last_error() -> *const c_char {
    // A destructor may call this after the thread's own storage is gone.
    (LAST_ERROR.try_with(|last| last.borrow().as_ptr())).unwrap_or(c"".as_ptr())
}

/// Does the work of a call, and keeps its message if it fails or panics.
pub fn guard(work: impl FnOnce() -> Result<(), Failure>) -> SaysoStatus {
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let literal = panic.downcast_ref::<&str>().copied();
        let cause = literal.or(panic.downcast_ref::<String>().map(String::as_str));
        Err(Failure {
            status: SaysoStatus::Internal,
            message: format!("Sayso failed: {}", cause.unwrap_or("the cause is unknown")),
        })
    });
    let Err(Failure { status, message }) = outcome else {
        return SaysoStatus::Ok;
    };
    let _ = LAST_ERROR.try_with(|last| last.replace(c_string(&message)));
    status
}

/// C would take a zero byte for the end, so any is left out.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        let state = 7;
        assert_eq!(guard(|| panic!("no state {state}")), SaysoStatus::Internal);
        assert_eq!(guard(|| Ok(())), SaysoStatus::Ok);
        assert_eq!(LAST_ERROR.take().to_str(), Ok("Sayso failed: no state 7"));
    }
}
