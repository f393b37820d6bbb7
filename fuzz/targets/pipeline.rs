//! The automata that the macros are made from give regex-automata's answers.

#![no_main]

use std::collections::HashMap;
use std::ops::Range;

use kleene_automata::Dfa;
use kleene_automata::pipeline::{
    Budget, Encoding, Goal, Kind, Machine, Positions, Preference, Source, Syntax, TaggedStep, Tree,
    determinize, determinize_tagged, groups,
};
use kleene_fuzz::{Oracle, split};

const STATES: usize = 300;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((pattern, haystack)) = split(input) {
        match str::from_utf8(haystack) {
            Ok(text) => compare_text(pattern, text),
            Err(_) => compare_bytes(pattern, haystack),
        };
    }
});

fn compare_bytes(pattern: &str, text: &[u8]) -> Option<()> {
    let oracle = Oracle::new(pattern, true)?;
    let dfa = Dfa::from_byte_pattern(pattern, STATES).ok()?;
    assert_eq!(dfa.accepts(text), oracle.accepts(text));
    Some(())
}

fn compare_text(pattern: &str, text: &str) -> Option<()> {
    // A malformed pattern goes this far, so that its message is printed too.
    let hir = Syntax::new(false).parse(pattern).map_err(|error| error.to_string()).ok()?;
    let oracle = Oracle::new(pattern, false)?;
    let mut tree = Tree::new(Encoding::Text);
    let root = tree.lower(&hir);
    let positions = Positions::new(&tree, &[root]).ok()?;
    let budget = Budget::of_states(STATES);
    let machine = |goal| Some(determinize(&positions, goal, budget).ok()?.minimize());

    let accepted = !outputs(&machine(Goal::Whole)?, &positions, text, 0).is_empty();
    assert_eq!(accepted, oracle.accepts(text.as_bytes()));

    let search = machine(Goal::Prefix(&[Preference::First]))?;
    let tagged =
        determinize_tagged(&positions, Preference::First, 2 * groups(&hir).len(), budget).ok();
    let tagged = tagged.map(|machine| machine.minimize());
    for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
        let expected = oracle.groups_at(text, start);
        let span = outputs(&search, &positions, text, start).last().map(|&(end, _)| start..end);
        assert_eq!(span, expected.as_ref().and_then(|groups| groups[0].clone()), "from {start}");
        if let Some(tagged) = &tagged {
            let found = run_registers(start, &outputs(tagged, &positions, text, start));
            assert_eq!(found, expected, "from {start}");
        }
    }
    Some(())
}

/// What `machine` puts out from `start` on, and at which offsets.
fn outputs<'m, O>(
    machine: &'m Machine<O>,
    positions: &Positions,
    text: &str,
    start: usize,
) -> Vec<(usize, &'m O)> {
    let letter = |c: char| positions.alphabet.letter_of(c.into());
    let before = text[..start].chars().next_back();
    let behind = before.map_or(Kind::Edge, |c| positions.sides[letter(c).index()].behind);
    let letters = text[start..].char_indices().map(|(at, c)| (start + at, Some(letter(c))));

    let (mut state, mut outputs) = (machine.starts[behind as usize], Vec::new());
    for (at, next) in letters.chain([(text.len(), None)]) {
        if state.is_dead() {
            break;
        }
        outputs.extend(machine.output(state, next).map(|output| (at, output)));
        state = next.map_or(state, |letter| machine.transitions.next(state, letter));
    }
    outputs
}

/// The groups of the last match among the steps of a tagged DFA.
fn run_registers(
    start: usize,
    steps: &[(usize, &TaggedStep)],
) -> Option<Vec<Option<Range<usize>>>> {
    let (mut registers, mut groups) = (HashMap::new(), None);
    for &(at, step) in steps {
        let value = |source: Source| match source {
            Source::Here => Some(at),
            Source::Register(register) => registers.get(&register).copied().flatten(),
        };
        if let Some(slots) = &step.accept {
            let inner = slots.chunks(2).map(|pair| Some(value(pair[0])?..value(pair[1])?));
            groups = Some([Some(start..at)].into_iter().chain(inner).collect());
        }
        let moves: Vec<_> = step.moves.iter().map(|&(to, from)| (to, value(from))).collect();
        registers.extend(moves);
    }
    groups
}
