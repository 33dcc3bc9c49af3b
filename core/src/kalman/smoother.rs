//! Rauch-Tung-Striebel and fixed-lag smoothing.

use std::collections::VecDeque;

use nalgebra::{DefaultAllocator, Dim, U1};
use serde::{Deserialize, Serialize};

use super::approximation::Approximation;
use super::filter::GaussianFilter;
use super::image::Conditional;
use crate::state_space::error::Result;
use crate::state_space::sizes::{Size, Sizes, Vector};
use crate::state_space::stored::StoredMatrix;
use crate::state_space::{Function, Gaussian, Innovation, Model, Observation, Track};

/// A filter that remembers its steps, so that later observations can improve earlier beliefs.
///
/// It is the Kalman, extended or unscented smoother, according to the filter it is given. Each step
/// may have its own motion and any number of updates.
///
/// ```
/// use sayso_core::kalman::{KalmanFilter, Smoother};
/// use sayso_core::nalgebra::{Matrix2, U1, U2, Vector2};
/// use sayso_core::state_space::{Gaussian, Model};
///
/// let prior = Gaussian::new(Vector2::zeros(), Matrix2::identity() * 100.0)?;
/// let sensor = Model::position_sensor(U2, U1, 0.01)?;
/// let mut smoother = Smoother::fixed_lag(KalmanFilter::new(prior), 2);
/// for (seconds, position) in [(0.5, 1.0), (1.5, 4.0), (0.25, 4.5)] {
///     smoother.predict(&Model::constant_velocity(U2, seconds, 0.01)?)?;
///     smoother.update(&sensor, &position)?;
/// }
/// // Two steps back only one position had been seen, yet the velocity is now known.
/// let then = smoother.lagged()?.expect("two steps have passed");
/// assert!((then.mean()[1] - 2.0).abs() < 0.05);
/// # Ok::<(), sayso_core::state_space::Error>(())
/// ```
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(
    try_from = "Stored<GaussianFilter<N, A>>",
    into = "Stored<GaussianFilter<N, A>>",
    bound(
        serialize = "A: Serialize + Clone",
        deserialize = "A: Deserialize<'de>"
    )
)]
pub struct Smoother<N: Dim, A>
where
    DefaultAllocator: Size<N>,
{
    filter: GaussianFilter<N, A>,
    lag: usize,
    pub(super) links: VecDeque<Link<N>>,
}

/// What ties a step to the one after it.
#[derive(Debug, Clone)]
pub(super) struct Link<N: Dim>
where
    DefaultAllocator: Size<N>,
{
    filtered_mean: Vector<N>,
    pub(super) given_next: Conditional<N, N>,
    /// How far the next step's updates moved its mean. Passing such corrections backwards, rather
    /// than subtracting means, is right for angles however far they turn.
    next_correction: Vector<N>,
}

impl<N: Dim, A: Approximation> GaussianFilter<N, A>
where
    DefaultAllocator: Size<N>,
{
    /// The belief at each observation, given all of them, by the Rauch-Tung-Striebel recursion.
    ///
    /// The steps are those of [`filter`](Self::filter). For models that vary by step, several
    /// sensors or a fixed lag, use a [`Smoother`].
    pub fn smooth<M: Dim, F: Function<N, N>, G: Function<N, M>>(
        &self,
        motion: &Model<N, N, F>,
        sensor: &Model<N, M, G>,
        observations: &[impl Observation],
    ) -> Result<Track<Gaussian<N>, Innovation<M>>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        let mut smoother = Smoother::<N, A>::new(self.clone());
        let Track {
            updates,
            log_likelihood,
            ..
        } = smoother.run::<M, F, G>(motion, sensor, observations)?;
        let beliefs = if updates.is_empty() {
            Vec::new()
        } else {
            smoother.smooth()?
        };
        Ok(Track {
            beliefs,
            updates,
            log_likelihood,
        })
    }
}

impl<N: Dim, A: Approximation> Smoother<N, A>
where
    DefaultAllocator: Size<N>,
{
    /// Remembers every step from the filter's present one on.
    pub fn new(filter: GaussianFilter<N, A>) -> Self {
        Self::fixed_lag(filter, usize::MAX)
    }

    /// Remembers only `lag` steps before the present one, so memory stays bounded on a stream.
    pub fn fixed_lag(filter: GaussianFilter<N, A>, lag: usize) -> Self {
        Self {
            filter,
            lag,
            links: VecDeque::new(),
        }
    }

    /// The filter at the present step.
    pub fn present(&self) -> &GaussianFilter<N, A> {
        &self.filter
    }

    /// Begins a new step, as [`GaussianFilter::predict`] does.
    pub fn predict<F: Function<N, N>>(&mut self, motion: &Model<N, N, F>) -> Result<()> {
        let image = self.filter.moved(motion)?;
        let next = image.clone().into_gaussian(&self.filter.belief.angles)?;
        let Gaussian { mean, root, .. } = std::mem::replace(&mut self.filter.belief, next);
        self.links.push_back(Link {
            next_correction: mean.map(|_| 0.0),
            filtered_mean: mean,
            given_next: image.condition(root),
        });
        if self.links.len() > self.lag {
            self.links.pop_front();
        }
        Ok(())
    }

    /// Weighs in an observation of the present step, as [`GaussianFilter::update`] does.
    pub fn update<M: Dim, G: Function<N, M>>(
        &mut self,
        sensor: &Model<N, M, G>,
        observation: &(impl Observation + ?Sized),
    ) -> Result<Innovation<M>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        let (innovation, shift) = self.filter.correct::<M, G>(sensor, observation)?;
        if let Some(link) = self.links.back_mut() {
            link.next_correction += shift;
        }
        Ok(innovation)
    }

    /// The belief at each remembered step, given all observations so far. The oldest comes first
    /// and the present last, so there is one more than there were predictions.
    pub fn smooth(&self) -> Result<Vec<Gaussian<N>>> {
        let mut beliefs = Vec::with_capacity(self.links.len() + 1);
        let oldest = self.walk_back(|belief| beliefs.push(belief))?;
        beliefs.push(oldest);
        beliefs.reverse();
        Ok(beliefs)
    }

    /// The belief about the step that lies the fixed lag back, or `None` until there is one.
    pub fn lagged(&self) -> Result<Option<Gaussian<N>>> {
        (self.links.len() == self.lag)
            .then(|| self.walk_back(drop))
            .transpose()
    }

    /// The backward recursion. Returns the oldest belief, after handing the others to `visit`.
    fn walk_back(&self, mut visit: impl FnMut(Gaussian<N>)) -> Result<Gaussian<N>> {
        let mut later = self.filter.belief.clone();
        let mut shift = later.mean.map(|_| 0.0);
        for Link {
            filtered_mean,
            given_next,
            next_correction,
        } in self.links.iter().rev()
        {
            shift = given_next.shift(shift + next_correction);
            let root = given_next.root_given(&later.root);
            let earlier = Gaussian::from_root(filtered_mean + &shift, root, &later.angles)?;
            visit(std::mem::replace(&mut later, earlier));
        }
        Ok(later)
    }

    /// The forward pass over a sequence with one motion and one sensor.
    pub(super) fn run<M: Dim, F: Function<N, N>, G: Function<N, M>>(
        &mut self,
        motion: &Model<N, N, F>,
        sensor: &Model<N, M, G>,
        observations: &[impl Observation],
    ) -> Result<Track<(), Innovation<M>>>
    where
        DefaultAllocator: Sizes<N, M>,
    {
        Track::record(
            observations,
            Innovation::<M>::log_likelihood,
            |moves, observation| {
                if moves {
                    self.predict(motion)?;
                }
                Ok(((), self.update::<M, G>(sensor, observation)?))
            },
        )
    }
}

#[derive(Serialize, Deserialize)]
struct Stored<F> {
    filter: F,
    /// `None` for no limit, which not every format can write as a number.
    lag: Option<usize>,
    links: Vec<StoredLink>,
}

#[derive(Serialize, Deserialize)]
struct StoredLink {
    filtered_mean: StoredMatrix,
    next_root: StoredMatrix,
    gain: StoredMatrix,
    state_root: StoredMatrix,
    next_correction: StoredMatrix,
}

impl<N: Dim, A> From<Smoother<N, A>> for Stored<GaussianFilter<N, A>>
where
    DefaultAllocator: Size<N>,
{
    fn from(Smoother { filter, lag, links }: Smoother<N, A>) -> Self {
        let store = |link: &Link<N>| StoredLink {
            filtered_mean: StoredMatrix::new::<N, U1>(&link.filtered_mean),
            next_root: StoredMatrix::new::<N, N>(&link.given_next.values_root),
            gain: StoredMatrix::new::<N, N>(&link.given_next.gain),
            state_root: StoredMatrix::new::<N, N>(&link.given_next.state_root),
            next_correction: StoredMatrix::new::<N, U1>(&link.next_correction),
        };
        Self {
            filter,
            lag: (lag < usize::MAX).then_some(lag),
            links: links.iter().map(store).collect(),
        }
    }
}

impl<N: Dim, A> TryFrom<Stored<GaussianFilter<N, A>>> for Smoother<N, A>
where
    DefaultAllocator: Size<N>,
{
    type Error = crate::state_space::Error;

    fn try_from(Stored { filter, lag, links }: Stored<GaussianFilter<N, A>>) -> Result<Self> {
        let (size, lag) = (filter.belief.mean.len(), lag.unwrap_or(usize::MAX));
        crate::check::rule(
            links.len() <= lag,
            "a smoother remembers no more steps than its lag",
        )?;
        let load = |link: &StoredLink| -> Result<Link<N>> {
            Ok(Link {
                filtered_mean: link.filtered_mean.load::<N, U1>(size, 1)?,
                given_next: Conditional {
                    values_root: link.next_root.load_root::<N>(size)?,
                    gain: link.gain.load::<N, N>(size, size)?,
                    state_root: link.state_root.load_root::<N>(size)?,
                },
                next_correction: link.next_correction.load::<N, U1>(size, 1)?,
            })
        };
        Ok(Self {
            links: links.iter().map(load).collect::<Result<_>>()?,
            filter,
            lag,
        })
    }
}
