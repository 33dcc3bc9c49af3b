//! C's pointers as references, once all that can be checked has been.
//!
//! Each function needs its pointer to be null, or else valid for as long as its result is used.

use std::ffi::{CStr, c_char};

use crate::status::Failure;

fn check<T>(pointer: *const T, name: &str) -> Result<(), Failure> {
    match (pointer.is_null(), pointer.is_aligned()) {
        (true, _) => Err(Failure::argument(format!("`{name}` is null"))),
        (_, false) => Err(Failure::argument(format!("`{name}` is not aligned"))),
        _ => Ok(()),
    }
}

pub unsafe fn shared<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    // SAFETY: it is not null, and the caller vouches for the rest.
    check(pointer, name).map(|()| unsafe { &*pointer })
}

pub unsafe fn exclusive<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T, Failure> {
    // SAFETY: it is not null, and the caller vouches for the rest.
    check(pointer, name).map(|()| unsafe { &mut *pointer })
}

/// Where a new object is to go. It is set to null, which is what a failure leaves there.
pub unsafe fn output<'a, T>(pointer: *mut *mut T, name: &str) -> Result<&'a mut *mut T, Failure> {
    check(pointer, name)?;
    // SAFETY: it is not null, and it is written before it is borrowed, since C may not have set it.
    unsafe {
        pointer.write(std::ptr::null_mut());
        Ok(&mut *pointer)
    }
}

/// An empty array may be null.
pub unsafe fn array<'a, T>(first: *const T, count: usize, name: &str) -> Result<&'a [T], Failure> {
    /// No model is larger, and so many samples last for hours. More is a negative size, or a pointer.
    const MOST_BYTES: usize = i32::MAX as usize;
    if count == 0 {
        return Ok(&[]);
    }
    check(first, name)?;
    let most = MOST_BYTES / size_of::<T>();
    if count > most {
        let message = format!("the length of `{name}` must be at most {most}, not {count}");
        return Err(Failure::argument(message));
    }
    // SAFETY: it is not null, its size fits an `isize`, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(first, count) })
}

pub unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str, Failure> {
    check(pointer, name)?;
    // SAFETY: it is not null, and the caller vouches for the zero at its end.
    let text = unsafe { CStr::from_ptr(pointer) }.to_str();
    text.map_err(|_| Failure::argument(format!("`{name}` is not UTF-8")))
}

/// Frees what `Box::into_raw` gave, unless it is null.
pub unsafe fn free<T>(pointer: *mut T) {
    if !pointer.is_null() {
        // SAFETY: the caller vouches that it came from a box, and is freed once.
        drop(unsafe { Box::from_raw(pointer) });
    }
}
