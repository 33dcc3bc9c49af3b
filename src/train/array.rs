//! Frames as [ndarray] sees them.

use ndarray::ArrayView2;

use crate::features::Frames;

pub(super) trait AsArray {
    /// A view with a row for each frame.
    fn as_array(&self) -> ArrayView2<'_, f32>;
}

impl AsArray for Frames {
    fn as_array(&self) -> ArrayView2<'_, f32> {
        ArrayView2::from_shape((self.len(), self.width()), self.values()).expect("frames are whole")
    }
}
