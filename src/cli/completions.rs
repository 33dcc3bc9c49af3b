//! `sayso completions`

use std::io::{self, Write};

use clap::{CommandFactory, ValueEnum};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Cli;
use super::print::Failure;

/// Print completions for a shell, or the manual page
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  sayso completions bash > ~/.local/share/bash-completion/completions/sayso
  sayso completions man > ~/.local/share/man/man1/sayso.1")]
pub struct Arguments {
    /// What to print
    target: Target,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Bash,
    Elvish,
    Fish,
    Powershell,
    Zsh,
    Man,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let shell = match arguments.target {
        Target::Bash => Shell::Bash,
        Target::Elvish => Shell::Elvish,
        Target::Fish => Shell::Fish,
        Target::Powershell => Shell::PowerShell,
        Target::Zsh => Shell::Zsh,
        Target::Man => return write_manual(&mut io::stdout().lock()).map_err(Failure::of_output),
    };
    // The generator panics if its output fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "sayso", &mut script);
    io::stdout().write_all(&script).map_err(Failure::of_output)
}

/// One page for the whole command, with a section for each subcommand.
fn write_manual(output: &mut impl Write) -> io::Result<()> {
    let command = Cli::command();
    let page = Man::new(command.clone());
    page.render_title(output)?;
    page.render_name_section(output)?;
    page.render_synopsis_section(output)?;
    write_help(command.clone(), "DESCRIPTION", output)?;
    for subcommand in command.get_subcommands() {
        let name = format!("sayso {}", subcommand.get_name());
        write_help(
            subcommand.clone().bin_name(&name),
            &name.to_uppercase(),
            output,
        )?;
    }
    Ok(())
}

fn write_help(command: clap::Command, heading: &str, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, ".SH {heading}\n.nf")?;
    for line in command
        .term_width(72)
        .render_long_help()
        .to_string()
        .lines()
    {
        // `\&` keeps a leading dot or quote from being taken as a request.
        writeln!(
            output,
            "\\&{}",
            line.replace('\\', "\\e").replace('-', "\\-")
        )?;
    }
    writeln!(output, ".fi")
}
