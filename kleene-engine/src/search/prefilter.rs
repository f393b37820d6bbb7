//! Prefilters: looking for the factors of a pattern.
//!
//! A prefilter only ever narrows down where matches may start. Attempts still go through those
//! offsets from the left, so it cannot change which match is found.

use core::ops::Range;

use crate::{Factor, FactorKind, Hits, NONE, Room};

/// How far the first look for one of several factors goes. Each later one goes twice as far.
const HORIZON: usize = 4096;
/// No scanner looks further ahead.
const MAX_REACH: usize = 64;

/// Where a search makes its attempts.
#[derive(Clone, Copy, Debug)]
pub enum Prefilter {
    /// Everywhere.
    None,
    /// Every match passes this factor.
    One(&'static Factor),
    /// Every match starts where the text does, and passes this factor.
    Anchored(&'static Factor),
    /// Every match passes both. The first is the rarer.
    Both(&'static [Factor; 2]),
    /// Every match passes one of these, of which there are at most `MAX_FACTORS`.
    Any(&'static [Factor]),
}

impl Prefilter {
    /// Whether a first search is over at once, since a factor is nowhere in `text[at..]`.
    ///
    /// Most lines of a file end here, in less time than it takes to set up a search.
    #[inline(always)]
    pub(crate) fn rules_out(&self, hits: &mut Hits, text: &[u8], at: usize) -> bool {
        let (Self::One(first) | Self::Both([first, _])) = *self else { return false };
        match &first.kind {
            _ if at > text.len() => true,
            FactorKind::At(scanner) => {
                hits.is_new() && hits.next(scanner, text, at + first.prefix.lead).is_none()
            }
            FactorKind::Start => at > 0,
            FactorKind::End | FactorKind::After(_) => false,
        }
    }

    /// Whether a match can start only where the text does.
    #[inline]
    pub(crate) const fn is_anchored(&self) -> bool {
        matches!(self, Self::Anchored(_) | Self::One(Factor { kind: FactorKind::Start, .. }))
    }

    /// The first of `starts` that a factor at a fixed distance allows, or their end.
    #[inline]
    pub(crate) fn first_of(&self, text: &[u8], starts: Range<usize>) -> usize {
        let (Self::One(factor) | Self::Both([factor, _])) = *self else { return starts.start };
        if starts.len() < 4
            || !factor.prefix.stretches.is_empty()
            || !matches!(factor.kind, FactorKind::At(_))
        {
            return starts.start;
        }
        let near = text.get(..starts.end + factor.prefix.lead + MAX_REACH).unwrap_or(text);
        allowed_by(factor, &mut { Hits::NONE }, near, starts.start)
            .map_or(starts.end, |allowed| allowed.start.min(starts.end))
    }

    /// As [`Prefilter::starts`], whatever follows `text`.
    pub(crate) fn open_starts(&self, text: &[u8], at: usize) -> Range<usize> {
        let horizon = text.len().saturating_sub(MAX_REACH);
        match self {
            Self::One(factor @ Factor { kind: FactorKind::At(_), prefix })
                if at + prefix.lead < horizon =>
            {
                let mut cursor = FactorCursor { horizon, ..FactorCursor::new(at) };
                cursor.look(factor, text, at).unwrap_or(at..NONE)
            }
            _ => at..NONE,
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
            Self::One(factor) => allowed_by(factor, hits, text, at),
            Self::Anchored(factor) => (at == 0 && allows_start(factor, text)).then_some(0..1),
            Self::Both(factors) => allowed_by_both(factors, hits, room.cursors(at), text, at),
            Self::Any(factors) => allowed_by_any(factors, room.cursors(at), text, at),
        }
    }
}

#[inline(always)]
fn allowed_by(factor: &Factor, hits: &mut Hits, text: &[u8], at: usize) -> Option<Range<usize>> {
    let from = at + factor.prefix.lead;
    let hit = match &factor.kind {
        FactorKind::Start | FactorKind::After(_) if from == 0 => 0,
        FactorKind::End if from <= text.len() => text.len(),
        FactorKind::Start | FactorKind::End => return None,
        FactorKind::At(scanner) | FactorKind::After(scanner) => {
            let behind = matches!(factor.kind, FactorKind::After(_)) as usize;
            hits.next(scanner, text, from - behind)? + behind
        }
    };
    Some(factor.prefix.retreat(text, at, hit)..hit - factor.prefix.lead + 1)
}

/// One attempt is not worth reading a long text for, so this looks only as far as the horizon.
#[inline(never)]
fn allows_start(factor: &Factor, text: &[u8]) -> bool {
    FactorCursor::new(0).look(factor, text, 0).is_some_and(|allowed| allowed.start == 0)
}

#[inline(never)]
fn allowed_by_both(
    [first, second]: &[Factor; 2],
    hits: &mut Hits,
    cursors: &mut [FactorCursor],
    text: &[u8],
    mut at: usize,
) -> Option<Range<usize>> {
    let [FactorCursor { allowed: rare, .. }, common, ..] = cursors else { return None };
    loop {
        // The way back from a factor can be long, so it is not walked again within its range.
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
    factors: &[Factor],
    cursors: &mut [FactorCursor],
    text: &[u8],
    at: usize,
) -> Option<Range<usize>> {
    let (mut start, mut end) = (NONE, NONE);
    for (factor, cursor) in factors.iter().zip(cursors) {
        if at >= cursor.allowed.end {
            cursor.allowed = cursor.look(factor, text, at).unwrap_or(NONE..NONE);
        }
        if cursor.allowed.start < start {
            (start, end) = (cursor.allowed.start, cursor.allowed.end);
        }
    }
    (start != NONE).then(|| start.max(at)..end)
}

/// How far the search for one of several factors has come.
#[derive(Clone, Debug)]
pub struct FactorCursor {
    hits: Hits,
    /// The starts that the factor last allowed.
    allowed: Range<usize>,
    /// How much of the text it is looked for in, and where the first look started.
    horizon: usize,
    origin: usize,
}

impl FactorCursor {
    #[inline(always)]
    pub(super) const fn new(origin: usize) -> Self {
        Self { hits: Hits::NONE, allowed: 0..0, horizon: 0, origin }
    }

    /// As [`allowed_by`], without reading a whole text for a rare factor when another is near.
    #[inline(never)]
    fn look(&mut self, factor: &Factor, text: &[u8], at: usize) -> Option<Range<usize>> {
        let from = at + factor.prefix.lead;
        if from >= self.horizon {
            self.horizon = from.saturating_add(HORIZON.max(from - self.origin));
            self.hits = Hits::NONE;
        }
        let is_scanned = matches!(factor.kind, FactorKind::At(_) | FactorKind::After(_));
        let near = text.get(..self.horizon.saturating_add(MAX_REACH)).filter(|_| is_scanned);
        let allowed = allowed_by(factor, &mut self.hits, near.unwrap_or(text), at);
        let is_seen = |allowed: &Range<usize>| {
            near.is_none() || allowed.end + factor.prefix.lead <= self.horizon
        };
        match allowed.filter(is_seen) {
            // Whatever passes it further on starts no earlier than if it were at the horizon.
            None if near.is_some() => Some(
                factor.prefix.retreat(text, at, self.horizon)
                    ..self.horizon - factor.prefix.lead + 1,
            ),
            allowed => allowed,
        }
    }
}
