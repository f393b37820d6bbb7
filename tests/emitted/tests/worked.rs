//! The macro arrives at the minimal automata of the worked examples.

use emitted::{Subject, check_all, same};

include!(concat!(env!("OUT_DIR"), "/worked.rs"));

#[derive(Debug)]
struct Example {
    subject: &'static Subject,
    states: usize,
    accepts: &'static [&'static str],
    rejects: &'static [&'static str],
}

#[test]
fn minimal_automata() {
    check_all(EXAMPLES, |example, _| {
        let matcher = example.subject.matcher;
        let accepts = |word: &&&str| matcher.accepts(word.as_bytes());
        same("states", matcher.state_count(), example.states)?;
        same("rejected", example.accepts.iter().find(|word| !accepts(word)), None)?;
        same("accepted", example.rejects.iter().find(accepts), None)
    });
}
