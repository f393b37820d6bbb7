//! `accepts` is `const`, so checking this crate for a target runs it as that target would.

#![no_std]
#![deny(warnings)]

use kleene::{Kleene, Regex, Set, kleene, regex, set};

/// Asserts what a pattern accepts and rejects, in each shape that its automaton can have.
macro_rules! check {
    ($pattern:literal: $($accepted:literal)* => $($rejected:literal)*) => {
        check!(@ $pattern [] [$($accepted)*] [$($rejected)*]);
        check!(@ $pattern [, __force = code] [$($accepted)*] [$($rejected)*]);
        check!(@ $pattern [, __force = table] [$($accepted)*] [$($rejected)*]);
        check!(@ $pattern [, __force = packed] [$($accepted)*] [$($rejected)*]);
        check!(@ $pattern [, max_states = 0] [$($accepted)*] [$($rejected)*]);
    };
    (@ $pattern:literal [$($option:tt)*] [$($accepted:literal)*] [$($rejected:literal)*]) => {
        const _: () = {
            let matcher = kleene!($pattern $($option)*);
            $(assert!(matcher.accepts($accepted));)*
            $(assert!(!matcher.accepts($rejected));)*
        };
    };
}

// Each rejected character has the low 16 bits of an accepted one.
check!("😀+": "😀" "😀😀😀" => "\u{F600}" "😀\u{2F600}" "");
check!("[a\u{E9}\u{4E00}]+": "aé一" => "\u{10061}" "\u{100E9}" "\u{14E00}");
check!(r"\w+": "größe" "слово" "\u{20000}" "\u{1D400}" => "\u{F0061}" "\u{2F600}" "a b");
check!(r"\p{Han}\b.": "\u{20000} " "一\u{1F600}" => "\u{14E00} " "一\u{20000}");

// These are read a word at a time.
check!("[0-9]{4}-[0-9]{2}-[0-9]{2}": "2026-12-21" => "12-21-2026" "21-21-6202" "2026-12-2x");
check!("(a|b)*baa": "baa" "abababababbaa" => "aab" "aabbababababa" "abababab");
check!("abcdefghijk|[0-9]+x": "abcdefghijk" "0123456789x" => "hgfedcbaijk" "x0123456789");

// Searches are not `const`, but their tables and constants are evaluated too.
pub static COUNTED: Regex = regex!("[ab]{0,20}needle");
pub static RULES: Set = set!["[0-9]+", r"(?i)error: \w+", "😀"];

pub fn search(text: &str) -> bool {
    kleene!(r"(?<user>\w+)@(?<host>[a-z.]+)").captures(text).is_some()
        || kleene!(r"(?<=\$)[0-9]+(?!%)").find_iter(text).count() > 1
        || Token::lexer(text).any(|token| token == Ok(Token::Name))
}

/// The scan for these words has a table that is too large for 16 bits.
pub fn has_word(text: &str) -> bool {
    let words = kleene!(
        "(?x) seirh | ihndo | aiatdi | udaitu | lnhr | nsnd | rhhr | eretu | ulled | nounu | odoo \
         | rhtt | rhtir | utrnr | drdi | tdsnd | iaoa | dlih | tlaa | turl | uriro | ldsd \
         | hhllu | tndth | lnooeu | tuona | setau | edlr | ltetlo | dtstnt | deoa | houe | rsdt \
         | totli | saerh | dtus | inuh | auloel | anri | dhla | hlsd | ilnsli | rueh | nuer \
         | aohnd | lndld | uisu | ltedo | aoolh | uldse | udslu | ahti | hrhr | eehnih | sorl \
         | uaes | neoeu | lrdt | tdlo | iuath | lteih | ialr | taiee | olir | ndeuu | lhulhl \
         | nraos | ieaain | nutnd | eiaa | insrai | huoe | aruti | nistt | hhnnth | uhse | nulaa \
         | slttto | eset | rrihh | ulostn | idas | nttu | rhlo"
    );
    words.is_match(text)
}

#[derive(Kleene, PartialEq)]
#[kleene(skip r"\s+")]
enum Token {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
}

#[cfg(feature = "too-large")]
const _: () = assert!(!kleene!("[ab]*a[ab]{12}", __force = table).accepts(""));
