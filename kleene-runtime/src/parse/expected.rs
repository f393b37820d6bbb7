//! What could have come at an offset, and the words for it.
//!
//! An error keeps only a set of letters. Words are chosen when it is shown, from phrases that the
//! macro has written for the classes of the pattern.

use core::fmt::{self, Formatter};

use super::numbers::Numbers;

/// Past so many phrases, the rest are "others".
const MAX_PHRASES: usize = 12;

/// A set of numbers that needs no allocator: its least, and those up to 127 above that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Few {
    least: u32,
    /// Not a `u128`, whose alignment would pad every error.
    bits: [u32; 4],
    /// Whether greater numbers were left out.
    has_more: bool,
}

impl Few {
    pub const EMPTY: Self = Self { least: 0, bits: [0; 4], has_more: false };
    const WIDTH: usize = 128;

    /// The set of `number` alone.
    #[inline]
    pub fn of(number: usize) -> Self {
        Self::EMPTY.with(number)
    }

    /// The set with `number`, which may push out those that are far greater.
    #[inline]
    pub fn with(mut self, number: usize) -> Self {
        if self.is_empty() {
            self.least = number as u32;
        } else if number < self.least as usize {
            let lowest = Self { least: number as u32, bits: [1, 0, 0, 0], ..self };
            return self.iter().fold(lowest, Self::with);
        }
        match number - self.least as usize {
            place @ ..Self::WIDTH => self.bits[place / 32] |= 1 << (place % 32),
            _ => self.has_more = true,
        }
        self
    }

    /// Whether it has `number`, unless that may be one of those left out.
    #[inline]
    pub fn has(self, number: usize) -> Option<bool> {
        match number.checked_sub(self.least as usize) {
            Some(place @ ..Self::WIDTH) => Some(self.bits[place / 32] >> (place % 32) & 1 != 0),
            Some(_) if self.has_more => None,
            _ => Some(false),
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.bits == [0; 4]
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        let least = self.least as usize;
        (least..least + Self::WIDTH).filter(move |&number| self.has(number) == Some(true))
    }
}

/// The classes of a pattern as a message shows them, from the largest.
#[derive(Debug, PartialEq, Eq)]
pub struct Phrases {
    /// A line for each.
    pub lines: &'static str,
    /// For each: a count of ranges of letters, and the first and the last letter of each range.
    pub letters: Numbers,
}

/// The letters that could have come, and whether the text could have ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Expected {
    pub phrases: &'static Phrases,
    pub letters: Few,
    pub can_end: bool,
}

impl Expected {
    pub const NOTHING: Self = Self {
        phrases: &Phrases { lines: "", letters: Numbers::Short(&[]) },
        letters: Few::EMPTY,
        can_end: false,
    };

    #[inline]
    pub fn is_empty(self) -> bool {
        self.letters.is_empty() && !self.can_end
    }

    /// Each class that is expected whole and adds a letter to those before it, and then the end.
    #[inline]
    pub fn phrases(self) -> impl Iterator<Item = &'static str> + Clone {
        let (table, expected) = (self.phrases.letters, self.letters);
        let (mut lines, mut next) = (self.phrases.lines.lines(), 0);
        let (mut told, mut count, mut is_done) = (Few::EMPTY, 0, false);
        let classes = core::iter::from_fn(move || {
            while let Some(line) = lines.next().filter(|_| count < MAX_PHRASES) {
                let ranges = (next + 1..next + 1 + 2 * table.get(next)).step_by(2);
                next += 1 + 2 * ranges.len();
                let letters = ranges.flat_map(|range| table.get(range)..=table.get(range + 1));
                let is_whole = letters.clone().all(|letter| expected.has(letter) != Some(false));
                let known = letters.filter(|&letter| is_whole && expected.has(letter).is_some());
                let before = told;
                told = known.fold(told, Few::with);
                if told != before {
                    count += 1;
                    return Some(line);
                }
            }
            let has_others = told != expected && !core::mem::replace(&mut is_done, true);
            has_others.then_some("others")
        });
        classes.chain(self.can_end.then_some("the end"))
    }
}

/// Writes `a, b or c`, with each between `quote`s.
#[inline]
pub(super) fn write_choices(
    f: &mut Formatter<'_>,
    choices: &mut dyn Iterator<Item = &str>,
    quote: &str,
) -> fmt::Result {
    let (mut choices, mut is_first) = (choices.peekable(), true);
    while let Some(choice) = choices.next() {
        let between = if choices.peek().is_some() { ", " } else { " or " };
        let between = if core::mem::take(&mut is_first) { "" } else { between };
        write!(f, "{between}{quote}{choice}{quote}")?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_keeps_the_numbers_near_its_least() {
        let set = [300, 427, 428, 301].into_iter().fold(Few::EMPTY, Few::with);
        assert!(set.iter().eq([300, 301, 427]) && set.has(428).is_none());
        assert!(set.with(173).iter().eq([173, 300]));
        assert_eq!((set.has(7), Few::of(7).has(500)), (Some(false), Some(false)));
    }
}
