//! The `kleene` command.

fn main() -> std::process::ExitCode {
    kleene_cli::main()
}
