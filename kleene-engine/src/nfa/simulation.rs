//! The general engine: it takes any pattern, and linear time on any text.
//!
//! It reads a stretch of text backward, to learn [which states are live](super::liveness) at each
//! offset. A match starts where the pattern's start is live. From there it [walks](super::walk)
//! forward, and takes the first way that is live at each choice, so it never has to go back.
//!
//! The stretch ends at a *horizon*, beyond which anything might follow. If the walk comes to
//! depend on that, the horizon moves four times as far away. A stream's horizon is the end of
//! what has arrived.

use core::ops::Range;

use super::automaton::{HEADER, Layer, Needs};
use super::liveness::{Extent, Live, Liveness};
use super::opcode::{ENDS_TEXT, LONGEST, NULLABLE, ORIGIN_BEHIND, SEES_ORIGIN};
use super::{Routine, Thread, Walked};
use crate::utf8::boundary_from;
use crate::{Attempt, Encoding, Input, NONE, Room, with_room};

/// A horizon lies at least so many bytes past what is known to matter.
const MARGIN: usize = 32;
/// The bits of a digit of a checkpoint's distance, where room is plentiful.
const WIDE_DIGIT: u32 = 5;
/// No more words than this are asked for without need.
const AMPLE_ROOM: usize = 1 << 14;

/// The search of one routine in one text.
#[allow(missing_debug_implementations)]
pub struct Simulation<'a> {
    pub(super) routine: Routine,
    pub(super) extent: Extent<'a>,
    pub(super) layer: Layer,
    /// Whether more may follow the text.
    pub(super) is_partial: bool,
    header: &'a mut [u64],
    /// For a walk: a bit for each instruction, and a stack.
    pub(super) visited: &'a mut [u64],
    pub(super) stack: &'a mut [u64],
    /// If threads go side by side: the states that they have entered at this offset.
    pub(super) taken: &'a mut [u64],
    /// For the groups of its look-arounds.
    pub(super) inner: &'a mut [u64],
    pub(super) layers: &'a mut [u64],
}

/// Searches from the start of `stretch`, and sets `slots[2..]` if it finds a match. It looks for
/// one that starts in the stretch or, if the input is anchored, at its start. `room` keeps what it
/// learns of the text for later searches, if it can, and the attempt reaches as far as that.
#[inline(never)]
pub fn simulate(
    routine: Routine,
    room: &mut dyn Room,
    input: Input<'_>,
    stretch: Range<usize>,
    slots: &mut [usize],
) -> Attempt {
    let mut attempt = Attempt::failed(stretch.end);
    let is_kept = Simulation::within(routine, room, input, stretch.len(), &mut |simulation| {
        attempt = simulation.attempt(stretch.clone(), slots);
    });
    Attempt { reach: if is_kept { stretch.end } else { stretch.start }, ..attempt }
}

impl<'a> Simulation<'a> {
    /// Calls `work` with a simulation that has room for about `len` bytes of the text.
    /// Tells whether that is kept in `room`.
    pub fn within(
        routine: Routine,
        room: &mut dyn Room,
        input: Input<'_>,
        len: usize,
        work: &mut dyn FnMut(&mut Simulation<'_>),
    ) -> bool {
        let (needs, len) = (Needs::of(routine), len.min(input.text.len()));
        let checkpoints = checkpoints(WIDE_DIGIT, len + MARGIN);
        let wanted = needs.per_checkpoint.saturating_mul(checkpoints).min(AMPLE_ROOM) + needs.fixed;
        with_room(room, (needs.least(), wanted), &mut |words| {
            work(&mut Simulation::new(routine, needs, input, words));
        })
    }

    /// `words` are all zero, or as an earlier simulation in the same text left them.
    pub(super) fn new(
        routine: Routine,
        needs: Needs,
        input: Input<'a>,
        words: &'a mut [u64],
    ) -> Self {
        let checkpoints = (words.len() - needs.fixed) / needs.per_checkpoint;
        let (header, words) = words.split_at_mut(HEADER);
        let (visited, words) = words.split_at_mut(routine.len().div_ceil(64));
        let (stack, words) = words.split_at_mut(routine.depth());
        let (inner, layers) = words.split_at_mut(routine.inner_room());
        let [floor, horizon, origin, digit] = [0, 1, 2, 3].map(|i| header[i] as usize);
        let automaton = routine.automaton();
        let layer = automaton.first_layer();
        let extent = Extent {
            code: routine.0,
            input,
            floor,
            horizon,
            is_open: horizon < input.text.len(),
            stop: NONE,
            dies_for_good: routine.has(ENDS_TEXT) && layer.gate_count() == 0,
            digit: digit as u32,
            checkpoints,
        };
        let mut this = Self {
            routine,
            extent,
            layer,
            is_partial: false,
            header,
            visited,
            stack,
            taken: &mut [],
            inner,
            layers,
        };
        // What was live before `\G` no longer holds once that has moved.
        if routine.has(SEES_ORIGIN) && origin != input.origin {
            // A look-behind carries it to later offsets, so nothing holds then.
            if routine.has(ORIGIN_BEHIND) {
                this.extent.digit = 0;
            }
            let distance = horizon.saturating_sub(input.origin);
            this.extent.forget(layer.words, this.layers, distance);
            this.header[2] = input.origin as u64;
        }
        this
    }

    /// The first match that starts in `stretch`, in a text that more may follow. It gives up at a
    /// start whose outcome depends on that.
    pub fn attempt_partial(&mut self, stretch: Range<usize>, slots: &mut [usize]) -> Attempt {
        (self.is_partial, self.extent.is_open) = (true, true);
        self.attempt(stretch, slots)
    }

    /// Walks on from `thread` in such a text, and tells `visit` each place that has a way on.
    pub fn walk_partial(
        &mut self,
        thread: Thread,
        slots: &mut [usize],
        visit: &mut dyn FnMut(Thread),
    ) -> Walked {
        self.is_partial = true;
        self.set_horizon(thread.at, NONE);
        self.walk_with_slots(thread, slots, visit)
    }

    /// Sets the horizon past `until`, unless it lies ahead of a search from `at` already.
    pub(super) fn cover(&mut self, at: usize, until: usize) {
        let Extent { digit, floor, horizon, input, .. } = self.extent;
        if digit == 0 || at < floor || (at >= horizon && horizon < input.text.len()) {
            self.set_horizon(at, until);
        }
    }

    /// Moves the horizon four times as far from `at`.
    pub(super) fn move_horizon(&mut self, at: usize) {
        let horizon = self.extent.horizon;
        self.set_horizon(at, horizon.saturating_add((horizon - at).saturating_mul(3)));
    }

    /// Forgets all, and will look at the text from `at` to a little past `until`.
    pub(super) fn set_horizon(&mut self, at: usize, until: usize) {
        let (extent, automaton) = (&mut self.extent, self.routine.automaton());
        let text = extent.input.text;
        extent.floor = automaton.earliest_behind(text, at);
        // Going as far ahead as look-behinds go back pays for reading that text again.
        let until = until.max(at.saturating_add(at - extent.floor));
        extent.horizon = until.saturating_add(MARGIN).min(text.len());
        while extent.code.letters.is_inside(text, extent.horizon) {
            extent.horizon += 1;
        }
        extent.is_open = self.is_partial || extent.horizon < text.len();
        let fits =
            |&digit: &u32| checkpoints(digit, extent.horizon - extent.floor) <= extent.checkpoints;
        extent.digit = (2..=WIDE_DIGIT).rev().find(fits).unwrap_or(1);
        let mut room = &mut *self.layers;
        for layer in automaton.layers() {
            extent.forget(layer.words, room, 0);
            room = &mut room[extent.room(layer.words)..];
        }
        let header = [extent.floor, extent.horizon, extent.input.origin, extent.digit as usize];
        self.header.copy_from_slice(&header.map(|number| number as u64));
    }

    /// The live states of layer 0 at `at`.
    #[inline]
    pub(super) fn live(&mut self, at: usize) -> Live<'_> {
        Liveness { extent: &self.extent, layer: &self.layer, index: 0, room: self.layers }.at(at)
    }

    /// No match starts from `at` up to this offset, which is [`NONE`] if none starts at all.
    fn next_start(&mut self, at: usize) -> usize {
        let (letters, text) = (self.routine.0.letters, self.extent.input.text);
        let next = self.live(at).next_start;
        // A pass goes by whole characters, and only in bytes can an empty match lie inside one.
        if letters.encoding == Encoding::Utf8 && self.routine.has(NULLABLE) {
            let mut before = at + 1..next.min(self.extent.horizon);
            return before.find(|&at| letters.is_inside(text, at)).unwrap_or(next);
        }
        next
    }

    /// The preferred match at `start`, as far as the horizon decides it.
    fn walk_from(&mut self, start: usize, slots: &mut [usize]) -> Walked {
        slots.iter_mut().skip(2).for_each(|slot| *slot = NONE);
        match self.routine.0.rare_walks {
            Some(rare) if self.routine.has(LONGEST) && self.extent.stop == NONE => {
                (rare.longest)(self, start)
            }
            _ => self.walk_with_slots(Thread::start(self.routine, start), slots, &mut |_| {}),
        }
    }

    /// As [`simulate`]. Only in a partial text can the outcome stay undecided, and it gives up then.
    pub(super) fn attempt(
        &mut self,
        Range { start: mut at, end }: Range<usize>,
        slots: &mut [usize],
    ) -> Attempt {
        let Input { text, is_anchored, .. } = self.extent.input;
        let last = if is_anchored { at } else { text.len().min(end - 1) };
        while at <= last {
            self.cover(at, end);
            let (next, horizon) = (self.next_start(at), self.extent.horizon);
            if next > last {
                return Attempt::failed(next.min(text.len() + 1));
            }
            at = next;
            match self.walk_from(at, slots) {
                Walked::Match(end) => return Attempt::matched(at, end),
                Walked::Dead => at = boundary_from(self.routine.0.letters.encoding, text, at + 1),
                Walked::Undecided if horizon == text.len() => {
                    return Attempt::given_up(at, horizon);
                }
                Walked::Undecided => self.move_horizon(at),
            }
        }
        Attempt::failed(at)
    }

    /// Counts only the matches that end at `stop`.
    pub(super) fn end_at(&mut self, stop: usize) {
        let ends_text = stop == self.extent.input.text.len();
        (self.extent.stop, self.extent.dies_for_good) =
            (stop, ends_text && self.layer.gate_count() == 0);
    }
}

impl Routine {
    /// Whether the whole of `text` is a match.
    #[inline]
    pub fn accepts(self, text: &[u8]) -> bool {
        self.first_start(Input { text, origin: 0, any: true, is_anchored: true }, 0) == 0
    }

    /// The first offset from `at` on from which the rest of the text is a match, or [`NONE`].
    #[inline]
    pub(crate) fn first_start(self, input: Input<'_>, at: usize) -> usize {
        let mut start = NONE;
        Simulation::within(self, &mut (), input, 0, &mut |simulation| {
            simulation.end_at(input.text.len());
            simulation.set_horizon(at, NONE);
            start = simulation.live(at).next_start;
        });
        start
    }
}

/// How many checkpoints a stretch of `len` bytes takes, with so many bits in a `digit`.
fn checkpoints(digit: u32, len: usize) -> usize {
    ((1 << digit) - 1) * (len.max(1).ilog2() / digit + 1) as usize
}
