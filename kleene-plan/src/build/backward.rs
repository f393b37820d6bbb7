//! The DFAs that read from right to left, and so find where a match that ends in `$` starts.

use kleene_automata::pipeline::{
    Budget, CollectVec, Edge, FollowId, Guard, Kind, Letter, Machine, Positions, Target, explore,
};

/// The budget of one DFA for a whole pattern. It is large, since nothing else is as quick.
const STATES: usize = 4_096;
/// The runtime needs the offset of each row to fit in a cell.
const MAX_CELLS: usize = 1 << 16;

pub struct Backward {
    /// Reads the last part of the pattern, which mostly is all of it.
    pub machine: Machine<()>,
    /// The other parts, each after those that follow it in the pattern.
    pub stages: Vec<Stage>,
    /// Those that accept where a match starts.
    pub leaders: Dfas,
    /// Whether they find no false start. They know of no assertion but `^` and `$`.
    pub is_exact: bool,
}

/// A set of the DFAs of a [`Backward`]: a bit for its `machine`, then one for each stage.
pub type Dfas = u8;

pub struct Stage {
    /// Its entry is [`Entry::Anywhere`].
    pub machine: Machine<()>,
    /// Its words end where one of these accepts.
    pub followers: Dfas,
}

/// Where the words that a DFA reads may end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    /// At the edge. They are whole matches, so it heeds a `^` before them.
    Alone,
    AtEdge,
    /// At the edge or beyond it: it reads the beginnings of words.
    Midway,
    /// Wherever it is told so. Each letter comes in two forms, and the second says that one ends here.
    Anywhere,
}

impl Backward {
    /// One DFA, for a pattern whose matches all end at the end of the text.
    pub fn new(positions: &Positions) -> Option<Self> {
        let machine = reverse(positions, Entry::Alone, STATES)?;
        Some(Self {
            machine,
            stages: Vec::new(),
            leaders: 1,
            is_exact: is_plain(positions, Entry::Alone),
        })
    }
}

/// Whether every match ends at the end of the text.
pub fn ends_at_edge(positions: &Positions) -> bool {
    let mut ends = positions.follows.iter().flatten().filter(|edge| edge.target == Target::End);
    ends.all(|edge| edge.guard.0 & !at_edge().0 == 0)
}

fn at_edge() -> Guard {
    Guard(Kind::ALL.into_iter().map(|behind| Guard::only(behind, Kind::Edge).0).sum())
}

/// Whether `entry` heeds this edge of `list` as one that is taken only at the start of the text.
fn is_opening(entry: Entry, list: usize, edge: &Edge) -> bool {
    let at_start = || Kind::ALL.into_iter().map(|ahead| Guard::only(Kind::Edge, ahead).0).sum();
    entry == Entry::Alone && list == Positions::FIRST.index() && edge.guard.0 == at_start()
}

/// Whether `positions` assert no more than `entry` heeds.
pub fn is_plain(positions: &Positions, entry: Entry) -> bool {
    let last = if entry == Entry::Anywhere { Guard::ALWAYS } else { at_edge() };
    let is_heeded = |list, edge: &Edge| match edge.target {
        Target::End => edge.guard == last,
        Target::Position(_) => edge.guard == Guard::ALWAYS || is_opening(entry, list, edge),
    };
    let mut lists = positions.follows.iter().enumerate();
    !positions.looks_around()
        && lists.all(|(list, edges)| edges.iter().all(|edge| is_heeded(list, edge)))
}

/// The subset construction against the edges, without their guards. A state is the lists from which
/// what has been read leads to the end. The budget is `states`, and one more for each position.
pub fn reverse(positions: &Positions, entry: Entry, states: usize) -> Option<Machine<()>> {
    // One more list stands for the start of the text.
    let opening = FollowId::new(positions.follows.len());
    let (mut arrivals, mut ending) = (vec![Vec::new(); opening.index() + 1], Vec::new());
    for (list, edges) in positions.follows.iter().enumerate() {
        for edge in edges {
            let source = if is_opening(entry, list, edge) { opening } else { FollowId::new(list) };
            match edge.target.position() {
                Some(to) => arrivals[positions.follow(to).index()].push((source, to)),
                None => ending.push(FollowId::new(list)),
            }
        }
    }
    ending.dedup();
    let (forms, start) = match entry {
        Entry::Alone | Entry::AtEdge => (1, ending.clone()),
        Entry::Midway => (1, (0..positions.follows.len()).map(FollowId::new).collect_vec()),
        Entry::Anywhere => (2, Vec::new()),
    };
    let letter_count = forms * positions.alphabet.letter_count();
    let mut sources = vec![Vec::new(); letter_count];
    let states = (states + positions.positions.len()).min(MAX_CELLS / (letter_count + 1));
    let budget = Budget::of_states(states.saturating_sub(1));
    let starts = vec![start; Kind::ALL.len()];
    let explored = explore(letter_count, &starts, budget, |lists, successor| {
        let mut work = 0;
        for form in 0..forms {
            let lists = lists.iter().chain(&ending[..form * ending.len()]);
            for &(source, position) in lists.flat_map(|list| &arrivals[list.index()]) {
                work += positions.letters(position).len();
                for letter in positions.letters(position) {
                    sources[forms * letter.index() + form].push(source);
                }
            }
        }
        for (letter, sources) in sources.iter_mut().enumerate() {
            if !sources.is_empty() {
                sources.sort_unstable();
                sources.dedup();
                successor(Letter::new(letter), sources);
                sources.clear();
            }
        }
        work
    });
    let explored = explored.ok()?;
    let row_of = explored.keys.iter().map(|lists| {
        if lists.contains(&Positions::FIRST) { 2 } else { usize::from(lists.contains(&opening)) }
    });
    let row_of = row_of.collect_vec();
    let row = |accepts: &dyn Fn(usize) -> bool| {
        (0..=letter_count).map(|letter| accepts(letter).then_some(())).collect_vec()
    };
    // The empty word starts wherever it may end.
    let is_nullable = ending.contains(&Positions::FIRST);
    let rows = vec![
        row(&|letter| letter % forms == 1 && is_nullable),
        row(&|letter| letter == letter_count),
        row(&|_| true),
    ];
    Some(Machine::new(explored, row_of, rows).minimize())
}
