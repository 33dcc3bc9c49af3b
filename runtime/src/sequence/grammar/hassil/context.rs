//! What a sentence requires of the entries of its lists, such as that a name is a light's.

use super::yaml::Node;
use crate::text::FileError;

/// Keys, each with some values.
pub(super) type Context = Vec<(String, Vec<String>)>;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Constraints {
    pub required: Context,
    pub excluded: Context,
}

impl Constraints {
    /// A key that an entry lacks rules nothing out, since a list file gives none.
    pub fn allow(&self, context: &Context) -> bool {
        let is_met = |(key, values): &(String, Vec<String>)| {
            let own = context.iter().find(|(own, _)| own == key);
            own.map(|(_, own)| own.iter().any(|value| values.contains(value)))
        };
        self.required.iter().all(|own| is_met(own) != Some(false))
            && self.excluded.iter().all(|own| is_met(own) != Some(true))
    }
}

/// A key with no value, as in `area: {slot: true}`, is left out. Home Assistant supplies that
/// itself when it reads the sentence.
pub(super) fn read(node: Option<&Node>) -> Result<Context, FileError> {
    let mut context = Context::new();
    for (key, value) in node.map(Node::pairs).transpose()?.unwrap_or_default() {
        let values = match value.is_mapping() {
            true => value.fields(["value"], &["slot", "text"])?[0],
            false => Some(value),
        };
        if let Some(values) = values.filter(|own| !own.is_null()) {
            context.push((
                key.to_owned(),
                values.texts()?.into_iter().map(String::from).collect(),
            ));
        }
    }
    Ok(context)
}
