//! A list as the YAML defines it: values, a range, or a wildcard.

use super::context::{self, Context};
use super::yaml::Node;
use crate::sequence::grammar::range::NumberRange;
use crate::text::{FileError, quoted};

pub(super) enum Definition<'a> {
    Values(Vec<Value<'a>>),
    Range(NumberRange),
    Wildcard,
}

pub(super) struct Value<'a> {
    /// A template of what is said.
    pub said: &'a Node<'a>,
    /// What the slot holds, unless that is what was said.
    pub out: Option<String>,
    pub context: Context,
}

pub(super) fn definition<'a>(node: &'a Node<'a>) -> Result<Definition<'a>, FileError> {
    match node.fields(["values", "range", "wildcard"], &[])? {
        [values, None, None] => {
            let values = values.map_or(&[][..], Node::items).iter().map(value);
            Ok(Definition::Values(values.collect::<Result<_, _>>()?))
        }
        [None, Some(node), None] => range(node).map(Definition::Range),
        [None, None, Some(wildcard)] if wildcard.flag()? => Ok(Definition::Wildcard),
        _ => Err(node.error("a list has one of values, range and `wildcard: true`")),
    }
}

fn value<'a>(node: &'a Node<'a>) -> Result<Value<'a>, FileError> {
    let [said, out, context] = match node.is_mapping() {
        true => node.fields(["in", "out", "context"], &["metadata"])?,
        false => [Some(node), None, None],
    };
    Ok(Value {
        said: said.ok_or_else(|| node.error("a value needs `in`, for what is said"))?,
        out: out.map(slot_value).transpose()?,
        context: context::read(context)?,
    })
}

/// Several values are parted by spaces.
pub(super) fn slot_value(node: &Node) -> Result<String, FileError> {
    Ok(node.texts()?.join(" "))
}

fn range(node: &Node) -> Result<NumberRange, FileError> {
    let keys = ["from", "to", "step", "fractions", "multiplier", "digits"];
    let [Some(from), Some(to), step, fractions, multiplier, digits] =
        node.fields(keys, &["type", "words", "words_language"])?
    else {
        return Err(node.error("a range needs `from` and `to`"));
    };
    let step = step.map_or(Ok("1"), Node::text)?;
    let mut range = NumberRange::new(from.text()?, to.text()?, Some(step))
        .map_err(|cause| node.error(cause))?;
    range.has_digits = digits.map_or(Ok(true), Node::flag)?;
    if let Some(node) = fractions {
        range.fractions = match node.text()? {
            "halves" => 2,
            "tenths" => 10,
            other => {
                return Err(node.error(format!(
                    "fractions are halves or tenths, not {}",
                    quoted(other)
                )));
            }
        };
    }
    if let Some(node) = multiplier {
        let number = node
            .text()?
            .parse()
            .ok()
            .filter(|own: &f64| own.abs() < 1e9);
        range.multiplier = number.ok_or_else(|| node.error("the multiplier is not a number"))?;
    }
    Ok(range)
}

/// The range of a reference such as `{1..100,5:slot}`, if it is one.
pub(super) fn inline_range(name: &str) -> Option<Result<NumberRange, String>> {
    let (from, rest) = name.split_once("..")?;
    let (to, step) = rest.split_once(',').unwrap_or((rest, "1"));
    Some(NumberRange::new(from.trim(), to.trim(), Some(step.trim())))
}
