//! Times `#[derive(Kleene)]` beside logos, with the same rules, using each token and span: in one
//! loop, and from three functions that are not inlined, as a parser does. Times a reader on a
//! file beside logos's loop over the same text in memory.
//!
//! The feature `re2c` adds a column for that generator, which must be installed.

mod inputs;
mod rebuild;

use std::process::{self, ExitCode};
use std::{env, fs};

use timing::{Options, Table, duration, geometric_mean, race, ratio};

use inputs::Metadata;
use logos_lexers as theirs;

include!("grammars.rs");

/// A lexer that is called from one place is inlined there, so each way has its own.
macro_rules! ways {
    ($($way:ident)*) => {$(
        mod $way {
            use kleene::*;

            grammars!(Kleene, kleene);
            digests!($way);
        }
    )*};
}

ways!(in_a_loop as_a_parser from_a_file);

/// Reduces the tokens and spans of a text to one number.
type Digest = fn(&str) -> usize;

/// A digest, and what it is called with.
type Run<'a> = (Digest, &'a str);

/// The lexers of one grammar.
struct Contenders {
    /// kleene's and logos's.
    in_a_loop: [Digest; 2],
    as_a_parser: [Digest; 2],
    /// It takes the path of the text.
    from_a_file: Digest,
    re2c: Option<Digest>,
}

macro_rules! contenders {
    ($grammar:ident) => {
        contenders!($grammar, Some(re2c::$grammar))
    };
    ($grammar:ident, $re2c:expr) => {
        Contenders {
            in_a_loop: [in_a_loop::$grammar, theirs::in_a_loop::$grammar],
            as_a_parser: [as_a_parser::$grammar, theirs::as_a_parser::$grammar],
            from_a_file: from_a_file::$grammar,
            #[cfg(feature = "re2c")]
            re2c: $re2c,
            #[cfg(not(feature = "re2c"))]
            re2c: None,
        }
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
        if options.filter.selects("short-texts") {
            short_texts(&options);
        }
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
        ("sql/unicode-names", contenders!(query), Ok(inputs::sql())),
        ("sql/900-keywords", contenders!(keywords, None), Ok(inputs::sql_with_many_keywords())),
        ("csv/short-fields", contenders!(csv), Ok(inputs::csv())),
        // re2c ends an error after one byte.
        ("errors/sql-as-json", contenders!(json, None), Ok(inputs::sql())),
        ("errors/russian-as-sql", contenders!(sql, None), subtitles("ru")),
    ];

    let headings = [
        "row",
        "in a loop",
        "as a parser",
        "from a file",
        "kleene MB/s",
        "logos MB/s",
        "re2c MB/s",
    ];
    let mut table = Table::new(headings[..6 + usize::from(cfg!(feature = "re2c"))].iter().copied());
    let path = env::temp_dir().join(format!("kleene-lexers-{}.txt", process::id()));
    let path = &*path.to_string_lossy();
    let mut columns = [const { Vec::new() }; 3];
    for (name, lexers, text) in rows.into_iter().filter(|row| options.filter.selects(row.0)) {
        let Ok(text) = text.map_err(|reason| eprintln!("{name} is not run: {reason}")) else {
            continue;
        };
        fs::write(path, &text).map_err(|error| format!("{path}: {error}"))?;
        let in_memory = lexers.as_a_parser.into_iter().chain(lexers.in_a_loop);
        let mut runs: Vec<Run<'_>> = in_memory.map(|digest| (digest, &*text)).collect();
        runs.push((lexers.from_a_file, path));
        runs.extend(lexers.re2c.map(|digest| (digest, &*text)));
        let digests: Vec<usize> = runs.iter().map(|(digest, input)| digest(input)).collect();
        let timings = time(options, &runs);
        fs::remove_file(path).map_err(|error| format!("{path}: {error}"))?;
        if digests[0] != digests[1] || digests[2..].iter().any(|&digest| digest != digests[2]) {
            return Err(format!("{name}: the lexers disagree"));
        }
        let speed = |index: usize| {
            timings
                .get(index)
                .map_or("".into(), |t| format!("{:.0}", t.megabytes_per_second(text.len())))
        };
        let ratios = [(2, 3), (0, 1), (4, 3)]
            .map(|(ours, other)| timings[ours].speedup_over(timings[other]));
        let speeds =
            [speed(2), speed(3)].into_iter().chain(cfg!(feature = "re2c").then(|| speed(5)));
        table.row([name.to_owned()].into_iter().chain(ratios.map(ratio)).chain(speeds));
        columns.iter_mut().zip(ratios).for_each(|(column, ratio)| column.push(ratio));
    }
    if !columns[0].is_empty() {
        let means = columns.map(|column| ratio(geometric_mean(&column)));
        table.row(["geometric mean".to_owned()].into_iter().chain(means));
        println!("### Lexers\n\n{table}");
    }
    Ok(())
}

/// Every field of some records by a lexer of its own, and the size of a lexer.
fn short_texts(options: &Options) {
    #[derive(kleene::Kleene)]
    enum OneRule {
        #[regex("[a-z]+")]
        Word,
    }
    let text = inputs::csv();
    let fields: Vec<&str> = text.split([',', '\n']).collect();
    let mut table = Table::new(["", "kleene", "logos", "times as fast"]);
    let lexers = contenders!(sql);
    for (name, digests) in [("in a loop", lexers.in_a_loop), ("as a parser", lexers.as_a_parser)] {
        let fields = &fields;
        let [mut ours, mut theirs] =
            digests.map(|digest| move || fields.iter().fold(0, |all, field| all ^ digest(field)));
        let timings = race(options.effort(), &mut [&mut ours, &mut theirs]);
        let each = |index: usize| duration(timings[index].median / fields.len() as f64);
        table.row([name.into(), each(0), each(1), ratio(timings[0].speedup_over(timings[1]))]);
    }
    let sizes = [size_of::<kleene::Lexer<OneRule>>(), theirs::LEXER_SIZE];
    table.row(
        ["a `Lexer` of one rule".into()]
            .into_iter()
            .chain(sizes.map(|size| format!("{size} bytes"))),
    );
    println!("### A new lexer for each short field\n\n{table}");
}

/// The rules `a` and `a*b` on a run of `a`, where every scan could read to the end.
fn overrun(options: &Options) {
    let mut table = Table::new(["letters", "kleene", "logos"]);
    for length in [10_000, 100_000] {
        let text = "a".repeat(length);
        let timings = time(options, &contenders!(overrun).in_a_loop.map(|digest| (digest, &*text)));
        table.row([length.to_string(), duration(timings[0].median), duration(timings[1].median)]);
    }
    println!("### Lexing a run of `a` with the rules `a` and `a*b`\n\n{table}");
}

fn time(options: &Options, runs: &[Run<'_>]) -> Vec<timing::Timing> {
    let mut works: Vec<_> = runs.iter().map(|&(digest, input)| move || digest(input)).collect();
    let mut works: Vec<_> =
        works.iter_mut().map(|work| work as &mut dyn FnMut() -> usize).collect();
    race(options.effort(), &mut works)
}
