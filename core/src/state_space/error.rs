//! What can go wrong in a filter.

/// Why a model was refused or a step failed. A failed step leaves its filter as it was.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two sizes that must agree do not.
    #[error("{what}: expected {expected}, found {found}")]
    SizeMismatch {
        /// What was counted.
        what: &'static str,
        /// The size that would fit.
        expected: usize,
        /// The size given.
        found: usize,
    },
    /// An input or a result holds NaN or an infinity.
    #[error("{what} holds {value}, but must be finite")]
    NotFinite {
        /// Where the value was found.
        what: &'static str,
        /// The value.
        value: f64,
    },
    /// A number lies outside its range.
    #[error("{what} is {value:?}, but must be {allowed}")]
    OutOfRange {
        /// What the number stands for.
        what: &'static str,
        /// The number.
        value: f64,
        /// The range.
        allowed: &'static str,
    },
    /// A covariance differs from its transpose by more than rounding.
    #[error(
        "the covariance is not symmetric: entries ({row}, {column}) and ({column}, {row}) differ"
    )]
    NotSymmetric {
        /// The row of the first such entry.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// A covariance gives some direction a negative variance.
    #[error(
        "the covariance is not positive semi-definite: component {component} has a negative \
         variance or is correlated beyond 1"
    )]
    NotPositive {
        /// A component at fault.
        component: usize,
    },
    /// Neither the belief nor the sensor leaves an observed value any room.
    #[error(
        "the innovation covariance is singular: component {component} of the observation is \
         already known exactly; give the sensor some noise, or mark the component as missing"
    )]
    SingularInnovation {
        /// The first component that the belief and the components before it determine.
        component: usize,
    },
    /// A density was asked of a Gaussian that has none.
    #[error(
        "a singular covariance has no density: give component {component} some noise of its own"
    )]
    SingularCovariance {
        /// The first component that the components before it determine.
        component: usize,
    },
    /// A motion and the belief it moves disagree on which components are angles.
    #[error(
        "state component {component} is an angle in only one of the prior and the motion: \
         call `with_angles` on both"
    )]
    AngleMismatch {
        /// The first such component.
        component: usize,
    },
    /// No particle, cell or model is left with any weight.
    #[error(
        "every hypothesis has zero weight: widen the noise or the prior, or skip the observation"
    )]
    ZeroWeights,
    /// EM found that the likelihood has no maximum.
    #[error(
        "pass {pass} of EM left no noise, because the model can explain the data exactly: hold \
         the sensor's noise fixed, or use more data or fewer states"
    )]
    Collapsed {
        /// The pass, from one.
        pass: usize,
    },
    /// The Markov chain under a histogram filter or a set of modes was refused.
    #[error(transparent)]
    Markov(#[from] crate::Error),
    /// Another error, with the place where it arose.
    #[error("{place} {index}: {cause}")]
    At {
        /// What the index counts: `"sequence"`, `"step"` or `"cell"`.
        place: &'static str,
        /// Its position, from zero.
        index: usize,
        /// What went wrong there.
        cause: Box<Error>,
    },
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The error itself, without the places that [`Error::At`] wraps around it.
    pub fn root_cause(&self) -> &Self {
        match self {
            Self::At { cause, .. } => cause.root_cause(),
            other => other,
        }
    }

    pub(crate) fn at(self, place: &'static str, index: usize) -> Self {
        let cause = Box::new(self);
        Self::At {
            place,
            index,
            cause,
        }
    }
}

#[inline]
pub(crate) fn check_size(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found {
        return Ok(());
    }
    Err(Error::SizeMismatch {
        what,
        expected,
        found,
    })
}

#[inline]
pub(crate) fn check_finite(what: &'static str, values: &[f64]) -> Result<()> {
    // Without an early exit, the usual case is one branch.
    if values
        .iter()
        .fold(true, |all, value| all & value.is_finite())
    {
        return Ok(());
    }
    let value = values
        .iter()
        .copied()
        .find(|value| !value.is_finite())
        .unwrap_or(f64::NAN);
    Err(Error::NotFinite { what, value })
}

pub(crate) fn check_range(
    what: &'static str,
    value: f64,
    holds: bool,
    allowed: &'static str,
) -> Result<()> {
    if holds && value.is_finite() {
        return Ok(());
    }
    Err(Error::OutOfRange {
        what,
        value,
        allowed,
    })
}

pub(crate) fn check_non_negative(what: &'static str, value: f64) -> Result<()> {
    check_range(what, value, value >= 0.0, "finite and at least 0")
}

pub(crate) fn check_not_empty(what: &'static str, count: usize) -> Result<()> {
    check_range(what, count as f64, count > 0, "at least 1")
}
