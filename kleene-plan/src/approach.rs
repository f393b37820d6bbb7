//! The walk back from a landmark to where a match may start, and what it costs.

use crate::bytes::Bytes;
use crate::fingerprint::CANDIDATE;
use crate::frequency::Frequency;

/// What a byte of the walk back costs, with its attempt.
const STEP_BACK: f64 = 6.0;
const LONG_WALK: f64 = 12.0;
pub const MAX_STRETCHES: usize = 5;

/// Some bytes, and the most characters that are read of them. `None` is any number.
pub type Stretch = (Bytes, Option<usize>);

/// One stretch that reads what two do in turn.
pub fn join(a: Stretch, b: Stretch) -> Stretch {
    (a.0.union(b.0), a.1.zip(b.1).map(|(a, b)| a + b))
}

/// Joins the farthest stretches, so that there are at most `most`.
pub fn shorten(approach: &mut Vec<Stretch>, most: usize) {
    let far = approach.split_off(approach.len().min(most - 1));
    approach.extend(far.into_iter().reduce(join));
}

/// Makes `approach` go back at least as far as `other` too. It does if the stretches of `other`
/// lie, in their order, within some of its own.
pub fn widen(approach: &mut Vec<Stretch>, other: &[Stretch]) {
    let mut next = 0;
    for &stretch in other {
        let union = |(bytes, most): Stretch| {
            (bytes.union(stretch.0), most.zip(stretch.1).map(|(a, b)| a.max(b)))
        };
        // Two short ones can together have no end, as `\s+` and `\S+` do.
        let goes_with = |&own: &Stretch| walk_length(&[union(own)]) <= walk_length(&[own, stretch]);
        match approach[next..].iter().position(goes_with) {
            Some(skipped) => next += skipped,
            None => {
                next = approach.len();
                approach.push(stretch);
            }
        }
        approach[next] = union(approach[next]);
        next += 1;
    }
    shorten(approach, 2 * MAX_STRETCHES);
}

/// How many bytes the walk back over `approach` is likely to take.
fn walk_length(approach: &[Stretch]) -> f64 {
    let lengths = approach.iter().map(|&(bytes, most)| {
        // The shares of all scripts add up to more than 1, which would leave none for `\n` beside `.`.
        let (frequency, stops) = (Frequency::new(), bytes.union(Bytes::HIGH).complement());
        let likely = 1.0 / (0.0001 + frequency.of(stops).max(1.0 - frequency.of(bytes)));
        most.map_or(likely, |most| likely.min(most as f64))
    });
    lengths.sum()
}

/// What a hit costs, with the walk back over `approach` and the attempts along it.
pub fn candidate_cost(approach: &[Stretch]) -> f64 {
    if approach.is_empty() {
        CANDIDATE
    } else {
        2.0 * CANDIDATE + STEP_BACK * walk_length(approach)
    }
}

/// Whether the walk back over `approach` is likely to be long.
pub fn is_long(approach: &[Stretch]) -> bool {
    walk_length(approach) > LONG_WALK
}

/// The byte at which an endless `stretch` stops, if it reads nearly all others, as `.*` does. One that
/// reads all of ASCII gets a byte that no text has.
pub fn barrier((bytes, most): Stretch) -> Option<u8> {
    let stops = bytes.union(Bytes::HIGH).complement();
    let reads_any_script = Bytes::range(0x80, 0xBF).union(bytes) == bytes;
    (most.is_none() && reads_any_script && stops.len() <= 1)
        .then(|| stops.iter().next().unwrap_or(0xFF))
}
