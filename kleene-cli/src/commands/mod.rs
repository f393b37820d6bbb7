//! The commands. Each returns what it has to print.

mod equiv;
mod explain;
mod grade;
mod info;
mod op;
mod plan;
mod regex;
mod show;
mod solve;
mod test;

use std::process::ExitCode;

use crate::args::{Command, Invocation, Source};
use crate::operand::Operand;
use crate::tell::Failure;

pub(crate) struct Outcome {
    pub text: String,
    pub status: ExitCode,
}

pub(crate) fn run(
    Invocation { command, options, sources }: Invocation,
) -> Result<Outcome, Failure> {
    if sources.iter().filter(|&source| *source == Source::File("-".into())).count() > 1 {
        return Err("only one operand can come from standard input".into());
    }
    let operands = sources.iter().map(|source| Operand::new(source, &options));
    let operands = operands.collect::<Result<Vec<_>, _>>()?;
    let done = |text| (text, true);
    let (text, is_yes) = match command {
        Command::Show(show) => done(show::run(&operands[0], show.stage, show.output, &options)?),
        Command::Explain(args) => done(explain::run(&sources[0], &operands[0], &args, &options)?),
        Command::Regex(args) => done(regex::run(&operands[0], &args, &options)?),
        Command::Equiv(args) => equiv::run([&operands[0], &operands[1]], args.by)?,
        Command::Grade(args) => grade::run(&operands[0], &args, &options)?,
        Command::Test(args) => test::run(&operands[0], &args, &options)?,
        Command::Op(args) => done(op::run(&operands, &args, &options)?),
        Command::Info(args) => done(info::run(&operands[0], &args, &options)?),
        Command::Solve { equations, steps } => done(solve::run(&equations, steps, &options)?),
        Command::Plan(args) => done(plan::run(&args, &options)?),
    };
    Ok(Outcome { text, status: ExitCode::from(u8::from(!is_yes)) })
}
