//! The words by which people say that a state starts or accepts.

const STARTS: [&str; 8] =
    ["start", "starting", "init", "initial", "initiale", "initiaux", "entry", "entrée"];
const ENDS: [&str; 13] = [
    "accept",
    "accepts",
    "accepted",
    "accepting",
    "acceptant",
    "final",
    "finale",
    "finaux",
    "fin",
    "finish",
    "end",
    "exit",
    "sortie",
];

/// Whether `text` is such as `start`, `__init0` or `Initial state?`.
pub(super) fn says_start(text: &str) -> bool {
    says(text, &STARTS)
}

/// Whether `text` is such as `final` or `is_accepting`.
pub(super) fn says_end(text: &str) -> bool {
    says(text, &ENDS)
}

fn says(text: &str, known: &[&str]) -> bool {
    let text = text.to_lowercase();
    let is_filler = |word: &&str| matches!(*word, "" | "is" | "state" | "states" | "état");
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !is_filler(word));
    words.next().is_some_and(|word| known.contains(&word)) && words.next().is_none()
}
