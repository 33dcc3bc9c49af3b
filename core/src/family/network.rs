//! Dynamic Bayesian networks.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::Model;
use super::frontier::{Factor, Slice, Slot};
use super::recursion::Recursion;
use super::structure::Structure;
use crate::emission::{Categorical, Emission, FreeParameters};
use crate::hmm::BaumWelch;
use crate::hmm::climb::Objective;
use crate::{Error, Result, check};

/// A discrete variable of a [`Network`].
///
/// A table has a row for each joint value of the parents, in the order given with the last varying
/// fastest, and a column for each of the variable's values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    name: String,
    first: Table,
    later: Option<Table>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Table {
    previous: Vec<String>,
    present: Vec<String>,
    rows: Categorical,
}

impl Table {
    fn new(
        name: &str,
        previous: &[&str],
        present: &[&str],
        rows: Result<Categorical>,
    ) -> Result<Self> {
        let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
        Ok(Self {
            previous: owned(previous),
            present: owned(present),
            rows: rows.map_err(named(name))?,
        })
    }
}

fn named(name: &str) -> impl Fn(Error) -> Error {
    move |cause| Error::Variable {
        name: name.to_owned(),
        cause: Box::new(cause),
    }
}

impl Variable {
    /// A variable with the same table in every slice, and parents only within its slice.
    ///
    /// # Errors
    /// If the rows differ in length, or one does not sum to one.
    pub fn new(
        name: &str,
        parents: &[&str],
        rows: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self> {
        let first = Table::new(name, &[], parents, Categorical::new(rows))?;
        Ok(Self {
            name: name.to_owned(),
            first,
            later: None,
        })
    }

    /// Gives it another table for every slice after the first, whose parents are those named in
    /// the `previous` slice and then those in the `present` one.
    ///
    /// # Errors
    /// If the rows differ in length, or one does not sum to one.
    pub fn then(
        self,
        previous: &[&str],
        present: &[&str],
        rows: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self> {
        Ok(Self {
            later: Some(Table::new(
                &self.name,
                previous,
                present,
                Categorical::new(rows),
            )?),
            ..self
        })
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its values.
    pub fn values(&self) -> usize {
        self.first.rows.symbols()
    }

    /// Its table in the first slice. The table's states are its rows.
    pub fn first(&self) -> &Categorical {
        &self.first.rows
    }

    /// Its table in every later slice.
    pub fn later(&self) -> &Categorical {
        &self.later.as_ref().unwrap_or(&self.first).rows
    }

    /// Each table, with its pseudo-count unless it is held.
    fn tables(&self, settings: &BaumWelch) -> impl Iterator<Item = (&Table, Option<f64>)> {
        let first = match self.later {
            Some(_) => settings.learns_start(),
            None => (!settings.hold_emission).then_some(settings.transition_pseudo_count),
        };
        [&self.first]
            .into_iter()
            .chain(&self.later)
            .zip([first, settings.learns_transitions()])
    }
}

/// A dynamic Bayesian network: discrete [`Variable`]s that depend on others in their own slice of
/// time and the one before.
///
/// An observation has a value or `None` for each variable, so evidence may fall on any of them at
/// any step. All the variables are reported, in their order. A step costs the joint values of the
/// interface, which is the variables that the next slice depends on, times those of any others
/// that are waiting for a child at the same time. The size of the whole slice plays no part.
///
/// In training, the two tables of a variable that has two are its start and its transitions. The
/// table of any other counts as an emission, and takes the transitions' pseudo-count.
///
/// ```
/// use sayso_core::family::{Model, Network, Variable};
///
/// let network = Network::new(vec![
///     Variable::new("rain", &[], [[0.5, 0.5]])?.then(&["rain"], &[], [[0.7, 0.3], [0.3, 0.7]])?,
///     Variable::new("umbrella", &["rain"], [[0.8, 0.2], [0.1, 0.9]])?,
/// ])?;
/// let two_days = vec![network.observation(&[("umbrella", 1)])?; 2];
/// let rain = network.smooth(&two_days)?.occupancy_of(network.index("rain")?, 0)[1];
/// assert!((rain - 0.883).abs() < 1e-3);
/// # Ok::<(), sayso_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<Variable>", into = "Vec<Variable>")]
pub struct Network {
    variables: Vec<Variable>,
    recursion: Recursion,
}

fn index(variables: &[Variable], name: &str) -> Result<usize> {
    let position = variables.iter().position(|variable| variable.name == name);
    position.ok_or_else(|| {
        named(name)(Error::Unsupported {
            rule: "the network has none of that name",
        })
    })
}

/// Looks up a table's parents, and adds it to the weights.
fn factor(
    variables: &[Variable],
    table: &Table,
    values: usize,
    log_weights: &mut Vec<f64>,
) -> Result<Factor> {
    let (mut parents, mut rows) = (Vec::new(), 1usize);
    for (position, name) in table.previous.iter().chain(&table.present).enumerate() {
        let parent = index(variables, name)?;
        let slot = if position < table.previous.len() {
            Slot::Previous(parent)
        } else {
            Slot::Present(parent)
        };
        check::rule(!parents.contains(&slot), "a parent is named twice")?;
        parents.push(slot);
        rows = rows.saturating_mul(variables[parent].values());
    }
    check::size(
        "rows, one for each joint value of its parents",
        rows,
        table.rows.states(),
    )?;
    check::size("values in each table", values, table.rows.symbols())?;
    let factor = Factor {
        parents,
        table: log_weights.len(),
    };
    log_weights.extend(table.rows.cells().map(f64::ln));
    Ok(factor)
}

impl Network {
    /// From the variables, in any order.
    ///
    /// # Errors
    /// If a name is repeated or unknown, a table has the wrong number of rows, parents within a
    /// slice form a cycle, or inference would need millions of joint values.
    pub fn new(variables: Vec<Variable>) -> Result<Self> {
        check::not_empty("variables", variables.len())?;
        let (mut first, mut later, mut log_weights) = (Vec::new(), Vec::new(), Vec::new());
        for (position, variable) in variables.iter().enumerate() {
            let mut add = || {
                check::rule(
                    index(&variables, &variable.name)? == position,
                    "two variables have that name",
                )?;
                check::rule(
                    variable.first.previous.is_empty(),
                    "the first slice has none before it",
                )?;
                let own = factor(
                    &variables,
                    &variable.first,
                    variable.values(),
                    &mut log_weights,
                )?;
                later.push(match &variable.later {
                    Some(table) => factor(&variables, table, variable.values(), &mut log_weights)?,
                    None => own.clone(),
                });
                first.push(own);
                Ok(())
            };
            add().map_err(named(&variable.name))?;
        }
        let sizes: Vec<usize> = variables.iter().map(Variable::values).collect();
        let is_remembered = |&variable: &usize| {
            later
                .iter()
                .any(|factor| factor.parents.contains(&Slot::Previous(variable)))
        };
        let interface: Vec<usize> = (0..sizes.len()).filter(is_remembered).collect();
        let slice = Slice {
            sizes: &sizes,
            interface: &interface,
            log_weights: &log_weights,
        };
        let recursion = slice
            .recursion(&first, &later)
            .map_err(|error| match error {
                Error::At { index, cause, .. } => named(&variables[index].name)(*cause),
                other => other,
            })?;
        Ok(Self {
            variables,
            recursion,
        })
    }

    /// The variables.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// A variable's position among them.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn index(&self, name: &str) -> Result<usize> {
        index(&self.variables, name)
    }

    /// The observation in which these variables have these values, and the others are hidden.
    ///
    /// # Errors
    /// If there is no such variable, or one is named twice.
    pub fn observation(&self, values: &[(&str, usize)]) -> Result<Vec<Option<usize>>> {
        let mut observation = vec![None; self.variables.len()];
        for &(name, value) in values {
            let is_new = observation[self.index(name)?].replace(value).is_none();
            check::rule(is_new, "it is given two values").map_err(named(name))?;
        }
        Ok(observation)
    }

    /// Draws a row of every variable's value for each of `steps`, and the observations in which
    /// the variables named in `seen` are shown.
    ///
    /// # Errors
    /// If there is no such variable.
    pub fn sample<R: Rng + ?Sized>(
        &self,
        steps: usize,
        seen: &[&str],
        rng: &mut R,
    ) -> Result<(Vec<usize>, Vec<Evidence>)> {
        let seen = seen
            .iter()
            .map(|name| self.index(name))
            .collect::<Result<Vec<_>>>()?;
        let values = self.recursion.sample(steps, rng)?;
        let show = |row: &[usize]| {
            (0..row.len())
                .map(|index| seen.contains(&index).then_some(row[index]))
                .collect()
        };
        let observations = values
            .chunks_exact(self.variables.len())
            .map(show)
            .collect();
        Ok((values, observations))
    }
}

type Evidence = Vec<Option<usize>>;

impl Model for Network {}

impl Structure for Network {
    type Observation = Vec<Option<usize>>;
    /// The uses of the tables' cells say everything.
    type Statistics = ();

    fn recursion(&self) -> Result<&Recursion> {
        Ok(&self.recursion)
    }

    fn score(&self, observation: &Evidence, scores: &mut [f64]) -> Result<()> {
        check::size(
            "values in an observation",
            self.variables.len(),
            observation.len(),
        )?;
        for (index, (variable, value)) in self.variables.iter().zip(observation).enumerate() {
            if let Some(value) = *value {
                check::index("value", value, variable.values()).map_err(named(&variable.name))?;
                let scores = &mut scores[self.recursion.variables.range(index)];
                scores.fill(f64::NEG_INFINITY);
                scores[value] = 0.0;
            }
        }
        Ok(())
    }

    fn statistics(&self) {}

    fn accumulate(&self, (): &mut (), _: &Evidence, _: &[f64], _: &mut [f64]) {}

    fn merge(&self, (): &mut (), (): &()) {}

    fn objective(&self, (): &()) -> Objective {
        Objective::default()
    }

    fn floored(&self) -> Vec<usize> {
        Vec::new()
    }

    fn prior(&self, settings: &BaumWelch) -> f64 {
        let tables = self
            .variables
            .iter()
            .flat_map(|variable| variable.tables(settings));
        tables
            .map(|(table, pseudo_count)| table.rows.prior(pseudo_count))
            .sum()
    }

    fn maximized(&self, mut uses: &[f64], (): &(), settings: &BaumWelch) -> Result<Self> {
        let mut variables = self.variables.clone();
        for (next, variable) in variables.iter_mut().zip(&self.variables) {
            let tables = [&mut next.first].into_iter().chain(&mut next.later);
            for (next, (table, pseudo_count)) in tables.zip(variable.tables(settings)) {
                next.rows = table.rows.reestimated(uses, pseudo_count)?;
                uses = &uses[table.rows.cells().count()..];
            }
        }
        Self::new(variables)
    }
}

impl FreeParameters for Network {
    fn free_parameters(&self) -> usize {
        let tables = self
            .variables
            .iter()
            .flat_map(|variable| [&variable.first].into_iter().chain(&variable.later));
        tables.map(|table| table.rows.free_parameters()).sum()
    }
}

impl TryFrom<Vec<Variable>> for Network {
    type Error = Error;
    fn try_from(variables: Vec<Variable>) -> Result<Self> {
        Self::new(variables)
    }
}

impl From<Network> for Vec<Variable> {
    fn from(network: Network) -> Self {
        network.variables
    }
}
