//! What an iteration over a set keeps of the few rules whose attempts are long.
//!
//! With `alloc` that is any number of them. Without it they share a fixed room, and all start
//! afresh when it is full.

use crate::{Budget, Room};

#[derive(Clone, Copy, Debug)]
pub(super) struct RuleState {
    pub rule: usize,
    /// No match of it starts before this offset.
    pub resume: usize,
    pub budget: Budget,
}

impl RuleState {
    const fn new(rule: usize, at: usize) -> Self {
        Self { rule, resume: at, budget: Budget::at(at) }
    }
}

/// By rule, each with the words of its simulation.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(super) struct RuleStates(alloc::vec::Vec<(RuleState, alloc::vec::Vec<u64>)>);

#[cfg(feature = "alloc")]
impl RuleStates {
    #[inline]
    pub fn find(&self, rule: usize) -> Option<usize> {
        self.0.binary_search_by_key(&rule, |state| state.0.rule).ok()
    }

    /// Adds a rule that it lacks.
    #[inline]
    pub fn add(&mut self, rule: usize, at: usize) -> usize {
        let index = self.0.partition_point(|state| state.0.rule < rule);
        self.0.insert(index, (RuleState::new(rule, at), alloc::vec::Vec::new()));
        index
    }

    #[inline]
    pub fn get(&mut self, index: usize) -> (&mut RuleState, &mut dyn Room) {
        let (state, room) = &mut self.0[index];
        (state, room)
    }
}

#[cfg(not(feature = "alloc"))]
pub(super) use fixed::RuleStates;

#[cfg(not(feature = "alloc"))]
mod fixed {
    use core::ops::Range;

    use super::{Room, RuleState};
    use crate::{PLAIN_WORDS, Words};

    const RULES: usize = usize::BITS as usize / 4;

    #[derive(Clone, Debug, Default)]
    pub(in crate::set) struct RuleStates {
        states: [Option<RuleState>; RULES],
        /// The one that goes next, if it must.
        oldest: usize,
        arena: Arena,
    }

    #[derive(Clone, Debug, Default)]
    struct Arena {
        words: Words<PLAIN_WORDS>,
        /// The words of each state, and whose turn it is.
        parts: [Range<usize>; RULES],
        current: usize,
    }

    impl RuleStates {
        #[inline]
        pub fn find(&self, rule: usize) -> Option<usize> {
            self.states.iter().map_while(Option::as_ref).position(|state| state.rule == rule)
        }

        #[inline]
        pub fn add(&mut self, rule: usize, at: usize) -> usize {
            // One that has no simulation under way loses least.
            let mut turns = (0..RULES).map(|turn| (self.oldest + turn) % RULES);
            let index =
                turns.find(|&index| self.arena.parts[index].is_empty()).unwrap_or(self.oldest);
            self.oldest = (index + 1) % RULES;
            (self.states[index], self.arena.parts[index]) = (Some(RuleState::new(rule, at)), 0..0);
            index
        }

        #[inline]
        pub fn get(&mut self, index: usize) -> (&mut RuleState, &mut dyn Room) {
            self.arena.current = index;
            (self.states[index].get_or_insert(RuleState::new(0, 0)), &mut self.arena)
        }
    }

    impl Room for Arena {
        fn words(&mut self, least: usize, _: usize) -> Option<&mut [u64]> {
            let words = self.words.words(least, least)?;
            if self.parts[self.current].is_empty() {
                let mut start = self.parts.iter().map(|part| part.end).max().unwrap_or(0);
                if start + least > words.len() {
                    (self.parts, start) = (Default::default(), 0);
                }
                self.parts[self.current] = start..start + least;
                words[start..start + least].fill(0);
            }
            Some(&mut words[self.parts[self.current].clone()])
        }
    }
}
