//! Probabilistic PCA: the linear Gaussian model without dynamics.

use nalgebra::{DMatrix, DVector, Dyn, SymmetricEigen};

use super::fit::{Fit, climb, copied};
use super::model::LinearGaussian;
use super::options::{EmOptions, NoiseShape, Parameter};
use super::statistics::Sequence;
use crate::state_space::error::{Result, check_finite, check_not_empty, check_range, check_size};
use crate::state_space::{Error, Gaussian, Model, Observation};

impl LinearGaussian<Dyn, Dyn> {
    /// Explains independent rows by a few standard normal components plus isotropic noise.
    ///
    /// The sensor's matrix holds the loadings, strongest first, and its offset the mean. The motion
    /// forgets everything, so filtering rows gives each one's components. Complete rows have a
    /// closed form; with gaps, that is where EM starts. Of `options`, only the passes and the
    /// tolerance apply. For factor analysis, [`fit`](Self::fit) the result further with
    /// [`NoiseShape::Diagonal`].
    ///
    /// ```
    /// use sayso_core::kalman::{EmOptions, LinearGaussian};
    ///
    /// let rows = [[1.0, 2.1], [2.0, 3.9], [3.0, 6.1], [4.0, 7.9]];
    /// let fit = LinearGaussian::probabilistic_pca(&rows, 1, &EmOptions::default())?;
    /// let loadings = fit.model().sensor().matrix();
    /// assert!((loadings[1] / loadings[0] - 2.0).abs() < 0.1);
    /// # Ok::<(), sayso_core::state_space::Error>(())
    /// ```
    pub fn probabilistic_pca(
        rows: &[impl Observation],
        components: usize,
        options: &EmOptions,
    ) -> Result<Fit<Dyn, Dyn>> {
        use Parameter::{SensorMatrix, SensorNoise, SensorOffset};
        let options = EmOptions {
            max_passes: options.max_passes,
            tolerance: options.tolerance,
            sensor_noise: NoiseShape::Isotropic,
            ..EmOptions::learning(&[SensorMatrix, SensorOffset, SensorNoise])
        };
        let rows = copied(rows);
        climb(closed_form(&rows, components)?, &[rows], &options)
    }
}

/// Tipping and Bishop's solution.
fn closed_form(rows: &Sequence, components: usize) -> Result<LinearGaussian<Dyn, Dyn>> {
    const MAX_ITERATIONS: usize = 1_000_000;
    let (mean, covariance) = mean_and_covariance(rows)?;
    let size = mean.len();
    let fits = (1..size).contains(&components);
    check_range(
        "the number of components",
        components as f64,
        fits,
        "from 1 to one below the size of a row",
    )?;

    let eigen = SymmetricEigen::try_new(covariance, f64::EPSILON, MAX_ITERATIONS)
        .ok_or(Error::NotPositive { component: 0 })?;
    let variances = &eigen.eigenvalues;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| variances[b].total_cmp(&variances[a]));
    let noise = order[components..]
        .iter()
        .map(|&i| variances[i])
        .sum::<f64>()
        / (size - components) as f64;
    let leaves_noise = noise > 16.0 * f64::EPSILON * variances[order[0]];
    check_range(
        "the number of components",
        components as f64,
        leaves_noise,
        "below the rank of the centred rows",
    )?;

    let mut loadings = DMatrix::zeros(size, components);
    for (column, &i) in order[..components].iter().enumerate() {
        let direction = eigen.eigenvectors.column(i);
        let sign = direction[direction.iamax()].signum();
        loadings.set_column(
            column,
            &(direction * sign * (variances[i] - noise).max(0.0).sqrt()),
        );
    }
    let identity = DMatrix::identity(components, components);
    LinearGaussian::new(
        Gaussian::new(DVector::zeros(components), identity.clone())?,
        Model::linear(DMatrix::zeros(components, components), identity)?,
        Model::linear(loadings, DMatrix::from_diagonal_element(size, size, noise))?
            .with_offset(mean)?,
    )
}

/// Each gap counts as its column's mean.
fn mean_and_covariance(rows: &Sequence) -> Result<(DVector<f64>, DMatrix<f64>)> {
    let size = rows.iter().flatten().next().map_or(0, Vec::len);
    check_not_empty("the number of observed values", size)?;
    for row in rows.iter().flatten() {
        check_size("components of a row", size, row.len())?;
    }
    let rows: Vec<_> = rows.iter().flatten().collect();
    let mut mean = DVector::zeros(size);
    for i in 0..size {
        let column: Vec<f64> = rows.iter().filter_map(|row| row[i]).collect();
        check_not_empty("the number of values in a column", column.len())?;
        check_finite("a row", &column)?;
        mean[i] = column.iter().sum::<f64>() / column.len() as f64;
    }
    let centred = DMatrix::from_fn(size, rows.len(), |i, row| {
        rows[row][i].map_or(0.0, |value| value - mean[i])
    });
    let covariance = &centred * centred.transpose() / rows.len() as f64;
    check_finite("the covariance of the rows", covariance.as_slice())?;
    Ok((mean, covariance))
}
