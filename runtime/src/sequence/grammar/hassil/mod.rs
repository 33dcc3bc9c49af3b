//! Home Assistant's sentences, in the YAML that its library hassil reads.

mod context;
mod lists;
mod reader;
mod template;
mod words;
mod yaml;

pub(super) use reader::{language, read};
