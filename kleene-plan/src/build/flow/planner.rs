//! Choosing the shape of each state.

use kleene_automata::pipeline::{
    Alphabet, CollectVec, Encoding, Letter, Machine, OutputId, StateId, sort_by_rank,
};
use kleene_engine::utf8::completions;

use super::{Arm, Features, Jump, MIN_JUMP_TABLE, Node, Reads, Run};
use crate::analyse::beginnings::Beginnings;
use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::code::{
    MAX_LINE, MAX_LINE_LAYERS, MAX_RUN_SPANS, MAX_WIDE_ARMS, MAX_WIDE_EXITS, MIN_LINE, SMALL_RUN,
};

/// The first bytes that the common characters of those scripts share with others.
const HAN_AND_HANGUL: [u8; 2] = [0xE4, 0xEA];

/// How a letter is written in the text.
#[derive(Clone, Default)]
struct Spelling {
    narrow: Bytes,
    /// How many longer symbols it has, and one of them.
    wide: (u32, u32),
    /// The bytes that those end in, in UTF-8.
    endings: Bytes,
    beginnings: Beginnings,
}

/// The bytes that the characters `first..=last` end in, none of which is ASCII.
fn endings(first: u32, last: u32) -> Bytes {
    let [from, to] = [first, last].map(|symbol| 0x80 | (symbol % 64) as u8);
    match last - first {
        63.. => Bytes::range(0x80, 0xBF),
        _ if from <= to => Bytes::range(from, to),
        _ => Bytes::range(0x80, to).union(Bytes::range(from, 0xBF)),
    }
}

fn entry(machine: &Machine<OutputId>) -> Node {
    let mut choices: Vec<(Vec<usize>, Jump)> = Vec::new();
    for (index, &start) in machine.starts.iter().enumerate() {
        let jump = if start.is_dead() { Jump::Stop(None) } else { Jump::Defer(start) };
        match choices.iter_mut().find(|choice| choice.1 == jump) {
            Some((indices, _)) => indices.push(index),
            None => choices.push((vec![index], jump)),
        }
    }
    sort_by_rank(&mut choices, |(indices, _)| indices.len());
    Node::Entry(choices)
}

pub struct Planner {
    machine: Machine<OutputId>,
    /// For each output, what is left of it when a later match is certain.
    superseded: Vec<Option<OutputId>>,
    encoding: Encoding,
    features: Features,
    /// For each letter, and an empty one for the end.
    spellings: Vec<Spelling>,
    /// In valid text: each first byte of longer characters, with the letters of those.
    leads: Vec<(u8, Vec<Letter>)>,
    /// For each row of outputs, whether it accepts before every letter.
    certain: Vec<bool>,
    /// For each state, how many others lead to it, the entry too.
    sources: Vec<usize>,
}

impl Planner {
    /// `traits` tells of each output whether it accepts, and what is left when it is superseded.
    pub fn new(
        machine: Machine<OutputId>,
        traits: &[(bool, Option<OutputId>)],
        alphabet: &Alphabet,
        features: Features,
    ) -> Self {
        let encoding = alphabet.encoding();
        let last_narrow = u32::from(encoding.last_narrow());
        let mut spellings = vec![Spelling::default(); alphabet.letter_count() + 1];
        for ((first, last), letter) in alphabet.intervals() {
            let spelling = &mut spellings[letter.index()];
            if first <= last_narrow {
                spelling.narrow.add(Bytes::range(first as u8, last.min(last_narrow) as u8));
            }
            if last > last_narrow {
                let first = first.max(last_narrow + 1);
                spelling.wide = (spelling.wide.0 + last + 1 - first, last);
                spelling.endings.add(endings(first, last));
                spelling.beginnings.add((first, last));
            }
        }

        let mut sources = vec![0; machine.state_count()];
        let mut last_source = vec![StateId::DEAD; machine.state_count()];
        for source in machine.transitions.states() {
            for &(_, target) in machine.transitions.edges(source) {
                let last = std::mem::replace(&mut last_source[target.index()], source);
                sources[target.index()] += usize::from(last != source);
            }
        }
        for start in machine.starts.iter().filter(|start| !start.is_dead()) {
            sources[start.index()] += 1;
        }
        let accepts = |output: &Option<OutputId>| output.is_some_and(|id| traits[id.index()].0);
        let superseded = traits.iter().map(|output| output.1).collect_vec();
        let certain = machine.rows().iter().map(|row| row.iter().all(accepts)).collect_vec();
        let has_wide_runs = features.runs && encoding == Encoding::Text;
        let leads = (0xC2..=0xF4).filter(|_| has_wide_runs);
        let leads =
            leads.map(|lead| (lead, alphabet.letters_in(&[completions(&[lead])]))).collect_vec();
        Self { machine, superseded, encoding, features, spellings, leads, certain, sources }
    }

    pub fn nodes(&self) -> Vec<Option<Node>> {
        let mut nodes = vec![None; self.machine.state_count()];
        let entry = entry(&self.machine);
        let mut pending = entry.targets();
        while let Some(state) = pending.pop() {
            if nodes[state.index()].is_none() {
                let node = self.line(state).unwrap_or_else(|| self.branch(state));
                pending.extend(node.targets());
                nodes[state.index()] = Some(node);
            }
        }
        nodes.push(Some(entry));
        nodes
    }

    /// The straight line from `state`, through states that nothing else leads to.
    fn line(&self, mut state: StateId) -> Option<Node> {
        let mut columns = Vec::new();
        while columns.len() < MAX_LINE && (columns.is_empty() || self.sources[state.index()] == 1) {
            let Some((bytes, target)) = self.only_way_on(state) else { break };
            columns.extend(bytes);
            state = target;
        }
        (columns.len() >= MIN_LINE).then_some(Node::Line(columns, state))
    }

    /// If `state` has no output and one target: the bytes that lead there, and the target.
    fn only_way_on(&self, state: StateId) -> Option<(Vec<Bytes>, StateId)> {
        let edges = self.machine.transitions.edges(state);
        let target = edges.first()?.1;
        if target == state
            || edges.iter().any(|edge| edge.1 != target)
            || self.machine.outputs(state).iter().any(Option::is_some)
        {
            return None;
        }
        let mut all = Spelling::default();
        for spelling in edges.iter().map(|(letter, _)| &self.spellings[letter.index()]) {
            all.narrow.add(spelling.narrow);
            all.wide = (all.wide.0 + spelling.wide.0, all.wide.1.max(spelling.wide.1));
        }
        let bytes = match all.wide {
            (0, _) if all.narrow.is_one_sided() && all.narrow.ranges().len() <= MAX_LINE_LAYERS => {
                vec![all.narrow]
            }
            (1, c) if all.narrow.is_empty() && self.encoding.reads_chars() => {
                char::from_u32(c)?.to_string().bytes().map(|b| Bytes::range(b, b)).collect_vec()
            }
            _ => return None,
        };
        Some((bytes, target))
    }

    /// What `state` does before each letter, and at the end.
    fn jumps(&self, state: StateId) -> Vec<Jump> {
        let outputs = self.machine.outputs(state);
        let mut jumps = outputs.iter().copied().map(Jump::Stop).collect_vec();
        for &(letter, target) in self.machine.transitions.edges(state) {
            let output = match outputs[letter.index()] {
                Some(output) if self.certain[self.machine.row_of(target)] => {
                    self.superseded[output.index()]
                }
                output => output,
            };
            jumps[letter.index()] = Jump::Advance(output, target);
        }
        jumps
    }

    fn loops(&self, state: StateId) -> bool {
        self.machine.transitions.edges(state).iter().any(|edge| edge.1 == state)
    }

    /// A state on the way through a keyword mostly does what the loop for names does. Leaving
    /// those letters to that loop keeps the state's own `match` tiny.
    fn defer(&self, state: StateId, jumps: &mut [Jump]) {
        let edges = self.machine.transitions.edges(state);
        let Some(&(_, other)) = edges.iter().rev().find(|edge| self.loops(edge.1)) else { return };
        if self.loops(state) || edges.iter().all(|edge| edge.1 == other) {
            return;
        }
        let shared: Vec<bool> =
            self.jumps(other).iter().zip(&*jumps).map(|(a, b)| a == b).collect_vec();
        let wide_shared = shared.iter().zip(&self.spellings).all(|(&s, l)| s || l.wide.0 == 0);
        if wide_shared && edges.iter().any(|edge| shared[edge.0.index()]) {
            for (jump, _) in jumps.iter_mut().zip(shared).filter(|(_, shared)| *shared) {
                *jump = Jump::Defer(other);
            }
        }
    }

    fn branch(&self, state: StateId) -> Node {
        let mut jumps = self.jumps(state);
        self.defer(state, &mut jumps);
        let mut arms: Vec<Arm> = Vec::new();
        for (letter, jump) in jumps.into_iter().enumerate() {
            let index = arms.iter().position(|arm| arm.jump == jump).unwrap_or_else(|| {
                arms.push(Arm { letters: Vec::new(), bytes: Bytes::EMPTY, wide: false, jump });
                arms.len() - 1
            });
            arms[index].letters.push(letter);
            arms[index].bytes.add(self.spellings[letter].narrow);
            arms[index].wide |= self.spellings[letter].wide.0 > 0;
        }
        let run = self.run(state, &mut arms);

        // The end always stops, so some arm reads nothing and can be the default.
        let rank = |arm: &Arm| (!matches!(arm.jump, Jump::Advance(..)), arm.wide, arm.bytes.len());
        let default = (0..arms.len()).max_by_key(|&index| rank(&arms[index])).unwrap_or(0);
        let default = arms.remove(default).jump;
        let wide_arms = arms.iter().filter(|arm| arm.wide).count();
        let is_simple = arms.iter().map(|arm| comparisons(arm.bytes)).sum::<usize>() <= 2;
        let reads = match wide_arms {
            0 if is_simple => Reads::Byte,
            ..=MAX_WIDE_ARMS if is_simple || arms.len() >= MIN_JUMP_TABLE => Reads::ByteFirst,
            0 => Reads::NarrowLetter,
            _ => Reads::Letter,
        };
        Node::Match { run, reads, arms, default }
    }

    /// The run of `state`. Takes away the arm that loops, if the run leaves nothing for it.
    fn run(&self, state: StateId, arms: &mut Vec<Arm>) -> Option<Run> {
        let index = arms.iter().position(|arm| arm.jump == Jump::Advance(None, state))?;
        let wide = arms[index].wide;
        // Valid text needs no decoding where nearly all longer characters loop. The others are told
        // by their last bytes.
        let others = arms.iter().filter(|arm| arm.jump != arms[index].jump);
        let exits = others.flat_map(|arm| &arm.letters).map(|&l| self.spellings[l].endings);
        let exits = exits.fold(Bytes::EMPTY, Bytes::union);
        let bytes = arms[index].bytes;
        let with_wide = bytes.union(Bytes::HIGH.intersection(exits.complement()));
        let fits = exits.is_empty() || narrow(with_wide, |range| range.len().into()) == with_wide;
        let takes_wide =
            wide && self.encoding == Encoding::Text && exits.len() <= MAX_WIDE_EXITS && fits;
        let wanted = if takes_wide { with_wide } else { bytes };
        let set = narrow(wanted, |range| range.len().into());
        let realigns = takes_wide && !exits.is_empty();
        let is_script = wide && !takes_wide;
        let long = is_script.then(|| self.long_run(&arms[index].letters)).flatten();
        let wide = is_script.then(|| self.wide_run(&arms[index].letters, long.is_some()));
        let is_narrow = wide.is_none_or(Bytes::is_empty) && long.is_none();
        if !self.features.runs || (set.is_empty() && is_narrow) {
            return None;
        }
        let after_loop = set.len() <= SMALL_RUN && is_narrow;
        match wide {
            _ if set != wanted || after_loop || realigns => {}
            None => drop(arms.remove(index)),
            Some(_) => arms[index].bytes = Bytes::EMPTY,
        }
        let brief = (self.features.brief && !realigns).then_some(set);
        Some(Run {
            set: set.spans(),
            brief,
            after_loop,
            realigns,
            wide: wide.map(Bytes::spans),
            long,
        })
    }

    /// The beginnings whose characters are all among `letters`, if first bytes alone would break up
    /// a run of Han or Hangul.
    fn long_run(&self, letters: &[usize]) -> Option<Beginnings> {
        let mut others = Beginnings::default();
        for (letter, spelling) in self.spellings.iter().enumerate() {
            if spelling.wide.0 > 0 && !letters.contains(&letter) {
                others.add_all(&spelling.beginnings);
            }
        }
        let own = others.complement();
        let pays = self.encoding == Encoding::Text
            && HAN_AND_HANGUL.into_iter().any(|lead| own.splits(lead));
        pays.then_some(own)
    }

    /// The first bytes whose characters are all among `letters`, and the continuation bytes. In
    /// valid text, a run of those ends between characters.
    fn wide_run(&self, letters: &[usize], only_two_bytes: bool) -> Bytes {
        let mut leads = Bytes::EMPTY;
        for (lead, of) in self.leads.iter().filter(|lead| !only_two_bytes || lead.0 < 0xE0) {
            if of.iter().all(|letter| letters.contains(&letter.index())) {
                leads.add(Bytes::range(*lead, *lead));
            }
        }
        if leads.is_empty() {
            return leads;
        }
        let frequency = Frequency::new();
        let continuation = Bytes::range(0x80, 0xBF);
        narrow(leads, |range| frequency.of(range)).union(continuation)
    }
}

/// A subset that a run can test, without the ranges of least worth.
pub fn narrow(set: Bytes, worth: impl Fn(Bytes) -> f64) -> Bytes {
    set.complement()
        .widen(MAX_RUN_SPANS - usize::from(set.union(Bytes::HIGH) == Bytes::HIGH), worth)
        .complement()
}

/// The branches that telling `bytes` from others takes. Single bytes become one jump or bit test.
fn comparisons(bytes: Bytes) -> usize {
    match bytes.ranges()[..] {
        [(first, last)] => usize::from(first != last),
        ref ranges if ranges.iter().all(|(first, last)| first == last) => 0,
        _ => usize::MAX >> 16,
    }
}
