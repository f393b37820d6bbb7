//! Sets of many rules, and the patterns that are tested on long texts.

use std::path::Path;

use fastrand::Rng;
use inputs::{Kind, Script, Vocabulary, large_pattern, prose, random_rules};

use crate::generated::PATHS;
use crate::source::{Statics, arguments};
use crate::{Result, read};

/// Lengths on both sides of a word of bits are among them.
const SET_SIZES: [usize; 12] = [2, 2, 3, 3, 5, 5, 8, 13, 30, 64, 65, 500];

const SET_PATHS: [&str; 4] =
    ["max_states = 0", "max_states = 30", "__force = unfiltered", "__force = simulation"];

/// Each of these runs on every path, on prose. `true` stands for the option `bytes`.
const ON_EVERY_PATH: [(&str, bool); 7] = [
    (r"(?i)tea|teas|eat|ate|at|hen|then|the|no|not|note|one|on|sea|she|he|ten|net|k", false),
    (r"([A-Z][a-z]+) ([0-9]+)|(?i:(tea|eat|ate))s?\b", false),
    (r"(e[a-z]).{0,30}?([0-9]{4})([^.]{2,40})[.?]", false),
    (r"(?-u)([A-Z]t)(?:\s*.+\s*){0,3}(1956)|(\xFF|q)+", true),
    (r"(?m)(?:([a-z]+)[ ,]+){2,6}([a-z]*)!$", false),
    (r"(?s)([A-Z].{0,60})([aeio]|[0-9]+)\s*$", false),
    (r"([A-Z][^!]*?)(te|1)([^?]{0,40})$", false),
];

/// A set of each size.
pub fn sets(seed: u64) -> String {
    let (mut statics, mut rng) = (Statics::default(), Rng::with_seed(seed));
    let set = |(size, index): (usize, u64)| {
        let bytes = index % 2 == 1;
        let path =
            if size > 100 || rng.bool() { "" } else { SET_PATHS[rng.usize(..SET_PATHS.len())] };
        statics.set(&random_rules(&mut rng, size, bytes), bytes, path)
    };
    let sets: Vec<String> = SET_SIZES.into_iter().zip(seed..).map(set).collect();
    statics.finish(&[("SETS", "&emitted::SetSubject", &sets)])
        + &format!("const SEED: u64 = {seed};")
}

/// A set for each of ua-parser's lists, and the agents.
pub fn agents(data: Option<&Path>) -> Result<String> {
    let (mut statics, mut sets, mut agents) = (Statics::default(), Vec::new(), String::new());
    if let Some(data) = data {
        let file = |name: &str| read(&data.join(format!("uap/{name}.txt")));
        for name in ["browsers", "systems"] {
            sets.push(statics.set(&file(name)?.lines().collect::<Vec<_>>(), false, ""));
        }
        agents = file("agents")?;
    }
    let sets = statics.finish(&[("SETS", "&emitted::SetSubject", &sets)]);
    Ok(format!("{sets}static AGENTS: &str = {agents:?};"))
}

/// The patterns for every path, and `count` large ones: by both macros, and on one forced path.
pub fn families(seed: u64, count: u64) -> String {
    let forced = ON_EVERY_PATH.map(|(pattern, bytes)| {
        let members = PATHS.map(|path| ("regex", path)).into_iter().chain([("kleene", "")]);
        family(pattern, bytes, (Script::Latin, seed), members)
    });

    let mut rng = Rng::with_seed(seed);
    let large = |(_, kind): (u64, Kind)| {
        let scripts = [Script::Latin, Script::Latin, Script::Latin, Script::Cyrillic, Script::Han];
        let script = if kind == Kind::Wide { Script::Han } else { scripts[rng.usize(..5)] };
        let text = prose(script, seed, 20_000);
        let size = rng.usize(match kind {
            Kind::Words => 100..1_500,
            Kind::Rules => 20..60,
            _ => 5..30,
        });
        let ascii = script == Script::Latin && rng.bool();
        let pattern = large_pattern(&mut rng, &Vocabulary::new(&text, script), kind, size, ascii);
        let members = [("kleene", ""), ("regex", ""), ("regex", PATHS[rng.usize(1..PATHS.len())])];
        family(&pattern, ascii, (script, seed), members.into_iter())
    };
    let large: String = (0..count).zip(Kind::ALL.into_iter().cycle()).map(large).collect();
    format!(
        "const SEED: u64 = {seed};
        static FORCED: &[emitted::Family] = &[{}];
        static LARGE: &[emitted::Family] = &[{large}];",
        forced.concat(),
    )
}

/// `members` are the names of macros, each with a path.
fn family(
    pattern: &str,
    bytes: bool,
    (script, seed): (Script, u64),
    members: impl Iterator<Item = (&'static str, &'static str)>,
) -> String {
    let member = |(name, path): (&str, &str)| {
        let value = format!("kleene::{name}!({})", arguments(&[pattern], bytes, path));
        let plain = match (name, bytes) {
            ("kleene", _) => "",
            (_, false) => "emitted::Plain::Str",
            (_, true) => "emitted::Plain::Bytes",
        };
        let value = if plain.is_empty() { value } else { format!("{plain}({value})") };
        format!("({:?}, &{value}),\n", format!("{name}! {path}").trim_end())
    };
    format!(
        "emitted::Family {{
            pattern: {pattern:?}, bytes: {bytes}, prose: (inputs::Script::{script:?}, {seed}),
            members: &[{}],
        }},\n",
        members.map(member).collect::<String>(),
    )
}
