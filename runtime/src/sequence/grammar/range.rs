//! A range of numbers, such as `0..100` or `16..25/0.5`.

use super::list::{Entries, Entry};
use crate::numerals::{LIMIT, Numerals, is_numeral};
use crate::text::quoted;

/// The most numbers in one range.
const MOST_NUMBERS: i64 = 10_001;
/// Numbers are held in thousandths, so that steps add up exactly.
const ONE: i64 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct NumberRange {
    from: i64,
    to: i64,
    step: i64,
    /// Into how many parts the whole after each number is cut: 1, or 2 for halves, or 10.
    pub fractions: i64,
    /// What a number is multiplied by, to give its value.
    pub multiplier: f64,
    /// Whether a number is given in digits, however it was said.
    pub has_digits: bool,
}

impl NumberRange {
    /// Without a `step`, it is one in the last decimal place that the two ends have.
    pub fn new(from: &str, to: &str, step: Option<&str>) -> Result<Self, String> {
        let (first, last) = (thousandths(from)?, thousandths(to)?);
        let divides = |step: &i64| first % step == 0 && last % step == 0;
        let range = Self {
            from: first,
            to: last,
            step: match step {
                Some(step) => thousandths(step)?,
                None => [ONE, 100, 10].into_iter().find(divides).unwrap_or(1),
            },
            fractions: 1,
            multiplier: 1.0,
            has_digits: true,
        };
        match range {
            Self { step: ..=0, .. } => Err("a range's step must be more than 0".to_owned()),
            _ if first > last => Err(format!("a range goes upwards, so write {to}..{from}")),
            _ => Ok(range),
        }
    }

    /// Its numbers, each with the ways to say it. Without `numerals` they are only digits, which a
    /// synthesiser can read in any language.
    pub fn entries(&self, numerals: Option<&Numerals>) -> Result<Entries, String> {
        let wholes = (self.to - self.from) / self.step + 1;
        if wholes * self.fractions > MOST_NUMBERS {
            return Err(format!(
                "a range may hold {MOST_NUMBERS} numbers, and this holds {}; give it a larger step",
                wholes * self.fractions
            ));
        }
        let numbers = (0..wholes).flat_map(|count| {
            let whole = self.from + count * self.step;
            (0..self.fractions).map(move |part| whole + part * ONE / self.fractions)
        });
        let numerals_of =
            Vec::from_iter(numbers.map(|own| (own, written(own as f64 / ONE as f64))));
        let mut entries = Entries::of_numbers();
        for (number, numeral) in &numerals_of {
            let index = entries.push(Entry {
                value: written(*number as f64 / ONE as f64 * self.multiplier),
                numeral: self.has_digits.then(|| numeral.clone()),
                forms: Vec::new(),
            });
            let amounts = numerals.map(|own| own.amounts(numeral));
            let mixed = numerals.map(|own| own.mixed_forms(numeral));
            let forms = [amounts, Some(vec![numeral.clone()]), mixed];
            for form in forms.into_iter().flatten().flatten() {
                entries.add_form(index, form);
            }
        }
        // These come last, so that words which are also an amount mean the amount.
        for (index, (_, numeral)) in numerals_of.iter().enumerate() {
            for form in numerals.iter().flat_map(|own| own.codes(numeral)) {
                entries.add_form(index, form);
            }
        }
        Ok(entries)
    }
}

fn thousandths(text: &str) -> Result<i64, String> {
    let number = (text.replace(',', ".").parse::<f64>().ok()).filter(|_| is_numeral(text));
    let number = number.ok_or_else(|| format!("{} is not a number", quoted(text)))?;
    let scaled = number * ONE as f64;
    if number.abs() >= f64::from(LIMIT) || (scaled - scaled.round()).abs() > 1e-6 {
        return Err(format!(
            "a range's numbers are below {LIMIT} and have at most three decimals, unlike {}",
            quoted(text)
        ));
    }
    Ok(scaled.round() as i64)
}

/// In digits, with no needless decimals.
fn written(number: f64) -> String {
    // Adding 0 makes a negative zero positive.
    let text = format!("{:.9}", number + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
