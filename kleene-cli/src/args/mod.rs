//! The command line.

mod commands;
mod mistakes;
mod values;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, ValueEnum};
use kleene_automata::{Class, MAX_STATES};

use crate::hints::names_file;
use crate::notation::Notation;
use crate::read::{Commas, Conventions};
use crate::spell::is_epsilon;
pub(crate) use commands::{
    Command, Explain, Grade, Info, LocalSets, Op, Output, Plan, Regex, Test,
};
pub(crate) use values::{Format, Listing, Method, Operation, Relation, Requirement, Stage, Step};

/// Draw, explain, convert and compare regular expressions and finite automata.
///
/// A pattern has the syntax of Rust's regex crate or, with `--notation textbook`, that of the
/// courses, and stands for the texts that it matches as a whole. A file is from JFLAP, a transition
/// table, DOT, a list of transitions, or an expression.
#[derive(Parser)]
#[command(
    name = "kleene",
    version,
    after_help = "\
Examples:
  kleene show '(a|b)*baa' --format svg > baa.svg
  kleene explain '(a|b)*baa' --html baa.html
  kleene regex --file homework.jff
  kleene equiv --notation textbook --file homework.jff '(0+1)*01'
  kleene test --file table.csv 0101 --trace
  kleene grade -t '(0+1)*01' answers/*

Exit status: 0 done or yes, 1 no, 2 bad input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Args, Clone)]
#[command(next_display_order = 100)]
pub(crate) struct Options {
    /// How expressions are read and printed [default: regex]
    #[arg(long, global = true, value_enum)]
    pub notation: Option<Notation>,
    /// Short for `--notation textbook`, as KLEENE_NOTATION=textbook in the environment is
    #[arg(short = 't', global = true)]
    pub textbook: bool,
    /// The letters that words are made of, as in `ab` or `[a-z]` [default: every character]
    #[arg(long, global = true, value_name = "LETTERS", value_parser = values::letters)]
    pub alphabet: Option<Class>,
    /// The start, for a file that marks none
    #[arg(long, global = true, value_name = "STATE", value_delimiter = ',')]
    pub start: Vec<String>,
    /// The accepting states, for a file that marks none
    #[arg(long, global = true, value_name = "STATE,…", value_delimiter = ',')]
    pub accept: Vec<String>,
    /// Read a JFLAP label such as `0,1` as a choice, not as one word
    #[arg(long, global = true)]
    pub comma_choice: bool,
    /// Give up on a subset construction past this many states
    #[arg(long, global = true, value_name = "N", default_value_t = MAX_STATES)]
    pub max_states: usize,
}

impl Options {
    pub fn notation(&self) -> Notation {
        self.notation.unwrap_or_default()
    }

    pub fn conventions(&self) -> Conventions {
        let Options { notation, alphabet, start, accept, comma_choice, .. } = self.clone();
        let commas = if comma_choice { Commas::Choice } else { Commas::Literal };
        Conventions { commas, notation, alphabet, start, accept }
    }

    /// The word that an argument stands for. In the textbook's notation, `ε` is the empty one, and
    /// so are `eps` and `1` if the alphabet cannot spell them.
    pub fn word<'w>(&self, text: &'w str) -> &'w str {
        let is_foreign = |alphabet: &Class| !text.chars().all(|c| alphabet.contains(c.into()));
        let is_name = matches!(text, "eps" | "1") && self.alphabet.as_ref().is_some_and(is_foreign);
        if self.notation() == Notation::Textbook && (is_epsilon(text) || is_name) {
            ""
        } else {
            text
        }
    }

    /// `--notation` comes before `-t`, which may be part of an alias, and that before the
    /// environment.
    fn settle_notation(&mut self) -> Result<(), String> {
        self.notation = self.notation.or(self.textbook.then_some(Notation::Textbook));
        let name = std::env::var_os("KLEENE_NOTATION").unwrap_or_default();
        if self.notation.is_none() && !name.is_empty() {
            let name = name.to_string_lossy();
            let cause = |_| format!("KLEENE_NOTATION is `regex` or `textbook`, not `{name}`");
            self.notation = Some(Notation::from_str(name.trim(), true).map_err(cause)?);
        }
        Ok(())
    }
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
    let arguments = Vec::from_iter(std::env::args_os());
    mistakes::unknown_name(cli(), &arguments).into_iter().for_each(|mistake| refuse(&mistake));
    let matches = cli().get_matches_from(arguments);
    let Cli { mut command, mut options } =
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    options.settle_notation().unwrap_or_else(|mistake| refuse(&mistake));
    let mut sources = matches.subcommand().map_or_else(Vec::new, |(_, matches)| sources(matches));
    // These commands go on with words or files, so after `--file` their first argument is one too.
    match &mut command {
        Command::Test(test) => match test.lead.take() {
            Some(word) if test.file.is_some() => test.words.insert(0, word),
            pattern => sources.extend(pattern.map(Source::Pattern)),
        },
        Command::Grade(grade) => match grade.lead.take() {
            Some(path) if grade.file.is_some() => grade.answers.insert(0, path.into()),
            Some(path) if names_file(&path) => sources.push(Source::File(path.into())),
            pattern => sources.extend(pattern.map(Source::Pattern)),
        },
        _ => {}
    }
    mistakes::in_operands(&command, &options, &sources).into_iter().for_each(|m| refuse(&m));
    Invocation { command, options, sources }
}

fn refuse(mistake: &str) {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{mistake}\n")).exit()
}

/// The common options may stand anywhere, but a command's help has only those that it uses.
fn cli() -> clap::Command {
    let cli = Cli::command();
    let common = |id: &str| cli.get_arguments().find(|option| option.get_id() == id).cloned();
    let for_automata = ["start", "accept", "comma_choice", "max_states"].into_iter();
    let hidden = Vec::from_iter(for_automata.filter_map(common).map(|option| option.hide(true)));
    let help = "How the solution is printed; equations are always a course's [default: textbook]";
    let notation = common("notation").map(|option| option.help(help));
    let textbook = common("textbook").map(|option| option.hide(true));
    cli.mut_subcommand("plan", |plan| plan.args(&hidden))
        .mut_subcommand("solve", |solve| solve.args(&hidden).args(notation).args(textbook))
}

/// Only the matches know how patterns and files are interleaved.
fn sources(matches: &ArgMatches) -> Vec<Source> {
    let mut sources = Vec::new();
    for id in matches.ids().map(|id| id.as_str()) {
        let values = matches.get_raw(id).into_iter().flatten();
        for (index, value) in matches.indices_of(id).into_iter().flatten().zip(values) {
            sources.push(match id {
                "file" => (index, Source::File(value.into())),
                "pattern" | "second" => (index, Source::Pattern(value.to_string_lossy().into())),
                _ => continue,
            });
        }
    }
    sources.sort_by_key(|&(index, _)| index);
    sources.into_iter().map(|(_, source)| source).collect()
}
