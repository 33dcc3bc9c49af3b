//! What a sensor reported, with room for gaps.

use nalgebra::{Dim, RawStorage, Scalar};

/// The values a sensor reported at one step.
///
/// Pass a number, an array, a slice, a `Vec` or a nalgebra vector. `None` marks what is missing,
/// around the whole or in place of a component. NaN is an error, never a gap.
///
/// ```
/// use sayso_core::nalgebra::{Matrix2, Vector2};
/// use sayso_core::state_space::Gaussian;
///
/// let standard = Gaussian::new(Vector2::zeros(), Matrix2::identity())?;
/// let both = standard.log_density(&[1.0, 1.0])?;
/// let first = standard.log_density(&[Some(1.0), None])?;
/// assert!((both - 2.0 * first).abs() < 1e-12);
/// assert_eq!(standard.log_density(&None::<[f64; 2]>)?, 0.0);
/// # Ok::<(), sayso_core::state_space::Error>(())
/// ```
pub trait Observation {
    /// The number of components, missing ones included, or `None` if the whole is missing.
    fn size(&self) -> Option<usize>;

    /// One component, or `None` if it is missing.
    fn component(&self, index: usize) -> Option<f64>;
}

impl Observation for f64 {
    fn size(&self) -> Option<usize> {
        Some(1)
    }

    fn component(&self, index: usize) -> Option<f64> {
        (index == 0).then_some(*self)
    }
}

impl<T: Copy + Into<Option<f64>>> Observation for [T] {
    fn size(&self) -> Option<usize> {
        Some(self.len())
    }

    fn component(&self, index: usize) -> Option<f64> {
        (*self.get(index)?).into()
    }
}

impl<T: Copy + Into<Option<f64>>, const SIZE: usize> Observation for [T; SIZE] {
    fn size(&self) -> Option<usize> {
        Some(SIZE)
    }

    fn component(&self, index: usize) -> Option<f64> {
        self.as_slice().component(index)
    }
}

impl<T: Copy + Into<Option<f64>>> Observation for Vec<T> {
    fn size(&self) -> Option<usize> {
        Some(self.len())
    }

    fn component(&self, index: usize) -> Option<f64> {
        self.as_slice().component(index)
    }
}

impl<T, M, S> Observation for nalgebra::Vector<T, M, S>
where
    T: Scalar + Copy + Into<Option<f64>>,
    M: Dim,
    S: RawStorage<T, M>,
{
    fn size(&self) -> Option<usize> {
        Some(self.len())
    }

    fn component(&self, index: usize) -> Option<f64> {
        (*self.get((index, 0))?).into()
    }
}

impl<O: Observation> Observation for Option<O> {
    fn size(&self) -> Option<usize> {
        self.as_ref()?.size()
    }

    fn component(&self, index: usize) -> Option<f64> {
        self.as_ref()?.component(index)
    }
}

impl<O: Observation + ?Sized> Observation for &O {
    fn size(&self) -> Option<usize> {
        (**self).size()
    }

    fn component(&self, index: usize) -> Option<f64> {
        (**self).component(index)
    }
}
