//! Two models on the same recordings.

use serde::Serialize;

use super::report::ListeningReport;
use crate::evaluate::render::table::Table;
use crate::{Error, Result};

/// Another model's errors, beside those of the one reported on.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListeningComparison {
    /// The other model's name.
    pub name: String,
    /// How many of the words said are in its vocabulary.
    pub spoken: usize,
    /// How many of them it missed.
    pub misses: usize,
    /// How many words it heard that were not said.
    pub false_alarms: usize,
    /// The same, for an hour of sound.
    pub false_alarms_per_hour: f64,
}

impl ListeningReport {
    /// Sets the report of an `other` model, which is called `name`, beside this one.
    ///
    /// # Errors
    /// Unless the two heard the same recordings.
    pub fn compare_with(&mut self, name: &str, other: &Self) -> Result<()> {
        let names = |report: &Self| Vec::from_iter(report.heard.iter().map(|own| own.name.clone()));
        if names(self) != names(other) {
            return Err(Error::setting(
                "the other model's recordings",
                "different ones",
                "the same",
            ));
        }
        self.comparison = Some(ListeningComparison {
            name: name.to_owned(),
            spoken: other.spoken,
            misses: other.misses,
            false_alarms: other.false_alarms,
            false_alarms_per_hour: other.false_alarms_per_hour,
        });
        Ok(())
    }

    /// It has no rows if there is no comparison.
    pub(super) fn comparison_table(&self) -> Table {
        let row = |name: &str, counts: [usize; 3], hourly: f64| {
            let figures = counts.map(|count| count.to_string()).into_iter();
            Vec::from_iter(
                [name.to_owned()]
                    .into_iter()
                    .chain(figures)
                    .chain([format!("{hourly:.1}")]),
            )
        };
        let rows = self.comparison.iter().flat_map(|other| {
            [
                row(
                    &other.name,
                    [other.spoken, other.misses, other.false_alarms],
                    other.false_alarms_per_hour,
                ),
                row(
                    "This model",
                    [self.spoken, self.misses, self.false_alarms],
                    self.false_alarms_per_hour,
                ),
            ]
        });
        Table::new(
            &["Model", "Said", "Missed", "False alarms", "An hour"],
            rows,
        )
    }
}
