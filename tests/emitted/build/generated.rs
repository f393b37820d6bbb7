//! The patterns of the differential tests.

use fastrand::Rng;
use inputs::{random_look_around, random_pattern, small_look_arounds, small_patterns};

use crate::source::Statics;

/// The planner's own choice, and the options that overrule it.
pub const PATHS: [&str; 14] = [
    "",
    "max_states = 0",
    "max_states = 6",
    "__force = code",
    "__force = table",
    "__force = packed",
    "__force = unanchored",
    "__force = unfiltered",
    "__force = shifts",
    "__force = split",
    "__force = loose",
    "__force = bytecode",
    "__force = dictionary",
    "__force = simulation",
];

/// Each of these runs on every path. `true` stands for the option `bytes`.
const FORCED: [(&str, bool); 12] = [
    (r"(a|b)*baa", false),
    (r"([0-9a-f]{8})-([0-9]{4})(?:-(x+))?", false),
    (r"\b(\w+)\s+(Холмс|Holmes)\b", false),
    (r"(?i)(sherlock|watson|kelvin)s?", false),
    (r#""((?:[^"\\]|\\.)*)""#, false),
    (r"(.*[^A-Z])|([A-Z])", false),
    (r"(?mR)^(.*?)(a|ab)(c|bcd)?$", false),
    (r"(|é)*\B", false),
    (r"(ab).{0,3}c|(\w+\W+){2}$|(?i:kelvin)\S+é", false),
    (r"(é.{12})a.*\s\b(\w*)$", false),
    (r"(?-u)(\xFF+|[^a]b)\b", true),
    (r"(\w*?)\b{end-half}", true),
];

/// The paths that differ where a pattern looks around. `packed` leaves only questions to a table.
const AROUND_PATHS: [&str; 5] =
    ["", "__force = table", "__force = unanchored", "__force = packed", "__force = unfiltered"];

/// Each of these runs on the first three of those.
const AROUND_FORCED: [(&str, bool); 4] = [
    (r"(a)(?=(?:aa)*b)|(a+?)(?!a*c)|(aa)", false),
    (r"(?<=b[aé]*)([aé])(?<!é{2})|(?<![^中])x", false),
    (r"(?=.*c)(?:(a)|(?!bb)(b))+?(?=b*(?<=ab)c\b)", false),
    (r"(?<!\b.)(é*)(?!a+$)", true),
];

const SUBJECTS: &str = "&emitted::Subject";

/// Every pattern up to `size`, on the paths in turn.
pub fn small(size: usize) -> String {
    let mut statics = Statics::default();
    let patterns = small_patterns(size);
    let subjects: Vec<String> = (patterns.iter().zip(PATHS.iter().cycle()))
        .map(|(pattern, path)| statics.matcher(pattern, false, path))
        .collect();
    statics.finish(&[("SUBJECTS", SUBJECTS, &subjects)])
}

pub fn forced() -> String {
    let mut statics = Statics::default();
    let mut subjects = Vec::new();
    for (pattern, bytes) in FORCED {
        subjects.extend(PATHS.map(|path| statics.matcher(pattern, bytes, path)));
    }
    statics.finish(&[("SUBJECTS", SUBJECTS, &subjects)])
}

/// `count` random matchers, and a set for every twenty of them.
pub fn random(seed: u64, count: u64) -> String {
    let (mut statics, mut rng) = (Statics::default(), Rng::with_seed(seed));
    let (mut subjects, mut sets) = (Vec::new(), Vec::new());
    for index in 0..count {
        let bytes = rng.u8(..4) == 0;
        let path = if rng.u8(..3) == 0 { "" } else { PATHS[rng.usize(..PATHS.len())] };
        let pattern = random_pattern(&mut rng, bytes);
        subjects.push(statics.matcher(&pattern, bytes, path));
        if index % 20 == 0 {
            let patterns: Vec<_> =
                (0..rng.u8(1..7)).map(|_| random_pattern(&mut rng, bytes)).collect();
            let budget = ["", "", "max_states = 0", "max_states = 30"][rng.usize(..4)];
            sets.push(statics.set(&patterns, bytes, budget));
        }
    }
    let lists = [("SUBJECTS", SUBJECTS, &subjects[..]), ("SETS", "&emitted::SetSubject", &sets)];
    statics.finish(&lists) + &format!("const SEED: u64 = {seed};\n")
}

/// Patterns that look around: all up to `size`, the chosen ones, `count` random ones, and some sets.
pub fn around(size: usize, seed: u64, count: u64) -> String {
    let (mut statics, mut rng) = (Statics::default(), Rng::with_seed(seed));
    let small: Vec<String> = (small_look_arounds(size).iter().zip(AROUND_PATHS.iter().cycle()))
        .map(|(pattern, path)| statics.matcher(pattern, false, path))
        .collect();
    let (mut subjects, mut sets) = (Vec::new(), Vec::new());
    for (pattern, bytes) in AROUND_FORCED {
        subjects.extend(AROUND_PATHS[..3].iter().map(|path| statics.matcher(pattern, bytes, path)));
    }
    for index in 0..count {
        let (bytes, path) = (rng.u8(..4) == 0, rng.choice(AROUND_PATHS).unwrap_or_default());
        subjects.push(statics.matcher(&random_look_around(&mut rng, bytes), bytes, path));
        if index % 20 == 0 {
            let mut patterns = vec!["a+b?".to_owned()];
            patterns.extend((0..rng.u8(1..3)).map(|_| random_look_around(&mut rng, bytes)));
            rng.shuffle(&mut patterns);
            sets.push(statics.set(&patterns, bytes, path));
        }
    }
    let sets = ("SETS", "&emitted::SetSubject", &sets[..]);
    let lists = [("SMALL", SUBJECTS, &small[..]), ("SUBJECTS", SUBJECTS, &subjects), sets];
    statics.finish(&lists) + &format!("const SEED: u64 = {seed};\n")
}
