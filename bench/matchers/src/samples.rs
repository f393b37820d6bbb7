//! Seeded inputs for the `validate` rows.

use fastrand::Rng;
use regex::Regex;

const SEED: u64 = 1956;
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const BASE64: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub fn coin_flips() -> String {
    draw(&mut Rng::with_seed(SEED), "ab", 1_000_000)
}

/// 20,000 lines of the named kind. About a fifth get typing errors until `pattern` rejects them.
pub fn list(name: &str, pattern: &str) -> Result<String, String> {
    let sample = match name {
        "addresses" => address,
        "base64" => base64,
        "colors" => color,
        "dates" => date,
        "emails" => email,
        "macs" => mac,
        "numbers" => number,
        "timestamps" => timestamp,
        "urls" => url,
        "uuids" => uuid,
        "versions" => version,
        _ => return Err(format!("no input is named `{name}`")),
    };
    let valid = Regex::new(pattern).map_err(|error| error.to_string())?;
    let mut rng = Rng::with_seed(SEED);
    let line = |_| {
        let mut text = sample(&mut rng);
        let spoil = rng.u8(..5) == 0;
        while spoil && valid.is_match(&text) {
            mistype(&mut rng, &mut text);
        }
        text + "\n"
    };
    Ok((0..20_000).map(line).collect())
}

/// Inserts, replaces or drops one character of an ASCII text.
fn mistype(rng: &mut Rng, text: &mut String) {
    let start = rng.usize(..=text.len());
    let end = text.len().min(start + rng.usize(..2));
    let typed = maybe(rng, 70, |rng| rng.char(' '..='~').to_string());
    text.replace_range(start..end, &typed);
}

fn draw(rng: &mut Rng, alphabet: &str, length: usize) -> String {
    (0..length).map(|_| char::from(alphabet.as_bytes()[rng.usize(..alphabet.len())])).collect()
}

fn some(rng: &mut Rng, alphabet: &str, shortest: usize, longest: usize) -> String {
    let length = rng.usize(shortest..=longest);
    draw(rng, alphabet, length)
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn maybe(rng: &mut Rng, percent: u8, part: impl FnOnce(&mut Rng) -> String) -> String {
    if rng.u8(..100) < percent { part(rng) } else { String::new() }
}

fn address(rng: &mut Rng) -> String {
    [(); 4].map(|()| rng.u8(..).to_string()).join(".")
}

fn base64(rng: &mut Rng) -> String {
    let padding = rng.usize(..3);
    let length = 4 * rng.usize(2..40) - padding;
    draw(rng, BASE64, length) + &"=".repeat(padding)
}

fn color(rng: &mut Rng) -> String {
    let length = if rng.u8(..4) == 0 { 3 } else { 6 };
    let color = format!("#{}", draw(rng, HEX, length));
    if rng.bool() { color.to_uppercase() } else { color }
}

fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u16(1900..2100), rng.u8(1..=12), rng.u8(1..=31))
}

fn host(rng: &mut Rng) -> String {
    let prefix = maybe(rng, 25, |rng| some(rng, LETTERS, 2, 6) + pick(rng, &[".", "-"]));
    prefix + &some(rng, LETTERS, 4, 10) + pick(rng, &[".com", ".org", ".net", ".de", ".co.uk"])
}

fn email(rng: &mut Rng) -> String {
    let first = maybe(rng, 60, |rng| some(rng, LETTERS, 1, 8) + pick(rng, &[".", ".", "_", "+"]));
    let number = maybe(rng, 30, |rng| some(rng, DIGITS, 1, 4));
    format!("{first}{}{number}@{}", some(rng, LETTERS, 3, 10), host(rng))
}

fn mac(rng: &mut Rng) -> String {
    let mac = [(); 6].map(|()| draw(rng, HEX, 2)).join(":");
    if rng.bool() { mac.to_uppercase() } else { mac }
}

fn number(rng: &mut Rng) -> String {
    let bound = 10_u32.pow(rng.u32(1..8));
    let fraction = maybe(rng, 50, |rng| format!(".{}", some(rng, DIGITS, 1, 8)));
    let exponent =
        maybe(rng, 15, |rng| format!("{}{}", pick(rng, &["e", "E", "e-", "e+"]), rng.u8(..40)));
    format!("{}{}{fraction}{exponent}", pick(rng, &["", "", "", "-"]), rng.u32(..bound))
}

fn timestamp(rng: &mut Rng) -> String {
    let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let fraction = maybe(rng, 50, |rng| format!(".{}", some(rng, DIGITS, 3, 9)));
    format!("{}T{time}{fraction}{}", date(rng), pick(rng, &["Z", "Z", "+01:00", "-08:00"]))
}

fn url(rng: &mut Rng) -> String {
    let port = maybe(rng, 10, |rng| format!(":{}", rng.u16(80..)));
    let path: String =
        (0..rng.u8(..5)).map(|_| format!("/{}", some(rng, LETTERS, 2, 12))).collect();
    let query = maybe(rng, 30, |rng| format!("?id={}", some(rng, HEX, 4, 24)));
    format!("{}://{}{port}{path}{query}", pick(rng, &["http", "https", "https"]), host(rng))
}

fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|length| draw(rng, HEX, length)).join("-")
}

fn version(rng: &mut Rng) -> String {
    let stage = maybe(rng, 25, |rng| format!("-{}.{}", pick(rng, &["alpha", "rc"]), rng.u8(..12)));
    let build = maybe(rng, 10, |rng| format!("+{}", draw(rng, HEX, 7)));
    format!("{}.{}.{}{stage}{build}", rng.u8(..4), rng.u8(..40), rng.u8(..120))
}
