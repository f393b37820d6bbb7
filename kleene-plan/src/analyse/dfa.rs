//! What a failed attempt proves, and how far an attempt can read in vain.

use kleene_automata::pipeline::{
    CollectVec, Encoding, Guard, Interner, Kind, Letter, Machine, Positions, Sides, StateId, Target,
};

use crate::tuning::search::MAX_PAIR_STEPS;

/// For each letter, the state that an attempt after it starts in, where the kind behind picks that.
pub fn starts_by_kind<O>(machine: &Machine<O>, sides: &[Sides]) -> Vec<Vec<StateId>> {
    sides.iter().map(|sides| vec![machine.starts[sides.behind as usize]]).collect_vec()
}

/// For each state, whether it *covers* the text read so far: if an attempt passes the state and
/// then fails, so would all attempts from the offsets that it had read by then.
///
/// After `[a-z]{8}` fails in a word, for instance, no later letter of that word starts a match.
///
/// `starts_after` has the states that an attempt may start in after each letter. An output that
/// `is_sure` ends a match, and any other may.
pub fn covering_states<O: PartialEq>(
    machine: &Machine<O>,
    starts_after: &[Vec<StateId>],
    is_sure: impl Fn(&O) -> bool,
) -> Vec<bool> {
    let transitions = &machine.transitions;
    let matches = |output: Option<&O>| output.is_some_and(&is_sure);
    let silent_edges = |state| {
        let edges = transitions.edges(state).iter();
        edges.filter(move |edge| !matches(machine.output(state, Some(edge.0))))
    };

    // A pair is the states of an attempt that has not matched yet and of a later one. With the
    // later one dead, it stands for the first attempt alone.
    let mut pairs = Interner::<(StateId, StateId)>::default();
    for &start in machine.starts.iter().filter(|start| !start.is_dead()) {
        pairs.intern(&(start, StateId::DEAD));
    }
    let (mut steps, mut escapes, mut exposed) = (Vec::new(), Vec::new(), Vec::new());
    let mut work = 0;
    while let Some(&(first, later)) = pairs.values().get(escapes.len()) {
        let mut escape = false;
        if later.is_dead() {
            for &(letter, next) in silent_edges(first) {
                pairs.intern(&(next, later));
                for &start in &starts_after[letter.index()] {
                    pairs.intern(&(next, start));
                }
            }
        } else {
            let mut outputs = machine.outputs(first).iter().zip(machine.outputs(later));
            escape = outputs.any(|(first, later)| {
                later.is_some() && first != later && !matches(first.as_ref())
            });
            if escape {
                exposed.extend(silent_edges(first).map(|edge| edge.1));
            }
            for &(letter, next_later) in transitions.edges(later) {
                match transitions.next(first, letter) {
                    _ if matches(machine.output(first, Some(letter))) => {}
                    StateId::DEAD => escape = true,
                    next => steps.push((escapes.len(), pairs.intern(&(next, next_later)))),
                }
            }
        }
        escapes.push(escape);
        work += starts_after.len();
        if work > MAX_PAIR_STEPS {
            return vec![false; machine.state_count()];
        }
    }

    // A pair escapes if the later attempt can match where the first does not.
    let mut sources = vec![Vec::new(); escapes.len()];
    steps.iter().for_each(|&(from, to)| sources[to].push(from));
    let mut pending: Vec<usize> = (0..escapes.len()).filter(|&pair| escapes[pair]).collect_vec();
    while let Some(pair) = pending.pop() {
        // Only a later attempt that has read something started within the text read so far.
        if !sources[pair].is_empty() {
            exposed.push(pairs.values()[pair].0);
        }
        pending.extend(
            sources[pair].iter().filter(|&&from| !std::mem::replace(&mut escapes[from], true)),
        );
    }

    let (mut covers, exposed) = (vec![false; machine.state_count()], reachable(machine, exposed));
    pairs.values().iter().for_each(|(first, _)| covers[first.index()] = !exposed[first.index()]);
    covers
}

/// Whether `state` fails on any text on which another state of a cycle through it does. So it is
/// for `.*` in `.*[0-9]{5}`, whose thread lives on while digits are counted.
pub fn fails_with_its_cycles(machine: &Machine<()>, state: StateId) -> bool {
    let transitions = &machine.transitions;
    let mut sources = vec![Vec::new(); machine.state_count()];
    for from in transitions.states() {
        transitions.edges(from).iter().for_each(|edge| sources[edge.1.index()].push(from));
    }
    let later = reachable(machine, vec![state]);
    let earlier = closure(machine.state_count(), vec![state], &|to| sources[to.index()].clone());

    // A pair is where the same text leads from such a state, which has not matched yet, and from this.
    let mut pairs = Interner::<(StateId, StateId)>::default();
    for other in transitions.states().filter(|other| later[other.index()] && earlier[other.index()])
    {
        pairs.intern(&(other, state));
    }
    let mut done = 0;
    while let Some(&(other, own)) = pairs.values().get(done) {
        let mut outputs = machine.outputs(other).iter().zip(machine.outputs(own));
        done += 1;
        if outputs.any(|(other, own)| own > other)
            || done * transitions.letter_count() > MAX_PAIR_STEPS
        {
            return false;
        }
        for &(letter, next) in transitions.edges(own) {
            match transitions.next(other, letter) {
                _ if machine.output(other, Some(letter)).is_some() => {}
                StateId::DEAD => return false,
                other => _ = pairs.intern(&(other, next)),
            }
        }
    }
    true
}

pub fn has_output<O>(machine: &Machine<O>, state: StateId) -> bool {
    machine.outputs(state).iter().any(Option::is_some)
}

/// For each state, whether it has an output or can be reached from one that has.
pub fn after_a_match<O>(machine: &Machine<O>) -> Vec<bool> {
    let matching = machine.transitions.states().filter(|&state| has_output(machine, state));
    reachable(machine, matching.collect_vec())
}

/// For each state, whether it can be reached from one of `states`.
fn reachable<O>(machine: &Machine<O>, states: Vec<StateId>) -> Vec<bool> {
    let targets = |state| machine.transitions.edges(state).iter().map(|edge| edge.1).collect_vec();
    closure(machine.state_count(), states, &targets)
}

/// For each of `count` states, whether steps to `neighbours` lead there from one that is `pending`.
fn closure(
    count: usize,
    mut pending: Vec<StateId>,
    neighbours: &dyn Fn(StateId) -> Vec<StateId>,
) -> Vec<bool> {
    let mut reached = vec![false; count];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend(neighbours(state));
        }
    }
    reached
}

/// Whether a scan can read on for ever without an output: whether some cycle has none.
pub fn overruns<O>(machine: &Machine<O>) -> bool {
    topological_order(machine, |state, letter| machine.output(state, Some(letter)).is_none())
        .is_none()
}

/// Whether any number of attempts can read the same text in vain, and for any distance.
///
/// An attempt reads in vain after its last match or, without one, after its last `covering` state:
/// the next attempt starts no earlier. If more attempts than states do so, two have merged.
pub fn rereads<O>(machine: &Machine<O>, covering: &[bool]) -> bool {
    let (transitions, after_a_match) = (&machine.transitions, after_a_match(machine));
    // Code may pass any other state without a stop.
    let loops = |state| transitions.edges(state).iter().any(|edge| edge.1 == state);
    let covers = transitions
        .states()
        .map(|state| covering.get(state.index()) == Some(&true) && loops(state))
        .collect_vec();
    let is_vain = |state: StateId, letter| {
        let next = transitions.next(state, letter);
        !next.is_dead()
            && machine.output(state, Some(letter)).is_none()
            && (after_a_match[next.index()] || !covers[next.index()])
    };
    // A pair is the states of an attempt that reads in vain and of a later one.
    let mut pairs = Interner::<(StateId, StateId)>::default();
    for &(_, first) in transitions.states().flat_map(|state| transitions.edges(state)) {
        machine
            .starts
            .iter()
            .filter(|start| !start.is_dead())
            .for_each(|&start| _ = pairs.intern(&(first, start)));
    }
    let (mut merged, mut done) = (vec![false; machine.state_count()], 0);
    while let Some(&(first, later)) = pairs.values().get(done) {
        merged[first.index()] |= first == later;
        done += 1;
        if done * transitions.letter_count() > MAX_PAIR_STEPS {
            return true;
        }
        for &(letter, next) in transitions.edges(later).iter().filter(|edge| is_vain(first, edge.0))
        {
            pairs.intern(&(transitions.next(first, letter), next));
        }
    }
    topological_order(machine, |state, letter| merged[state.index()] && is_vain(state, letter))
        .is_none()
}

/// The states in an order in which each transition that `counts` goes forward, if there is one.
pub fn topological_order<O>(
    machine: &Machine<O>,
    counts: impl Fn(StateId, Letter) -> bool,
) -> Option<Vec<StateId>> {
    let (transitions, counts) = (&machine.transitions, &counts);
    let targets = |state| {
        transitions.edges(state).iter().filter(move |edge| counts(state, edge.0)).map(|edge| edge.1)
    };
    let mut entries = vec![0; machine.state_count()];
    for target in transitions.states().flat_map(targets) {
        entries[target.index()] += 1;
    }
    let mut order = transitions.states().filter(|s| entries[s.index()] == 0).collect_vec();
    for index in 0..machine.state_count() {
        for target in targets(*order.get(index)?) {
            entries[target.index()] -= 1;
            if entries[target.index()] == 0 {
                order.push(target);
            }
        }
    }
    Some(order)
}

/// Whether an unanchored pass over letters sees all that a search does. In bytes that are read as
/// UTF-8, it misses an empty match inside a character, and what lies behind a stray byte.
pub fn steps_over_no_match(positions: &Positions) -> bool {
    const INSIDE: [Kind; 3] = [Kind::WideWord, Kind::Other, Kind::Invalid];
    let holds_inside = |guard: Guard| {
        INSIDE
            .iter()
            .any(|&behind| INSIDE.iter().any(|&ahead| guard.meets(Guard::only(behind, ahead))))
    };
    let mut first = positions.edges(Positions::FIRST).iter();
    let nullable = first.any(|edge| edge.target == Target::End && holds_inside(edge.guard));
    positions.alphabet.encoding() != Encoding::Utf8
        || !(nullable || positions.looks.contains_word_unicode())
}
