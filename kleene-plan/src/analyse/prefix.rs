//! The walk back from a factor to where a match may start, and what it costs.

use kleene_engine::MIN_GAP;

use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::tuning::prefilter::{LONG_WALK, MAX_STRETCHES, STEP_BACK};
use crate::tuning::scanner::CANDIDATE;
use crate::tuning::set::MAX_NEAR_PREFIX;

/// A bound on the part of a match that comes before a factor.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prefix {
    /// Its fewest bytes.
    pub lead: usize,
    /// What it may read, from right to left. Empty if it always has `lead` bytes.
    pub stretches: Vec<Stretch>,
}

impl Prefix {
    /// One that allows all that any of `others` does. Those have stretches unless they are empty.
    pub fn union<'a>(others: impl Iterator<Item = &'a Self>) -> Option<Self> {
        let (mut lead, mut stretches) = (None, Vec::new());
        for other in others {
            lead = Some(other.lead.min(lead.unwrap_or(usize::MAX)));
            widen(&mut stretches, &other.stretches);
        }
        Some(Self { lead: lead?, stretches })
    }

    /// Its most bytes, if there is a bound.
    pub fn longest(&self) -> Option<usize> {
        let bytes = |one: &Stretch| Some(one.most? * if one.bytes.is_ascii() { 1 } else { 4 });
        self.stretches.iter().try_fold(0, |sum, one| Some(sum + bytes(one)?))
    }

    /// Whether a scan for the factor need run only a little ahead of a search.
    pub fn is_near(&self) -> bool {
        self.longest().is_some_and(|bytes| bytes <= MAX_NEAR_PREFIX)
    }

    /// Whether the walk back over it is likely to be long.
    pub fn is_long(&self) -> bool {
        self.length() > LONG_WALK
    }

    /// What a hit costs, with the walk back and the attempts along it.
    pub fn candidate_cost(&self) -> f64 {
        if self.stretches.is_empty() {
            CANDIDATE
        } else {
            2.0 * CANDIDATE + STEP_BACK * self.length()
        }
    }

    /// How many bytes that walk is likely to take.
    fn length(&self) -> f64 {
        self.stretches.iter().map(|stretch| stretch.length()).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub bytes: Bytes,
    /// The most characters that are read of them. `None` is any number.
    pub most: Option<usize>,
}

impl Stretch {
    /// One stretch that reads what two do in turn.
    pub fn join(self, other: Self) -> Self {
        let most = self.most.zip(other.most).map(|(a, b)| a + b);
        Self { bytes: self.bytes.union(other.bytes), most }
    }

    /// One stretch that reads what either does.
    pub fn union(self, other: Self) -> Self {
        Self { most: self.most.zip(other.most).map(|(a, b)| a.max(b)), ..self.join(other) }
    }

    /// The ASCII bytes that it does not read.
    fn stops(self) -> Bytes {
        self.bytes.union(Bytes::HIGH).complement()
    }

    /// The byte at which it stops, if it is long and reads nearly all others, as `.*` does.
    pub fn barrier(self) -> Option<u8> {
        let reads_any_script = Bytes::range(0x80, 0xBF).union(self.bytes) == self.bytes;
        let is_long = self.most.is_none_or(|most| most >= MIN_GAP);
        self.bytes.barrier().filter(|_| is_long && reads_any_script)
    }

    /// How many bytes it is likely to read.
    fn length(self) -> f64 {
        // The shares of all scripts add up to more than 1, which would leave none for `\n` beside `.`.
        let frequency = Frequency::new();
        let chance_to_stop = frequency.of(self.stops()).max(1.0 - frequency.of(self.bytes));
        let likely = 1.0 / (0.0001 + chance_to_stop);
        self.most.map_or(likely, |most| likely.min(most as f64))
    }
}

/// Joins the farthest stretches, so that there are at most `most`.
pub fn shorten(stretches: &mut Vec<Stretch>, most: usize) {
    let far = stretches.split_off(stretches.len().min(most - 1));
    stretches.extend(far.into_iter().reduce(Stretch::join));
}

/// Makes `stretches` go back at least as far as `other` too. It does if the stretches of `other`
/// lie, in their order, within some of its own.
fn widen(stretches: &mut Vec<Stretch>, other: &[Stretch]) {
    let mut next = 0;
    for &stretch in other {
        // Two short ones can together have no end, as `\s+` and `\S+` do.
        let goes_with =
            |own: &Stretch| own.union(stretch).length() <= own.length() + stretch.length();
        match stretches[next..].iter().position(goes_with) {
            Some(skipped) => next += skipped,
            None => {
                next = stretches.len();
                stretches.push(stretch);
            }
        }
        stretches[next] = stretches[next].union(stretch);
        next += 1;
    }
    shorten(stretches, 2 * MAX_STRETCHES);
}
