//! A client of every public item of `sayso_core` as released. It is type-checked and never run.
//! `.ci/check-released --record` wrote it. Never edit it: make the library compile with it.
#![allow(warnings)]

fn is<T>(_: T) {}

use nalgebra::{Const, DefaultAllocator, Dim, Dyn, Matrix, OMatrix, OVector, RawStorage, Scalar, Vector};
use nalgebra::allocator::{Allocator};
use rand::{Rng};
use rand::rngs::{StdRng, Xoshiro256PlusPlus};
use sayso_core::{Error as _, Result as _, classifier as _, emission as _, family as _, hmm as _, kalman as _, markov as _, nalgebra as _, particle as _, rand as _, state_space as _};
use sayso_core::classifier::{Classifier, Ranked, SequenceModel, rank as _};
use sayso_core::emission::{Binomial, Categorical, Component, Covariance, Emission, FreeParameters, Gaussian as _, GaussianMixture, GaussianStatistics, Generate, Logistic, LogisticStatistics, Mixture, MixtureStatistics, Moments, Multinomial, Partial, Poisson, PoissonStatistics, Real, Regression, RegressionStatistics, Respond, Role, SymbolCounts, Trials};
use sayso_core::family::{Autoregression, Buried, Child, Coupled, CoupledChain, Driven, Factorial, Filter as _, Hierarchical, HigherOrder, InputOutput, Lags, Link, Model as _, Network, Path as _, Posterior as _, SemiMarkov, Sojourn, Subchain, TimeVarying, Variable, Variational};
use sayso_core::hmm::{BaumWelch, Chain, Criteria, Expectations, Filter as _, FixedLagSmoother, Forecast, Gaps, Hmm, Lagged, Path as _, Posterior as _, Report, Rows, Scores, Sequence, Stop, Transitions};
use sayso_core::kalman::{Approximation, EmOptions, ExtendedKalmanFilter, Fit, GaussianFilter, InteractingModels, KalmanFilter, LinearGaussian, Linearization, NoiseShape, Parameter, SigmaPoints, Smoother, UnscentedKalmanFilter};
use sayso_core::markov::{MarkovChain, Smoothing};
use sayso_core::particle::{HistogramFilter, Motion, MotionDensity, ParticleFilter, ParticleOptions, Particles, Random, Resampling, Sensor, backward_sample as _};
use sayso_core::state_space::{Error as _, Function, Gaussian as _, Innovation, Linear, LinearModel, Model as _, Nonlinear, Observation, Size, Sizes, Track, wrap_angle as _};
use serde::{Deserialize, Serialize};
use std::borrow::{Borrow, ToOwned};
use std::fmt::{Debug, Display};
use std::ops::{Range};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::slice::{ChunksExact};

// sayso_core::Error
const _: () = {
    fn parts(it: sayso_core::Error) {
        match it {
            sayso_core::Error::Empty { what } => { is::<&'static str>(what); }
            sayso_core::Error::SizeMismatch { what, expected, found } => { is::<&'static str>(what); is::<usize>(expected); is::<usize>(found); }
            sayso_core::Error::IndexOutOfRange { what, index, limit } => { is::<&'static str>(what); is::<usize>(index); is::<usize>(limit); }
            sayso_core::Error::OutOfRange { what, value, allowed } => { is::<&'static str>(what); is::<f64>(value); is::<&'static str>(allowed); }
            sayso_core::Error::NotNormalized { what, sum } => { is::<&'static str>(what); is::<f64>(sum); }
            sayso_core::Error::NotPositiveDefinite => {}
            sayso_core::Error::Impossible => {}
            sayso_core::Error::Reducible { closed_classes } => { is::<usize>(closed_classes); }
            sayso_core::Error::TooLarge { what } => { is::<&'static str>(what); }
            sayso_core::Error::Unsupported { rule } => { is::<&'static str>(rule); }
            sayso_core::Error::Variable { name, cause } => { is::<String>(name); is::<Box<sayso_core::Error>>(cause); }
            sayso_core::Error::At { place, index, cause } => { is::<&'static str>(place); is::<usize>(index); is::<Box<sayso_core::Error>>(cause); }
            _ => {}
        }
    }
    fn root_cause(it: &sayso_core::Error) -> &sayso_core::Error { sayso_core::Error::root_cause(it) }
    fn traits(it: *const sayso_core::Error) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + std::error::Error + Display) { it }
    fn traits_2(it: *const sayso_core::state_space::Error) -> *const (impl ?Sized + From<sayso_core::Error>) { it }
};

// sayso_core::Result
const _: () = {
    fn defaults<T>(it: sayso_core::Result<T>) -> sayso_core::Result<T, sayso_core::Error> { it }
    fn alias<T, E>(it: sayso_core::Result<T, E>) -> Result<T, E> { it }
};

// sayso_core::classifier::Classifier
const _: () = {
    fn new<M>(models: Vec<M>) -> sayso_core::Result<Classifier<M>> { Classifier::<M>::new(models) }
    fn with_priors<M>(it: Classifier<M>, priors: Vec<f64>) -> sayso_core::Result<Classifier<M>> { Classifier::<M>::with_priors(it, priors) }
    fn models<M>(it: &Classifier<M>) -> &[M] { Classifier::<M>::models(it) }
    fn priors<M>(it: &Classifier<M>) -> &[f64] { Classifier::<M>::priors(it) }
    fn classify<M, S: ?Sized>(it: &Classifier<M>, sequence: &S) -> sayso_core::Result<Vec<Ranked>> where M: SequenceModel<S> { Classifier::<M>::classify::<S>(it, sequence) }
    fn traits<M>(it: *const Classifier<M>) -> *const (impl ?Sized + Send) where M: Send { it }
    fn traits_2<M>(it: *const Classifier<M>) -> *const (impl ?Sized + Sync) where M: Sync { it }
    fn traits_3<M>(it: *const Classifier<M>) -> *const (impl ?Sized + Unpin) where M: Unpin { it }
    fn traits_4<M>(it: *const Classifier<M>) -> *const (impl ?Sized + UnwindSafe) where M: UnwindSafe { it }
    fn traits_5<M>(it: *const Classifier<M>) -> *const (impl ?Sized + RefUnwindSafe) where M: RefUnwindSafe { it }
    fn traits_6<M: Clone>(it: *const Classifier<M>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<M: Debug>(it: *const Classifier<M>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<M: PartialEq>(it: *const Classifier<M>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<M>(it: *const Classifier<M>) -> *const (impl ?Sized + Serialize) where M: Serialize { it }
    fn traits_10<'de, M>(it: *const Classifier<M>) -> *const (impl ?Sized + Deserialize<'de>) where M: Deserialize<'de> { it }
};

// sayso_core::classifier::Ranked
const _: () = {
    fn parts(it: Ranked) {
        is::<usize>(it.class);
        is::<f64>(it.log_likelihood);
        is::<f64>(it.probability);
    }
    fn traits(it: *const Ranked) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq) { it }
};

// sayso_core::classifier::SequenceModel
const _: () = {
    fn log_likelihood<S: ?Sized, Any: ?Sized + SequenceModel<S>>(it: &Any, sequence: &S) -> sayso_core::Result<f64> { <Any as SequenceModel<S>>::log_likelihood(it, sequence) }
    fn object<S: ?Sized>(_: &dyn SequenceModel<S>) {}
    struct Least();
    impl<S: ?Sized> SequenceModel<S> for Least {
        fn log_likelihood(&self, sequence: &S) -> sayso_core::Result<f64> { todo!() }
    }
    fn traits<S: ?Sized, M: SequenceModel<S> + ?Sized>(it: *const Box<M>) -> *const (impl ?Sized + SequenceModel<S>) { it }
};

// sayso_core::classifier::rank
const _: () = {
    fn rank(log_likelihoods: &[f64], priors: &[f64]) -> sayso_core::Result<Vec<Ranked>> { sayso_core::classifier::rank(log_likelihoods, priors) }
};

// sayso_core::emission::Binomial
const _: () = {
    fn new(probabilities: impl IntoIterator<Item = f64>) -> sayso_core::Result<Binomial> { Binomial::new(probabilities) }
    fn from_data<S, R>(states: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Binomial> where S: Sequence<Observation = Trials>, R: Rng + ?Sized { Binomial::from_data::<S, R>(states, sequences, rng) }
    fn with_pseudo_count(it: Binomial, count: f64) -> sayso_core::Result<Binomial> { Binomial::with_pseudo_count(it, count) }
    fn probability(it: &Binomial, state: usize) -> f64 { Binomial::probability(it, state) }
    fn sample<R: Rng + ?Sized>(it: &Binomial, state: usize, trials: u32, rng: &mut R) -> Trials { Binomial::sample::<R>(it, state, trials, rng) }
    fn traits(it: *const Binomial) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + Emission<Observation = Trials, Statistics = SymbolCounts> + FreeParameters) { it }
    fn traits_2<'de>(it: *const Binomial) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::Categorical
const _: () = {
    fn new(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Categorical> { Categorical::new(rows) }
    fn random<R: Rng + ?Sized>(states: usize, symbols: usize, rng: &mut R) -> sayso_core::Result<Categorical> { Categorical::random::<R>(states, symbols, rng) }
    fn with_pseudo_count(it: Categorical, count: f64) -> sayso_core::Result<Categorical> { Categorical::with_pseudo_count(it, count) }
    fn symbols(it: &Categorical) -> usize { Categorical::symbols(it) }
    fn probabilities(it: &Categorical, state: usize) -> &[f64] { Categorical::probabilities(it, state) }
    fn traits(it: *const Categorical) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + Emission<Observation = usize, Statistics = SymbolCounts> + Generate<Value = usize> + FreeParameters) { it }
    fn traits_2<'de>(it: *const Categorical) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::Component
const _: () = {
    fn parts(it: Component) {
        let it = Component { weight: it.weight, mean: it.mean, variance: it.variance };
        is::<f64>(it.weight);
        is::<Vec<f64>>(it.mean);
        is::<Vec<f64>>(it.variance);
    }
    fn traits(it: *const Component) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Component) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::Covariance
const _: () = {
    fn parts(it: Covariance) {
        match it {
            Covariance::Spherical => {}
            Covariance::Diagonal => {}
            Covariance::Full => {}
            Covariance::Tied => {}
            _ => {}
        }
    }
    fn traits(it: *const Covariance) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Covariance) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::Emission
const _: () = {
    fn states<Any: ?Sized + Emission>(it: &Any) -> usize { <Any as Emission>::states(it) }
    fn score<Any: ?Sized + Emission>(it: &Any, observation: &<Any as Emission>::Observation, log_scores: &mut [f64]) -> sayso_core::Result<()> { <Any as Emission>::score(it, observation, log_scores) }
    fn statistics<Any: ?Sized + Emission>(it: &Any) -> <Any as Emission>::Statistics { <Any as Emission>::statistics(it) }
    fn accumulate<Any: ?Sized + Emission>(it: &Any, statistics: &mut <Any as Emission>::Statistics, observation: &<Any as Emission>::Observation, occupancy: &[f64]) { <Any as Emission>::accumulate(it, statistics, observation, occupancy) }
    fn merge<Any: ?Sized + Emission>(it: &Any, into: &mut <Any as Emission>::Statistics, other: &<Any as Emission>::Statistics) { <Any as Emission>::merge(it, into, other) }
    fn update<Any: ?Sized + Emission>(it: &mut Any, statistics: &<Any as Emission>::Statistics) -> sayso_core::Result<()> { <Any as Emission>::update(it, statistics) }
    fn log_prior<Any: ?Sized + Emission>(it: &Any) -> f64 { <Any as Emission>::log_prior(it) }
    fn rounding_error<Any: ?Sized + Emission>(it: &Any, _statistics: &<Any as Emission>::Statistics) -> f64 { <Any as Emission>::rounding_error(it, _statistics) }
    fn floored_states<Any: ?Sized + Emission>(it: &Any) -> Vec<usize> { <Any as Emission>::floored_states(it) }
    fn traits<Any: ?Sized + Emission>(it: *const Any) -> *const (impl ?Sized + Sync) { it }
    fn traits_2<Any: ?Sized + Emission>(it: *const Any::Statistics) -> *const (impl ?Sized + Send) { it }
    fn object<OwnObservation: ?Sized, OwnStatistics: Send>(_: &dyn Emission<Observation = OwnObservation, Statistics = OwnStatistics>) {}
    struct Least<OwnObservation: ?Sized, OwnStatistics: ?Sized>(fn(&OwnObservation), fn(&OwnStatistics));
    impl<OwnObservation: ?Sized, OwnStatistics: Send> Emission for Least<OwnObservation, OwnStatistics> where Self: Sync {
        type Observation = OwnObservation;
        type Statistics = OwnStatistics;
        fn states(&self) -> usize { todo!() }
        fn score(&self, observation: &Self::Observation, log_scores: &mut [f64]) -> sayso_core::Result<()> { todo!() }
        fn statistics(&self) -> Self::Statistics { todo!() }
        fn accumulate(&self, statistics: &mut Self::Statistics, observation: &Self::Observation, occupancy: &[f64]) { todo!() }
        fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) { todo!() }
        fn update(&mut self, statistics: &Self::Statistics) -> sayso_core::Result<()> { todo!() }
    }
    struct Most<OwnObservation: ?Sized, OwnStatistics: ?Sized>(fn(&OwnObservation), fn(&OwnStatistics));
    impl<OwnObservation: ?Sized, OwnStatistics: Send> Emission for Most<OwnObservation, OwnStatistics> where Self: Sync {
        type Observation = OwnObservation;
        type Statistics = OwnStatistics;
        fn states(&self) -> usize { todo!() }
        fn score(&self, observation: &Self::Observation, log_scores: &mut [f64]) -> sayso_core::Result<()> { todo!() }
        fn statistics(&self) -> Self::Statistics { todo!() }
        fn accumulate(&self, statistics: &mut Self::Statistics, observation: &Self::Observation, occupancy: &[f64]) { todo!() }
        fn merge(&self, into: &mut Self::Statistics, other: &Self::Statistics) { todo!() }
        fn update(&mut self, statistics: &Self::Statistics) -> sayso_core::Result<()> { todo!() }
        fn log_prior(&self) -> f64 { todo!() }
        fn rounding_error(&self, _statistics: &Self::Statistics) -> f64 { todo!() }
        fn floored_states(&self) -> Vec<usize> { todo!() }
    }
};

// sayso_core::emission::FreeParameters
const _: () = {
    fn free_parameters<Any: ?Sized + FreeParameters>(it: &Any) -> usize { <Any as FreeParameters>::free_parameters(it) }
    fn object(_: &dyn FreeParameters) {}
    struct Least();
    impl FreeParameters for Least {
        fn free_parameters(&self) -> usize { todo!() }
    }
};

// sayso_core::emission::Gaussian
const _: () = {
    fn new(shape: Covariance, means: impl IntoIterator<Item = impl AsRef<[f64]>>, covariances: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<sayso_core::emission::Gaussian> { sayso_core::emission::Gaussian::new(shape, means, covariances) }
    fn from_data<S, R>(shape: Covariance, states: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<sayso_core::emission::Gaussian> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { sayso_core::emission::Gaussian::from_data::<S, R>(shape, states, sequences, rng) }
    fn with_variance_floor(it: sayso_core::emission::Gaussian, variance_floor: Vec<f64>) -> sayso_core::Result<sayso_core::emission::Gaussian> { sayso_core::emission::Gaussian::with_variance_floor(it, variance_floor) }
    fn hold_means(it: sayso_core::emission::Gaussian) -> sayso_core::emission::Gaussian { sayso_core::emission::Gaussian::hold_means(it) }
    fn hold_covariances(it: sayso_core::emission::Gaussian) -> sayso_core::emission::Gaussian { sayso_core::emission::Gaussian::hold_covariances(it) }
    fn dimensions(it: &sayso_core::emission::Gaussian) -> usize { sayso_core::emission::Gaussian::dimensions(it) }
    fn shape(it: &sayso_core::emission::Gaussian) -> Covariance { sayso_core::emission::Gaussian::shape(it) }
    fn mean(it: &sayso_core::emission::Gaussian, state: usize) -> &[f64] { sayso_core::emission::Gaussian::mean(it, state) }
    fn covariance(it: &sayso_core::emission::Gaussian, state: usize) -> &[f64] { sayso_core::emission::Gaussian::covariance(it, state) }
    fn variance_floor(it: &sayso_core::emission::Gaussian) -> &[f64] { sayso_core::emission::Gaussian::variance_floor(it) }
    fn traits(it: *const sayso_core::emission::Gaussian) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Emission<Observation = [f64], Statistics = GaussianStatistics> + FreeParameters + Clone + Debug + Serialize + Generate<Value = Vec<f64>> + PartialEq) { it }
    fn traits_2<'de>(it: *const sayso_core::emission::Gaussian) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::GaussianMixture
const _: () = {
    fn defaults(it: GaussianMixture) -> GaussianMixture<f64> { it }
    fn from_data<T: Real, S, R>(states: usize, components: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<GaussianMixture<T>> where S: Sequence<Observation = [T]>, R: Rng + ?Sized { GaussianMixture::<T>::from_data::<S, R>(states, components, sequences, rng) }
    fn new<T: Real>(states: Vec<Vec<Component>>) -> sayso_core::Result<GaussianMixture<T>> { GaussianMixture::<T>::new(states) }
    fn with_variance_floor<T: Real>(it: GaussianMixture<T>, variance_floor: Vec<f64>) -> sayso_core::Result<GaussianMixture<T>> { GaussianMixture::<T>::with_variance_floor(it, variance_floor) }
    fn with_min_count<T: Real>(it: GaussianMixture<T>, count: f64) -> sayso_core::Result<GaussianMixture<T>> { GaussianMixture::<T>::with_min_count(it, count) }
    fn with_min_occupancy<T: Real>(it: GaussianMixture<T>, share: f64) -> sayso_core::Result<GaussianMixture<T>> { GaussianMixture::<T>::with_min_occupancy(it, share) }
    fn hold_weights<T: Real>(it: GaussianMixture<T>) -> GaussianMixture<T> { GaussianMixture::<T>::hold_weights(it) }
    fn hold_means<T: Real>(it: GaussianMixture<T>) -> GaussianMixture<T> { GaussianMixture::<T>::hold_means(it) }
    fn hold_variances<T: Real>(it: GaussianMixture<T>) -> GaussianMixture<T> { GaussianMixture::<T>::hold_variances(it) }
    fn dimensions<T: Real>(it: &GaussianMixture<T>) -> usize { GaussianMixture::<T>::dimensions(it) }
    fn components<T: Real>(it: &GaussianMixture<T>, state: usize) -> &[Component] { GaussianMixture::<T>::components(it, state) }
    fn variance_floor<T: Real>(it: &GaussianMixture<T>) -> &[f64] { GaussianMixture::<T>::variance_floor(it) }
    fn split<T: Real>(it: &mut GaussianMixture<T>, state: usize) -> sayso_core::Result<()> { GaussianMixture::<T>::split(it, state) }
    fn split_each<T: Real>(it: &mut GaussianMixture<T>, states: impl IntoIterator<Item = usize>) -> sayso_core::Result<()> { GaussianMixture::<T>::split_each(it, states) }
    fn score_all<T: Real>(it: &GaussianMixture<T>, observations: Rows<'_, T>) -> sayso_core::Result<Scores> { GaussianMixture::<T>::score_all(it, observations) }
    fn traits<T: Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + Send + Sync + Generate<Value = Vec<T>> + Emission<Observation = [T], Statistics = MixtureStatistics> + FreeParameters + Serialize + PartialEq) { it }
    fn traits_2<T: Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + Unpin) where T: Unpin { it }
    fn traits_3<T: Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + UnwindSafe) where T: UnwindSafe { it }
    fn traits_4<T: Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + RefUnwindSafe) where T: RefUnwindSafe { it }
    fn traits_5<T: Clone + Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + Clone) { it }
    fn traits_6<T: Debug + Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<'de, T: Real>(it: *const GaussianMixture<T>) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::GaussianStatistics
const _: () = {
    fn traits(it: *const GaussianStatistics) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::emission::Generate
const _: () = {
    fn sample<Any: ?Sized + Generate, R: Rng + ?Sized>(it: &Any, state: usize, rng: &mut R) -> <Any as Generate>::Value { <Any as Generate>::sample::<R>(it, state, rng) }
    fn expected<Any: ?Sized + Generate>(it: &Any, state: usize) -> Vec<f64> { <Any as Generate>::expected(it, state) }
    fn traits<Any: ?Sized + Generate>(it: *const Any) -> *const (impl ?Sized + Emission) { it }
    struct Least<OwnValue: ?Sized>(fn(&OwnValue));
    impl<OwnValue> Generate for Least<OwnValue> where Self: Emission {
        type Value = OwnValue;
        fn sample<R: Rng + ?Sized>(&self, state: usize, rng: &mut R) -> Self::Value { todo!() }
        fn expected(&self, state: usize) -> Vec<f64> { todo!() }
    }
};

// sayso_core::emission::Logistic
const _: () = {
    fn new(coefficients: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<[f64]>>>) -> sayso_core::Result<Logistic> { Logistic::new(coefficients) }
    fn from_probabilities(rows: impl IntoIterator<Item = impl AsRef<[f64]>>, inputs: usize) -> sayso_core::Result<Logistic> { Logistic::from_probabilities(rows, inputs) }
    fn ignoring(it: Logistic, inputs: impl IntoIterator<Item = usize>) -> sayso_core::Result<Logistic> { Logistic::ignoring(it, inputs) }
    fn with_penalty(it: Logistic, penalty: f64) -> sayso_core::Result<Logistic> { Logistic::with_penalty(it, penalty) }
    fn inputs(it: &Logistic) -> usize { Logistic::inputs(it) }
    fn outcomes(it: &Logistic) -> usize { Logistic::outcomes(it) }
    fn coefficients(it: &Logistic, state: usize, outcome: usize) -> Option<&[f64]> { Logistic::coefficients(it, state, outcome) }
    fn probabilities(it: &Logistic, state: usize, inputs: &[f64]) -> sayso_core::Result<Vec<f64>> { Logistic::probabilities(it, state, inputs) }
    fn traits(it: *const Logistic) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + Emission<Observation = (Vec<f64>, usize), Statistics = LogisticStatistics> + Respond<Output = usize> + FreeParameters) { it }
    fn traits_2<'de>(it: *const Logistic) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::LogisticStatistics
const _: () = {
    fn traits(it: *const LogisticStatistics) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::emission::Mixture
const _: () = {
    fn new<E: Emission>(weights: impl IntoIterator<Item = impl AsRef<[f64]>>, components: E) -> sayso_core::Result<Mixture<E>> { Mixture::<E>::new(weights, components) }
    fn weights<E: Emission>(it: &Mixture<E>, state: usize) -> &[f64] { Mixture::<E>::weights(it, state) }
    fn components<E: Emission>(it: &Mixture<E>) -> &E { Mixture::<E>::components(it) }
    fn from_data<S, R>(shape: Covariance, states: usize, components: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Mixture<sayso_core::emission::Gaussian>> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { Mixture::<sayso_core::emission::Gaussian>::from_data::<S, R>(shape, states, components, sequences, rng) }
    fn traits<E>(it: *const Mixture<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const Mixture<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const Mixture<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const Mixture<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const Mixture<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const Mixture<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const Mixture<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const Mixture<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const Mixture<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const Mixture<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission>(it: *const Mixture<E>) -> *const (impl ?Sized + Emission<Observation = <E as Emission>::Observation, Statistics = (Vec<f64>, <E as Emission>::Statistics)>) { it }
    fn traits_12<E: Generate>(it: *const Mixture<E>) -> *const (impl ?Sized + Generate<Value = <E as Generate>::Value>) { it }
    fn traits_13<E: FreeParameters>(it: *const Mixture<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::emission::MixtureStatistics
const _: () = {
    fn state(it: &MixtureStatistics, state: usize) -> &[Moments] { MixtureStatistics::state(it, state) }
    fn state_mut(it: &mut MixtureStatistics, state: usize) -> &mut [Moments] { MixtureStatistics::state_mut(it, state) }
    fn traits(it: *const MixtureStatistics) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso_core::emission::Moments
const _: () = {
    fn about(origin: &[f64]) -> Moments { Moments::about(origin) }
    fn count(it: &Moments) -> f64 { Moments::count(it) }
    fn sum(it: &Moments) -> Vec<f64> { Moments::sum(it) }
    fn sum_of_squares(it: &Moments) -> Vec<f64> { Moments::sum_of_squares(it) }
    fn mean(it: &Moments) -> Option<Vec<f64>> { Moments::mean(it) }
    fn variance(it: &Moments) -> Option<Vec<f64>> { Moments::variance(it) }
    fn add_scaled(it: &mut Moments, other: &Moments, factor: f64) -> sayso_core::Result<()> { Moments::add_scaled(it, other, factor) }
    fn traits(it: *const Moments) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::emission::Multinomial
const _: () = {
    fn new(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Multinomial> { Multinomial::new(rows) }
    fn random<R: Rng + ?Sized>(states: usize, symbols: usize, rng: &mut R) -> sayso_core::Result<Multinomial> { Multinomial::random::<R>(states, symbols, rng) }
    fn with_pseudo_count(it: Multinomial, count: f64) -> sayso_core::Result<Multinomial> { Multinomial::with_pseudo_count(it, count) }
    fn probabilities(it: &Multinomial, state: usize) -> &[f64] { Multinomial::probabilities(it, state) }
    fn sample<R: Rng + ?Sized>(it: &Multinomial, state: usize, draws: u32, rng: &mut R) -> Vec<u32> { Multinomial::sample::<R>(it, state, draws, rng) }
    fn traits(it: *const Multinomial) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + Emission<Observation = [u32], Statistics = SymbolCounts> + FreeParameters) { it }
    fn traits_2<'de>(it: *const Multinomial) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::Partial
const _: () = {
    fn new<E>(whole: E) -> Partial<E> { Partial::<E>::new(whole) }
    fn whole<E>(it: &Partial<E>) -> &E { Partial::<E>::whole(it) }
    fn from_data<S, R>(shape: Covariance, states: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Partial<sayso_core::emission::Gaussian>> where S: Sequence<Observation = [Option<f64>]>, R: Rng + ?Sized { Partial::<sayso_core::emission::Gaussian>::from_data::<S, R>(shape, states, sequences, rng) }
    fn traits<E>(it: *const Partial<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const Partial<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const Partial<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const Partial<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const Partial<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const Partial<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const Partial<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const Partial<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const Partial<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const Partial<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Deserialize<'de> { it }
    fn traits_11(it: *const Partial<sayso_core::emission::Gaussian>) -> *const (impl ?Sized + Emission<Observation = [Option<f64>], Statistics = <sayso_core::emission::Gaussian as Emission>::Statistics> + Generate<Value = Vec<Option<f64>>>) { it }
    fn traits_12(it: *const Partial<Poisson>) -> *const (impl ?Sized + Emission<Observation = [Option<u32>], Statistics = <Poisson as Emission>::Statistics> + Generate<Value = Vec<Option<u32>>>) { it }
    fn traits_13<E: FreeParameters>(it: *const Partial<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::emission::Poisson
const _: () = {
    fn new(rates: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Poisson> { Poisson::new(rates) }
    fn from_data<S, R>(states: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Poisson> where S: Sequence<Observation = [u32]>, R: Rng + ?Sized { Poisson::from_data::<S, R>(states, sequences, rng) }
    fn with_pseudo_count(it: Poisson, pseudo_count: f64) -> sayso_core::Result<Poisson> { Poisson::with_pseudo_count(it, pseudo_count) }
    fn dimensions(it: &Poisson) -> usize { Poisson::dimensions(it) }
    fn rates(it: &Poisson, state: usize) -> &[f64] { Poisson::rates(it, state) }
    fn traits(it: *const Poisson) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + Emission<Observation = [u32], Statistics = PoissonStatistics> + Generate<Value = Vec<u32>> + FreeParameters) { it }
    fn traits_2<'de>(it: *const Poisson) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::PoissonStatistics
const _: () = {
    fn traits(it: *const PoissonStatistics) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::emission::Real
const _: () = {
    fn traits<Any: ?Sized + Real>(it: *const Any) -> *const (impl ?Sized + Copy + Debug + Default + PartialOrd + Into<f64> + Send + Sync + 'static) { it }
    fn traits_2(it: *const f32) -> *const (impl ?Sized + Real) { it }
    fn traits_3(it: *const f64) -> *const (impl ?Sized + Real) { it }
};

// sayso_core::emission::Regression
const _: () = {
    fn new(baseline: sayso_core::emission::Gaussian, slopes: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Regression> { Regression::new(baseline, slopes) }
    fn from_data<S, R>(shape: Covariance, states: usize, covariates: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Regression> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { Regression::from_data::<S, R>(shape, states, covariates, sequences, rng) }
    fn with_intercepts(it: Regression, role: Role) -> sayso_core::Result<Regression> { Regression::with_intercepts(it, role) }
    fn with_slopes(it: Regression, covariates: Range<usize>, role: Role) -> sayso_core::Result<Regression> { Regression::with_slopes(it, covariates, role) }
    fn covariates(it: &Regression) -> usize { Regression::covariates(it) }
    fn responses(it: &Regression) -> usize { Regression::responses(it) }
    fn baseline(it: &Regression) -> &sayso_core::emission::Gaussian { Regression::baseline(it) }
    fn slopes(it: &Regression, state: usize) -> &[f64] { Regression::slopes(it, state) }
    fn traits(it: *const Regression) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Emission<Observation = [f64], Statistics = RegressionStatistics> + FreeParameters + Clone + Debug + PartialEq + Serialize + Respond<Output = Vec<f64>>) { it }
    fn traits_2<'de>(it: *const Regression) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::RegressionStatistics
const _: () = {
    fn traits(it: *const RegressionStatistics) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso_core::emission::Respond
const _: () = {
    fn observation<Any: ?Sized + Respond>(inputs: &[f64], output: &<Any as Respond>::Output) -> impl Borrow<Any::Observation> { <Any as Respond>::observation(inputs, output) }
    fn check_inputs<Any: ?Sized + Respond>(it: &Any, _inputs: &[f64]) -> sayso_core::Result<()> { <Any as Respond>::check_inputs(it, _inputs) }
    fn respond<Any: ?Sized + Respond, R: Rng + ?Sized>(it: &Any, state: usize, inputs: &[f64], rng: &mut R) -> sayso_core::Result<<Any as Respond>::Output> { <Any as Respond>::respond::<R>(it, state, inputs, rng) }
    fn traits<Any: ?Sized + Respond>(it: *const Any) -> *const (impl ?Sized + Emission) { it }
    struct Least<OwnOutput: ?Sized>(fn(&OwnOutput));
    impl<OwnOutput> Respond for Least<OwnOutput> where Self: Emission {
        type Output = OwnOutput;
        fn observation(inputs: &[f64], output: &Self::Output) -> impl Borrow<Self::Observation> { let it: Box<Self::Observation> = todo!(); it }
        fn respond<R: Rng + ?Sized>(&self, state: usize, inputs: &[f64], rng: &mut R) -> sayso_core::Result<Self::Output> { todo!() }
    }
    struct Most<OwnOutput: ?Sized>(fn(&OwnOutput));
    impl<OwnOutput> Respond for Most<OwnOutput> where Self: Emission {
        type Output = OwnOutput;
        fn observation(inputs: &[f64], output: &Self::Output) -> impl Borrow<Self::Observation> { let it: Box<Self::Observation> = todo!(); it }
        fn respond<R: Rng + ?Sized>(&self, state: usize, inputs: &[f64], rng: &mut R) -> sayso_core::Result<Self::Output> { todo!() }
        fn check_inputs(&self, _inputs: &[f64]) -> sayso_core::Result<()> { todo!() }
    }
    fn traits_2<E: Generate<Observation: 'static, Value: Borrow<E::Observation>>>(it: *const E) -> *const (impl ?Sized + Respond<Output = <E as Generate>::Value>) { it }
};

// sayso_core::emission::Role
const _: () = {
    fn parts(it: Role) {
        match it {
            Role::Switching => {}
            Role::Shared => {}
            Role::Held => {}
            Role::Absent => {}
            _ => {}
        }
    }
    fn traits(it: *const Role) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Role) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::emission::SymbolCounts
const _: () = {
    fn state(it: &SymbolCounts, state: usize) -> Vec<f64> { SymbolCounts::state(it, state) }
    fn traits(it: *const SymbolCounts) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::emission::Trials
const _: () = {
    fn parts(it: Trials) {
        let it = Trials { successes: it.successes, trials: it.trials };
        is::<u32>(it.successes);
        is::<u32>(it.trials);
    }
    fn traits(it: *const Trials) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Trials) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Autoregression
const _: () = {
    fn new(chain: Chain, regression: Regression, lags: Lags) -> sayso_core::Result<Autoregression> { Autoregression::new(chain, regression, lags) }
    fn from_data<S, R>(shape: Covariance, states: usize, lags: Lags, sequences: &[S], rng: &mut R) -> sayso_core::Result<Autoregression> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { Autoregression::from_data::<S, R>(shape, states, lags, sequences, rng) }
    fn with_intercepts(it: Autoregression, role: Role) -> sayso_core::Result<Autoregression> { Autoregression::with_intercepts(it, role) }
    fn with_covariates(it: Autoregression, role: Role) -> sayso_core::Result<Autoregression> { Autoregression::with_covariates(it, role) }
    fn with_lags(it: Autoregression, role: Role) -> sayso_core::Result<Autoregression> { Autoregression::with_lags(it, role) }
    fn with_stationary_start(it: Autoregression) -> sayso_core::Result<Autoregression> { Autoregression::with_stationary_start(it) }
    fn chain(it: &Autoregression) -> &Chain { Autoregression::chain(it) }
    fn regression(it: &Autoregression) -> &Regression { Autoregression::regression(it) }
    fn lags(it: &Autoregression) -> Lags { Autoregression::lags(it) }
    fn sample<R: Rng + ?Sized>(it: &Autoregression, steps: usize, history: &[f64], covariates: &[f64], rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<f64>)> { Autoregression::sample::<R>(it, steps, history, covariates, rng) }
    fn traits(it: *const Autoregression) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + sayso_core::family::Model + FreeParameters) { it }
    fn traits_2<'de>(it: *const Autoregression) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Buried
const _: () = {
    fn new(model: Autoregression, most_links: usize, penalty: f64) -> sayso_core::Result<Buried> { Buried::new(model, most_links, penalty) }
    fn from_data<S, R>(states: usize, order: usize, most_links: usize, sequences: &[S], rng: &mut R) -> sayso_core::Result<Buried> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { Buried::from_data::<S, R>(states, order, most_links, sequences, rng) }
    fn autoregression(it: &Buried) -> &Autoregression { Buried::autoregression(it) }
    fn links(it: &Buried, state: usize, component: usize) -> Vec<Link> { Buried::links(it, state, component) }
    fn sample<R: Rng + ?Sized>(it: &Buried, steps: usize, history: &[f64], rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<f64>)> { Buried::sample::<R>(it, steps, history, rng) }
    fn traits(it: *const Buried) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + sayso_core::family::Model + FreeParameters) { it }
    fn traits_2<'de>(it: *const Buried) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Child
const _: () = {
    fn parts(it: Child) {
        match it {
            Child::Emit(_0) => { is::<usize>(_0); }
            Child::Call(_0) => { is::<usize>(_0); }
            _ => {}
        }
    }
    fn traits(it: *const Child) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Child) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Coupled
const _: () = {
    fn new<E: Emission>(chains: Vec<CoupledChain<E>>) -> sayso_core::Result<Coupled<E>> { Coupled::<E>::new(chains) }
    fn random<E: Emission, R: Rng + ?Sized>(chains: Vec<(Vec<usize>, E)>, rng: &mut R) -> sayso_core::Result<Coupled<E>> { Coupled::<E>::random::<R>(chains, rng) }
    fn chains<E: Emission>(it: &Coupled<E>) -> &[CoupledChain<E>] { Coupled::<E>::chains(it) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &Coupled<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<Vec<<E as Generate>::Value>>)> { Coupled::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const Coupled<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const Coupled<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const Coupled<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const Coupled<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const Coupled<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const Coupled<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const Coupled<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const Coupled<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const Coupled<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const Coupled<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission<Observation: ToOwned> + Clone + Send>(it: *const Coupled<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const Coupled<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::CoupledChain
const _: () = {
    fn new<E>(start: Vec<f64>, neighbours: Vec<usize>, transitions: impl IntoIterator<Item = impl AsRef<[f64]>>, emission: E) -> sayso_core::Result<CoupledChain<E>> { CoupledChain::<E>::new(start, neighbours, transitions, emission) }
    fn start<E>(it: &CoupledChain<E>) -> &[f64] { CoupledChain::<E>::start(it) }
    fn neighbours<E>(it: &CoupledChain<E>) -> &[usize] { CoupledChain::<E>::neighbours(it) }
    fn transitions<E>(it: &CoupledChain<E>) -> &Categorical { CoupledChain::<E>::transitions(it) }
    fn emission<E>(it: &CoupledChain<E>) -> &E { CoupledChain::<E>::emission(it) }
    fn traits<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const CoupledChain<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const CoupledChain<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Deserialize<'de> { it }
};

// sayso_core::family::Driven
const _: () = {
    fn parts<T>(it: Driven<T>) {
        let it = Driven { inputs: it.inputs, output: it.output };
        is::<Vec<f64>>(it.inputs);
        is::<Option<T>>(it.output);
    }
    fn traits<T>(it: *const Driven<T>) -> *const (impl ?Sized + Send) where T: Send { it }
    fn traits_2<T>(it: *const Driven<T>) -> *const (impl ?Sized + Sync) where T: Sync { it }
    fn traits_3<T>(it: *const Driven<T>) -> *const (impl ?Sized + Unpin) where T: Unpin { it }
    fn traits_4<T>(it: *const Driven<T>) -> *const (impl ?Sized + UnwindSafe) where T: UnwindSafe { it }
    fn traits_5<T>(it: *const Driven<T>) -> *const (impl ?Sized + RefUnwindSafe) where T: RefUnwindSafe { it }
    fn traits_6<T: Clone>(it: *const Driven<T>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<T: Debug>(it: *const Driven<T>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<T: PartialEq>(it: *const Driven<T>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<T>(it: *const Driven<T>) -> *const (impl ?Sized + Serialize) where T: Serialize { it }
    fn traits_10<'de, T>(it: *const Driven<T>) -> *const (impl ?Sized + Deserialize<'de>) where T: Deserialize<'de> { it }
};

// sayso_core::family::Factorial
const _: () = {
    fn new(chains: Vec<Chain>, contributions: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<[f64]>>>, baseline: sayso_core::emission::Gaussian) -> sayso_core::Result<Factorial> { Factorial::new(chains, contributions, baseline) }
    fn from_data<S, R>(states: &[usize], sequences: &[S], rng: &mut R) -> sayso_core::Result<Factorial> where S: Sequence<Observation = [f64]>, R: Rng + ?Sized { Factorial::from_data::<S, R>(states, sequences, rng) }
    fn chains(it: &Factorial) -> &[Chain] { Factorial::chains(it) }
    fn contribution(it: &Factorial, chain: usize, state: usize) -> Vec<f64> { Factorial::contribution(it, chain, state) }
    fn baseline(it: &Factorial) -> &sayso_core::emission::Gaussian { Factorial::baseline(it) }
    fn sample<R: Rng + ?Sized>(it: &Factorial, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<Vec<f64>>)> { Factorial::sample::<R>(it, steps, rng) }
    fn traits(it: *const Factorial) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Serialize + FreeParameters + PartialEq + sayso_core::family::Model) { it }
    fn traits_2<'de>(it: *const Factorial) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Filter
const _: () = {
    fn new<'a, M: sayso_core::family::Model>(model: &'a M) -> sayso_core::Result<sayso_core::family::Filter<'a, M>> { sayso_core::family::Filter::<'a, M>::new(model) }
    fn update<'a, M: sayso_core::family::Model>(it: &mut sayso_core::family::Filter<'a, M>, observation: &M::Observation) -> sayso_core::Result<()> { sayso_core::family::Filter::<'a, M>::update(it, observation) }
    fn update_or_skip<'a, M: sayso_core::family::Model>(it: &mut sayso_core::family::Filter<'a, M>, observation: &M::Observation) -> sayso_core::Result<bool> { sayso_core::family::Filter::<'a, M>::update_or_skip(it, observation) }
    fn skip<'a, M: sayso_core::family::Model>(it: &mut sayso_core::family::Filter<'a, M>) -> sayso_core::Result<()> { sayso_core::family::Filter::<'a, M>::skip(it) }
    fn steps<'a, M: sayso_core::family::Model>(it: &sayso_core::family::Filter<'a, M>) -> usize { sayso_core::family::Filter::<'a, M>::steps(it) }
    fn log_likelihood<'a, M: sayso_core::family::Model>(it: &sayso_core::family::Filter<'a, M>) -> f64 { sayso_core::family::Filter::<'a, M>::log_likelihood(it) }
    fn probabilities<'a, M: sayso_core::family::Model>(it: &sayso_core::family::Filter<'a, M>) -> sayso_core::Result<Vec<f64>> { sayso_core::family::Filter::<'a, M>::probabilities(it) }
    fn probabilities_of<'a, M: sayso_core::family::Model>(it: &sayso_core::family::Filter<'a, M>, variable: usize) -> sayso_core::Result<Vec<f64>> { sayso_core::family::Filter::<'a, M>::probabilities_of(it, variable) }
    fn predict<'a, M: sayso_core::family::Model>(it: &sayso_core::family::Filter<'a, M>, steps: usize) -> sayso_core::Result<Vec<f64>> { sayso_core::family::Filter::<'a, M>::predict(it, steps) }
    fn traits<'a, M: Clone + sayso_core::family::Model>(it: *const sayso_core::family::Filter<'a, M>) -> *const (impl ?Sized + Clone) where M::Belief: Clone { it }
    fn traits_2<'a, M: Debug + sayso_core::family::Model>(it: *const sayso_core::family::Filter<'a, M>) -> *const (impl ?Sized + Debug) where M::Belief: Debug { it }
};

// sayso_core::family::Hierarchical
const _: () = {
    fn new<E: Emission>(subchains: Vec<Subchain>, emission: E) -> sayso_core::Result<Hierarchical<E>> { Hierarchical::<E>::new(subchains, emission) }
    fn subchains<E: Emission>(it: &Hierarchical<E>) -> &[Subchain] { Hierarchical::<E>::subchains(it) }
    fn emission<E: Emission>(it: &Hierarchical<E>) -> &E { Hierarchical::<E>::emission(it) }
    fn levels<E: Emission>(it: &Hierarchical<E>) -> usize { Hierarchical::<E>::levels(it) }
    fn locate<E: Emission>(it: &Hierarchical<E>, value: usize) -> sayso_core::Result<(usize, usize)> { Hierarchical::<E>::locate(it, value) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &Hierarchical<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<E::Value>)> { Hierarchical::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const Hierarchical<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const Hierarchical<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission + Clone + Send>(it: *const Hierarchical<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const Hierarchical<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::HigherOrder
const _: () = {
    fn new<E: Emission>(order: usize, following: impl FnMut(&[usize]) -> Vec<f64>, emission: E) -> sayso_core::Result<HigherOrder<E>> { HigherOrder::<E>::new(order, following, emission) }
    fn from_chain<E: Emission>(chain: &MarkovChain, emission: E) -> sayso_core::Result<HigherOrder<E>> { HigherOrder::<E>::from_chain(chain, emission) }
    fn random<E: Emission, R: Rng + ?Sized>(order: usize, emission: E, rng: &mut R) -> sayso_core::Result<HigherOrder<E>> { HigherOrder::<E>::random::<R>(order, emission, rng) }
    fn order<E: Emission>(it: &HigherOrder<E>) -> usize { HigherOrder::<E>::order(it) }
    fn following<E: Emission>(it: &HigherOrder<E>, history: &[usize]) -> Option<Vec<f64>> { HigherOrder::<E>::following(it, history) }
    fn emission<E: Emission>(it: &HigherOrder<E>) -> &E { HigherOrder::<E>::emission(it) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &HigherOrder<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<E::Value>)> { HigherOrder::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const HigherOrder<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const HigherOrder<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission + Clone + Send>(it: *const HigherOrder<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const HigherOrder<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::InputOutput
const _: () = {
    fn new<E: Respond>(start: Vec<f64>, transitions: Logistic, emission: E) -> sayso_core::Result<InputOutput<E>> { InputOutput::<E>::new(start, transitions, emission) }
    fn start<E: Respond>(it: &InputOutput<E>) -> &[f64] { InputOutput::<E>::start(it) }
    fn transitions<E: Respond>(it: &InputOutput<E>) -> &Logistic { InputOutput::<E>::transitions(it) }
    fn emission<E: Respond>(it: &InputOutput<E>) -> &E { InputOutput::<E>::emission(it) }
    fn sample<E: Respond, R: Rng + ?Sized>(it: &InputOutput<E>, inputs: &[impl AsRef<[f64]>], rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<Driven<E::Output>>)> { InputOutput::<E>::sample::<R>(it, inputs, rng) }
    fn traits<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const InputOutput<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const InputOutput<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const InputOutput<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const InputOutput<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const InputOutput<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Respond + Deserialize<'de> { it }
    fn traits_11<E: Respond + Clone + Send>(it: *const InputOutput<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const InputOutput<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::Lags
const _: () = {
    fn new(order: usize) -> Lags { Lags::new(order) }
    fn with_covariates(it: Lags, covariates: usize) -> Lags { Lags::with_covariates(it, covariates) }
    fn mean_adjusted(it: Lags) -> Lags { Lags::mean_adjusted(it) }
    fn order(it: &Lags) -> usize { Lags::order(it) }
    fn covariates(it: &Lags) -> usize { Lags::covariates(it) }
    fn traits(it: *const Lags) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Lags) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Link
const _: () = {
    fn parts(it: Link) {
        is::<usize>(it.lag);
        is::<usize>(it.source);
        is::<f64>(it.weight);
    }
    fn traits(it: *const Link) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq) { it }
};

// sayso_core::family::Model
const _: () = {
    fn log_likelihood<Any: ?Sized + sayso_core::family::Model>(it: &Any, sequence: impl Sequence<Observation = Any::Observation>) -> sayso_core::Result<f64> { <Any as sayso_core::family::Model>::log_likelihood(it, sequence) }
    fn filter<Any: ?Sized + sayso_core::family::Model>(it: &Any, sequence: impl Sequence<Observation = Any::Observation>) -> sayso_core::Result<sayso_core::family::Filter<'_, Any>> { <Any as sayso_core::family::Model>::filter(it, sequence) }
    fn smooth<Any: ?Sized + sayso_core::family::Model>(it: &Any, sequence: impl Sequence<Observation = Any::Observation>) -> sayso_core::Result<sayso_core::family::Posterior> { <Any as sayso_core::family::Model>::smooth(it, sequence) }
    fn viterbi<Any: ?Sized + sayso_core::family::Model>(it: &Any, sequence: impl Sequence<Observation = Any::Observation>) -> sayso_core::Result<sayso_core::family::Path> { <Any as sayso_core::family::Model>::viterbi(it, sequence) }
    fn fit<Any: ?Sized + sayso_core::family::Model, S>(it: &mut Any, settings: &BaumWelch, sequences: &[S]) -> sayso_core::Result<Report> where S: Sequence<Observation = Any::Observation> + Sync { <Any as sayso_core::family::Model>::fit::<S>(it, settings, sequences) }
    fn fit_restarts<Any: ?Sized + sayso_core::family::Model, S>(settings: &BaumWelch, sequences: &[S], restarts: usize, seed: u64, start: impl Fn(&mut StdRng) -> sayso_core::Result<Any> + Sync) -> sayso_core::Result<(Any, Report)> where S: Sequence<Observation = Any::Observation> + Sync { <Any as sayso_core::family::Model>::fit_restarts::<S>(settings, sequences, restarts, seed, start) }
    fn criteria<Any: ?Sized + sayso_core::family::Model, S: Sequence<Observation = Any::Observation>>(it: &Any, sequences: &[S]) -> sayso_core::Result<Criteria> where Any: FreeParameters { <Any as sayso_core::family::Model>::criteria::<S>(it, sequences) }
};

// sayso_core::family::Network
const _: () = {
    fn new(variables: Vec<Variable>) -> sayso_core::Result<Network> { Network::new(variables) }
    fn variables(it: &Network) -> &[Variable] { Network::variables(it) }
    fn index(it: &Network, name: &str) -> sayso_core::Result<usize> { Network::index(it, name) }
    fn observation(it: &Network, values: &[(&str, usize)]) -> sayso_core::Result<Vec<Option<usize>>> { Network::observation(it, values) }
    fn sample<R: Rng + ?Sized>(it: &Network, steps: usize, seen: &[&str], rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<Vec<Option<usize>>>)> { Network::sample::<R>(it, steps, seen, rng) }
    fn traits(it: *const Network) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + sayso_core::family::Model + FreeParameters + TryFrom<Vec<Variable>, Error = sayso_core::Error>) { it }
    fn traits_2<'de>(it: *const Network) -> *const (impl ?Sized + Deserialize<'de>) { it }
    fn traits_3(it: *const Vec<Variable>) -> *const (impl ?Sized + From<Network>) { it }
};

// sayso_core::family::Path
const _: () = {
    fn states(it: &sayso_core::family::Path) -> &[usize] { sayso_core::family::Path::states(it) }
    fn states_of(it: &sayso_core::family::Path, variable: usize) -> Vec<usize> { sayso_core::family::Path::states_of(it, variable) }
    fn segments(it: &sayso_core::family::Path, variable: usize) -> Vec<(usize, Range<usize>)> { sayso_core::family::Path::segments(it, variable) }
    fn log_probability(it: &sayso_core::family::Path) -> f64 { sayso_core::family::Path::log_probability(it) }
    fn traits(it: *const sayso_core::family::Path) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::family::Posterior
const _: () = {
    fn log_likelihood(it: &sayso_core::family::Posterior) -> f64 { sayso_core::family::Posterior::log_likelihood(it) }
    fn steps(it: &sayso_core::family::Posterior) -> usize { sayso_core::family::Posterior::steps(it) }
    fn occupancy(it: &sayso_core::family::Posterior, step: usize) -> &[f64] { sayso_core::family::Posterior::occupancy(it, step) }
    fn occupancy_of(it: &sayso_core::family::Posterior, variable: usize, step: usize) -> &[f64] { sayso_core::family::Posterior::occupancy_of(it, variable, step) }
    fn likeliest_states(it: &sayso_core::family::Posterior) -> Vec<usize> { sayso_core::family::Posterior::likeliest_states(it) }
    fn traits(it: *const sayso_core::family::Posterior) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::family::SemiMarkov
const _: () = {
    fn new<E: Emission>(chain: Chain, sojourns: Vec<Sojourn>, emission: E) -> sayso_core::Result<SemiMarkov<E>> { SemiMarkov::<E>::new(chain, sojourns, emission) }
    fn uniform<E: Emission>(sojourns: Vec<Sojourn>, emission: E) -> sayso_core::Result<SemiMarkov<E>> { SemiMarkov::<E>::uniform(sojourns, emission) }
    fn uncensored<E: Emission>(it: SemiMarkov<E>) -> sayso_core::Result<SemiMarkov<E>> { SemiMarkov::<E>::uncensored(it) }
    fn chain<E: Emission>(it: &SemiMarkov<E>) -> &Chain { SemiMarkov::<E>::chain(it) }
    fn sojourns<E: Emission>(it: &SemiMarkov<E>) -> &[Sojourn] { SemiMarkov::<E>::sojourns(it) }
    fn emission<E: Emission>(it: &SemiMarkov<E>) -> &E { SemiMarkov::<E>::emission(it) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &SemiMarkov<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<E::Value>)> { SemiMarkov::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission + Clone + Send>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const SemiMarkov<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::Sojourn
const _: () = {
    fn tabulated(probabilities: impl AsRef<[f64]>) -> sayso_core::Result<Sojourn> { Sojourn::tabulated(probabilities) }
    fn poisson(mean: f64, longest: usize) -> sayso_core::Result<Sojourn> { Sojourn::poisson(mean, longest) }
    fn negative_binomial(mean: f64, shape: f64, longest: usize) -> sayso_core::Result<Sojourn> { Sojourn::negative_binomial(mean, shape, longest) }
    fn longest(it: &Sojourn) -> usize { Sojourn::longest(it) }
    fn probabilities(it: &Sojourn) -> Vec<f64> { Sojourn::probabilities(it) }
    fn mean(it: &Sojourn) -> f64 { Sojourn::mean(it) }
    fn shape(it: &Sojourn) -> Option<f64> { Sojourn::shape(it) }
    fn traits(it: *const Sojourn) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Sojourn) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Subchain
const _: () = {
    fn new(chain: Chain, children: impl IntoIterator<Item = Child>, exits: impl IntoIterator<Item = f64>) -> sayso_core::Result<Subchain> { Subchain::new(chain, children, exits) }
    fn chain(it: &Subchain) -> &Chain { Subchain::chain(it) }
    fn children(it: &Subchain) -> &[Child] { Subchain::children(it) }
    fn exits(it: &Subchain) -> Vec<f64> { Subchain::exits(it) }
    fn traits(it: *const Subchain) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Subchain) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::TimeVarying
const _: () = {
    fn new<E: Emission>(start: Vec<f64>, transitions: Vec<Transitions>, emission: E) -> sayso_core::Result<TimeVarying<E>> { TimeVarying::<E>::new(start, transitions, emission) }
    fn start<E: Emission>(it: &TimeVarying<E>) -> &[f64] { TimeVarying::<E>::start(it) }
    fn transitions<E: Emission>(it: &TimeVarying<E>) -> &[Transitions] { TimeVarying::<E>::transitions(it) }
    fn emission<E: Emission>(it: &TimeVarying<E>) -> &E { TimeVarying::<E>::emission(it) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &TimeVarying<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<E::Value>)> { TimeVarying::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Clone>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<E: Debug>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<E: PartialEq>(it: *const TimeVarying<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_10<'de, E>(it: *const TimeVarying<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
    fn traits_11<E: Emission + Clone + Send>(it: *const TimeVarying<E>) -> *const (impl ?Sized + sayso_core::family::Model) { it }
    fn traits_12<E: FreeParameters>(it: *const TimeVarying<E>) -> *const (impl ?Sized + FreeParameters) { it }
};

// sayso_core::family::Variable
const _: () = {
    fn new(name: &str, parents: &[&str], rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Variable> { Variable::new(name, parents, rows) }
    fn then(it: Variable, previous: &[&str], present: &[&str], rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Variable> { Variable::then(it, previous, present, rows) }
    fn name(it: &Variable) -> &str { Variable::name(it) }
    fn values(it: &Variable) -> usize { Variable::values(it) }
    fn first(it: &Variable) -> &Categorical { Variable::first(it) }
    fn later(it: &Variable) -> &Categorical { Variable::later(it) }
    fn traits(it: *const Variable) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Variable) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::family::Variational
const _: () = {
    fn new(model: Factorial) -> Variational { Variational::new(model) }
    fn model(it: &Variational) -> &Factorial { Variational::model(it) }
    fn traits(it: *const Variational) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize + sayso_core::family::Model + FreeParameters) { it }
    fn traits_2<'de>(it: *const Variational) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::hmm::BaumWelch
const _: () = {
    fn new() -> BaumWelch { BaumWelch::new() }
    fn with_max_passes(it: BaumWelch, max_passes: usize) -> BaumWelch { BaumWelch::with_max_passes(it, max_passes) }
    fn with_tolerance(it: BaumWelch, tolerance: f64) -> BaumWelch { BaumWelch::with_tolerance(it, tolerance) }
    fn with_start_pseudo_count(it: BaumWelch, start_pseudo_count: f64) -> BaumWelch { BaumWelch::with_start_pseudo_count(it, start_pseudo_count) }
    fn with_transition_pseudo_count(it: BaumWelch, transition_pseudo_count: f64) -> BaumWelch { BaumWelch::with_transition_pseudo_count(it, transition_pseudo_count) }
    fn hold_start(it: BaumWelch) -> BaumWelch { BaumWelch::hold_start(it) }
    fn hold_transitions(it: BaumWelch) -> BaumWelch { BaumWelch::hold_transitions(it) }
    fn hold_emission(it: BaumWelch) -> BaumWelch { BaumWelch::hold_emission(it) }
    fn skip_impossible(it: BaumWelch) -> BaumWelch { BaumWelch::skip_impossible(it) }
    fn viterbi_training(it: BaumWelch) -> BaumWelch { BaumWelch::viterbi_training(it) }
    fn expect<E, S>(it: &BaumWelch, hmm: &Hmm<E>, sequences: &[S]) -> sayso_core::Result<Expectations<E>> where E: Emission, S: Sequence<Observation = E::Observation> + Sync { BaumWelch::expect::<E, S>(it, hmm, sequences) }
    fn maximize<E: Emission>(it: &BaumWelch, hmm: &mut Hmm<E>, expectations: &Expectations<E>) -> sayso_core::Result<()> { BaumWelch::maximize::<E>(it, hmm, expectations) }
    fn fit<E, S>(it: &BaumWelch, hmm: &mut Hmm<E>, sequences: &[S]) -> sayso_core::Result<Report> where E: Emission + Clone, S: Sequence<Observation = E::Observation> + Sync { BaumWelch::fit::<E, S>(it, hmm, sequences) }
    fn fit_restarts<E, S>(it: &BaumWelch, sequences: &[S], restarts: usize, seed: u64, start: impl Fn(&mut StdRng) -> sayso_core::Result<Hmm<E>> + Sync) -> sayso_core::Result<(Hmm<E>, Report)> where E: Emission + Clone + Send, S: Sequence<Observation = E::Observation> + Sync { BaumWelch::fit_restarts::<E, S>(it, sequences, restarts, seed, start) }
    fn fit_labelled<E, S>(it: &BaumWelch, hmm: &mut Hmm<E>, sequences: &[S], labels: &[impl AsRef<[usize]>]) -> sayso_core::Result<()> where E: Emission, S: Sequence<Observation = E::Observation> { BaumWelch::fit_labelled::<E, S>(it, hmm, sequences, labels) }
    fn traits(it: *const BaumWelch) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Default) { it }
};

// sayso_core::hmm::Chain
const _: () = {
    fn new(start: Vec<f64>, transitions: Transitions) -> sayso_core::Result<Chain> { Chain::new(start, transitions) }
    fn with_end(it: Chain, weights: Vec<f64>) -> sayso_core::Result<Chain> { Chain::with_end(it, weights) }
    fn states(it: &Chain) -> usize { Chain::states(it) }
    fn start(it: &Chain) -> &[f64] { Chain::start(it) }
    fn transitions(it: &Chain) -> &Transitions { Chain::transitions(it) }
    fn end(it: &Chain) -> Option<&[f64]> { Chain::end(it) }
    fn log_probability(it: &Chain, path: &[usize]) -> sayso_core::Result<f64> { Chain::log_probability(it, path) }
    fn log_likelihood(it: &Chain, scores: &Scores) -> sayso_core::Result<f64> { Chain::log_likelihood(it, scores) }
    fn impossible_step(it: &Chain, scores: &Scores) -> sayso_core::Result<Option<usize>> { Chain::impossible_step(it, scores) }
    fn best_paths(it: &Chain, scores: &Scores, count: usize) -> sayso_core::Result<Vec<sayso_core::hmm::Path>> { Chain::best_paths(it, scores, count) }
    fn smooth(it: &Chain, scores: &Scores) -> sayso_core::Result<sayso_core::hmm::Posterior> { Chain::smooth(it, scores) }
    fn sample<R: Rng + ?Sized>(it: &Chain, steps: usize, rng: &mut R) -> sayso_core::Result<Vec<usize>> { Chain::sample::<R>(it, steps, rng) }
    fn uniform(states: usize) -> sayso_core::Result<Chain> { Chain::uniform(states) }
    fn random<R: Rng + ?Sized>(states: usize, rng: &mut R) -> sayso_core::Result<Chain> { Chain::random::<R>(states, rng) }
    fn left_to_right(states: usize, reach: usize) -> sayso_core::Result<Chain> { Chain::left_to_right(states, reach) }
    fn viterbi(it: &Chain, scores: &Scores) -> sayso_core::Result<sayso_core::hmm::Path> { Chain::viterbi(it, scores) }
    fn traits(it: *const Chain) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Chain) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::hmm::Criteria
const _: () = {
    fn parts(it: Criteria) {
        is::<f64>(it.log_likelihood);
        is::<usize>(it.parameters);
        is::<f64>(it.aic);
        is::<f64>(it.bic);
    }
    fn traits(it: *const Criteria) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq) { it }
};

// sayso_core::hmm::Expectations
const _: () = {
    fn log_likelihood<E: Emission>(it: &Expectations<E>) -> f64 { Expectations::<E>::log_likelihood(it) }
    fn start_counts<E: Emission>(it: &Expectations<E>) -> &[f64] { Expectations::<E>::start_counts(it) }
    fn transition_counts<E: Emission>(it: &Expectations<E>) -> &[f64] { Expectations::<E>::transition_counts(it) }
    fn emission<E: Emission>(it: &Expectations<E>) -> &E::Statistics { Expectations::<E>::emission(it) }
    fn emission_mut<E: Emission>(it: &mut Expectations<E>) -> &mut E::Statistics { Expectations::<E>::emission_mut(it) }
    fn skipped<E: Emission>(it: &Expectations<E>) -> &[usize] { Expectations::<E>::skipped(it) }
    fn traits<E: Emission>(it: *const Expectations<E>) -> *const (impl ?Sized + Send) { it }
    fn traits_2<E: Emission>(it: *const Expectations<E>) -> *const (impl ?Sized + Sync) where <E as Emission>::Statistics: Sync { it }
    fn traits_3<E: Emission>(it: *const Expectations<E>) -> *const (impl ?Sized + Unpin) where <E as Emission>::Statistics: Unpin { it }
    fn traits_4<E: Emission>(it: *const Expectations<E>) -> *const (impl ?Sized + UnwindSafe) where <E as Emission>::Statistics: UnwindSafe { it }
    fn traits_5<E: Emission>(it: *const Expectations<E>) -> *const (impl ?Sized + RefUnwindSafe) where <E as Emission>::Statistics: RefUnwindSafe { it }
};

// sayso_core::hmm::Filter
const _: () = {
    fn new(chain: &Chain) -> sayso_core::hmm::Filter { sayso_core::hmm::Filter::new(chain) }
    fn update(it: &mut sayso_core::hmm::Filter, log_scores: &[f64]) -> sayso_core::Result<()> { sayso_core::hmm::Filter::update(it, log_scores) }
    fn update_or_skip(it: &mut sayso_core::hmm::Filter, log_scores: &[f64]) -> sayso_core::Result<bool> { sayso_core::hmm::Filter::update_or_skip(it, log_scores) }
    fn update_f32(it: &mut sayso_core::hmm::Filter, log_scores: &[f32]) -> sayso_core::Result<()> { sayso_core::hmm::Filter::update_f32(it, log_scores) }
    fn reset(it: &mut sayso_core::hmm::Filter) { sayso_core::hmm::Filter::reset(it) }
    fn steps(it: &sayso_core::hmm::Filter) -> usize { sayso_core::hmm::Filter::steps(it) }
    fn log_likelihood(it: &sayso_core::hmm::Filter) -> f64 { sayso_core::hmm::Filter::log_likelihood(it) }
    fn final_log_likelihood(it: &sayso_core::hmm::Filter) -> f64 { sayso_core::hmm::Filter::final_log_likelihood(it) }
    fn log_joint(it: &sayso_core::hmm::Filter, state: usize) -> f64 { sayso_core::hmm::Filter::log_joint(it, state) }
    fn probabilities(it: &sayso_core::hmm::Filter) -> sayso_core::Result<Vec<f64>> { sayso_core::hmm::Filter::probabilities(it) }
    fn predict(it: &sayso_core::hmm::Filter, steps: usize) -> sayso_core::Result<Vec<f64>> { sayso_core::hmm::Filter::predict(it, steps) }
    fn traits(it: *const sayso_core::hmm::Filter) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Serialize) { it }
    fn traits_2<'de>(it: *const sayso_core::hmm::Filter) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::hmm::FixedLagSmoother
const _: () = {
    fn new(chain: &Chain, lag: usize) -> FixedLagSmoother { FixedLagSmoother::new(chain, lag) }
    fn update<'it>(it: &'it mut FixedLagSmoother, log_scores: &[f64]) -> sayso_core::Result<Option<&'it [f64]>> { FixedLagSmoother::update(it, log_scores) }
    fn update_or_skip<'it>(it: &'it mut FixedLagSmoother, log_scores: &[f64]) -> sayso_core::Result<(bool, Option<&'it [f64]>)> { FixedLagSmoother::update_or_skip(it, log_scores) }
    fn finish(it: FixedLagSmoother) -> sayso_core::Result<Vec<Vec<f64>>> { FixedLagSmoother::finish(it) }
    fn traits(it: *const FixedLagSmoother) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Serialize) { it }
    fn traits_2<'de>(it: *const FixedLagSmoother) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::hmm::Forecast
const _: () = {
    fn states<'it, E: Emission>(it: &'it Forecast<'_, E>) -> &'it [f64] { Forecast::<'_, E>::states(it) }
    fn log_probability<E: Emission>(it: &Forecast<'_, E>, observation: &E::Observation) -> sayso_core::Result<f64> { Forecast::<'_, E>::log_probability(it, observation) }
    fn expected<E: Generate>(it: &Forecast<'_, E>) -> Vec<f64> { Forecast::<'_, E>::expected(it) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &Forecast<'_, E>, rng: &mut R) -> E::Value { Forecast::<'_, E>::sample::<R>(it, rng) }
    fn traits<'a, E>(it: *const Forecast<'a, E>) -> *const (impl ?Sized + Send + Sync) where E: Sync { it }
    fn traits_2<'a, E>(it: *const Forecast<'a, E>) -> *const (impl ?Sized + Unpin) { it }
    fn traits_3<'a, E>(it: *const Forecast<'a, E>) -> *const (impl ?Sized + UnwindSafe + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_4<'a, E: Clone>(it: *const Forecast<'a, E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_5<'a, E: Debug>(it: *const Forecast<'a, E>) -> *const (impl ?Sized + Debug) { it }
};

// sayso_core::hmm::Gaps
const _: () = {
    fn new<S: Sequence>(sequence: S, missing_steps: impl IntoIterator<Item = usize>) -> sayso_core::Result<Gaps<S>> { Gaps::<S>::new(sequence, missing_steps) }
    fn traits<S>(it: *const Gaps<S>) -> *const (impl ?Sized + Send) where S: Send { it }
    fn traits_2<S>(it: *const Gaps<S>) -> *const (impl ?Sized + Sync) where S: Sync { it }
    fn traits_3<S>(it: *const Gaps<S>) -> *const (impl ?Sized + Unpin) where S: Unpin { it }
    fn traits_4<S>(it: *const Gaps<S>) -> *const (impl ?Sized + UnwindSafe) where S: UnwindSafe { it }
    fn traits_5<S>(it: *const Gaps<S>) -> *const (impl ?Sized + RefUnwindSafe) where S: RefUnwindSafe { it }
    fn traits_6<S: Clone>(it: *const Gaps<S>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<S: Debug>(it: *const Gaps<S>) -> *const (impl ?Sized + Debug) { it }
    fn traits_8<S: PartialEq>(it: *const Gaps<S>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<S: Sequence>(it: *const Gaps<S>) -> *const (impl ?Sized + Sequence<Observation = <S as Sequence>::Observation>) { it }
};

// sayso_core::hmm::Hmm
const _: () = {
    fn criteria<E: Emission + FreeParameters, S: Sequence<Observation = E::Observation>>(it: &Hmm<E>, sequences: &[S]) -> sayso_core::Result<Criteria> { Hmm::<E>::criteria::<S>(it, sequences) }
    fn forecast<'it, E: Emission>(it: &'it Hmm<E>, filter: &sayso_core::hmm::Filter, steps: usize) -> sayso_core::Result<Forecast<'it, E>> { Hmm::<E>::forecast(it, filter, steps) }
    fn chain<E>(it: &Hmm<E>) -> &Chain { Hmm::<E>::chain(it) }
    fn emission<E>(it: &Hmm<E>) -> &E { Hmm::<E>::emission(it) }
    fn into_parts<E>(it: Hmm<E>) -> (Chain, E) { Hmm::<E>::into_parts(it) }
    fn new<E: Emission>(chain: Chain, emission: E) -> sayso_core::Result<Hmm<E>> { Hmm::<E>::new(chain, emission) }
    fn order_blind<E: Emission>(emission: E) -> sayso_core::Result<Hmm<E>> { Hmm::<E>::order_blind(emission) }
    fn scores<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<Scores> { Hmm::<E>::scores(it, sequence) }
    fn log_likelihood<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<f64> { Hmm::<E>::log_likelihood(it, sequence) }
    fn filter<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<sayso_core::hmm::Filter> { Hmm::<E>::filter(it, sequence) }
    fn impossible_step<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<Option<usize>> { Hmm::<E>::impossible_step(it, sequence) }
    fn smooth<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<sayso_core::hmm::Posterior> { Hmm::<E>::smooth(it, sequence) }
    fn viterbi<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>) -> sayso_core::Result<sayso_core::hmm::Path> { Hmm::<E>::viterbi(it, sequence) }
    fn best_paths<E: Emission>(it: &Hmm<E>, sequence: impl Sequence<Observation = E::Observation>, count: usize) -> sayso_core::Result<Vec<sayso_core::hmm::Path>> { Hmm::<E>::best_paths(it, sequence, count) }
    fn sample<E: Generate, R: Rng + ?Sized>(it: &Hmm<E>, steps: usize, rng: &mut R) -> sayso_core::Result<(Vec<usize>, Vec<E::Value>)> { Hmm::<E>::sample::<R>(it, steps, rng) }
    fn traits<E>(it: *const Hmm<E>) -> *const (impl ?Sized + Send) where E: Send { it }
    fn traits_2<E>(it: *const Hmm<E>) -> *const (impl ?Sized + Sync) where E: Sync { it }
    fn traits_3<E>(it: *const Hmm<E>) -> *const (impl ?Sized + Unpin) where E: Unpin { it }
    fn traits_4<E>(it: *const Hmm<E>) -> *const (impl ?Sized + UnwindSafe) where E: UnwindSafe { it }
    fn traits_5<E>(it: *const Hmm<E>) -> *const (impl ?Sized + RefUnwindSafe) where E: RefUnwindSafe { it }
    fn traits_6<E: Emission, S: Sequence<Observation = E::Observation> + ?Sized>(it: *const Hmm<E>) -> *const (impl ?Sized + SequenceModel<S>) { it }
    fn traits_7<E: Clone>(it: *const Hmm<E>) -> *const (impl ?Sized + Clone) { it }
    fn traits_8<E: Debug>(it: *const Hmm<E>) -> *const (impl ?Sized + Debug) { it }
    fn traits_9<E: PartialEq>(it: *const Hmm<E>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_10<E>(it: *const Hmm<E>) -> *const (impl ?Sized + Serialize) where E: Serialize { it }
    fn traits_11<'de, E>(it: *const Hmm<E>) -> *const (impl ?Sized + Deserialize<'de>) where E: Emission + Deserialize<'de> { it }
};

// sayso_core::hmm::Lagged
const _: () = {
    fn new<'a, T>(values: &'a [T], width: usize, order: usize) -> sayso_core::Result<Lagged<'a, T>> { Lagged::<'a, T>::new(values, width, order) }
    fn traits<'a, T>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + Send + Sync) where T: Sync { it }
    fn traits_2<'a, T>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + Unpin) { it }
    fn traits_3<'a, T>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + UnwindSafe + RefUnwindSafe) where T: RefUnwindSafe { it }
    fn traits_4<'a, T: Clone>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + Clone) { it }
    fn traits_5<'a, T: Copy>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + Copy) { it }
    fn traits_6<'a, T: Debug>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<'a, T: PartialEq>(it: *const Lagged<'a, T>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_8<T>(it: *const Lagged<'_, T>) -> *const (impl ?Sized + Sequence<Observation = [T]>) { it }
};

// sayso_core::hmm::Path
const _: () = {
    fn states(it: &sayso_core::hmm::Path) -> &[usize] { sayso_core::hmm::Path::states(it) }
    fn log_probability(it: &sayso_core::hmm::Path) -> f64 { sayso_core::hmm::Path::log_probability(it) }
    fn traits(it: *const sayso_core::hmm::Path) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::hmm::Posterior
const _: () = {
    fn log_likelihood(it: &sayso_core::hmm::Posterior) -> f64 { sayso_core::hmm::Posterior::log_likelihood(it) }
    fn steps(it: &sayso_core::hmm::Posterior) -> usize { sayso_core::hmm::Posterior::steps(it) }
    fn occupancy(it: &sayso_core::hmm::Posterior, step: usize) -> &[f64] { sayso_core::hmm::Posterior::occupancy(it, step) }
    fn pairwise(it: &sayso_core::hmm::Posterior, step: usize) -> sayso_core::Result<Vec<(usize, usize, f64)>> { sayso_core::hmm::Posterior::pairwise(it, step) }
    fn likeliest_states(it: &sayso_core::hmm::Posterior) -> Vec<usize> { sayso_core::hmm::Posterior::likeliest_states(it) }
    fn sample_path<R: Rng + ?Sized>(it: &sayso_core::hmm::Posterior, rng: &mut R) -> Vec<usize> { sayso_core::hmm::Posterior::sample_path::<R>(it, rng) }
    fn traits(it: *const sayso_core::hmm::Posterior) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug) { it }
};

// sayso_core::hmm::Report
const _: () = {
    fn log_likelihoods(it: &Report) -> &[f64] { Report::log_likelihoods(it) }
    fn objectives(it: &Report) -> &[f64] { Report::objectives(it) }
    fn passes(it: &Report) -> usize { Report::passes(it) }
    fn log_likelihood(it: &Report) -> f64 { Report::log_likelihood(it) }
    fn stop(it: &Report) -> Stop { Report::stop(it) }
    fn skipped(it: &Report) -> &[usize] { Report::skipped(it) }
    fn floored_states(it: &Report) -> &[usize] { Report::floored_states(it) }
    fn traits(it: *const Report) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::hmm::Rows
const _: () = {
    fn new<'a, T>(values: &'a [T], width: usize) -> sayso_core::Result<Rows<'a, T>> { Rows::<'a, T>::new(values, width) }
    fn width<'a, T>(it: &Rows<'a, T>) -> usize { Rows::<'a, T>::width(it) }
    fn values<'a, T>(it: &Rows<'a, T>) -> &'a [T] { Rows::<'a, T>::values(it) }
    fn iter<'a, T>(it: &Rows<'a, T>) -> ChunksExact<'a, T> { Rows::<'a, T>::iter(it) }
    fn traits<'a, T>(it: *const Rows<'a, T>) -> *const (impl ?Sized + Send + Sync) where T: Sync { it }
    fn traits_2<'a, T>(it: *const Rows<'a, T>) -> *const (impl ?Sized + Unpin) { it }
    fn traits_3<'a, T>(it: *const Rows<'a, T>) -> *const (impl ?Sized + UnwindSafe + RefUnwindSafe) where T: RefUnwindSafe { it }
    fn traits_4<'a, T: Clone>(it: *const Rows<'a, T>) -> *const (impl ?Sized + Clone) { it }
    fn traits_5<'a, T: Copy>(it: *const Rows<'a, T>) -> *const (impl ?Sized + Copy) { it }
    fn traits_6<'a, T: Debug>(it: *const Rows<'a, T>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<'a, T: PartialEq>(it: *const Rows<'a, T>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_8<T>(it: *const Rows<'_, T>) -> *const (impl ?Sized + Sequence<Observation = [T]>) { it }
};

// sayso_core::hmm::Scores
const _: () = {
    fn new(states: usize, values: Vec<f64>) -> sayso_core::Result<Scores> { Scores::new(states, values) }
    fn states(it: &Scores) -> usize { Scores::states(it) }
    fn frames(it: &Scores) -> usize { Scores::frames(it) }
    fn frame(it: &Scores, step: usize) -> &[f64] { Scores::frame(it, step) }
    fn traits(it: *const Scores) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq) { it }
};

// sayso_core::hmm::Sequence
const _: () = {
    fn len<Any: ?Sized + Sequence>(it: &Any) -> usize { <Any as Sequence>::len(it) }
    fn get<Any: ?Sized + Sequence>(it: &Any, step: usize) -> Option<&<Any as Sequence>::Observation> { <Any as Sequence>::get(it, step) }
    fn is_empty<Any: ?Sized + Sequence>(it: &Any) -> bool { <Any as Sequence>::is_empty(it) }
    fn object<OwnObservation: ?Sized>(_: &dyn Sequence<Observation = OwnObservation>) {}
    struct Least<OwnObservation: ?Sized>(fn(&OwnObservation));
    impl<OwnObservation: ?Sized> Sequence for Least<OwnObservation> {
        type Observation = OwnObservation;
        fn len(&self) -> usize { todo!() }
        fn get(&self, step: usize) -> Option<&Self::Observation> { todo!() }
    }
    struct Most<OwnObservation: ?Sized>(fn(&OwnObservation));
    impl<OwnObservation: ?Sized> Sequence for Most<OwnObservation> {
        type Observation = OwnObservation;
        fn len(&self) -> usize { todo!() }
        fn get(&self, step: usize) -> Option<&Self::Observation> { todo!() }
        fn is_empty(&self) -> bool { todo!() }
    }
    fn traits<T>(it: *const [T]) -> *const (impl ?Sized + Sequence<Observation = T>) { it }
    fn traits_2<T>(it: *const Vec<T>) -> *const (impl ?Sized + Sequence<Observation = T>) { it }
    fn traits_3<T, const N: usize>(it: *const [T; N]) -> *const (impl ?Sized + Sequence<Observation = T>) { it }
    fn traits_4<S: Sequence + ?Sized>(it: *const &S) -> *const (impl ?Sized + Sequence<Observation = <S as Sequence>::Observation>) { it }
};

// sayso_core::hmm::Stop
const _: () = {
    fn parts(it: Stop) {
        match it {
            Stop::Converged => {}
            Stop::PassLimit => {}
            Stop::Fell => {}
            _ => {}
        }
    }
    fn traits(it: *const Stop) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq) { it }
};

// sayso_core::hmm::Transitions
const _: () = {
    fn from_arcs(states: usize, arcs: impl IntoIterator<Item = (usize, usize, f64)>) -> sayso_core::Result<Transitions> { Transitions::from_arcs(states, arcs) }
    fn dense(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> sayso_core::Result<Transitions> { Transitions::dense(rows) }
    fn states(it: &Transitions) -> usize { Transitions::states(it) }
    fn probability(it: &Transitions, from: usize, to: usize) -> f64 { Transitions::probability(it, from, to) }
    fn arcs(it: &Transitions) -> impl Iterator<Item = (usize, usize, f64)> + Clone + '_ { Transitions::arcs(it) }
    fn closed_classes(it: &Transitions) -> Vec<Vec<usize>> { Transitions::closed_classes(it) }
    fn stationary(it: &Transitions) -> sayso_core::Result<Vec<f64>> { Transitions::stationary(it) }
    fn distribution_after(it: &Transitions, now: &[f64], steps: usize) -> sayso_core::Result<Vec<f64>> { Transitions::distribution_after(it, now, steps) }
    fn probability_in(it: &Transitions, states: &[usize], steps: usize) -> sayso_core::Result<Vec<f64>> { Transitions::probability_in(it, states, steps) }
    fn traits(it: *const Transitions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Serialize + PartialEq + Debug) { it }
    fn traits_2<'de>(it: *const Transitions) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::kalman::Approximation
const _: () = {
    fn traits<Any: ?Sized + Approximation>(it: *const Any) -> *const (impl ?Sized + Clone + Default) { it }
};

// sayso_core::kalman::EmOptions
const _: () = {
    fn parts(it: EmOptions) {
        is::<usize>(it.max_passes);
        is::<f64>(it.tolerance);
        is::<Vec<Parameter>>(it.fixed);
        is::<NoiseShape>(it.motion_noise);
        is::<NoiseShape>(it.sensor_noise);
    }
    fn learning(parameters: &[Parameter]) -> EmOptions { EmOptions::learning(parameters) }
    fn traits(it: *const EmOptions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + PartialEq + Default) { it }
};

// sayso_core::kalman::ExtendedKalmanFilter
const _: () = {
    fn alias<N: Dim>(it: ExtendedKalmanFilter<N>) -> GaussianFilter<N, Linearization> where DefaultAllocator: Size<N> { it }
};

// sayso_core::kalman::Fit
const _: () = {
    fn model<N: Dim, M: Dim>(it: &Fit<N, M>) -> &LinearGaussian<N, M> where DefaultAllocator: Sizes<N, M> { Fit::<N, M>::model(it) }
    fn log_likelihoods<N: Dim, M: Dim>(it: &Fit<N, M>) -> &[f64] where DefaultAllocator: Sizes<N, M> { Fit::<N, M>::log_likelihoods(it) }
    fn converged<N: Dim, M: Dim>(it: &Fit<N, M>) -> bool where DefaultAllocator: Sizes<N, M> { Fit::<N, M>::converged(it) }
    fn traits<N: Debug + Dim, M: Debug + Dim>(it: *const Fit<N, M>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_2<N: Clone + Dim, M: Clone + Dim>(it: *const Fit<N, M>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_3<N: PartialEq + Dim, M: PartialEq + Dim>(it: *const Fit<N, M>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Sizes<N, M> { it }
};

// sayso_core::kalman::GaussianFilter
const _: () = {
    fn with_sigma_points<N: Dim>(it: GaussianFilter<N, SigmaPoints>, points: SigmaPoints) -> GaussianFilter<N, SigmaPoints> where DefaultAllocator: Size<N> { GaussianFilter::<N, SigmaPoints>::with_sigma_points(it, points) }
    fn new<N: Dim, A: Approximation>(prior: sayso_core::state_space::Gaussian<N>) -> GaussianFilter<N, A> where DefaultAllocator: Size<N> { GaussianFilter::<N, A>::new(prior) }
    fn belief<N: Dim, A: Approximation>(it: &GaussianFilter<N, A>) -> &sayso_core::state_space::Gaussian<N> where DefaultAllocator: Size<N> { GaussianFilter::<N, A>::belief(it) }
    fn predict<N: Dim, A: Approximation, F: Function<N, N>>(it: &mut GaussianFilter<N, A>, motion: &sayso_core::state_space::Model<N, N, F>) -> Result<(), sayso_core::state_space::Error> where DefaultAllocator: Size<N> { GaussianFilter::<N, A>::predict::<F>(it, motion) }
    fn update<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &mut GaussianFilter<N, A>, sensor: &sayso_core::state_space::Model<N, M, G>, observation: &(impl Observation + ?Sized)) -> Result<Innovation<M>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { GaussianFilter::<N, A>::update::<M, G>(it, sensor, observation) }
    fn innovation<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &GaussianFilter<N, A>, sensor: &sayso_core::state_space::Model<N, M, G>, observation: &(impl Observation + ?Sized)) -> Result<Innovation<M>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { GaussianFilter::<N, A>::innovation::<M, G>(it, sensor, observation) }
    fn predicted_observation<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &GaussianFilter<N, A>, sensor: &sayso_core::state_space::Model<N, M, G>) -> Result<sayso_core::state_space::Gaussian<M>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { GaussianFilter::<N, A>::predicted_observation::<M, G>(it, sensor) }
    fn forecast<N: Dim, A: Approximation, F: Function<N, N>>(it: &GaussianFilter<N, A>, motion: &sayso_core::state_space::Model<N, N, F>, steps: usize) -> Result<Vec<GaussianFilter<N, A>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { GaussianFilter::<N, A>::forecast::<F>(it, motion, steps) }
    fn filter<N: Dim, A: Approximation, M: Dim, F: Function<N, N>, G: Function<N, M>>(it: &GaussianFilter<N, A>, motion: &sayso_core::state_space::Model<N, N, F>, sensor: &sayso_core::state_space::Model<N, M, G>, observations: &[impl Observation]) -> Result<Track<sayso_core::state_space::Gaussian<N>, Innovation<M>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { GaussianFilter::<N, A>::filter::<M, F, G>(it, motion, sensor, observations) }
    fn smooth<N: Dim, A: Approximation, M: Dim, F: Function<N, N>, G: Function<N, M>>(it: &GaussianFilter<N, A>, motion: &sayso_core::state_space::Model<N, N, F>, sensor: &sayso_core::state_space::Model<N, M, G>, observations: &[impl Observation]) -> Result<Track<sayso_core::state_space::Gaussian<N>, Innovation<M>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { GaussianFilter::<N, A>::smooth::<M, F, G>(it, motion, sensor, observations) }
    fn traits<N: Debug + Dim, A: Debug>(it: *const GaussianFilter<N, A>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Size<N> { it }
    fn traits_2<N: Clone + Dim, A: Clone>(it: *const GaussianFilter<N, A>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Size<N> { it }
    fn traits_3<N: PartialEq + Dim, A: PartialEq>(it: *const GaussianFilter<N, A>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Size<N> { it }
    fn traits_4<N: Dim, A>(it: *const GaussianFilter<N, A>) -> *const (impl ?Sized + Serialize) where DefaultAllocator: Size<N>, A: Serialize { it }
    fn traits_5<'de, N: Dim, A>(it: *const GaussianFilter<N, A>) -> *const (impl ?Sized + Deserialize<'de>) where DefaultAllocator: Size<N>, A: Deserialize<'de> { it }
};

// sayso_core::kalman::InteractingModels
const _: () = {
    fn new<N: Dim, A: Approximation>(filter: GaussianFilter<N, A>, probabilities: &[f64], switching: &[impl AsRef<[f64]>]) -> Result<InteractingModels<N, A>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { InteractingModels::<N, A>::new(filter, probabilities, switching) }
    fn belief<N: Dim, A: Approximation>(it: &InteractingModels<N, A>) -> &sayso_core::state_space::Gaussian<N> where DefaultAllocator: Size<N> { InteractingModels::<N, A>::belief(it) }
    fn probabilities<N: Dim, A: Approximation>(it: &InteractingModels<N, A>) -> &[f64] where DefaultAllocator: Size<N> { InteractingModels::<N, A>::probabilities(it) }
    fn modes<N: Dim, A: Approximation>(it: &InteractingModels<N, A>) -> &[sayso_core::state_space::Gaussian<N>] where DefaultAllocator: Size<N> { InteractingModels::<N, A>::modes(it) }
    fn predict<N: Dim, A: Approximation, F: Function<N, N>>(it: &mut InteractingModels<N, A>, motions: &[sayso_core::state_space::Model<N, N, F>]) -> Result<(), sayso_core::state_space::Error> where DefaultAllocator: Size<N> { InteractingModels::<N, A>::predict::<F>(it, motions) }
    fn update<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &mut InteractingModels<N, A>, sensor: &sayso_core::state_space::Model<N, M, G>, observation: &(impl Observation + ?Sized)) -> Result<f64, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { InteractingModels::<N, A>::update::<M, G>(it, sensor, observation) }
    fn update_by_mode<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &mut InteractingModels<N, A>, sensors: &[&sayso_core::state_space::Model<N, M, G>], observation: &(impl Observation + ?Sized)) -> Result<f64, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { InteractingModels::<N, A>::update_by_mode::<M, G>(it, sensors, observation) }
    fn filter<N: Dim, A: Approximation, M: Dim, F: Function<N, N>, G: Function<N, M>>(it: &InteractingModels<N, A>, motions: &[sayso_core::state_space::Model<N, N, F>], sensor: &sayso_core::state_space::Model<N, M, G>, observations: &[impl Observation]) -> Result<Track<InteractingModels<N, A>, f64>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { InteractingModels::<N, A>::filter::<M, F, G>(it, motions, sensor, observations) }
    fn smooth<N: Dim, A: Approximation, M: Dim, F: Function<N, N>, G: Function<N, M>>(it: &InteractingModels<N, A>, motions: &[sayso_core::state_space::Model<N, N, F>], sensor: &sayso_core::state_space::Model<N, M, G>, observations: &[impl Observation]) -> Result<Track<InteractingModels<N, A>, f64>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { InteractingModels::<N, A>::smooth::<M, F, G>(it, motions, sensor, observations) }
    fn traits<N: Debug + Dim, A: Debug>(it: *const InteractingModels<N, A>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Size<N> { it }
    fn traits_2<N: Clone + Dim, A: Clone>(it: *const InteractingModels<N, A>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Size<N> { it }
    fn traits_3<N: PartialEq + Dim, A: PartialEq>(it: *const InteractingModels<N, A>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Size<N> { it }
    fn traits_4<N: Dim, A>(it: *const InteractingModels<N, A>) -> *const (impl ?Sized + Serialize) where DefaultAllocator: Size<N>, A: Serialize { it }
    fn traits_5<'de, N: Dim, A>(it: *const InteractingModels<N, A>) -> *const (impl ?Sized + Deserialize<'de>) where DefaultAllocator: Size<N>, A: Deserialize<'de> { it }
};

// sayso_core::kalman::KalmanFilter
const _: () = {
    fn alias<N: Dim>(it: KalmanFilter<N>) -> GaussianFilter<N, Linearization> where DefaultAllocator: Size<N> { it }
};

// sayso_core::kalman::LinearGaussian
const _: () = {
    fn probabilistic_pca(rows: &[impl Observation], components: usize, options: &EmOptions) -> Result<Fit<Dyn, Dyn>, sayso_core::state_space::Error> { LinearGaussian::<Dyn, Dyn>::probabilistic_pca(rows, components, options) }
    fn new<N: Dim, M: Dim>(prior: sayso_core::state_space::Gaussian<N>, motion: LinearModel<N>, sensor: LinearModel<N, M>) -> Result<LinearGaussian<N, M>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { LinearGaussian::<N, M>::new(prior, motion, sensor) }
    fn prior<N: Dim, M: Dim>(it: &LinearGaussian<N, M>) -> &sayso_core::state_space::Gaussian<N> where DefaultAllocator: Sizes<N, M> { LinearGaussian::<N, M>::prior(it) }
    fn motion<N: Dim, M: Dim>(it: &LinearGaussian<N, M>) -> &LinearModel<N> where DefaultAllocator: Sizes<N, M> { LinearGaussian::<N, M>::motion(it) }
    fn sensor<N: Dim, M: Dim>(it: &LinearGaussian<N, M>) -> &LinearModel<N, M> where DefaultAllocator: Sizes<N, M> { LinearGaussian::<N, M>::sensor(it) }
    fn fit<N: Dim, M: Dim, O: Observation>(it: &LinearGaussian<N, M>, sequences: &[impl AsRef<[O]>], options: &EmOptions) -> Result<Fit<N, M>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { LinearGaussian::<N, M>::fit::<O>(it, sequences, options) }
    fn traits<N: Debug + Dim, M: Debug + Dim>(it: *const LinearGaussian<N, M>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_2<N: Clone + Dim, M: Clone + Dim>(it: *const LinearGaussian<N, M>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_3<N: PartialEq + Dim, M: PartialEq + Dim>(it: *const LinearGaussian<N, M>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_4<N: Dim, M: Dim>(it: *const LinearGaussian<N, M>) -> *const (impl ?Sized + Serialize) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_5<'de, N: Dim, M: Dim>(it: *const LinearGaussian<N, M>) -> *const (impl ?Sized + Deserialize<'de>) where DefaultAllocator: Sizes<N, M> { it }
};

// sayso_core::kalman::Linearization
const _: () = {
    fn traits(it: *const Linearization) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + Default + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Linearization) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::kalman::NoiseShape
const _: () = {
    fn parts(it: NoiseShape) {
        match it {
            NoiseShape::Full => {}
            NoiseShape::Diagonal => {}
            NoiseShape::Isotropic => {}
            _ => {}
        }
    }
    fn traits(it: *const NoiseShape) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + Default + PartialEq + Eq) { it }
};

// sayso_core::kalman::Parameter
const _: () = {
    fn parts(it: Parameter) {
        match it {
            Parameter::PriorMean => {}
            Parameter::PriorCovariance => {}
            Parameter::MotionMatrix => {}
            Parameter::MotionOffset => {}
            Parameter::MotionNoise => {}
            Parameter::SensorMatrix => {}
            Parameter::SensorOffset => {}
            Parameter::SensorNoise => {}
            _ => {}
        }
    }
    fn traits(it: *const Parameter) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + PartialEq + Eq) { it }
};

// sayso_core::kalman::SigmaPoints
const _: () = {
    fn new(alpha: f64, beta: f64, kappa: f64) -> Result<SigmaPoints, sayso_core::state_space::Error> { SigmaPoints::new(alpha, beta, kappa) }
    fn traits(it: *const SigmaPoints) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + PartialEq + Serialize + Default) { it }
    fn traits_2<'de>(it: *const SigmaPoints) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::kalman::Smoother
const _: () = {
    fn new<N: Dim, A: Approximation>(filter: GaussianFilter<N, A>) -> Smoother<N, A> where DefaultAllocator: Size<N> { Smoother::<N, A>::new(filter) }
    fn fixed_lag<N: Dim, A: Approximation>(filter: GaussianFilter<N, A>, lag: usize) -> Smoother<N, A> where DefaultAllocator: Size<N> { Smoother::<N, A>::fixed_lag(filter, lag) }
    fn present<N: Dim, A: Approximation>(it: &Smoother<N, A>) -> &GaussianFilter<N, A> where DefaultAllocator: Size<N> { Smoother::<N, A>::present(it) }
    fn predict<N: Dim, A: Approximation, F: Function<N, N>>(it: &mut Smoother<N, A>, motion: &sayso_core::state_space::Model<N, N, F>) -> Result<(), sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Smoother::<N, A>::predict::<F>(it, motion) }
    fn update<N: Dim, A: Approximation, M: Dim, G: Function<N, M>>(it: &mut Smoother<N, A>, sensor: &sayso_core::state_space::Model<N, M, G>, observation: &(impl Observation + ?Sized)) -> Result<Innovation<M>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, DefaultAllocator: Sizes<N, M> { Smoother::<N, A>::update::<M, G>(it, sensor, observation) }
    fn smooth<N: Dim, A: Approximation>(it: &Smoother<N, A>) -> Result<Vec<sayso_core::state_space::Gaussian<N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Smoother::<N, A>::smooth(it) }
    fn lagged<N: Dim, A: Approximation>(it: &Smoother<N, A>) -> Result<Option<sayso_core::state_space::Gaussian<N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Smoother::<N, A>::lagged(it) }
    fn traits<N: Debug + Dim, A: Debug>(it: *const Smoother<N, A>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Size<N> { it }
    fn traits_2<N: Clone + Dim, A: Clone>(it: *const Smoother<N, A>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Size<N> { it }
    fn traits_3<N: Dim, A>(it: *const Smoother<N, A>) -> *const (impl ?Sized + Serialize) where DefaultAllocator: Size<N>, A: Serialize + Clone { it }
    fn traits_4<'de, N: Dim, A>(it: *const Smoother<N, A>) -> *const (impl ?Sized + Deserialize<'de>) where DefaultAllocator: Size<N>, A: Deserialize<'de> { it }
};

// sayso_core::kalman::UnscentedKalmanFilter
const _: () = {
    fn alias<N: Dim>(it: UnscentedKalmanFilter<N>) -> GaussianFilter<N, SigmaPoints> where DefaultAllocator: Size<N> { it }
};

// sayso_core::markov::MarkovChain
const _: () = {
    fn distribution_after(it: &MarkovChain, history: &[usize], steps: usize) -> sayso_core::Result<Vec<f64>> { MarkovChain::distribution_after(it, history, steps) }
    fn probability_in(it: &MarkovChain, history: &[usize], symbols: &[usize], steps: usize) -> sayso_core::Result<f64> { MarkovChain::probability_in(it, history, symbols, steps) }
    fn stationary(it: &MarkovChain) -> sayso_core::Result<Vec<f64>> { MarkovChain::stationary(it) }
    fn to_chain(it: &MarkovChain) -> sayso_core::Result<Chain> { MarkovChain::to_chain(it) }
    fn fit(sequences: &[impl AsRef<[usize]>], symbols: usize, order: usize, smoothing: Smoothing) -> sayso_core::Result<MarkovChain> { MarkovChain::fit(sequences, symbols, order, smoothing) }
    fn symbols(it: &MarkovChain) -> usize { MarkovChain::symbols(it) }
    fn order(it: &MarkovChain) -> usize { MarkovChain::order(it) }
    fn probability(it: &MarkovChain, history: &[usize], next: usize) -> sayso_core::Result<f64> { MarkovChain::probability(it, history, next) }
    fn log_likelihood(it: &MarkovChain, sequence: &[usize]) -> sayso_core::Result<f64> { MarkovChain::log_likelihood(it, sequence) }
    fn sample<R: Rng + ?Sized>(it: &MarkovChain, history: &[usize], steps: usize, rng: &mut R) -> sayso_core::Result<Vec<usize>> { MarkovChain::sample::<R>(it, history, steps, rng) }
    fn traits(it: *const MarkovChain) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Serialize + PartialEq) { it }
    fn traits_2<S: AsRef<[usize]> + ?Sized>(it: *const MarkovChain) -> *const (impl ?Sized + SequenceModel<S>) { it }
    fn traits_3<'de>(it: *const MarkovChain) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::markov::Smoothing
const _: () = {
    fn parts(it: Smoothing) {
        match it {
            Smoothing::None => {}
            Smoothing::Additive(_0) => { is::<f64>(_0); }
            Smoothing::WittenBell => {}
            _ => {}
        }
    }
    fn traits(it: *const Smoothing) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Serialize) { it }
    fn traits_2<'de>(it: *const Smoothing) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::particle::HistogramFilter
const _: () = {
    fn new<S: Clone + Sync>(prior: Particles<S>) -> HistogramFilter<S> { HistogramFilter::<S>::new(prior) }
    fn belief<S: Clone + Sync>(it: &HistogramFilter<S>) -> &Particles<S> { HistogramFilter::<S>::belief(it) }
    fn discretize<S: Clone + Sync>(it: &HistogramFilter<S>, motion: &impl MotionDensity<S>) -> Result<Transitions, sayso_core::state_space::Error> { HistogramFilter::<S>::discretize(it, motion) }
    fn predict<S: Clone + Sync>(it: &mut HistogramFilter<S>, motion: &Transitions) -> Result<(), sayso_core::state_space::Error> { HistogramFilter::<S>::predict(it, motion) }
    fn update<S: Clone + Sync, O: Sync + ?Sized>(it: &mut HistogramFilter<S>, sensor: &impl Sensor<S, O>, observation: &O) -> Result<f64, sayso_core::state_space::Error> { HistogramFilter::<S>::update::<O>(it, sensor, observation) }
    fn filter<S: Clone + Sync, O: Sync>(it: &HistogramFilter<S>, motion: &Transitions, sensor: &impl Sensor<S, O>, observations: &[O]) -> Result<Track<Particles<S>, f64>, sayso_core::state_space::Error> { HistogramFilter::<S>::filter::<O>(it, motion, sensor, observations) }
    fn smooth<S: Clone + Sync, O: Sync>(it: &HistogramFilter<S>, motion: &Transitions, sensor: &impl Sensor<S, O>, observations: &[O]) -> Result<Track<Particles<S>, f64>, sayso_core::state_space::Error> { HistogramFilter::<S>::smooth::<O>(it, motion, sensor, observations) }
    fn traits<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Send) where S: Send { it }
    fn traits_2<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Sync) where S: Sync { it }
    fn traits_3<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Unpin) where S: Unpin { it }
    fn traits_4<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + UnwindSafe) where S: UnwindSafe { it }
    fn traits_5<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + RefUnwindSafe) where S: RefUnwindSafe { it }
    fn traits_6<S: Debug>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<S: Clone>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Clone) { it }
    fn traits_8<S: PartialEq>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Serialize) where S: Serialize { it }
    fn traits_10<'de, S>(it: *const HistogramFilter<S>) -> *const (impl ?Sized + Deserialize<'de>) where S: Deserialize<'de> { it }
};

// sayso_core::particle::Motion
const _: () = {
    fn sample<S, Any: ?Sized + Motion<S>>(it: &Any, state: &S, random: &mut Random) -> Result<S, sayso_core::state_space::Error> { <Any as Motion<S>>::sample(it, state, random) }
    fn check<S, Any: ?Sized + Motion<S>>(it: &Any, _particles: &Particles<S>) -> Result<(), sayso_core::state_space::Error> { <Any as Motion<S>>::check(it, _particles) }
    fn traits<S, Any: ?Sized + Motion<S>>(it: *const Any) -> *const (impl ?Sized + Sync) { it }
    fn object<S>(_: &dyn Motion<S>) {}
    struct Least();
    impl<S> Motion<S> for Least where Self: Sync {
        fn sample(&self, state: &S, random: &mut Random) -> Result<S, sayso_core::state_space::Error> { todo!() }
    }
    struct Most();
    impl<S> Motion<S> for Most where Self: Sync {
        fn sample(&self, state: &S, random: &mut Random) -> Result<S, sayso_core::state_space::Error> { todo!() }
        fn check(&self, _particles: &Particles<S>) -> Result<(), sayso_core::state_space::Error> { todo!() }
    }
    fn traits_2<S, F: Fn(&S, &mut Random) -> S + Sync>(it: *const F) -> *const (impl ?Sized + Motion<S>) { it }
};

// sayso_core::particle::MotionDensity
const _: () = {
    fn log_density<S, Any: ?Sized + MotionDensity<S>>(it: &Any, state: &S, next: &S) -> Result<f64, sayso_core::state_space::Error> { <Any as MotionDensity<S>>::log_density(it, state, next) }
    fn traits<S, Any: ?Sized + MotionDensity<S>>(it: *const Any) -> *const (impl ?Sized + Motion<S>) { it }
    fn object<S>(_: &dyn MotionDensity<S>) {}
    struct Least();
    impl<S> MotionDensity<S> for Least where Self: Motion<S> {
        fn log_density(&self, state: &S, next: &S) -> Result<f64, sayso_core::state_space::Error> { todo!() }
    }
};

// sayso_core::particle::ParticleFilter
const _: () = {
    fn new<N: Dim>(prior: &sayso_core::state_space::Gaussian<N>, options: ParticleOptions) -> Result<ParticleFilter<OVector<f64, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N>, sayso_core::state_space::Gaussian<N>: Sync, OVector<f64, N>: Send + Sync { ParticleFilter::<OVector<f64, N>>::new(prior, options) }
    fn from_fn<S: Clone + Send + Sync>(prior: impl Fn(&mut Random) -> S + Sync, options: ParticleOptions) -> Result<ParticleFilter<S>, sayso_core::state_space::Error> { ParticleFilter::<S>::from_fn(prior, options) }
    fn from_particles<S: Clone + Send + Sync>(prior: Particles<S>, options: ParticleOptions) -> Result<ParticleFilter<S>, sayso_core::state_space::Error> { ParticleFilter::<S>::from_particles(prior, options) }
    fn belief<S: Clone + Send + Sync>(it: &ParticleFilter<S>) -> &Particles<S> { ParticleFilter::<S>::belief(it) }
    fn predict<S: Clone + Send + Sync>(it: &mut ParticleFilter<S>, motion: &impl Motion<S>) -> Result<(), sayso_core::state_space::Error> { ParticleFilter::<S>::predict(it, motion) }
    fn predict_with_proposal<S: Clone + Send + Sync>(it: &mut ParticleFilter<S>, motion: &impl MotionDensity<S>, propose: impl Fn(&S, &mut Random) -> (S, f64) + Sync) -> Result<(), sayso_core::state_space::Error> { ParticleFilter::<S>::predict_with_proposal(it, motion, propose) }
    fn update<S: Clone + Send + Sync, O: Sync + ?Sized>(it: &mut ParticleFilter<S>, sensor: &impl Sensor<S, O>, observation: &O) -> Result<f64, sayso_core::state_space::Error> { ParticleFilter::<S>::update::<O>(it, sensor, observation) }
    fn filter<S: Clone + Send + Sync, O: Sync>(it: &ParticleFilter<S>, motion: &impl Motion<S>, sensor: &impl Sensor<S, O>, observations: &[O]) -> Result<Track<Particles<S>, f64>, sayso_core::state_space::Error> { ParticleFilter::<S>::filter::<O>(it, motion, sensor, observations) }
    fn smooth<S: Clone + Send + Sync, O: Sync>(it: &ParticleFilter<S>, motion: &impl MotionDensity<S>, sensor: &impl Sensor<S, O>, observations: &[O]) -> Result<Track<Particles<S>, f64>, sayso_core::state_space::Error> { ParticleFilter::<S>::smooth::<O>(it, motion, sensor, observations) }
    fn traits<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Send) where S: Send { it }
    fn traits_2<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Sync) where S: Sync { it }
    fn traits_3<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Unpin) where S: Unpin { it }
    fn traits_4<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + UnwindSafe) where S: UnwindSafe { it }
    fn traits_5<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + RefUnwindSafe) where S: RefUnwindSafe { it }
    fn traits_6<S: Debug>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<S: Clone>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Clone) { it }
    fn traits_8<S: PartialEq>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Serialize) where S: Serialize { it }
    fn traits_10<'de, S>(it: *const ParticleFilter<S>) -> *const (impl ?Sized + Deserialize<'de>) where S: Deserialize<'de> { it }
};

// sayso_core::particle::ParticleOptions
const _: () = {
    fn parts(it: ParticleOptions) {
        is::<usize>(it.count);
        is::<u64>(it.seed);
        is::<Resampling>(it.resampling);
        is::<f64>(it.resample_below);
        is::<usize>(it.paths);
    }
    fn new(count: usize, seed: u64) -> ParticleOptions { ParticleOptions::new(count, seed) }
    fn traits(it: *const ParticleOptions) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + PartialEq + Serialize + Default) { it }
    fn traits_2<'de>(it: *const ParticleOptions) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::particle::Particles
const _: () = {
    fn new<S>(states: Vec<S>) -> Result<Particles<S>, sayso_core::state_space::Error> { Particles::<S>::new(states) }
    fn weighted<S>(states: Vec<S>, log_weights: Vec<f64>) -> Result<Particles<S>, sayso_core::state_space::Error> { Particles::<S>::weighted(states, log_weights) }
    fn importance_sample<S>(count: usize, seed: u64, propose: impl Fn(&mut Random) -> (S, f64) + Sync, log_target: impl Fn(&S) -> f64 + Sync) -> Result<Particles<S>, sayso_core::state_space::Error> where S: Send { Particles::<S>::importance_sample(count, seed, propose, log_target) }
    fn states<S>(it: &Particles<S>) -> &[S] { Particles::<S>::states(it) }
    fn weights<S>(it: &Particles<S>) -> Vec<f64> { Particles::<S>::weights(it) }
    fn log_weights<S>(it: &Particles<S>) -> &[f64] { Particles::<S>::log_weights(it) }
    fn log_evidence<S>(it: &Particles<S>) -> f64 { Particles::<S>::log_evidence(it) }
    fn effective_size<S>(it: &Particles<S>) -> f64 { Particles::<S>::effective_size(it) }
    fn expectation<S>(it: &Particles<S>, value: impl Fn(&S) -> f64) -> f64 { Particles::<S>::expectation(it, value) }
    fn grid<N: Dim>(size: N, axes: &[(Range<f64>, usize)]) -> Result<Particles<OVector<f64, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Particles::<OVector<f64, N>>::grid(size, axes) }
    fn with_angles<N: Dim>(it: Particles<OVector<f64, N>>, components: &[usize]) -> Result<Particles<OVector<f64, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Particles::<OVector<f64, N>>::with_angles(it, components) }
    fn mean<N: Dim>(it: &Particles<OVector<f64, N>>) -> OVector<f64, N> where DefaultAllocator: Size<N> { Particles::<OVector<f64, N>>::mean(it) }
    fn gaussian<N: Dim>(it: &Particles<OVector<f64, N>>) -> Result<sayso_core::state_space::Gaussian<N>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { Particles::<OVector<f64, N>>::gaussian(it) }
    fn traits<S>(it: *const Particles<S>) -> *const (impl ?Sized + Send) where S: Send { it }
    fn traits_2<S>(it: *const Particles<S>) -> *const (impl ?Sized + Sync) where S: Sync { it }
    fn traits_3<S>(it: *const Particles<S>) -> *const (impl ?Sized + Unpin) where S: Unpin { it }
    fn traits_4<S>(it: *const Particles<S>) -> *const (impl ?Sized + UnwindSafe) where S: UnwindSafe { it }
    fn traits_5<S>(it: *const Particles<S>) -> *const (impl ?Sized + RefUnwindSafe) where S: RefUnwindSafe { it }
    fn traits_6<S: Debug>(it: *const Particles<S>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<S: Clone>(it: *const Particles<S>) -> *const (impl ?Sized + Clone) { it }
    fn traits_8<S: PartialEq>(it: *const Particles<S>) -> *const (impl ?Sized + PartialEq) { it }
    fn traits_9<S: Serialize>(it: *const Particles<S>) -> *const (impl ?Sized + Serialize) { it }
    fn traits_10<'de, S: Deserialize<'de>>(it: *const Particles<S>) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::particle::Random
const _: () = {
    fn alias(it: Random) -> Xoshiro256PlusPlus { it }
};

// sayso_core::particle::Resampling
const _: () = {
    fn parts(it: Resampling) {
        match it {
            Resampling::Multinomial => {}
            Resampling::Systematic => {}
            Resampling::Stratified => {}
            Resampling::Residual => {}
            _ => {}
        }
    }
    fn draw(it: Resampling, weights: &[f64], count: usize, random: &mut (impl Rng + ?Sized)) -> Result<Vec<usize>, sayso_core::state_space::Error> { Resampling::draw(it, weights, count, random) }
    fn traits(it: *const Resampling) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + Copy + Default + PartialEq + Eq + Serialize) { it }
    fn traits_2<'de>(it: *const Resampling) -> *const (impl ?Sized + Deserialize<'de>) { it }
};

// sayso_core::particle::Sensor
const _: () = {
    fn log_likelihood<S, O: ?Sized, Any: ?Sized + Sensor<S, O>>(it: &Any, state: &S, observation: &O) -> Result<f64, sayso_core::state_space::Error> { <Any as Sensor<S, O>>::log_likelihood(it, state, observation) }
    fn traits<S, O: ?Sized, Any: ?Sized + Sensor<S, O>>(it: *const Any) -> *const (impl ?Sized + Sync) { it }
    fn object<S, O: ?Sized>(_: &dyn Sensor<S, O>) {}
    struct Least();
    impl<S, O: ?Sized> Sensor<S, O> for Least where Self: Sync {
        fn log_likelihood(&self, state: &S, observation: &O) -> Result<f64, sayso_core::state_space::Error> { todo!() }
    }
    fn traits_2<S, O: ?Sized, F: Fn(&S, &O) -> f64 + Sync>(it: *const F) -> *const (impl ?Sized + Sensor<S, O>) { it }
};

// sayso_core::particle::backward_sample
const _: () = {
    fn backward_sample<'a, S, D>(filtered: &[Particles<S>], motion_after: impl Fn(usize) -> &'a D, paths: usize, seed: u64) -> Result<Vec<Particles<S>>, sayso_core::state_space::Error> where S: Clone + Send + Sync, D: MotionDensity<S> + 'a { sayso_core::particle::backward_sample::<S, D>(filtered, motion_after, paths, seed) }
};

// sayso_core::state_space::Error
const _: () = {
    fn parts(it: sayso_core::state_space::Error) {
        match it {
            sayso_core::state_space::Error::SizeMismatch { what, expected, found } => { is::<&'static str>(what); is::<usize>(expected); is::<usize>(found); }
            sayso_core::state_space::Error::NotFinite { what, value } => { is::<&'static str>(what); is::<f64>(value); }
            sayso_core::state_space::Error::OutOfRange { what, value, allowed } => { is::<&'static str>(what); is::<f64>(value); is::<&'static str>(allowed); }
            sayso_core::state_space::Error::NotSymmetric { row, column } => { is::<usize>(row); is::<usize>(column); }
            sayso_core::state_space::Error::NotPositive { component } => { is::<usize>(component); }
            sayso_core::state_space::Error::SingularInnovation { component } => { is::<usize>(component); }
            sayso_core::state_space::Error::SingularCovariance { component } => { is::<usize>(component); }
            sayso_core::state_space::Error::AngleMismatch { component } => { is::<usize>(component); }
            sayso_core::state_space::Error::ZeroWeights => {}
            sayso_core::state_space::Error::Collapsed { pass } => { is::<usize>(pass); }
            sayso_core::state_space::Error::Markov(_0) => { is::<sayso_core::Error>(_0); }
            sayso_core::state_space::Error::At { place, index, cause } => { is::<&'static str>(place); is::<usize>(index); is::<Box<sayso_core::state_space::Error>>(cause); }
            _ => {}
        }
    }
    fn root_cause(it: &sayso_core::state_space::Error) -> &sayso_core::state_space::Error { sayso_core::state_space::Error::root_cause(it) }
    fn traits(it: *const sayso_core::state_space::Error) -> *const (impl ?Sized + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + PartialEq + std::error::Error + Display + From<sayso_core::Error>) { it }
};

// sayso_core::state_space::Gaussian
const _: () = {
    fn new<N: Dim>(mean: OVector<f64, N>, covariance: OMatrix<f64, N, N>) -> Result<sayso_core::state_space::Gaussian<N>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::new(mean, covariance) }
    fn with_angles<N: Dim>(it: sayso_core::state_space::Gaussian<N>, components: &[usize]) -> Result<sayso_core::state_space::Gaussian<N>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::with_angles(it, components) }
    fn mean<N: Dim>(it: &sayso_core::state_space::Gaussian<N>) -> &OVector<f64, N> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::mean(it) }
    fn covariance<N: Dim>(it: &sayso_core::state_space::Gaussian<N>) -> OMatrix<f64, N, N> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::covariance(it) }
    fn covariance_root<N: Dim>(it: &sayso_core::state_space::Gaussian<N>) -> &OMatrix<f64, N, N> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::covariance_root(it) }
    fn standard_deviations<N: Dim>(it: &sayso_core::state_space::Gaussian<N>) -> OVector<f64, N> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::standard_deviations(it) }
    fn log_density<N: Dim>(it: &sayso_core::state_space::Gaussian<N>, point: &(impl Observation + ?Sized)) -> Result<f64, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::log_density(it, point) }
    fn mahalanobis_squared<N: Dim>(it: &sayso_core::state_space::Gaussian<N>, point: &(impl Observation + ?Sized)) -> Result<f64, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::mahalanobis_squared(it, point) }
    fn sample<N: Dim>(it: &sayso_core::state_space::Gaussian<N>, random: &mut (impl Rng + ?Sized)) -> OVector<f64, N> where DefaultAllocator: Size<N> { sayso_core::state_space::Gaussian::<N>::sample(it, random) }
    fn traits<N: Debug + Dim>(it: *const sayso_core::state_space::Gaussian<N>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Size<N> { it }
    fn traits_2<N: Clone + Dim>(it: *const sayso_core::state_space::Gaussian<N>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Size<N> { it }
    fn traits_3<N: PartialEq + Dim>(it: *const sayso_core::state_space::Gaussian<N>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Size<N> { it }
    fn traits_4<N: Dim>(it: *const sayso_core::state_space::Gaussian<N>) -> *const (impl ?Sized + Serialize) where DefaultAllocator: Size<N> { it }
    fn traits_5<'de, N: Dim>(it: *const sayso_core::state_space::Gaussian<N>) -> *const (impl ?Sized + Deserialize<'de>) where DefaultAllocator: Size<N> { it }
};

// sayso_core::state_space::Innovation
const _: () = {
    fn residual<M: Dim>(it: &Innovation<M>) -> &OVector<f64, M> where DefaultAllocator: Size<M> { Innovation::<M>::residual(it) }
    fn covariance<M: Dim>(it: &Innovation<M>) -> OMatrix<f64, M, M> where DefaultAllocator: Size<M> { Innovation::<M>::covariance(it) }
    fn whitened<M: Dim>(it: &Innovation<M>) -> &OVector<f64, M> where DefaultAllocator: Size<M> { Innovation::<M>::whitened(it) }
    fn degrees_of_freedom<M: Dim>(it: &Innovation<M>) -> usize where DefaultAllocator: Size<M> { Innovation::<M>::degrees_of_freedom(it) }
    fn mahalanobis_squared<M: Dim>(it: &Innovation<M>) -> f64 where DefaultAllocator: Size<M> { Innovation::<M>::mahalanobis_squared(it) }
    fn log_likelihood<M: Dim>(it: &Innovation<M>) -> f64 where DefaultAllocator: Size<M> { Innovation::<M>::log_likelihood(it) }
    fn traits<M: Debug + Dim>(it: *const Innovation<M>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Size<M> { it }
    fn traits_2<M: Clone + Dim>(it: *const Innovation<M>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Size<M> { it }
    fn traits_3<M: PartialEq + Dim>(it: *const Innovation<M>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Size<M> { it }
};

// sayso_core::state_space::Linear
const _: () = {
    fn traits<N: Debug + Dim, M: Debug + Dim>(it: *const Linear<N, M>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_2<N: Clone + Dim, M: Clone + Dim>(it: *const Linear<N, M>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_3<N: PartialEq + Dim, M: PartialEq + Dim>(it: *const Linear<N, M>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Sizes<N, M> { it }
};

// sayso_core::state_space::LinearModel
const _: () = {
    fn defaults<N: Dim>(it: LinearModel<N>) -> LinearModel<N, N> where DefaultAllocator: Sizes<N, N> { it }
    fn alias<N: Dim, M: Dim>(it: LinearModel<N, M>) -> sayso_core::state_space::Model<N, M, Linear<N, M>> where DefaultAllocator: Sizes<N, M> { it }
};

// sayso_core::state_space::Model
const _: () = {
    fn brownian<N: Dim>(size: N, time_step: f64, intensity: f64) -> Result<sayso_core::state_space::Model<N, N, Linear<N, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Model::<N, N, Linear<N, N>>::brownian(size, time_step, intensity) }
    fn constant_velocity<N: Dim>(size: N, time_step: f64, intensity: f64) -> Result<sayso_core::state_space::Model<N, N, Linear<N, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Model::<N, N, Linear<N, N>>::constant_velocity(size, time_step, intensity) }
    fn damped_acceleration<N: Dim>(size: N, time_step: f64, intensity: f64, damping: f64) -> Result<sayso_core::state_space::Model<N, N, Linear<N, N>>, sayso_core::state_space::Error> where DefaultAllocator: Size<N> { sayso_core::state_space::Model::<N, N, Linear<N, N>>::damped_acceleration(size, time_step, intensity, damping) }
    fn position_sensor<N: Dim, M: Dim>(size: N, axes: M, variance: f64) -> Result<sayso_core::state_space::Model<N, M, Linear<N, M>>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, Linear<N, M>>::position_sensor(size, axes, variance) }
    fn linear<N: Dim, M: Dim>(matrix: OMatrix<f64, M, N>, noise_covariance: OMatrix<f64, M, M>) -> Result<sayso_core::state_space::Model<N, M, Linear<N, M>>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, Linear<N, M>>::linear(matrix, noise_covariance) }
    fn matrix<N: Dim, M: Dim>(it: &sayso_core::state_space::Model<N, M, Linear<N, M>>) -> &OMatrix<f64, M, N> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, Linear<N, M>>::matrix(it) }
    fn nonlinear<N: Dim, M: Dim, F>(function: F, noise_covariance: OMatrix<f64, M, M>) -> Result<sayso_core::state_space::Model<N, M, Nonlinear<F, fn(&OVector<f64, N>) -> OMatrix<f64, M, N>>>, sayso_core::state_space::Error> where F: Fn(&OVector<f64, N>) -> OVector<f64, M>, DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, Nonlinear<F, fn(&OVector<f64, N>) -> OMatrix<f64, M, N>>>::nonlinear(function, noise_covariance) }
    fn with_jacobian<N: Dim, M: Dim, F, J>(it: sayso_core::state_space::Model<N, M, Nonlinear<F, fn(&OVector<f64, N>) -> OMatrix<f64, M, N>>>, jacobian: J) -> sayso_core::state_space::Model<N, M, Nonlinear<F, J>> where F: Fn(&OVector<f64, N>) -> OVector<f64, M>, DefaultAllocator: Sizes<N, M>, J: Fn(&OVector<f64, N>) -> OMatrix<f64, M, N> { sayso_core::state_space::Model::<N, M, Nonlinear<F, fn(&OVector<f64, N>) -> OMatrix<f64, M, N>>>::with_jacobian::<J>(it, jacobian) }
    fn with_angles<N: Dim, M: Dim, F: Function<N, M>>(it: sayso_core::state_space::Model<N, M, F>, components: &[usize]) -> Result<sayso_core::state_space::Model<N, M, F>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::with_angles(it, components) }
    fn with_offset<N: Dim, M: Dim, F: Function<N, M>>(it: sayso_core::state_space::Model<N, M, F>, offset: OVector<f64, M>) -> Result<sayso_core::state_space::Model<N, M, F>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::with_offset(it, offset) }
    fn controlled<N: Dim, M: Dim, F: Function<N, M>, C: Dim>(it: &sayso_core::state_space::Model<N, M, F>, matrix: &OMatrix<f64, M, C>, control: &OVector<f64, C>) -> Result<sayso_core::state_space::Model<N, M, F>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M>, F: Clone, DefaultAllocator: Allocator<M, C> + Allocator<C> { sayso_core::state_space::Model::<N, M, F>::controlled::<C>(it, matrix, control) }
    fn offset<N: Dim, M: Dim, F: Function<N, M>>(it: &sayso_core::state_space::Model<N, M, F>) -> &OVector<f64, M> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::offset(it) }
    fn noise_covariance<N: Dim, M: Dim, F: Function<N, M>>(it: &sayso_core::state_space::Model<N, M, F>) -> OMatrix<f64, M, M> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::noise_covariance(it) }
    fn mean<N: Dim, M: Dim, F: Function<N, M>>(it: &sayso_core::state_space::Model<N, M, F>, state: &OVector<f64, N>) -> Result<OVector<f64, M>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::mean(it, state) }
    fn sample<N: Dim, M: Dim, F: Function<N, M>>(it: &sayso_core::state_space::Model<N, M, F>, state: &OVector<f64, N>, random: &mut (impl Rng + ?Sized)) -> Result<OVector<f64, M>, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::sample(it, state, random) }
    fn log_density<N: Dim, M: Dim, F: Function<N, M>>(it: &sayso_core::state_space::Model<N, M, F>, state: &OVector<f64, N>, values: &(impl Observation + ?Sized)) -> Result<f64, sayso_core::state_space::Error> where DefaultAllocator: Sizes<N, M> { sayso_core::state_space::Model::<N, M, F>::log_density(it, state, values) }
    fn traits<N: Dim, F: Function<N, N>>(it: *const sayso_core::state_space::Model<N, N, F>) -> *const (impl ?Sized + Motion<Matrix<f64, N, Const<1>, <DefaultAllocator as Allocator<N>>::Buffer<f64>>> + MotionDensity<Matrix<f64, N, Const<1>, <DefaultAllocator as Allocator<N>>::Buffer<f64>>>) where sayso_core::state_space::Model<N, N, F>: Sync, DefaultAllocator: Size<N> { it }
    fn traits_2<N: Dim, M: Dim, G: Function<N, M>, O: Observation + ?Sized>(it: *const sayso_core::state_space::Model<N, M, G>) -> *const (impl ?Sized + Sensor<Matrix<f64, N, Const<1>, <DefaultAllocator as Allocator<N>>::Buffer<f64>>, O>) where sayso_core::state_space::Model<N, M, G>: Sync, DefaultAllocator: Sizes<N, M> { it }
    fn traits_3<N: Debug + Dim, M: Debug + Dim, F: Debug>(it: *const sayso_core::state_space::Model<N, M, F>) -> *const (impl ?Sized + Debug) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_4<N: Clone + Dim, M: Clone + Dim, F: Clone>(it: *const sayso_core::state_space::Model<N, M, F>) -> *const (impl ?Sized + Clone) where DefaultAllocator: Sizes<N, M> { it }
    fn traits_5<N: PartialEq + Dim, M: PartialEq + Dim, F: PartialEq>(it: *const sayso_core::state_space::Model<N, M, F>) -> *const (impl ?Sized + PartialEq) where DefaultAllocator: Sizes<N, M> { it }
};

// sayso_core::state_space::Nonlinear
const _: () = {
    fn traits<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + Send) where F: Send, J: Send { it }
    fn traits_2<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + Sync) where F: Sync, J: Sync { it }
    fn traits_3<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + Unpin) where F: Unpin, J: Unpin { it }
    fn traits_4<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + UnwindSafe) where F: UnwindSafe, J: UnwindSafe { it }
    fn traits_5<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + RefUnwindSafe) where F: RefUnwindSafe, J: RefUnwindSafe { it }
    fn traits_6<F: Clone, J: Clone>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + Clone) { it }
    fn traits_7<F, J>(it: *const Nonlinear<F, J>) -> *const (impl ?Sized + Debug) { it }
};

// sayso_core::state_space::Observation
const _: () = {
    fn size<Any: ?Sized + Observation>(it: &Any) -> Option<usize> { <Any as Observation>::size(it) }
    fn component<Any: ?Sized + Observation>(it: &Any, index: usize) -> Option<f64> { <Any as Observation>::component(it, index) }
    fn object(_: &dyn Observation) {}
    struct Least();
    impl Observation for Least {
        fn size(&self) -> Option<usize> { todo!() }
        fn component(&self, index: usize) -> Option<f64> { todo!() }
    }
    fn traits(it: *const f64) -> *const (impl ?Sized + Observation) { it }
    fn traits_2<T: Copy + Into<Option<f64>>>(it: *const [T]) -> *const (impl ?Sized + Observation) { it }
    fn traits_3<T: Copy + Into<Option<f64>>, const SIZE: usize>(it: *const [T; SIZE]) -> *const (impl ?Sized + Observation) { it }
    fn traits_4<T: Copy + Into<Option<f64>>>(it: *const Vec<T>) -> *const (impl ?Sized + Observation) { it }
    fn traits_5<T, M, S>(it: *const Vector<T, M, S>) -> *const (impl ?Sized + Observation) where T: Scalar + Copy + Into<Option<f64>>, M: Dim, S: RawStorage<T, M> { it }
    fn traits_6<O: Observation>(it: *const Option<O>) -> *const (impl ?Sized + Observation) { it }
    fn traits_7<O: Observation + ?Sized>(it: *const &O) -> *const (impl ?Sized + Observation) { it }
};

// sayso_core::state_space::Size
const _: () = {
    fn traits<N: Dim, Any: ?Sized + Size<N>>(it: *const Any) -> *const (impl ?Sized + Allocator<N> + Allocator<N, N>) { it }
    fn traits_2<N: Dim>(it: *const DefaultAllocator) -> *const (impl ?Sized + Size<N>) where DefaultAllocator: Allocator<N> + Allocator<N, N> { it }
};

// sayso_core::state_space::Sizes
const _: () = {
    fn traits<N: Dim, M: Dim, Any: ?Sized + Sizes<N, M>>(it: *const Any) -> *const (impl ?Sized + Size<N> + Size<M> + Allocator<N, M> + Allocator<M, N>) { it }
    fn traits_2<N: Dim, M: Dim>(it: *const DefaultAllocator) -> *const (impl ?Sized + Sizes<N, M>) where DefaultAllocator: Size<N> + Size<M> + Allocator<N, M> + Allocator<M, N> { it }
};

// sayso_core::state_space::Track
const _: () = {
    fn beliefs<B, U>(it: &Track<B, U>) -> &[B] { Track::<B, U>::beliefs(it) }
    fn into_beliefs<B, U>(it: Track<B, U>) -> Vec<B> { Track::<B, U>::into_beliefs(it) }
    fn updates<B, U>(it: &Track<B, U>) -> &[U] { Track::<B, U>::updates(it) }
    fn log_likelihood<B, U>(it: &Track<B, U>) -> f64 { Track::<B, U>::log_likelihood(it) }
    fn traits<B, U>(it: *const Track<B, U>) -> *const (impl ?Sized + Send) where B: Send, U: Send { it }
    fn traits_2<B, U>(it: *const Track<B, U>) -> *const (impl ?Sized + Sync) where B: Sync, U: Sync { it }
    fn traits_3<B, U>(it: *const Track<B, U>) -> *const (impl ?Sized + Unpin) where B: Unpin, U: Unpin { it }
    fn traits_4<B, U>(it: *const Track<B, U>) -> *const (impl ?Sized + UnwindSafe) where B: UnwindSafe, U: UnwindSafe { it }
    fn traits_5<B, U>(it: *const Track<B, U>) -> *const (impl ?Sized + RefUnwindSafe) where B: RefUnwindSafe, U: RefUnwindSafe { it }
    fn traits_6<B: Debug, U: Debug>(it: *const Track<B, U>) -> *const (impl ?Sized + Debug) { it }
    fn traits_7<B: Clone, U: Clone>(it: *const Track<B, U>) -> *const (impl ?Sized + Clone) { it }
    fn traits_8<B: PartialEq, U: PartialEq>(it: *const Track<B, U>) -> *const (impl ?Sized + PartialEq) { it }
};

// sayso_core::state_space::wrap_angle
const _: () = {
    fn wrap_angle(radians: f64) -> f64 { sayso_core::state_space::wrap_angle(radians) }
};
