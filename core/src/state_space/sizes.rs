//! Shorthands for nalgebra's bounds, so that one implementation serves fixed and run-time sizes.

use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, OMatrix, OVector};

pub(crate) type Vector<N> = OVector<f64, N>;
pub(crate) type Matrix<R, C = R> = OMatrix<f64, R, C>;
pub(crate) type Flags<N> = OVector<bool, N>;

/// There are vectors and square matrices of size `N`.
///
/// This holds for every concrete size, such as `U6` or `Dyn`. Only code that is generic over the
/// size has to say so: `where DefaultAllocator: Size<N>`.
pub trait Size<N: Dim>: Allocator<N> + Allocator<N, N> {}

impl<N: Dim> Size<N> for DefaultAllocator where Self: Allocator<N> + Allocator<N, N> {}

/// [`Size`] for both `N` and `M`, with the matrices between them.
pub trait Sizes<N: Dim, M: Dim>: Size<N> + Size<M> + Allocator<N, M> + Allocator<M, N> {}

impl<N: Dim, M: Dim> Sizes<N, M> for DefaultAllocator where
    Self: Size<N> + Size<M> + Allocator<N, M> + Allocator<M, N>
{
}
