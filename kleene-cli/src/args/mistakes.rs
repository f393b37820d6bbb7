//! Mistakes in the arguments that clap would miss, or blame on another argument.

use std::ffi::OsString;

use clap::ValueEnum;
use clap::error::{ContextKind, ErrorKind};

use super::{Command, Operation, Options, Source};
use crate::spell::quoted;

/// The first option that does not exist, or an operation in place of a command.
///
/// A pattern may begin with a hyphen, as `-?[0-9]+` does, so clap takes such an option for one.
pub(super) fn unknown_name(mut cli: clap::Command, arguments: &[OsString]) -> Option<String> {
    cli.build();
    let arguments = arguments.iter().skip(1).map(|argument| argument.to_string_lossy());
    let arguments = Vec::from_iter(arguments.take_while(|argument| argument != "--"));
    let Some(command) = arguments.iter().find_map(|name| cli.find_subcommand(&**name)) else {
        let name = arguments.iter().find(|name| Operation::from_str(name, true).is_ok())?;
        return Some(format!("`{name}` is an operation; write `kleene op {name}`"));
    };
    let options = command.get_arguments().filter(|argument| !argument.is_positional());
    let options = clap::Command::new("kleene").disable_help_flag(true).args(options);
    arguments.iter().filter(|argument| is_like_option(argument)).find_map(|argument| {
        let error = options.clone().try_get_matches_from(["kleene", argument]).err()?;
        let advice = match error.get(ContextKind::SuggestedArg) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => "if it is a pattern or a word, put `--` before it".into(),
        };
        (error.kind() == ErrorKind::UnknownArgument && !matches!(&**argument, "-V" | "--version"))
            .then(|| format!("{command} has no such option as {}; {advice}", quoted(argument)))
    })
}

fn is_like_option(argument: &str) -> bool {
    matches!(argument.as_bytes(), [b'-', c] | [b'-', b'-', c, ..] if c.is_ascii_alphabetic())
}

/// What is wrong, if `command` does not take these operands.
pub(super) fn in_operands(
    command: &Command,
    options: &Options,
    sources: &[Source],
) -> Option<String> {
    let takes = |name: &str, count| {
        let what = if count == 2 { "two operands, each" } else { "one operand," };
        (sources.len() != count).then(|| format!("{name} takes {what} a pattern or `--file PATH`"))
    };
    let names_states = !options.start.is_empty() || !options.accept.is_empty();
    match command {
        Command::Grade(grade) => (sources.is_empty() || grade.answers.is_empty())
            .then(|| "grade takes a reference, and then the files of the answers".into()),
        _ if names_states && !sources.iter().any(|source| matches!(source, Source::File(_))) => {
            Some("--start and --accept name the states of a file, and go with --file".into())
        }
        Command::Equiv(_) => takes("equiv", 2),
        Command::Test(test) => takes("test", 1).or_else(|| {
            test.words.is_empty().then(|| "test takes a word or more; the empty one is ''".into())
        }),
        Command::Op(op) if op.sets.first.is_some() => (op.name != Operation::Local
            || !sources.is_empty())
        .then(|| "--first, --last and --factors go with `op local`, and no operand".into()),
        Command::Op(op) => takes(&op.name.name(), 1 + usize::from(op.name.is_binary())),
        _ => None,
    }
}
