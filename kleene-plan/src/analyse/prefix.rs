//! The walk back from a factor to where a match may start, and what it costs.

use kleene_engine::MIN_GAP;

use crate::analyse::bytes::Bytes;
use crate::analyse::frequency::Frequency;
use crate::decide::scanner::CANDIDATE;

/// What a byte of the walk back costs, with its attempt.
const STEP_BACK: f64 = 6.0;
const LONG_WALK: f64 = 12.0;
pub const MAX_STRETCHES: usize = 5;

#[derive(Clone, Copy, Debug)]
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
pub fn shorten(prefix_bound: &mut Vec<Stretch>, most: usize) {
    let far = prefix_bound.split_off(prefix_bound.len().min(most - 1));
    prefix_bound.extend(far.into_iter().reduce(Stretch::join));
}

/// Makes `prefix_bound` go back at least as far as `other` too. It does if the stretches of `other`
/// lie, in their order, within some of its own.
pub fn widen(prefix_bound: &mut Vec<Stretch>, other: &[Stretch]) {
    let mut next = 0;
    for &stretch in other {
        // Two short ones can together have no end, as `\s+` and `\S+` do.
        let goes_with =
            |own: &Stretch| own.union(stretch).length() <= own.length() + stretch.length();
        match prefix_bound[next..].iter().position(goes_with) {
            Some(skipped) => next += skipped,
            None => {
                next = prefix_bound.len();
                prefix_bound.push(stretch);
            }
        }
        prefix_bound[next] = prefix_bound[next].union(stretch);
        next += 1;
    }
    shorten(prefix_bound, 2 * MAX_STRETCHES);
}

/// How many bytes the walk back over `prefix_bound` is likely to take.
fn walk_length(prefix_bound: &[Stretch]) -> f64 {
    prefix_bound.iter().map(|stretch| stretch.length()).sum()
}

/// What a hit costs, with the walk back over `prefix_bound` and the attempts along it.
pub fn candidate_cost(prefix_bound: &[Stretch]) -> f64 {
    if prefix_bound.is_empty() {
        CANDIDATE
    } else {
        2.0 * CANDIDATE + STEP_BACK * walk_length(prefix_bound)
    }
}

/// Whether the walk back over `prefix_bound` is likely to be long.
pub fn is_long(prefix_bound: &[Stretch]) -> bool {
    walk_length(prefix_bound) > LONG_WALK
}
