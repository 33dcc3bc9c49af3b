//! Memory for activations.

use super::vector::MAX_LANES;

/// Numbers that start on a cache line, so that no register's worth straddles two.
#[derive(Default)]
pub struct Buffer(Vec<f32>);

impl Buffer {
    /// They keep their values until more are asked for than ever before.
    pub fn first(&mut self, count: usize) -> &mut [f32] {
        if self.0.len() < count + MAX_LANES {
            self.0 = vec![0.0; count + MAX_LANES];
        }
        let start = self.0.as_ptr().align_offset(MAX_LANES * size_of::<f32>());
        &mut self.0[start.min(MAX_LANES)..][..count]
    }

    /// Room for `frames`, between two frames of zeros.
    pub fn padded(&mut self, frames: usize, width: usize) -> &mut [f32] {
        let values = self.first((frames + 2) * width);
        values[..width].fill(0.0);
        values[(frames + 1) * width..].fill(0.0);
        values
    }
}
