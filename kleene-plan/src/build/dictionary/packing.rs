//! Sparse rows laid over each other in one table, by row displacement (Tarjan and Yao).

use super::acyclic::State;
use crate::tuning::code::MAX_PACKING_TRIES;

/// The engine's `Trie` describes the table.
pub struct Packed {
    /// Where the row of each state starts, times two, plus one if it accepts.
    pub handles: Vec<u32>,
    /// The letter of each cell, and the handle of its target.
    pub cells: Vec<Option<(u16, u32)>>,
}

impl Packed {
    /// The cells, as the engine reads them.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut cells = vec![0xFF; 6 * self.cells.len()];
        for (index, cell) in self.cells.iter().enumerate() {
            if let Some((letter, target)) = cell {
                let ([a, b], [c, d, e, f]) = (letter.to_le_bytes(), target.to_le_bytes());
                cells[6 * index..6 * index + 6].copy_from_slice(&[a, b, c, d, e, f]);
            }
        }
        cells
    }

    pub fn new(states: &[State], letter_count: usize) -> Self {
        let mut packed = Self { handles: Vec::new(), cells: Vec::new() };
        // No two rows start at one place, and the dead state has the first.
        let mut is_base = vec![true];
        // Cells before `free` are taken or given up, and none from `top` on is taken.
        let (mut free, mut top) = (0, 0);
        for state in states {
            let edges = &state[1..];
            let first = if edges.is_empty() { 0 } else { edges[0] as usize };
            packed.cells.resize(top + 2 * letter_count + 2, None);
            is_base.resize(packed.cells.len(), false);
            while packed.cells[free].is_some() {
                free += 1;
            }

            let (mut base, mut tries) = (free.saturating_sub(first), 0);
            while is_base[base] || !packed.has_room(base, edges) {
                (base, tries) = (base + 1, tries + 1);
                if tries == MAX_PACKING_TRIES {
                    base = base.max(top.saturating_sub(first));
                    free = (free + MAX_PACKING_TRIES / 4).min(top);
                }
            }
            let mut edge = 0;
            while edge < edges.len() {
                let (letter, target) = (edges[edge], edges[edge + 1] as usize);
                packed.cells[base + letter as usize] =
                    Some((letter as u16, packed.handles[target]));
                (top, edge) = (top.max(base + letter as usize + 1), edge + 2);
            }
            (is_base[base], top) = (true, top.max(base + 1));
            packed.handles.push(2 * base as u32 + state[0]);
        }
        packed.cells.resize(top + letter_count + 1, None);
        packed
    }

    fn has_room(&self, base: usize, edges: &[u32]) -> bool {
        let mut edge = 0;
        while edge < edges.len() && self.cells[base + edges[edge] as usize].is_none() {
            edge += 2;
        }
        edge == edges.len()
    }
}
