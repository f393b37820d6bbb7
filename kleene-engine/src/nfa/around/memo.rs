//! What a look-around with groups remembers from one match to the next.
//!
//! A *note* is a thread and some slots. A *row* has the notes of the threads at one offset. There
//! is a row for each *level*: one for a multiple of 16, one for a multiple of 256, and so on. So
//! wherever the look-around is asked next, work that it has done lies not far away.

use super::SetSlot;
use crate::Thread;

/// The offsets of a level are `1 << SPACING` times as far apart as those of the level below.
const SPACING: usize = 4;
/// This many levels serve a text of 4 GiB.
pub(super) const LEVELS: usize = 7;
/// A look-behind has two more rows, to step between.
pub(super) const CURRENT: usize = LEVELS;
pub(super) const NEXT: usize = LEVELS + 1;

/// The highest level that has an offset in `from + 1..=to`, and the last such offset.
pub(super) fn level_between(from: usize, to: usize) -> Option<(usize, usize)> {
    let digits = LEVELS.min((from ^ to).ilog2() as usize / SPACING);
    Some((digits.checked_sub(1)?, to >> (SPACING * digits) << (SPACING * digits)))
}

/// The size of a memo.
#[derive(Clone, Copy, Debug)]
pub struct MemoShape {
    /// The first slot within the look-around.
    pub first_slot: usize,
    /// How many it has.
    pub slots: usize,
    /// The most threads at one offset, or 0 if it reads so little that it needs no rows.
    pub threads: usize,
    /// Whether it is that of a look-behind.
    pub is_behind: bool,
}

impl MemoShape {
    const fn note_words(self) -> usize {
        2 + self.slots
    }

    /// A row starts with its offset and the number of its notes.
    const fn row_words(self) -> usize {
        if self.threads == 0 { 0 } else { 2 + self.threads * self.note_words() }
    }

    const fn own_words(self) -> usize {
        self.note_words() + (if self.is_behind { NEXT + 1 } else { LEVELS }) * self.row_words()
    }

    /// The words of a set of states, for a look-behind that has rows.
    pub(super) const fn state_words(self) -> usize {
        if self.is_behind && self.threads > 0 { self.threads / 64 + 1 } else { 0 }
    }

    /// The room that it takes, beside that of the look-around's simulation.
    pub const fn words(self) -> usize {
        self.state_words() + self.own_words()
    }
}

/// Where a note starts among the words of its memo.
#[derive(Clone, Copy)]
pub(super) struct Note(usize);

impl Note {
    /// The one for the answer, which lies before the rows.
    pub const ANSWER: Self = Self(0);
}

/// A slot holds one more than its offset, or 0 if it is not set.
pub(super) struct Memo<'a> {
    pub shape: MemoShape,
    words: &'a mut [u64],
}

impl<'a> Memo<'a> {
    /// `words` are all zero, or as an earlier memo for the same text left them.
    pub fn new(shape: MemoShape, words: &'a mut [u64]) -> Self {
        Self { shape, words: &mut words[..shape.own_words()] }
    }

    pub fn forget(&mut self) {
        self.words.fill(0);
    }

    fn start_of(&self, row: usize) -> usize {
        self.shape.note_words() + row * self.shape.row_words()
    }

    pub fn offset(&self, row: usize) -> usize {
        self.words[self.start_of(row)] as usize
    }

    pub fn len(&self, row: usize) -> usize {
        self.words[self.start_of(row) + 1] as usize
    }

    /// Empties `row`, which is then for `offset`.
    pub fn move_to(&mut self, row: usize, offset: usize) {
        let start = self.start_of(row);
        (self.words[start], self.words[start + 1]) = (offset as u64, 0);
    }

    pub fn copy_row(&mut self, from: usize, to: usize) {
        let (used, to) = (self.start_of(from)..self.spare(from).0, self.start_of(to));
        self.words.copy_within(used, to);
    }

    pub fn note(&self, row: usize, index: usize) -> Note {
        Note(self.start_of(row) + 2 + index * self.shape.note_words())
    }

    /// The note after the last of `row`.
    pub fn spare(&self, row: usize) -> Note {
        self.note(row, self.len(row))
    }

    /// Makes that note part of `row`.
    pub fn keep_spare(&mut self, row: usize) {
        self.words[self.start_of(row) + 1] += 1;
    }

    pub fn thread(&self, Note(start): Note) -> Thread {
        Thread::from_words([self.words[start], self.words[start + 1]])
    }

    /// Gives `note` a thread, and no slots.
    pub fn write(&mut self, Note(start): Note, thread: Thread) {
        let (head, slots) = self.words[start..][..self.shape.note_words()].split_at_mut(2);
        head.copy_from_slice(&thread.to_words());
        slots.fill(0);
    }

    /// What sets the slots of `note`.
    pub fn setter(&mut self, Note(start): Note) -> impl FnMut(usize, usize) {
        let (slots, first) = (&mut self.words[start + 2..], self.shape.first_slot);
        move |slot, at| slots[slot - first] = at as u64 + 1
    }

    /// Gives `to` the slots that are set in `from`.
    pub fn overlay(&mut self, Note(from): Note, Note(to): Note) {
        for index in 2..self.shape.note_words() {
            if self.words[from + index] != 0 {
                self.words[to + index] = self.words[from + index];
            }
        }
    }

    /// Passes on the slots that are set in the answer.
    pub fn report(&self, set: SetSlot<'_>) {
        for (index, &word) in self.words[2..self.shape.note_words()].iter().enumerate() {
            if word != 0 {
                set(self.shape.first_slot + index, word as usize - 1);
            }
        }
    }
}
