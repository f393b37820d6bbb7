//! Times `#[derive(Kleene)]` beside logos, with the same rules, using each token and span.
//!
//! The feature `re2c` adds a column for that generator, which must be installed.

mod inputs;
mod rebuild;

use std::process::ExitCode;

use timing::{Options, Table, duration, geometric_mean, race, ratio};

use inputs::Metadata;
use logos_lexers as theirs;

mod ours {
    use kleene::Kleene;

    include!("grammars.rs");
    grammars!(Kleene, kleene);
}

/// Reduces the tokens and spans of a text to one number.
type Digest = fn(&str) -> usize;

/// One grammar's lexers: kleene's, logos's, and re2c's if that is built.
macro_rules! contenders {
    ($grammar:ident) => {
        &[
            ours::$grammar as Digest,
            theirs::$grammar,
            #[cfg(feature = "re2c")]
            re2c::$grammar,
        ][..]
    };
}

#[cfg(feature = "re2c")]
mod re2c {
    #![allow(warnings, clippy::all)]
    include!(concat!(env!("OUT_DIR"), "/re2c.rs"));
}

fn main() -> ExitCode {
    let options = Options::from_args();
    let result = throughput(&options).and_then(|()| {
        if options.filter.selects("overrun") {
            overrun(&options);
        }
        if options.filter.selects("rebuild") && !options.quick { rebuild::report() } else { Ok(()) }
    });
    result
        .map_err(|message| eprintln!("{message}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn throughput(options: &Options) -> Result<(), String> {
    let metadata = Metadata::read()?;
    let subtitles =
        |language| options.read(&format!("haystacks/opensubtitles/{language}-sampled.txt"));
    let rows = [
        ("rust/syn", contenders!(rust), metadata.sources_of_syn()),
        ("json/compact", contenders!(json), Ok(metadata.compact())),
        ("json/indented", contenders!(json), Ok(metadata.indented())),
        ("prose/english", contenders!(prose), subtitles("en")),
        ("prose/russian", contenders!(prose), subtitles("ru")),
        ("prose/chinese", contenders!(prose), subtitles("zh")),
        ("sql/generated", contenders!(sql), Ok(inputs::sql())),
    ];

    let headings = ["row", "vs logos", "kleene MB/s", "logos MB/s", "re2c MB/s"];
    let mut table = Table::new(headings[..2 + rows[0].1.len()].iter().copied());
    let mut ratios = Vec::new();
    for (name, contenders, text) in rows.into_iter().filter(|row| options.filter.selects(row.0)) {
        let Ok(text) = text.map_err(|reason| eprintln!("{name} is not run: {reason}")) else {
            continue;
        };
        if contenders.iter().any(|digest| digest(&text) != contenders[0](&text)) {
            return Err(format!("{name}: the lexers disagree"));
        }
        let timings = time(options, contenders, &text);
        let speedup = timings[0].speedup_over(timings[1]);
        let speeds = timings.iter().map(|t| format!("{:.0}", t.megabytes_per_second(text.len())));
        table.row([name.to_owned(), ratio(speedup)].into_iter().chain(speeds));
        ratios.push(speedup);
    }
    if !ratios.is_empty() {
        table.row(["geometric mean".to_owned(), ratio(geometric_mean(&ratios))]);
        println!("### Lexers\n\n{table}");
    }
    Ok(())
}

/// The rules `a` and `a*b` on a run of `a`, where every scan could read to the end.
fn overrun(options: &Options) {
    let mut table = Table::new(["letters", "kleene", "logos"]);
    for length in [10_000, 100_000] {
        let timings = time(options, &[ours::overrun, theirs::overrun], &"a".repeat(length));
        table.row([length.to_string(), duration(timings[0].median), duration(timings[1].median)]);
    }
    println!("### Lexing a run of `a` with the rules `a` and `a*b`\n\n{table}");
}

fn time(options: &Options, contenders: &[Digest], text: &str) -> Vec<timing::Timing> {
    let mut works: Vec<_> = contenders.iter().map(|digest| move || digest(text)).collect();
    let mut works: Vec<_> =
        works.iter_mut().map(|work| work as &mut dyn FnMut() -> usize).collect();
    race(options.effort(), &mut works)
}
