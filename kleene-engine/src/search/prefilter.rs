//! Prefilters: looking for the landmarks of a pattern.
//!
//! A prefilter only ever narrows down where matches may start. Attempts still go through those
//! offsets from the left, so it cannot change which match is found.

use core::ops::Range;

use super::searcher::{Room, Sighting};
use crate::Hits;
use crate::NONE;
use crate::{Landmark, Sight};

/// How far the first look for one of several landmarks goes. Each later one goes twice as far.
const HORIZON: usize = 4096;
/// No fingerprint looks further ahead.
const MAX_REACH: usize = 64;

/// Where a search makes its attempts.
#[derive(Clone, Copy, Debug)]
pub enum Prefilter {
    /// Everywhere.
    None,
    /// Every match passes this landmark.
    One(&'static Landmark),
    /// Every match starts where the text does, and passes this landmark.
    Anchored(&'static Landmark),
    /// Every match passes both. The first is the rarer.
    Both(&'static [Landmark; 2]),
    /// Every match passes one of these, of which there are at most `MAX_LANDMARKS`.
    Any(&'static [Landmark]),
}

impl Prefilter {
    /// Whether a first search is over at once, since a landmark is nowhere in `text[at..]`.
    ///
    /// That is the lot of most lines in a file, and takes less time than setting up a search.
    #[inline(always)]
    pub(crate) fn rules_out(&self, hits: &mut Hits, text: &[u8], at: usize) -> bool {
        let (Self::One(first) | Self::Both([first, _])) = *self else { return false };
        match &first.sight {
            _ if at > text.len() => true,
            Sight::At(print) => hits.is_new() && hits.next(print, text, at + first.lead).is_none(),
            Sight::Start => at > 0,
            Sight::End | Sight::Back(_) | Sight::After(_) => false,
        }
    }

    /// The next offsets from `at` on where a match may start. The range may be empty, but starts
    /// after `at` then.
    #[inline(always)]
    pub(crate) fn starts(
        &self,
        (hits, room): (&mut Hits, &mut dyn Room),
        text: &[u8],
        at: usize,
    ) -> Option<Range<usize>> {
        match *self {
            Self::None => Some(at..at + 1),
            Self::One(landmark) => allowed_by(landmark, hits, text, at),
            Self::Anchored(landmark) => (at == 0 && allows_start(landmark, text)).then_some(0..1),
            Self::Both(landmarks) => allowed_by_both(landmarks, hits, room.sightings(at), text, at),
            Self::Any(landmarks) => allowed_by_any(landmarks, room.sightings(at), text, at),
        }
    }
}

#[inline(always)]
fn allowed_by(
    landmark: &Landmark,
    hits: &mut Hits,
    text: &[u8],
    at: usize,
) -> Option<Range<usize>> {
    let from = at + landmark.lead;
    let hit = match &landmark.sight {
        Sight::Start | Sight::After(_) if from == 0 => 0,
        Sight::End if from <= text.len() => text.len(),
        Sight::Start | Sight::End => return None,
        Sight::Back(least_start) => return Some(least_start(text, at)?..text.len() + 1),
        Sight::At(print) | Sight::After(print) => {
            let behind = matches!(landmark.sight, Sight::After(_)) as usize;
            hits.next(print, text, from - behind)? + behind
        }
    };
    Some(landmark.retreat(text, at, hit)..hit - landmark.lead + 1)
}

/// One attempt is not worth reading a long text for, so this looks only as far as the horizon.
#[inline(never)]
fn allows_start(landmark: &Landmark, text: &[u8]) -> bool {
    Sighting::new(0).look(landmark, text, 0).is_some_and(|allowed| allowed.start == 0)
}

#[inline(never)]
fn allowed_by_both(
    [first, second]: &[Landmark; 2],
    hits: &mut Hits,
    sightings: &mut [Sighting],
    text: &[u8],
    mut at: usize,
) -> Option<Range<usize>> {
    let [Sighting { allowed: rare, .. }, common, ..] = sightings else { return None };
    loop {
        // The way back from a landmark can be long, so it is not walked again within its range.
        while at >= rare.end {
            *rare = allowed_by(first, hits, text, at)?;
            at = rare.start;
        }
        while at >= common.allowed.end {
            common.allowed = allowed_by(second, &mut common.hits, text, at)?;
            at = common.allowed.start;
        }
        if at < rare.end {
            return Some(at..rare.end.min(common.allowed.end));
        }
    }
}

#[inline(never)]
fn allowed_by_any(
    landmarks: &[Landmark],
    sightings: &mut [Sighting],
    text: &[u8],
    at: usize,
) -> Option<Range<usize>> {
    let (mut start, mut end) = (NONE, NONE);
    for (landmark, sighting) in landmarks.iter().zip(sightings) {
        if at >= sighting.allowed.end {
            sighting.allowed = sighting.look(landmark, text, at).unwrap_or(NONE..NONE);
        }
        if sighting.allowed.start < start {
            (start, end) = (sighting.allowed.start, sighting.allowed.end);
        }
    }
    (start != NONE).then(|| start.max(at)..end)
}

impl Sighting {
    /// As [`allowed_by`], without reading a whole text for a rare landmark when another is near.
    #[inline(never)]
    fn look(&mut self, landmark: &Landmark, text: &[u8], at: usize) -> Option<Range<usize>> {
        let from = at + landmark.lead;
        if from >= self.horizon {
            self.horizon = from.saturating_add(HORIZON.max(from - self.origin));
            self.hits = Hits::NONE;
        }
        let is_print = matches!(landmark.sight, Sight::At(_) | Sight::After(_));
        let near = text.get(..self.horizon.saturating_add(MAX_REACH)).filter(|_| is_print);
        let allowed = allowed_by(landmark, &mut self.hits, near.unwrap_or(text), at);
        match allowed
            .filter(|allowed| near.is_none() || allowed.end + landmark.lead <= self.horizon)
        {
            // Whatever passes it further on starts no earlier than if it were at the horizon.
            None if near.is_some() => {
                Some(landmark.retreat(text, at, self.horizon)..self.horizon - landmark.lead + 1)
            }
            allowed => allowed,
        }
    }
}
