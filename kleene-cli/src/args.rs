//! The command line.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use kleene_automata::MAX_STATES;

/// Draw, explain, convert and compare regular expressions and finite automata.
///
/// A pattern has the syntax of Rust's regex crate, and stands for the texts that it matches as a
/// whole. A file is a JFLAP automaton, or the text of an `automaton!` body.
#[derive(Parser)]
#[command(
    name = "kleene",
    version,
    after_help = "\
Examples:
  kleene show '(a|b)*baa' --format svg > baa.svg
  kleene explain '(a|b)*baa' --html baa.html
  kleene regex --file homework.jff
  kleene equiv --file homework.jff '(0|1)*01'

Exit status: 0 done or equivalent, 1 not equivalent, 2 bad input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Args, Clone, Copy)]
#[command(next_display_order = 100)]
pub(crate) struct Options {
    /// Read a JFLAP label such as `0,1` as a choice, not as one word
    #[arg(long, global = true)]
    pub comma_choice: bool,
    /// Give up on a subset construction past this many states
    #[arg(long, global = true, value_name = "N", default_value_t = MAX_STATES)]
    pub max_states: usize,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print one automaton, as text or as a picture
    #[command(after_help = "\
Examples:
  kleene show '(a|b)*baa'
  kleene show '(a|b)*baa' --stage glushkov --format svg > glushkov.svg
  kleene show --file nfa.jff --format jff > minimal.jff
  kleene show '\\w+@\\w+' --format dot | dot -Tpng > mail.png")]
    Show {
        #[command(flatten)]
        operand: One,
        /// Which automaton. For a file, the first two are the automaton as it is written
        #[arg(long, value_enum, default_value_t = Stage::Minimal)]
        stage: Stage,
        /// How to print it
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
    },
    /// Walk from positions to the minimal DFA, and back to an expression
    #[command(after_help = "\
Examples:
  kleene explain '(a|b)*baa'
  kleene explain --file nfa.jff --html steps.html")]
    Explain {
        #[command(flatten)]
        operand: One,
        /// Also write one self-contained page, with pictures; `-` prints it in place of the text
        #[arg(long, value_name = "PATH")]
        html: Option<PathBuf>,
    },
    /// Print an equivalent expression
    #[command(after_help = "\
Examples:
  kleene regex --file threes.jff
  kleene regex '(a*b*)*' --method arden
  echo \"start p; accept p; p 'a' -> q; q 'b' -> p;\" | kleene regex --file -")]
    Regex {
        #[command(flatten)]
        operand: One,
        /// How to get from the automaton to an expression
        #[arg(long, value_enum, default_value_t = Method::Eliminate)]
        method: Method,
    },
    /// Tell whether two operands have the same language, or print a shortest word that only one has
    #[command(
        override_usage = "kleene equiv [OPTIONS] <PATTERN|--file <PATH>> <PATTERN|--file <PATH>>"
    )]
    #[command(after_help = "\
Examples:
  kleene equiv '(a|b)*' '(a*b*)*'
  kleene equiv --file homework.jff '(0|1)*01'
  kleene equiv --file homework.jff --file solution.jff

Exit status: 0 equivalent, 1 not equivalent, 2 bad input.")]
    Equiv(Two),
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(crate) struct One {
    /// A pattern
    #[arg(allow_hyphen_values = true, value_parser = pattern)]
    pattern: Option<String>,
    /// An automaton in a file; `-` is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Two {
    /// A pattern
    #[arg(value_name = "PATTERN", allow_hyphen_values = true, value_parser = pattern)]
    first: Option<String>,
    /// Another pattern
    #[arg(value_name = "PATTERN", allow_hyphen_values = true, value_parser = pattern)]
    second: Option<String>,
    /// An automaton in a file, in place of a pattern; `-` is standard input
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Stage {
    /// The position automaton
    Glushkov,
    /// Thompson's automaton, with empty moves
    Thompson,
    /// The subsets of the position automaton
    Dfa,
    /// The minimal DFA, with no dead state
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    /// The body of an `automaton!`, which --file reads back
    Text,
    /// Source for Graphviz
    Dot,
    /// Source for Mermaid
    Mermaid,
    /// A picture
    Svg,
    /// A JFLAP 7 file, which --file reads back
    Jff,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Method {
    /// State elimination, in an order that keeps the result short
    Eliminate,
    /// A system of equations, solved by Arden's lemma
    Arden,
    /// The recurrence over paths
    McnaughtonYamada,
}

/// An operand, before it is read.
#[derive(PartialEq)]
pub(crate) enum Source {
    Pattern(String),
    File(PathBuf),
}

pub(crate) struct Invocation {
    pub command: Command,
    pub options: Options,
    /// As many as the command takes, in the order in which they are written.
    pub sources: Vec<Source>,
}

/// Exits after printing help, the version, or a mistake in the arguments.
pub(crate) fn parse() -> Invocation {
    let matches = Cli::command().get_matches();
    let Cli { command, options } = Cli::from_arg_matches(&matches).unwrap_or_else(|e| e.exit());
    let sources = matches.subcommand().map_or_else(Vec::new, |(_, matches)| sources(matches));
    if matches!(command, Command::Equiv(_)) && sources.len() != 2 {
        let message = "equiv takes two operands, each a pattern or `--file PATH`\n";
        clap::Error::raw(ErrorKind::WrongNumberOfValues, message).exit();
    }
    Invocation { command, options, sources }
}

/// Only the matches know how patterns and files are interleaved.
fn sources(matches: &ArgMatches) -> Vec<Source> {
    let mut sources = Vec::new();
    for id in matches.ids().map(|id| id.as_str()) {
        let values = matches.get_raw(id).into_iter().flatten();
        for (index, value) in matches.indices_of(id).into_iter().flatten().zip(values) {
            sources.push(match id {
                "file" => (index, Source::File(value.into())),
                "pattern" | "first" | "second" => {
                    (index, Source::Pattern(value.to_string_lossy().into()))
                }
                _ => continue,
            });
        }
    }
    sources.sort_by_key(|&(index, _)| index);
    sources.into_iter().map(|(_, source)| source).collect()
}

/// A pattern may begin with a hyphen, as `-?[0-9]+` does, but a misspelt option is no pattern.
fn pattern(text: &str) -> Result<String, &'static str> {
    let is_option =
        text.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_option && !std::env::args_os().any(|argument| argument == "--") {
        return Err("there is no such option; if this is a pattern, put `--` before it");
    }
    Ok(text.into())
}
