//! Random tables of rules, with every way for a rule to stand to the scan for literals.

use fastrand::Rng;

use crate::{parse, pick, random_pattern};

/// In these, `%` is a literal of the rule's own, and `@` one that it shares with others.
#[rustfmt::skip]
const WITH_LITERAL: &[&str] = &[
    "%", "@", "@%", "%@", r"(%)/([0-9]+)(?:\.([0-9]+)|)", "(?<key>@)=([^ ;]{1,20})", "([a-z]+)%",
    "@.{0,30}(%)", "(%)[^;]{0,200}?@", "(?:%|@)[ _-]?(%|@)", "(%|[0-9]{4})@", "(?:@)?%", "(@)+%",
    "(?:%)*@;", r"(?-u:\b)(@)(?-u:\b)", r"\b%\b", "(?i)%", "(?i)(@) ?([0-9]{1,3})", "(?i:@)%",
    "^%", "^(.{0,9})@", "(%)$", "^@(.*)%$", "(?m)^@", "(?mR)(%)$", r"@\s+(\d+)", "%|@%|[A-Z]{5}",
    "^.{0,40}?([a-z]{0,9}%)", "^(.*)@([0-9]*)", ".{0,30}(%|@)",
];
#[rustfmt::skip]
const WITHOUT_LITERAL: &[&str] = &[
    "([0-9]{3})[ -.]([0-9]{2})", "[A-Z]{3}([a-z]?)[0-9]", "^[a-z]{7}$", "([а-я]{4})[^a-z]$",
    "(?:[0-9][a-f]){3}", r"\p{Greek}{2}", "(?i)[k-s]{6}[0-9]",
];
const ONLY_FOR_BYTES: &[&str] =
    &[r"(?-u:\xFF)%", r"@(?-u:([\x80-\xBF]+))", r"(?i-u:\xC3k)@", r"(?s-u:(.{3})\x00\xFE)"];
const MATCHING_EMPTY: &[&str] = &["^$", "^(%)?$", "^(?:@|[0-9])*$", r"(?m)^(@)?\B$"];
/// These match nearly every text, and so hide all later rules from `first_match`.
const MATCHING_ALL: &[&str] = &["", "(@)?", "(%|)", r"\b", "$", "([0-9]*)", "(?s)(.)"];

const ALPHABETS: &[&str] =
    &["abc", "etaoinsk", "abcdefghijklmnopqrstuvwxyz", "aAbBkKsS01", "шерлокks", "akſé中🦀"];

/// `count` rules that `regex` takes, in its `bytes` module if `bytes`.
pub fn random_rules(rng: &mut Rng, count: usize, bytes: bool) -> Vec<String> {
    let alphabets = [pick(rng, ALPHABETS), pick(rng, ALPHABETS)];
    let word = |rng: &mut Rng| -> String {
        let letters: Vec<char> = pick(rng, &alphabets).chars().collect();
        let shortest = if count > 20 && rng.u8(..30) > 0 { 3 } else { 1 };
        (0..rng.usize(shortest..9)).map(|_| pick(rng, &letters)).collect()
    };
    let shared: Vec<String> = (0..count / 8 + 1).map(|_| word(rng)).collect();

    let mut rules: Vec<String> = Vec::new();
    while rules.len() < count {
        let near_end = count - rules.len() <= 6;
        let template = match rng.u8(..20) {
            0..6 if near_end => random_pattern(rng, bytes),
            6..8 if near_end => pick(rng, MATCHING_ALL).to_owned(),
            8 if !rules.is_empty() => rules[rng.usize(..rules.len())].clone(),
            9 | 10 => pick(rng, WITHOUT_LITERAL).to_owned(),
            11 => pick(rng, MATCHING_EMPTY).to_owned(),
            12 | 13 if bytes => pick(rng, ONLY_FOR_BYTES).to_owned(),
            _ => pick(rng, WITH_LITERAL).to_owned(),
        };
        let fill = |c| match c {
            '%' => word(rng),
            '@' => shared[rng.usize(..shared.len())].clone(),
            _ => c.to_string(),
        };
        let rule: String = template.chars().map(fill).collect();
        // Spelled in bytes, a large Unicode class costs as much as a hundred rules.
        let too_dear =
            bytes && count > 20 && [r"\d", r"\w", r"\W"].iter().any(|c| rule.contains(c));
        if !too_dear && parse(&rule, bytes).is_some() {
            rules.push(rule);
        }
    }
    rules
}
