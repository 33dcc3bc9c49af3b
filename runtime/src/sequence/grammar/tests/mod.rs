mod examples;
mod hassil;
mod intents;
mod lists;
mod networks;

use self::examples::*;
use super::Grammar;
use crate::text::Text;

fn parsed(source: &str) -> Grammar {
    Grammar::parse(&Text::new(source, "g")).unwrap()
}
