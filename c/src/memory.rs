//! Memory for JavaScript to put arguments in, since WebAssembly has no `malloc`.

use std::alloc::{Layout, alloc, dealloc};

/// Aligned for any argument, and never empty.
fn layout(size: usize) -> Option<Layout> {
    Layout::from_size_align(size.max(1), align_of::<f64>()).ok()
}

/// Null if there is no room.
#[unsafe(no_mangle)]
pub extern "C" fn sayso_allocate(size: usize) -> *mut u8 {
    // SAFETY: the layout is not empty.
    layout(size).map_or(std::ptr::null_mut(), |layout| unsafe { alloc(layout) })
}

/// Gives back what `sayso_allocate` gave for this `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sayso_release(pointer: *mut u8, size: usize) {
    if let Some(layout) = layout(size) {
        // SAFETY: the caller vouches that it was allocated so.
        unsafe { dealloc(pointer, layout) };
    }
}
