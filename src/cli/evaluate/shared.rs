//! Which of the training options apply without `--folds`.

use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};

/// The two training options that evaluation obeys too. It declares no arguments of its own, and
/// must be flattened in before the training options, which take their values away.
pub struct Shared {
    pub seed: u64,
    pub strict: bool,
}

/// Makes any other training option an error without `--folds`, where it would do nothing.
pub fn needing_folds(argument: Arg) -> Arg {
    let is_shared = matches!(argument.get_id().as_str(), "seed" | "strict");
    match argument.get_help_heading() {
        Some("Training options") if is_shared => argument.help_heading(None),
        Some("Training options") => argument
            .requires("folds")
            .conflicts_with("model")
            .help_heading("Training options, with --folds"),
        _ => argument,
    }
}

impl FromArgMatches for Shared {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Ok(Self {
            seed: matches.get_one("seed").copied().unwrap_or_default(),
            strict: matches.get_flag("strict"),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for Shared {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}
