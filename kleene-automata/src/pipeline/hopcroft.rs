//! Hopcroft's partition refinement.

use std::ops::Range;

use super::index::Rank;
use super::{CollectVec, StateId, Transitions, sort_by_rank};

/// The class of each state under Nerode's equivalence, in O(t log n) for t transitions.
///
/// States with different labels are told apart from the start. Label 0 means "rejects": a state
/// that reaches no other label is in the class [`StateId::DEAD`].
pub fn hopcroft(transitions: &Transitions, labels: &[usize]) -> Vec<StateId> {
    let sources = transitions.reversed();
    let mut partition = Partition::new(live_states(&sources, labels), labels);

    // The dead class is the one block that is never a splitter, so missing transitions cost
    // nothing. Every other block is one when it is made: a split makes the smaller half new, and
    // the larger half keeps its turn if it had one.
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect_vec();
    let mut sources_on = vec![Vec::new(); transitions.letter_count()];
    let mut letters = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            for &(letter, source) in sources.edges(state) {
                let list = &mut sources_on[letter.index()];
                if list.is_empty() {
                    letters.push(letter);
                }
                list.push(source);
            }
        }
        while let Some(letter) = letters.pop() {
            let known = partition.blocks.len();
            partition.refine(&sources_on[letter.index()]);
            sources_on[letter.index()].clear();
            splitters.extend(known..partition.blocks.len());
        }
    }
    partition.places.into_iter().map(|place| place.block).collect_vec()
}

/// The states that reach a label other than 0.
fn live_states(sources: &Transitions, labels: &[usize]) -> Vec<StateId> {
    let mut is_live: Vec<bool> = labels.iter().map(|&label| label != 0).collect_vec();
    let mut pending: Vec<StateId> = sources.states().filter(|s| is_live[s.index()]).collect_vec();
    while let Some(state) = pending.pop() {
        for &(_, source) in sources.edges(state) {
            if !std::mem::replace(&mut is_live[source.index()], true) {
                pending.push(source);
            }
        }
    }
    sources.states().filter(|state| is_live[state.index()]).collect_vec()
}

/// A partition that splits a block in time proportional to the part that leaves it.
///
/// On a large automaton most of the time goes to cache misses, so all of it is kept small.
struct Partition {
    /// The states, block by block.
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<StateId>,
}

#[derive(Clone, Copy)]
struct Place {
    /// The state's block, which is a state of the quotient.
    block: StateId,
    /// Where it is in `states`, or [`ALONE`].
    rank: Rank,
}

/// The rank of a state that has a block to itself, and so needs no more looking at.
const ALONE: Rank = Rank::new(u32::MAX as usize);

/// `states[start..end]`, of which `states[start..marked]` are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    start: Rank,
    marked: Rank,
    end: Rank,
}

impl Block {
    fn new(ranks: &Range<usize>) -> Self {
        let start = Rank::new(ranks.start);
        Self { start, marked: start, end: Rank::new(ranks.end) }
    }
}

impl Partition {
    fn new(mut states: Vec<StateId>, labels: &[usize]) -> Self {
        let label = |state: &StateId| labels[state.index()];
        sort_by_rank(&mut states, label);
        let sizes = states.chunk_by(|a, b| label(a) == label(b)).map(<[_]>::len).collect_vec();
        let places = vec![Place { block: StateId::DEAD, rank: ALONE }; labels.len()];
        let mut partition = Self { states, places, blocks: Vec::new(), touched: Vec::new() };
        let mut start = 0;
        for size in sizes {
            partition.add_block(start..start + size);
            start += size;
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start.index()..self.blocks[block].end.index()]
    }

    fn add_block(&mut self, ranks: Range<usize>) {
        let (block, alone) = (StateId::new(self.blocks.len()), ranks.len() == 1);
        self.blocks.push(Block::new(&ranks));
        for index in ranks {
            let rank = if alone { ALONE } else { Rank::new(index) };
            self.places[self.states[index].index()] = Place { block, rank };
        }
    }

    /// Splits each block into its states in `set` and the others.
    fn refine(&mut self, set: &[StateId]) {
        for &state in set {
            let place = self.places[state.index()];
            if place.rank == ALONE {
                continue;
            }
            let block = &mut self.blocks[place.block.index()];
            if block.marked == block.start {
                self.touched.push(place.block);
            }
            let displaced = std::mem::replace(&mut self.states[block.marked.index()], state);
            self.states[place.rank.index()] = displaced;
            self.places[displaced.index()].rank = place.rank;
            self.places[state.index()].rank = block.marked;
            block.marked = Rank::new(block.marked.index() + 1);
        }
        while let Some(block) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[block.index()];
            let (head, tail) = (start.index()..marked.index(), marked.index()..end.index());
            let (small, large) = if head.len() < tail.len() { (head, tail) } else { (tail, head) };
            self.blocks[block.index()] = Block::new(&large);
            if large.len() == 1 {
                self.places[self.states[large.start].index()].rank = ALONE;
            }
            if !small.is_empty() {
                self.add_block(small);
            }
        }
    }
}
