//! The `sayso` command.

fn main() -> std::process::ExitCode {
    sayso::cli::main(std::env::args_os().collect()).into()
}
