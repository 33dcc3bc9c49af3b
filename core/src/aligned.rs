//! Memory that suits vector loads.

use std::ops::{Deref, DerefMut};

/// Numbers that start on a cache line, so that no register straddles two.
#[derive(Debug, Default)]
pub(crate) struct Aligned<T = f64> {
    storage: Vec<T>,
    skip: usize,
}

impl<T: Copy> Aligned<T> {
    const LINE_BYTES: usize = 64;
    const SLACK: usize = Self::LINE_BYTES / size_of::<T>();

    pub fn filled(value: T, len: usize) -> Self {
        Self::within(Vec::with_capacity(len + Self::SLACK), value, len)
    }

    /// A table whose size depends on the data, and so may be refused.
    pub fn table(value: T, rows: usize, columns: usize) -> crate::Result<Self> {
        let spare_rows = Self::SLACK.div_ceil(columns.max(1));
        let storage = crate::check::room_for(
            "table of steps by states",
            rows.saturating_add(spare_rows),
            columns,
        )?;
        Ok(Self::within(storage, value, rows * columns))
    }

    fn within(mut storage: Vec<T>, value: T, len: usize) -> Self {
        let skip = storage
            .as_ptr()
            .align_offset(Self::LINE_BYTES)
            .min(Self::SLACK);
        storage.resize(skip + len, value);
        Self { storage, skip }
    }
}

impl<T: Copy + Default> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::filled(T::default(), self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];
    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[self.skip..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.skip..]
    }
}
