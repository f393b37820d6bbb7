//! The function-like macros. Each hands `$crate` to a procedural macro, which has none of its own.

/// Compiles a regular expression into a matcher, while your crate compiles.
///
/// The syntax and the results are those of the `regex` crate, with look-around, atomic groups and
/// back-references to a group that matches few texts. The matcher is zero-sized, and its methods
/// are those of [`Regex`](crate::Regex). A faulty pattern is a compile error.
///
/// ```
/// use kleene::kleene;
///
/// let re = kleene!("(a|b)*baa");
/// assert!(re.accepts("abaa"));
/// assert_eq!(re.find("xbaa").unwrap().range(), 1..4);
/// const _: () = assert!(kleene!("[0-9]+").accepts("2026"));
/// ```
///
/// # Named matchers
///
/// A `struct` gives the type a name, for fields, statics and signatures. In both forms, a named
/// group is a field of the [`Captures`](crate::Captures).
///
/// ```
/// kleene::kleene! {
///     /// A month, or a day of it.
///     pub struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
/// }
///
/// let date = Date.captures("on 2026-12").unwrap();
/// assert_eq!((date.year, date.month, date.day), ("2026", "12", None));
/// ```
///
/// # Operators
///
/// Between literals, `!` is complement, `+` concatenation, `-` difference, `&` intersection and
/// `|` union, with Rust's precedence. Such an expression stands only for a set of texts. So it has
/// no groups, and a search takes the longest of the matches that start first.
///
/// ```
/// use kleene::kleene;
///
/// let name = kleene!("[a-z]+" - "if|else");
/// assert!(name.accepts("iffy") && !name.accepts("if"));
///
/// let comment = kleene!(r"/\*" + !r"(?s).*\*/.*" + r"\*/");
/// assert_eq!(comment.find("a /* b */ c */").unwrap().as_str(), "/* b */");
/// ```
///
/// A named group in an operand draws a warning, under the lint `deprecated`.
///
/// # Where a pattern comes from
///
/// `concat!` may stand for any literal. Inside it may be literals, `concat!` and `stringify!`.
/// Unlike `+`, it keeps groups.
///
/// ```
/// let year = kleene::kleene!(concat!("(?<year>[0-9]{", 4, "})", '-'));
/// assert_eq!(year.captures("2026-12").unwrap().year, "2026");
/// ```
///
/// A `let` defines a fragment, which the patterns of the same macro and later fragments take in as
/// `(?&name)`. It is written out in a group of its own, so its groups are kept, and its flags end
/// with it. The flags around a use hold inside too, except `u` and `x`.
///
/// ```
/// kleene::kleene! {
///     let octet = "[0-9]{1,3}";
///     let half = r"(?&octet)\.(?&octet)";
///     struct Address = r"(?<net>(?&half))\.(?&half)";
/// }
/// assert_eq!(Address.captures("10.1.2.3").unwrap().net, "10.1");
///
/// let pair = kleene::kleene! { let word = "[a-z]+"; "(?&word)=(?&word)" };
/// assert!(pair.accepts("a=b"));
/// ```
///
/// `file = "path"` may stand for a whole pattern or fragment. The path starts at the folder of
/// your `Cargo.toml`, and may use `concat!` and `env!("OUT_DIR")`. A change to the file rebuilds
/// the crate.
///
/// The file is UTF-8. A byte-order mark, lines that are empty or blank, and blanks around the
/// pattern are dropped, so write `[ ]` for one at either end. A line's end within it is `\n`, so a
/// pattern of several lines starts with `(?x)`.
///
/// ```
/// let date = kleene::kleene!(file = "examples/patterns/date.re");
/// assert_eq!(date.captures("2026-12-21").unwrap().day, "21");
/// ```
///
/// # Options
///
/// They follow the pattern, after commas.
///
/// - `bytes` searches `&[u8]`, as `regex::bytes::Regex` does.
/// - `possessive` makes `x*+`, `x++`, `x?+` and `x{n,m}+` possessive, even where `regex` would
///   accept them as repetitions.
/// - `dialect = pcre`, `oniguruma` or `python` reads the pattern as that engine does.
/// - `fragments = "path"` defines a fragment for each `name = pattern` line of a file.
/// - `max_states = N` is the budget of each DFA, by default 10,000 states and one for each
///   character or class in the pattern. Past it a pattern runs without a DFA, which is slower but smaller.
///
/// ```
/// let png = kleene::kleene!(r"(?-u)\A\x89PNG", bytes);
/// assert!(png.is_match(b"\x89PNG\r\n"));
/// ```
#[macro_export]
macro_rules! kleene {
    ($($input:tt)*) => { $crate::__private::kleene! { $crate $($input)* } };
}

/// Compiles a regular expression into a [`Regex`](crate::Regex), while your crate compiles.
///
/// It stands for `Regex::new(..).unwrap()` of the `regex` crate. The value is a constant of one
/// type for every pattern, so it goes in statics, tables and fields.
///
/// ```
/// use kleene::{Regex, regex};
///
/// static DATE: Regex = regex!(r"(?<year>\d{4})-(\d\d)");
/// static PNG: Regex<[u8]> = regex!(r"(?-u)\A\x89PNG", bytes);
///
/// assert_eq!(&DATE.captures("on 2026-12").unwrap()["year"], "2026");
/// assert!(PNG.is_match(b"\x89PNG\r\n"));
/// ```
///
/// It takes all that an expression [`kleene!`] takes: operators, `concat!`, fragments, a file and
/// options. It has no groups as fields, and no `check`, `stream`, `state_count` or `to_regex`. It
/// builds no DFA for whole texts, so its `accepts` is slower, and no `const fn`.
///
/// ```
/// let name = kleene::regex! { let word = r"\b[a-z]+\b"; "(?&word)" - "if|else" };
/// assert_eq!(name.find("if iffy").unwrap().as_str(), "iffy");
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => { $crate::__private::regex! { $crate $($input)* } };
}

/// Compiles many patterns into a [`Set`](crate::Set): a table of rules that are searched together.
///
/// The options of [`kleene!`] may follow the patterns.
///
/// ```
/// static RULES: kleene::Set = kleene::set!["([0-9]+)%", "[a-z]+", "^#"];
/// assert!(RULES.matches("up 15%").iter().eq([0, 1]));
///
/// let (index, caps) = RULES.first_match("up 15%").unwrap();
/// assert_eq!((index, &caps[1]), (0, "15"));
/// ```
///
/// `file = "path"` stands for a pattern for each line of a file, and may come among literals and
/// other files. Blank lines are not rules, and have no index. Blanks within a line are part of its
/// pattern; one at either end draws a warning, so write `[ ]` for it. A faulty rule is named by its
/// line. See [`kleene!`] for the path and the encoding, and
/// for the fragments that may come before the patterns.
///
/// ```
/// let set = kleene::set![file = "examples/patterns/log.txt", "."];
/// assert!(set.is_match("Out of memory: Killed process 4242 (java)"));
/// ```
///
/// A rule may have a [name](crate::Set::name), as in `"word" => r"\w+"`. `named = "path"` stands for a
/// rule for each `name = pattern` line of a file, in which a line that opens with `#` is a comment.
/// A rule may use the named ones before it as fragments.
///
/// ```
/// let rules = kleene::set![named = "examples/patterns/common.txt", "net" => "(?&address)/[0-9]+"];
/// assert_eq!([0, 3].map(|index| rules.name(index)), [Some("octet"), Some("net")]);
/// ```
#[macro_export]
macro_rules! set {
    ($($input:tt)*) => { $crate::__private::set! { $crate $($input)* } };
}

/// A `match` over patterns. An arm matches the whole text, and the first one wins.
///
/// Each named group is a variable of its arm: a `&str`, or an `Option<&str>` if it may be absent.
/// Guards, `|`, `return`, `?` and `break` mean what they do in a `match`.
///
/// ```
/// fn size(text: &str) -> Option<u64> {
///     kleene::switch!(text,
///         "none|empty" => Some(0),
///         "(?<n>[0-9]+)(?<kilo>k)?" if n != "0" => {
///             n.parse::<u64>().ok()?.checked_mul(if kilo.is_some() { 1000 } else { 1 })
///         }
///         _ => None,
///     )
/// }
/// assert_eq!([size("empty"), size("12k"), size("0")], [Some(0), Some(12_000), None]);
/// ```
///
/// With no `_`, the arms without a guard must cover every text, or the error shows a shortest one
/// that they miss. An arm that is never reached draws a warning, under the lint `deprecated`.
///
/// A pattern is whatever [`regex!`] takes. Its options may come among the arms, and `let`
/// fragments before the text.
#[macro_export]
macro_rules! switch {
    ($($input:tt)*) => { $crate::__private::switch! { $crate $($input)* } };
}
