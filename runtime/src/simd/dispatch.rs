//! The choice of an instruction set, at run time.

#[cfg(target_arch = "x86_64")]
pub use x86::{avx2, forgo_avx2, with_sse4};

/// Evaluates the body with the best instruction set of this processor bound to the given name.
/// Only code inlined into the body benefits, hence `#[inline(always)]` on all that it calls.
macro_rules! vectorized {
    (|$simd:ident| $body:expr $(,)?) => {{
        #[cfg(target_arch = "x86_64")]
        let best = $crate::simd::avx2();
        #[cfg(target_arch = "aarch64")]
        let best = pulp::aarch64::Neon::try_new();
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let best = None::<pulp::Scalar>;
        match best {
            Some($simd) => $crate::simd::Vector::enter(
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
pub(crate) use vectorized;

/// Defines a function that is compiled for each instruction set, which its first parameter names,
/// and picks one when called. Its references have the lifetime `'a`. Only what is inlined into it
/// gets the instruction set, hence `#[inline(always)]` on its helpers, and no closures. Unlike
/// [`vectorized!`] it uses AVX-512 and fused multiply-adds, so its last bits depend on the processor.
macro_rules! kernel {
    (
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($isa:ident, $($argument:ident: $type:ty),* $(,)?)
        $(-> $output:ty)? $body:block
    ) => {
        $(#[$attribute])*
        $visibility fn $name<'a>($($argument: $type),*) $(-> $output)? {
            struct Call<'a> {
                $($argument: $type),*
            }
            #[allow(unused_parens)]
            impl<'a> rten_simd::SimdOp for Call<'a> {
                type Output = ($($output)?);

                #[inline(always)]
                fn eval<I: rten_simd::Isa>(self, $isa: I) -> Self::Output {
                    let Self { $($argument),* } = self;
                    $body
                }
            }
            $crate::simd::run_kernel(Call { $($argument),* })
        }
    };
}
pub(crate) use kernel;

pub(crate) fn run_kernel<K: rten_simd::SimdOp>(kernel: K) -> K::Output {
    // Left to itself, `rten-simd` falls to SSE2, which must call a function to round a number.
    #[cfg(target_arch = "x86_64")]
    if let (None, Some(sse4)) = (avx2(), pulp::x86::V2::try_new()) {
        return with_sse4(
            sse4,
            #[inline(always)]
            || kernel.eval(rten_simd::isa::GenericIsa::new()),
        );
    }
    kernel.dispatch()
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::sync::atomic::{AtomicBool, Ordering};

    use pulp::x86::{V2, V3};

    static IS_FORGONE: AtomicBool = AtomicBool::new(false);

    /// Makes this crate's kernels run as they would without AVX2, so that a benchmark can time both.
    pub fn forgo_avx2(is_forgone: bool) {
        IS_FORGONE.store(is_forgone, Ordering::Relaxed);
    }

    #[inline]
    pub fn avx2() -> Option<V3> {
        V3::try_new().filter(|_| !IS_FORGONE.load(Ordering::Relaxed))
    }

    /// The bound makes the closure a true `FnOnce`. Any other kind would not be inlined.
    #[inline(always)]
    pub fn with_sse4<T>(sse4: V2, body: impl FnOnce() -> T) -> T {
        sse4.vectorize(body)
    }
}
