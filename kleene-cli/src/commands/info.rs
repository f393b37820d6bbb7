//! `kleene info`: what can be decided about a language, and about the automaton that gives it.

use kleene_automata::{Automaton, Dfa, Error, Glushkov, Pumping, Word};

use crate::args::{Info, Options};
use crate::named::Named;
use crate::operand::Operand;
use crate::spell::{count, set};
use crate::tell::Failure;

/// The most bytes of words that are listed.
const MAX_LISTED: usize = 1 << 20;

/// The greatest length of a listed word, times the number of states.
const LISTING_WORK: usize = 20_000_000;

type Facts = Vec<(String, String)>;

pub(super) fn run(operand: &Operand, args: &Info, options: &Options) -> Result<String, Failure> {
    let dfa = operand.minimal().map_err(|error| operand.fault(error))?;
    let mut facts = language(&dfa, args, options);
    if operand.alphabet.is_some() {
        let classes = dfa.state_count() + usize::from(!dfa.is_complete());
        facts.push(fact("Nerode classes", classes.to_string()));
    }
    if let Ok(automaton) = operand.written() {
        if operand.is_automaton() {
            facts.extend(form(&automaton));
        } else if let Ok(positions) = operand.expr().and_then(|expr| Glushkov::new(&expr))
            && operand.is_plain_expression()
        {
            facts.push(verdict("linear expression", positions.is_linear()));
        }
    }
    Ok(facts.iter().map(|(what, answer)| format!("{what}: {answer}\n")).collect())
}

fn language(dfa: &Dfa, args: &Info, options: &Options) -> Facts {
    let locality = dfa.locality_witness().map(|witness| match witness {
        None => "yes".into(),
        Some(word) => format!("no, since {word:?} fits the three sets and is rejected"),
    });
    let words = match dfa.count_words() {
        Err(Error::Infinite) => Ok("infinitely many".into()),
        count => count.map(|count| count.to_string()),
    };
    let mut facts = vec![
        verdict("empty", dfa.is_empty()),
        verdict("finite", dfa.is_finite()),
        fact("local", or_unknown(locality)),
        verdict("has the empty word", dfa.accepts("")),
        fact("words", or_unknown(words)),
    ];
    facts.extend(args.length.map(|length| {
        let count = dfa.count_words_of_length(length).map(|count| count.to_string());
        fact(&format!("words of length {length}"), or_unknown(count))
    }));
    facts.push(fact("shortest", shortest(dfa, args.words)));
    facts.push(fact("pumping", pumping(dfa, args, options)));
    let used = dfa.to_nfa().used_symbols();
    let letters = if used.is_empty() { "none".into() } else { options.notation().label(&used) };
    facts.push(fact("letters", letters));
    facts.push(fact("minimal DFA", count(dfa.state_count(), "state") + ", with no dead one"));
    facts
}

fn shortest(dfa: &Dfa, wanted: usize) -> String {
    let mut room = MAX_LISTED;
    let fits =
        |word: &Word| room.checked_sub(word.as_bytes().len() + 4).map(|r| room = r).is_some();
    let words = dfa.words_up_to(LISTING_WORK / dfa.state_count().max(1));
    let mut words: Vec<Word> = words.take(wanted).take_while(fits).collect();
    if words.is_empty() && wanted > 0 {
        words.extend(dfa.shortest_word());
    }
    let has_more = dfa.count_words() != Ok(words.len() as u128);
    let shown = words.iter().map(|word| format!("{word:?}")).chain(has_more.then(|| "…".into()));
    if dfa.is_empty() { "none".into() } else { Vec::from_iter(shown).join(", ") }
}

fn pumping(dfa: &Dfa, args: &Info, options: &Options) -> String {
    let cut = match args.pump.as_deref().map(|word| options.word(word)) {
        None => dfa.pumping().ok_or("none, since the language is finite".into()),
        Some(word) => {
            let length = word.chars().count();
            let factor = args.within.clone().unwrap_or(0..length);
            dfa.pump_within(word, factor.clone()).ok_or(if !dfa.accepts(word) {
                format!("none, since {word:?} is rejected")
            } else if factor.start > factor.end || factor.end > length {
                format!("none, since {factor:?} is no part of {}", count(length, "letter"))
            } else {
                format!("none, since no state repeats in the letters {factor:?} of {word:?}")
            })
        }
    };
    cut.map_or_else(|why| why, |Pumping { x, y, z }| format!("x = {x:?}, y = {y:?}, z = {z:?}"))
}

/// The normal forms that an automaton is in, as it is written.
fn form(automaton: &Named) -> Facts {
    let nfa = &automaton.nfa;
    let states = |states: Vec<usize>| set(&states, |state| automaton.name(state));
    vec![
        fact("states", nfa.state_count().to_string()),
        verdict("deterministic", nfa.is_deterministic()),
        fact("complete", completeness(automaton).into()),
        verdict("trim", nfa.is_trim()),
        verdict("standard", nfa.is_standard()),
        verdict("local automaton", nfa.is_local_automaton()),
        fact("accessible", states(nfa.accessible_states())),
        fact("co-accessible", states(nfa.coaccessible_states())),
        fact("useful", states(nfa.useful_states())),
    ]
}

/// Most files declare no alphabet, and their authors mean the letters that they use.
fn completeness(Named { nfa, .. }: &Named) -> &'static str {
    let is_open = nfa.alphabet().complement().is_empty();
    if nfa.is_complete() {
        "yes"
    } else if is_open && nfa.with_alphabet(&nfa.used_symbols()).is_ok_and(|nfa| nfa.is_complete()) {
        "yes, over the letters that it reads"
    } else {
        "no"
    }
}

fn fact(what: &str, answer: String) -> (String, String) {
    (what.into(), answer)
}

fn verdict(what: &str, holds: bool) -> (String, String) {
    fact(what, if holds { "yes" } else { "no" }.into())
}

fn or_unknown(answer: Result<String, Error>) -> String {
    answer.unwrap_or_else(|error| format!("unknown, because {error}"))
}
