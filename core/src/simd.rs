//! Vector arithmetic, with the instruction set chosen at run time.
//!
//! A kernel is an `#[inline(always)]` function generic over [`Simd`], entered through
//! [`dispatch!`]. It must avoid closures: one that is not inlined loses the instruction set.

use std::ops::{Add, Div, Mul, Sub};

use pulp::Simd as _;

/// The most `f64`s in a register that [`dispatch!`] ever picks.
pub(crate) const REGISTER_LANES: usize = 4;

/// The length of a row for so many states: whole groups of four registers, or of two where
/// that would pad a short row by too much.
#[inline(always)]
pub(crate) fn padded(states: usize) -> usize {
    if states > 48 {
        states.next_multiple_of(4 * REGISTER_LANES)
    } else {
        states.next_multiple_of(2 * REGISTER_LANES)
    }
}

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
pub(crate) fn vectorize<I: pulp::Simd, T>(instructions: I, body: impl FnOnce() -> T) -> T {
    instructions.vectorize(body)
}

/// An instruction set, and how many of its registers are worked on side by side.
pub(crate) trait Simd: Copy {
    type Instructions: pulp::Simd;
    type Registers: Copy + AsRef<[Register<Self>]> + AsMut<[Register<Self>]>;
    const REGISTERS: usize;
    const LANES: usize;
    fn instructions(self) -> Self::Instructions;
    fn repeat(register: Register<Self>) -> Self::Registers;
}

type Register<S> = <<S as Simd>::Instructions as pulp::Simd>::f64s;

/// `N` registers at a time. The recursions are long chains of dependent operations, which only
/// fill the processor when several are interleaved.
#[derive(Clone, Copy)]
pub(crate) struct Unrolled<I, const N: usize>(pub I);

/// One number at a time.
pub(crate) type Scalar = Unrolled<pulp::Scalar, 1>;
pub(crate) const SCALAR: Scalar = Unrolled(pulp::Scalar);

impl<I: pulp::Simd, const N: usize> Simd for Unrolled<I, N> {
    type Instructions = I;
    type Registers = [I::f64s; N];
    const REGISTERS: usize = N;
    const LANES: usize = N * I::F64_LANES;

    #[inline(always)]
    fn instructions(self) -> I {
        self.0
    }

    #[inline(always)]
    fn repeat(register: I::f64s) -> [I::f64s; N] {
        [register; N]
    }
}

/// [`Simd::LANES`] numbers, with operators.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Simd> {
    simd: S,
    registers: S::Registers,
}

/// Replaces each register of `$lanes` by `$value`, which may use the same register of others.
macro_rules! each_register {
    ($lanes:ident, |$isa:ident, $register:ident $(, $other:ident)*| $value:expr) => {{
        let (mut result, $isa) = ($lanes, $lanes.simd.instructions());
        for (_index, slot) in result.registers.as_mut().iter_mut().enumerate() {
            let $register = *slot;
            $(let $other = $other.registers.as_ref()[_index];)*
            *slot = $value;
        }
        result
    }};
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self {
            simd,
            registers: S::repeat(simd.instructions().splat_f64s(value)),
        }
    }

    #[inline(always)]
    pub fn load(simd: S, values: &[f64], at: usize) -> Self {
        let mut lanes = Self::splat(simd, 0.0);
        let source = S::Instructions::as_simd_f64s(&values[at..at + S::LANES]).0;
        for (index, register) in lanes.registers.as_mut().iter_mut().enumerate() {
            *register = source[index];
        }
        lanes
    }

    /// Loads what there is from `at` on, and takes `-inf` for lanes past the end.
    #[inline(always)]
    pub fn load_log(simd: S, values: &[f64], at: usize) -> Self {
        const NEVER: f64 = f64::NEG_INFINITY;
        const TAIL: [f64; 2 * REGISTER_LANES] = [0.0, 0.0, 0.0, 0.0, NEVER, NEVER, NEVER, NEVER];
        if at + S::LANES <= values.len() {
            return Self::load(simd, values, at);
        }
        let (mut lanes, isa) = (Self::splat(simd, NEVER), simd.instructions());
        let (whole, part) = S::Instructions::as_simd_f64s(&values[at.min(values.len())..]);
        for (index, register) in lanes.registers.as_mut().iter_mut().enumerate() {
            if index < whole.len() {
                *register = whole[index];
            } else if index == whole.len() {
                let tail = S::Instructions::as_simd_f64s(&TAIL[REGISTER_LANES - part.len()..]).0[0];
                *register = isa.add_f64s(isa.partial_load_f64s(part), tail);
            }
        }
        lanes
    }

    #[inline(always)]
    pub fn store(self, values: &mut [f64], at: usize) {
        let target = S::Instructions::as_mut_simd_f64s(&mut values[at..at + S::LANES]).0;
        for (index, &register) in self.registers.as_ref().iter().enumerate() {
            target[index] = register;
        }
    }

    /// `value` in every lane, for the same instruction set.
    #[inline(always)]
    pub fn constant(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    /// `self * factor + addend`, fused where the processor can.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, addend: Self) -> Self {
        each_register!(self, |isa, x, factor, addend| isa
            .mul_add_e_f64s(x, factor, addend))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        each_register!(self, |isa, x, other| isa.max_f64s(x, other))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        each_register!(self, |isa, x| isa.abs_f64s(x))
    }

    #[inline(always)]
    pub fn largest(self) -> f64 {
        let (isa, registers) = (self.simd.instructions(), self.registers.as_ref());
        let mut largest = registers[0];
        for &register in &registers[1..] {
            largest = isa.max_f64s(largest, register);
        }
        isa.reduce_max_f64s(largest)
    }

    /// `self` in the lanes where `large` exceeds `small`, and zero elsewhere, as for a NaN.
    #[inline(always)]
    pub fn where_greater(self, large: Self, small: Self) -> Self {
        each_register!(self, |isa, x, large, small| {
            let mask = isa.greater_than_f64s(large, small);
            if S::Instructions::IS_SCALAR {
                isa.select_f64s(mask, x, isa.splat_f64s(0.0))
            } else {
                bytemuck::cast(isa.and_u64s(bytemuck::cast(x), bytemuck::cast(mask)))
            }
        })
    }

    /// `self` in the lanes where `test` exceeds `limit`, and zero elsewhere.
    #[inline(always)]
    pub fn where_above(self, test: Self, limit: f64) -> Self {
        self.where_greater(test, self.constant(limit))
    }

    /// Rewrites each lane's bits. It compiles to vector shifts, which `pulp` lacks for 64 bits.
    #[inline(always)]
    pub fn map_bits(self, map: impl Fn(u64) -> u64) -> Self {
        each_register!(self, |_isa, x| {
            let mut register = [x];
            for lane in bytemuck::cast_slice_mut::<_, u64>(&mut register) {
                *lane = map(*lane);
            }
            register[0]
        })
    }
}

impl Lanes<Scalar> {
    #[inline(always)]
    pub fn get(self) -> f64 {
        self.registers[0]
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $trait for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each_register!(self, |isa, x, other| isa.$instruction(x, other))
            }
        }
    };
}
operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);

/// The start of each group of lanes in a padded row of `width` values.
#[inline(always)]
pub(crate) fn groups<S: Simd>(width: usize) -> impl Iterator<Item = usize> {
    (0..width / S::LANES).map(|group| group * S::LANES)
}
