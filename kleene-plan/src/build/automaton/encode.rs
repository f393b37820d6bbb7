//! A layer as the engine's masks and jumps.

use std::ops::Range;

use kleene_automata::Limit;
use kleene_automata::pipeline::{CollectVec, Guard, Interner, Kind, Map, Positions};
use kleene_engine::opcode::Mask;

use super::{Biclique, GATE, Layer, State};
use crate::build::tables::push;
use crate::tuning::limits::MAX_MASK_WORDS;

/// The letters that find their row without a search. With the empty row, their rows fit a byte.
const NARROW: usize = 255;

/// Some states of one word, and the index of a guard.
#[derive(Clone, Copy)]
struct Part {
    word: usize,
    bits: u64,
    guard: usize,
}

/// The group, the guard and the word of the targets, and then the two masks.
type Jump = [u64; 5];

struct Encoder {
    first_gate: State,
    words: usize,
    /// The [`Mask`]s before the rows.
    masks: Vec<u64>,
    guards: Interner<Guard>,
    jumps: Vec<Jump>,
}

impl Layer {
    /// Appends it to `bytes`, and gives the words of a set.
    pub(super) fn encode(
        &self,
        is_backward: bool,
        alphabet: &Positions,
        bytes: &mut Vec<u8>,
    ) -> Result<usize, Limit> {
        let first_gate = self.state_count();
        let words = (first_gate + self.gates.len()).div_ceil(64);
        let (masks, guards) = (vec![0; Mask::Rows as usize * words], Interner::default());
        let mut encoder = Encoder { first_gate, words, masks, guards, jumps: Vec::new() };
        encoder.guards.intern(&Guard::ALWAYS);
        self.chains.iter().for_each(|chain| encoder.set(Mask::Shifts, chain.start..chain.end - 1));
        self.loops.iter().for_each(|&state| encoder.set(Mask::Loops, state..state + 1));
        self.readers
            .iter()
            .filter(|run| run.2)
            .for_each(|run| encoder.set(Mask::Cycles, run.0.clone()));
        for layout in &self.layouts {
            encoder.set(Mask::Seeds, layout.states.start..layout.states.start + 1);
            let unknown = if layout.is_hopeful {
                std::slice::from_ref(&layout.states)
            } else {
                &layout.ending
            };
            unknown.iter().for_each(|states| encoder.set(Mask::Unknown, states.clone()));
        }
        self.bicliques.iter().for_each(|biclique| encoder.add(biclique, is_backward));

        let mut parts: [Vec<u8>; 8] = Default::default();
        let [numbers, narrow, wide, masks, bounds, jumps, guards, gates] = &mut parts;
        let is_plain =
            self.gates.is_empty() && encoder.guards.values().iter().all(tells_only_edges);
        push::<4>(numbers, &[words, self.layouts[0].states.end - 1, first_gate, is_plain.into()]);
        let merged = merge(std::mem::take(&mut encoder.jumps));
        for group in 0..=words + self.gates.len() {
            push::<4>(bounds, &[merged.partition_point(|jump| jump[0] < group as u64)]);
        }
        for &[group, guard, word, from, to] in &merged {
            jumps.extend_from_slice(
                [from, to, guard << 32 | word].map(u64::to_le_bytes).as_flattened(),
            );
            if group < words as u64 {
                encoder.masks[Mask::Jumps as usize * words + group as usize] |= from;
            }
        }
        let (rows, row_of) = self.rows(words, alphabet)?;
        for word in encoder.masks.iter().chain(rows.iter().flatten()) {
            masks.extend_from_slice(&word.to_le_bytes());
        }
        push::<1>(narrow, &row_of[..row_of.len().min(NARROW)]);
        if row_of.iter().skip(NARROW).any(|&row| row > 0) {
            let changes =
                (NARROW..row_of.len()).filter(|&at| at == NARROW || row_of[at] != row_of[at - 1]);
            changes.for_each(|letter| push::<4>(wide, &[letter, row_of[letter]]));
        }
        encoder
            .guards
            .values()
            .iter()
            .for_each(|guard| guards.extend_from_slice(&guard.0.to_le_bytes()));
        for &(gate, negated, operand) in &self.gates {
            push::<4>(gates, &[2 * gate as usize + usize::from(negated), operand]);
        }
        for part in parts {
            push::<4>(bytes, &[part.len()]);
            bytes.extend_from_slice(&part);
        }
        Ok(words)
    }

    /// The distinct sets of positions that read a letter, from the empty one on, and that of each letter.
    fn rows(
        &self,
        words: usize,
        alphabet: &Positions,
    ) -> Result<(Vec<Vec<u64>>, Vec<usize>), Limit> {
        // Letters that lie in the same classes get the same number, as in a partition's refinement.
        let (mut classes, mut by_class) = (Interner::default(), Vec::<Vec<Range<State>>>::new());
        for (states, class, _) in &self.readers {
            let index = classes.intern(class);
            by_class.resize(by_class.len().max(index + 1), Vec::new());
            by_class[index].push(states.clone());
        }
        let (mut block_of, mut blocks) =
            (vec![0; alphabet.alphabet.letter_count()], vec![(0, 0, 0)]);
        for (index, class) in classes.values().iter().enumerate() {
            let first_new = blocks.len();
            for letter in &alphabet.class_letters[class.index()] {
                let old = block_of[letter.index()];
                // A block is the one that it was split from, its class, and the last that it split into.
                if blocks[old].2 < first_new {
                    blocks[old].2 = blocks.len();
                    blocks.push((old, index, 0));
                }
                block_of[letter.index()] = blocks[old].2;
            }
        }
        let (mut rows, mut row_of_block) = (vec![vec![0; words]], Map::default());
        row_of_block.get_or_insert_with(0, || 0);
        for block in &mut block_of {
            *block = *row_of_block.get_or_insert_with(*block, || {
                let (mut row, mut block) = (vec![0; words], *block);
                while block > 0 {
                    by_class[blocks[block].1]
                        .iter()
                        .for_each(|states| set(&mut row, states.clone()));
                    block = blocks[block].0;
                }
                rows.push(row);
                rows.len() - 1
            });
            if rows.len() * words > MAX_MASK_WORDS {
                return Err(Limit::Cells(MAX_MASK_WORDS));
            }
        }
        Ok((rows, block_of))
    }
}

impl Encoder {
    fn set(&mut self, mask: Mask, states: Range<State>) {
        set(&mut self.masks[mask as usize * self.words..], states);
    }

    fn number(&self, state: State) -> State {
        state.checked_sub(GATE).map_or(state, |gate| self.first_gate + gate)
    }

    /// Adds the jumps of `biclique`. An edge to the next bit, or a loop, is left to the masks if that
    /// leaves a biclique.
    fn add(&mut self, biclique: &Biclique, is_backward: bool) {
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        for run in &biclique.sources {
            let start = self.number(run.start);
            self.split(start..start + run.len(), 0, !is_backward, &mut sources);
        }
        for &(state, guard) in &biclique.targets {
            let (state, guard) = (self.number(state), self.guards.intern(&guard));
            self.split(state..state + 1, guard, is_backward, &mut targets);
        }
        let (from, to) = if is_backward { (targets, sources) } else { (sources, targets) };
        for from in &from {
            for to in &to {
                self.add_jump(*from, *to);
            }
        }
    }

    /// Adds `states` to `parts`, word by word. A gate that `leads` is a group of its own.
    fn split(&self, states: Range<State>, guard: usize, leads: bool, parts: &mut Vec<Part>) {
        if leads && states.start >= self.first_gate {
            return parts.push(Part {
                word: self.words + states.start - self.first_gate,
                bits: 1,
                guard,
            });
        }
        for word in states.start / 64..states.end.div_ceil(64) {
            let bits = bits_in(&states, word);
            match parts.last_mut() {
                Some(last) if (last.word, last.guard) == (word, guard) => last.bits |= bits,
                _ => parts.push(Part { word, bits, guard }),
            }
        }
    }

    fn add_jump(&mut self, mut from: Part, mut to: Part) {
        let guard = from.guard.max(to.guard);
        for (mask, step) in [(Mask::Shifts, 1), (Mask::Loops, 0)] {
            let edges =
                if guard == 0 && from.word == to.word { from.bits & to.bits >> step } else { 0 };
            if edges != 0 && (from.bits.is_power_of_two() || to.bits.is_power_of_two()) {
                self.masks[mask as usize * self.words + from.word] |= edges;
                if from.bits == edges { to.bits &= !(edges << step) } else { from.bits &= !edges }
            }
        }
        if from.bits != 0 && to.bits != 0 {
            self.jumps.push([from.word as u64, guard as u64, to.word as u64, from.bits, to.bits]);
        }
    }
}

/// Joins the jumps that differ in only one of their masks, and sorts them by group.
fn merge(mut jumps: Vec<Jump>) -> Vec<Jump> {
    // Each round joins the last masks and swaps the two, so the second round restores their order.
    for _ in 0..2 {
        jumps.sort_unstable();
        let join = |alike: &[Jump]| {
            let [group, guard, word, shared, _] = alike[0];
            [group, guard, word, alike.iter().fold(0, |mask, jump| mask | jump[4]), shared]
        };
        jumps = jumps.chunk_by(|a, b| a[..4] == b[..4]).map(join).collect_vec();
    }
    jumps
}

fn set(words: &mut [u64], states: Range<State>) {
    let first = states.start / 64;
    for (index, word) in (first..).zip(&mut words[first..states.end.div_ceil(64).max(first)]) {
        *word |= bits_in(&states, index);
    }
}

/// Those of `states` that lie in `word`.
fn bits_in(states: &Range<State>, word: usize) -> u64 {
    let below = |state: State| {
        !u64::MAX.checked_shl(state.saturating_sub(64 * word).min(64) as u32).unwrap_or(0)
    };
    below(states.end) & !below(states.start)
}

/// Whether `guard` holds everywhere between two symbols, or nowhere there.
fn tells_only_edges(guard: &Guard) -> bool {
    let inner = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Edge);
    let between = inner.clone().flat_map(|a| inner.clone().map(move |b| Guard::only(a, b).0));
    let between: u64 = between.sum();
    [0, between].contains(&(guard.0 & between))
}
