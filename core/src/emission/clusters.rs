//! K-means, to give training a start.

use rand::{Rng, RngExt};

use super::{Moments, RELATIVE_VARIANCE_FLOOR};
use crate::hmm::Sequence;
use crate::{Result, check, distribution};

/// A start needs no more than a sample.
const MOST_POINTS: usize = 10_000;
const MOST_PASSES: usize = 20;

/// One or more finite vectors of the same length.
#[derive(Clone)]
pub(crate) struct Points(Vec<Vec<f64>>);

impl Points {
    /// An even sample of the vectors in some sequences.
    pub fn sample<T, S, R>(sequences: &[S], rng: &mut R) -> Result<Self>
    where
        T: Copy + Into<f64>,
        S: Sequence<Observation = [T]>,
        R: Rng + ?Sized,
    {
        Self::sample_with(sequences, rng, |vector| {
            Ok(Some(vector.iter().map(|&x| x.into()).collect()))
        })
    }

    /// An even sample of the points that `convert` makes of the observations.
    pub fn sample_with<S: Sequence, R: Rng + ?Sized>(
        sequences: &[S],
        rng: &mut R,
        convert: impl Fn(&S::Observation) -> Result<Option<Vec<f64>>>,
    ) -> Result<Self> {
        let (mut points, mut seen) = (Vec::<Vec<f64>>::new(), 0);
        let mut offer = |observation| {
            let Some(point) = convert(observation)? else {
                return Ok(());
            };
            check::not_empty("dimensions", point.len())?;
            check::size(
                "values in an observation",
                points.first().unwrap_or(&point).len(),
                point.len(),
            )?;
            check::all_finite("an observed value", &point)?;
            seen += 1;
            if points.len() < MOST_POINTS {
                points.push(point);
            } else if let Some(replaced) = points.get_mut(rng.random_range(0..seen)) {
                *replaced = point;
            }
            Ok(())
        };
        for (index, sequence) in sequences.iter().enumerate() {
            for step in 0..sequence.len() {
                let outcome: Result<()> = sequence.get(step).map_or(Ok(()), &mut offer);
                outcome.map_err(|error| error.at("step", step).at("sequence", index))?;
            }
        }
        check::not_empty("observations", points.len())?;
        let points = Self(points);
        points.moments().check(points.0[0].len())?;
        Ok(points)
    }

    /// The same points with only these dimensions.
    pub fn select(&self, dimensions: &[usize]) -> Self {
        let select = |point: &Vec<f64>| dimensions.iter().map(|&d| point[d]).collect();
        Self(self.0.iter().map(select).collect())
    }

    fn moments(&self) -> Moments {
        let mut moments = Moments::about(&self.0[0]);
        self.0.iter().for_each(|point| moments.observe(point, 1.0));
        moments
    }

    pub fn mean(&self) -> Vec<f64> {
        self.moments().mean().unwrap_or_default()
    }

    /// The variance of each dimension, taking 1 for a dimension that never varies.
    pub fn spread(&self) -> Vec<f64> {
        let variance = self.moments().variance().unwrap_or_default();
        variance
            .into_iter()
            .map(|variance| if variance > 0.0 { variance } else { 1.0 })
            .collect()
    }

    /// A millionth of each dimension's variance, or of that of its tightest level if it has levels.
    /// The variance of the whole grows with their distance, however tight each is.
    pub fn variance_floor(&self) -> Vec<f64> {
        // Levels tighter than this beside the whole are beyond double precision.
        const TIGHTEST: f64 = 1e-22;
        // A share of the whole's variance that chance bunching seldom gets below.
        const LEVEL: f64 = 1e-3;
        let floor = |(dimension, spread): (usize, f64)| {
            let values = self.0.iter().map(|point| point[dimension]).collect();
            let densest = densest_variance(values).max(TIGHTEST * spread);
            RELATIVE_VARIANCE_FLOOR
                * if densest < LEVEL * spread {
                    densest
                } else {
                    spread
                }
        };
        self.spread().into_iter().enumerate().map(floor).collect()
    }

    /// The variance with one imagined point at the distance `spread`, so that a small cluster
    /// starts wide.
    pub fn starting_variance(&self, spread: &[f64]) -> Vec<f64> {
        let scatter = self.moments().scatter_about(&self.mean());
        scatter
            .iter()
            .zip(spread)
            .map(|(scatter, spread)| (scatter.max(0.0) + spread) / (self.0.len() + 1) as f64)
            .collect()
    }

    /// Cuts the points into `count` clusters. One that would be empty borrows a random point.
    pub fn clusters<R: Rng + ?Sized>(&self, count: usize, rng: &mut R) -> Result<Vec<Points>> {
        check::not_empty("states", count)?;
        let mut clusters: Vec<Points> = check::room_for("clusters", count, 1)?;
        // Distances are in standard deviations, so that units do not matter.
        let spread = self.spread();
        let distance = |a: &[f64], b: &[f64]| -> f64 {
            a.iter()
                .zip(b)
                .zip(&spread)
                .map(|((a, b), spread)| (a - b).powi(2) / spread)
                .sum()
        };

        // k-means++: each centre is drawn by its squared distance from those before it.
        let mut centres = vec![self.any(rng)];
        let mut nearest = vec![f64::INFINITY; self.0.len()];
        for latest in 0..count - 1 {
            nearest
                .iter_mut()
                .zip(&self.0)
                .for_each(|(nearest, point)| {
                    *nearest = nearest.min(distance(point, &centres[latest]))
                });
            centres.push(self.0[distribution::draw(nearest.iter().copied(), rng)].clone());
        }

        let mut owners = Vec::new();
        for _ in 0..MOST_PASSES {
            let owner = |point: &Vec<f64>| {
                distribution::argmax(centres.iter().map(|centre| -distance(point, centre)))
            };
            let moved: Vec<usize> = self.0.iter().map(owner).collect();
            if moved == owners {
                break;
            }
            owners = moved;
            let mut sums: Vec<Moments> = centres
                .iter()
                .map(|centre| Moments::about(centre))
                .collect();
            self.0
                .iter()
                .zip(&owners)
                .for_each(|(point, &owner)| sums[owner].observe(point, 1.0));
            centres = sums
                .iter()
                .zip(centres)
                .map(|(sum, centre)| sum.mean().unwrap_or(centre))
                .collect();
        }

        clusters.resize(count, Points(Vec::new()));
        self.0
            .iter()
            .zip(owners)
            .for_each(|(point, owner)| clusters[owner].0.push(point.clone()));
        clusters
            .iter_mut()
            .filter(|cluster| cluster.0.is_empty())
            .for_each(|cluster| cluster.0.push(self.any(rng)));
        Ok(clusters)
    }

    /// `count` clusters of one to three random points, which overlap and differ in width.
    pub fn random_clusters<R: Rng + ?Sized>(
        &self,
        count: usize,
        rng: &mut R,
    ) -> Result<Vec<Points>> {
        check::not_empty("states", count)?;
        let mut clusters = check::room_for("clusters", count, 1)?;
        for _ in 0..count {
            let size = rng.random_range(1..=3);
            clusters.push(Self((0..size).map(|_| self.any(rng)).collect()));
        }
        Ok(clusters)
    }

    pub fn any<R: Rng + ?Sized>(&self, rng: &mut R) -> Vec<f64> {
        self.0[rng.random_range(0..self.0.len())].clone()
    }
}

/// The variance of a normal distribution whose peak is as dense as the densest fiftieth of the
/// distinct `values`. Infinite if they are too few to tell.
fn densest_variance(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.dedup();
    let gaps = (values.len() / 50).max((values.len() / 4).clamp(1, 4));
    let narrowest = values
        .windows(gaps + 1)
        .map(|run| run[gaps] - run[0])
        .fold(f64::INFINITY, f64::min);
    (narrowest * values.len() as f64 / gaps as f64).powi(2) / std::f64::consts::TAU
}
