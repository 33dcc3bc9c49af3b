//! Vector arithmetic, with the instruction set chosen at run time.
//!
//! A kernel is an `#[inline(always)]` function generic over [`Simd`], entered through
//! [`dispatch!`]. It must avoid closures: one that is not inlined loses the instruction set.

use std::ops::{Add, Deref, DerefMut, Div, Mul, Sub};

pub(crate) use pulp::{Scalar, Simd};

/// The most `f64` lanes that [`dispatch!`] ever picks. Rows are padded to a multiple of it.
pub(crate) const MAX_LANES: usize = 4;

/// Evaluates `$body` with `$simd` bound to the best instruction set of this processor.
macro_rules! dispatch {
    (|$simd:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        let best = pulp::x86::V3::try_new();
        #[cfg(target_arch = "aarch64")]
        let best = pulp::aarch64::Neon::try_new();
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let best = None::<pulp::Scalar>;
        match best {
            Some($simd) => $crate::simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            ),
            None => {
                let $simd = pulp::Scalar;
                $body
            }
        }
    }};
}
pub(crate) use dispatch;

/// The bound makes the closure a true `FnOnce`. Any other kind is called through a shim that is
/// not inlined, and then every vector instruction becomes a function call.
#[inline(always)]
pub(crate) fn vectorize<S: Simd, T>(simd: S, body: impl FnOnce() -> T) -> T {
    simd.vectorize(body)
}

/// One register of `f64`s, with operators.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes<S: Simd> {
    simd: S,
    value: S::f64s,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self {
            simd,
            value: simd.splat_f64s(value),
        }
    }

    #[inline(always)]
    pub fn load(simd: S, values: &[f64], at: usize) -> Self {
        Self {
            simd,
            value: S::as_simd_f64s(&values[at..][..S::F64_LANES]).0[0],
        }
    }

    /// Loads what there is from `at` on, and takes `-inf` for lanes past the end.
    #[inline(always)]
    pub fn load_log(simd: S, values: &[f64], at: usize) -> Self {
        const NEVER: f64 = f64::NEG_INFINITY;
        const TAIL: [f64; 2 * MAX_LANES] = [0.0, 0.0, 0.0, 0.0, NEVER, NEVER, NEVER, NEVER];
        let rest = &values[at.min(values.len())..];
        if rest.len() >= S::F64_LANES {
            return Self::load(simd, rest, 0);
        }
        Self {
            simd,
            value: simd.partial_load_f64s(rest),
        } + Self::load(simd, &TAIL, MAX_LANES - rest.len())
    }

    #[inline(always)]
    pub fn store(self, values: &mut [f64], at: usize) {
        S::as_mut_simd_f64s(&mut values[at..][..S::F64_LANES]).0[0] = self.value;
    }

    /// `value` in every lane, for the same instruction set.
    #[inline(always)]
    pub fn constant(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    /// `self * factor + addend`, fused where the processor can.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        self.with(
            self.simd
                .mul_add_e_f64s(self.value, factor.value, addend.value),
        )
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.with(self.simd.max_f64s(self.value, other.value))
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.with(self.simd.min_f64s(self.value, other.value))
    }

    #[inline(always)]
    pub fn largest(self) -> f64 {
        self.simd.reduce_max_f64s(self.value)
    }

    /// `self` in the lanes where `test` exceeds `limit`, and zero elsewhere.
    #[inline(always)]
    pub fn where_above(self, test: Self, limit: f64) -> Self {
        let simd = self.simd;
        let above = simd.greater_than_f64s(test.value, simd.splat_f64s(limit));
        self.with(simd.select_f64s(above, self.value, simd.splat_f64s(0.0)))
    }

    /// Rewrites each lane's bits. It compiles to vector shifts, which `pulp` lacks for 64 bits.
    #[inline(always)]
    pub fn map_bits(mut self, map: impl Fn(u64) -> u64) -> Self {
        for lane in bytemuck::cast_slice_mut::<_, u64>(std::slice::from_mut(&mut self.value)) {
            *lane = map(*lane);
        }
        self
    }

    #[inline(always)]
    fn with(self, value: S::f64s) -> Self {
        Self { value, ..self }
    }
}

impl Lanes<Scalar> {
    #[inline(always)]
    pub fn get(self) -> f64 {
        self.value
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $trait for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(self.simd.$instruction(self.value, other.value))
            }
        }
    };
}
operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);

/// The start of each register in a padded row of `width` values.
#[inline(always)]
pub(crate) fn registers<S: Simd>(width: usize) -> impl Iterator<Item = usize> {
    (0..width / S::F64_LANES).map(|register| register * S::F64_LANES)
}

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
