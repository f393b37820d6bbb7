//! The position automaton of an entry of bytecode, as the engine's `Automaton`, which describes it.
//!
//! The edges are kept as *bicliques*: each of some states leads to each of some others. Those of
//! `.{0,200}x` are one from the 200 copies to the `x`, beside the chain of the copies.
//!
//! Where the rest of the text is not known, a look-ahead has three answers: yes, no and perhaps. So
//! it is laid out twice. The *hopeful* copy takes any way that reaches the horizon for a match, and
//! the other copy takes none.

mod encode;

use std::ops::Range;

use kleene_automata::Limit;
use kleene_automata::pipeline::{ClassId, CollectVec, Guard, Map, Positions, sort_by_rank};
use kleene_engine::Needs;
use kleene_engine::opcode::{BEHIND, ENDS_TEXT, Gate, LONGEST};

use super::backward::at_edge;
use super::bytecode::{Bytecode, EntryId, Op, Pc};
use super::tables::push;
use crate::tuning::limits::{MAX_AROUND_NESTING, MAX_CLOSURE_STEPS};
use crate::tuning::search::LARGE_SET;

pub struct Automaton {
    pub bytes: Vec<u8>,
    /// The words of a set of states, in all layers.
    pub words: usize,
    /// The room for the groups of its look-arounds, or for finding the longest match.
    pub inner_room: usize,
    pub needs: Needs,
}

/// A state of a layer. Gates are counted from [`GATE`] until the layer is complete.
type State = usize;
const GATE: State = 1 << 30;

/// Each of the sources leads to each of the targets whose guard holds, in the order of the text.
struct Biclique {
    sources: Vec<Range<State>>,
    targets: Vec<(State, Guard)>,
}

/// The states of one entry in a layer. The first is a seed, and the last says that it matches.
struct Layout {
    states: Range<State>,
    is_hopeful: bool,
    /// The states after which it ends without a test.
    ending: Vec<Range<State>>,
}

#[derive(Default)]
struct Layer {
    layouts: Vec<Layout>,
    /// Runs of positions: their class, and whether they lie on a cycle.
    readers: Vec<(Range<State>, ClassId, bool)>,
    /// The runs of states that are read in turn, and the states that can be read again.
    chains: Vec<Range<State>>,
    loops: Vec<State>,
    /// What each tests, whether it is negated, and its operand.
    gates: Vec<(Gate, bool, usize)>,
    bicliques: Vec<Biclique>,
}

impl Layer {
    fn state_count(&self) -> usize {
        self.layouts.last().map_or(0, |layout| layout.states.end)
    }

    fn add_gate(&mut self, gate: (Gate, bool, usize)) -> State {
        self.gates.push(gate);
        GATE + self.gates.len() - 1
    }
}

struct Builder<'c> {
    code: &'c Bytecode,
    layers: Vec<Layer>,
    /// The state that says that each copy of a look-around matches.
    copies: Map<(EntryId, bool), State>,
    steps: usize,
    /// Whether each edge to the end of the outermost entry holds only at the end of the text.
    ends_text: bool,
}

impl Automaton {
    /// Gives an entry of `code` its automaton.
    pub(super) fn add(code: &mut Bytecode, id: EntryId, alphabet: &Positions) -> Result<(), Limit> {
        let mut builder =
            Builder { code, layers: Vec::new(), copies: Map::default(), steps: 0, ends_text: true };
        let (entry, mut arounds) = (&code.entries[id], Vec::new());
        builder.lay_out(id, 0, true)?;
        for &pc in &entry.gates {
            if let Op::Around(body, _) = code.instructions[pc].op {
                let states = [builder.copy(body, 0, true)?.1, builder.copy(body, 0, false)?.1];
                arounds.push((pc, states));
            }
        }
        let (mut bytes, mut words) = (Vec::new(), Vec::new());
        push::<4>(&mut bytes, &[builder.layers.len(), entry.reach.0, entry.reach.1]);
        for (index, layer) in builder.layers.iter().enumerate() {
            words.push(layer.encode(index % 2 == 0, alphabet, &mut bytes)?);
        }
        let inner_room = entry.inner_room.max(if entry.has(LONGEST) { 2 * words[0] } else { 0 });
        let needs =
            Needs::new(entry.instructions.len(), entry.depth, inner_room, words.iter().copied());
        code.entries[id].flags |= if builder.ends_text { ENDS_TEXT } else { 0 };
        code.entries[id].automaton =
            Some(Self { bytes, words: words.iter().sum(), inner_room, needs });
        arounds.into_iter().for_each(|(pc, states)| code.instructions[pc].states = states);
        Ok(())
    }
}

impl Builder<'_> {
    /// How a gate of `layer` asks whether the look-around `body` matches, and the state that tells.
    fn copy(
        &mut self,
        body: EntryId,
        layer: usize,
        is_hopeful: bool,
    ) -> Result<(Gate, State), Limit> {
        let entry = &self.code.entries[body];
        let is_below = entry.has(BEHIND) == (layer % 2 == 0);
        let is_hopeful = is_hopeful || !entry.sees_ahead;
        let state = match self.copies.get(&(body, is_hopeful)) {
            Some(&state) => state,
            None => self.lay_out(body, layer + usize::from(is_below), is_hopeful)?,
        };
        self.copies.get_or_insert_with((body, is_hopeful), || state);
        Ok((if is_below { Gate::Below } else { Gate::Here }, state))
    }

    /// Adds a copy of an entry to `layer`, and gives the state that says that it matches. The
    /// parser's nesting limit bounds the recursion.
    fn lay_out(&mut self, id: EntryId, layer: usize, is_hopeful: bool) -> Result<State, Limit> {
        if layer > MAX_AROUND_NESTING {
            return Err(Limit::Nesting(MAX_AROUND_NESTING));
        }
        self.layers.resize_with(self.layers.len().max(layer + 1), Layer::default);
        let code = self.code;
        let is_backward = layer % 2 == 0;
        let seed = self.layers[layer].state_count();
        let (entry, layout) = (&code.entries[id], self.layers[layer].layouts.len());
        let result = seed + entry.position_count + 1;
        self.layers[layer].layouts.push(Layout {
            states: seed..result + 1,
            is_hopeful,
            ending: Vec::new(),
        });
        // The states of some positions, which are numbered in the order in which they are read.
        let states = |first: usize, end: usize| match is_backward {
            true => result - end..result - first,
            false => seed + 1 + first..seed + 1 + end,
        };
        let (start, end) = if is_backward { (result, seed) } else { (seed, result) };

        // What each instruction is entered by, and the sources of the edges to each.
        let (first, mut sources) = (entry.instructions.start, Vec::new());
        let mut entrances = vec![None; entry.instructions.len()];
        for (pc, gate) in self.gates(id, layer, is_hopeful)? {
            entrances[pc - first] = Some(gate);
            sources.push((code.instructions[pc].next, gate..gate + 1));
        }
        sources.push((first, start..start + 1));
        let (own, mut exits) = (&mut self.layers[layer], Vec::new());
        for pc in entry.instructions.clone() {
            let (here, count) = (&code.instructions[pc], code.instructions[pc].position_count());
            let run = |from: usize, to: usize| states(here.position + from, here.position + to);
            let least = match here.op {
                Op::Literal(_, ref classes) => {
                    own.readers
                        .extend((0..count).map(|i| (run(i, i + 1), classes[i], here.is_looped)));
                    count
                }
                Op::Repeat(class, counts) => {
                    own.readers.push((run(0, count), class, here.is_looped));
                    own.loops.extend(counts.max.is_none().then(|| run(count - 1, count).start));
                    counts.min.max(1) as usize
                }
                Op::Match => {
                    entrances[pc - first] = Some(end);
                    continue;
                }
                _ => continue,
            };
            own.chains.push(run(0, count));
            entrances[pc - first] = Some(run(0, 1).start);
            exits.push((here.next, run(least - 1, count)));
        }

        sort_by_rank(&mut exits, |exit| exit.0);
        let shared = exits.chunk_by(|a, b| a.0 == b.0);
        let mut entered = vec![(0, 0); entrances.len()];
        for (search, group) in sources.chunks(1).chain(shared).enumerate() {
            let targets =
                self.closure(group[0].0, (first, &entrances), (search + 1, &mut entered))?;
            let mut sources = group.iter().map(|source| source.1.clone()).collect_vec();
            let own = &mut self.layers[layer];
            let ending = targets.iter().filter(|target| target.0 == end);
            for &(_, guard) in ending {
                self.ends_text &= layer > 0 || layout > 0 || guard.0 & !at_edge().0 == 0;
                if guard == Guard::ALWAYS {
                    own.layouts[layout]
                        .ending
                        .extend(sources.iter().filter(|run| run.start < GATE).cloned());
                }
            }
            let spread =
                sources[0].start.abs_diff(sources[sources.len() - 1].start) + sources[0].len();
            if is_backward && spread > LARGE_SET && targets.len() > LARGE_SET {
                let gate = own.add_gate((Gate::Open, false, 0));
                let sources =
                    std::mem::replace(&mut sources, std::iter::once(gate..gate + 1).collect_vec());
                own.bicliques.push(Biclique { sources, targets: vec![(gate, Guard::ALWAYS)] });
            }
            own.bicliques.push(Biclique { sources, targets });
        }
        Ok(result)
    }

    /// Adds the gates of a copy, each after all that it depends on. Gives each with its instruction.
    fn gates(
        &mut self,
        id: EntryId,
        layer: usize,
        is_hopeful: bool,
    ) -> Result<Vec<(Pc, State)>, Limit> {
        let mut tests = Vec::new();
        for &pc in &self.code.entries[id].gates {
            tests.push(match self.code.instructions[pc].op {
                Op::Around(body, negated) => {
                    let (gate, state) = self.copy(body, layer, is_hopeful != negated)?;
                    (pc, (gate, negated, state))
                }
                _ => (pc, (Gate::Test, false, pc)),
            });
        }
        if layer % 2 == 1 {
            tests.reverse();
        }
        Ok(tests
            .into_iter()
            .map(|(pc, gate)| (pc, self.layers[layer].add_gate(gate)))
            .collect_vec())
    }

    /// The states that `pc` leads to without reading and without passing a gate. `entered` has, for
    /// each instruction from `first` on, the last search that entered it, and in which contexts.
    fn closure(
        &mut self,
        pc: Pc,
        (first, entrances): (Pc, &[Option<State>]),
        (search, entered): (usize, &mut [(usize, u64)]),
    ) -> Result<Vec<(State, Guard)>, Limit> {
        let (mut pending, mut targets) = (vec![(pc, Guard::ALWAYS.0)], Vec::new());
        while let Some((pc, contexts)) = pending.pop() {
            let (here, (last, before)) = (&self.code.instructions[pc], entered[pc - first]);
            let before = if last == search { before } else { 0 };
            let mut contexts = contexts & !before;
            entered[pc - first] = (search, before | contexts);
            self.steps += 1;
            if self.steps > MAX_CLOSURE_STEPS {
                return Err(Limit::Work(MAX_CLOSURE_STEPS));
            }
            match (entrances[pc - first], &here.op) {
                _ if contexts == 0 => continue,
                (Some(state), Op::Repeat(..)) => targets.push((state, Guard(contexts))),
                (Some(state), _) => {
                    targets.push((state, Guard(contexts)));
                    continue;
                }
                (None, Op::Look(guard)) => contexts &= guard.0,
                _ => {}
            }
            pending.extend(here.onward().iter().map(|&next| (next, contexts)));
        }
        Ok(targets)
    }
}
