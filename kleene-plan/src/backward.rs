//! The DFAs that read from right to left, and so find where a match that ends in `$` starts.

use kleene_automata::pipeline::{
    Budget, CollectVec, FollowId, Guard, Kind, Letter, Machine, Positions, Target, explore,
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
    /// Whether they find no false start. They know of no assertion but the last.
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
    AtEdge,
    /// Wherever it is told so. Each letter comes in two forms, and the second says that one ends here.
    Anywhere,
}

impl Backward {
    /// One DFA, for a pattern whose matches all end at the end of the text.
    pub fn new(positions: &Positions) -> Option<Self> {
        let machine = reverse(positions, Entry::AtEdge, STATES)?;
        Some(Self {
            machine,
            stages: Vec::new(),
            leaders: 1,
            is_exact: is_plain(positions, Entry::AtEdge),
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

/// Whether `positions` assert no more than `entry` does.
pub fn is_plain(positions: &Positions, entry: Entry) -> bool {
    let last = if entry == Entry::AtEdge { at_edge() } else { Guard::ALWAYS };
    let mut edges = positions.follows.iter().flatten();
    !positions.looks_around()
        && edges.all(|edge| edge.guard == edge.target.position().map_or(last, |_| Guard::ALWAYS))
}

/// The subset construction against the edges, without their guards. A state is the lists from which
/// what has been read leads to the end. The budget is `states`, and one more for each position.
pub fn reverse(positions: &Positions, entry: Entry, states: usize) -> Option<Machine<()>> {
    let (mut arrivals, mut ending) = (vec![Vec::new(); positions.follows.len()], Vec::new());
    for (list, edges) in positions.follows.iter().enumerate() {
        for edge in edges {
            match edge.target.position() {
                Some(to) => arrivals[positions.follow(to).index()].push((FollowId::new(list), to)),
                None => ending.push(FollowId::new(list)),
            }
        }
    }
    ending.dedup();
    let (forms, start) = if entry == Entry::AtEdge { (1, &ending[..]) } else { (2, &[][..]) };
    let letter_count = forms * positions.alphabet.letter_count();
    let mut sources = vec![Vec::new(); letter_count];
    let states = (states + positions.positions.len()).min(MAX_CELLS / (letter_count + 1));
    let budget = Budget::of_states(states.saturating_sub(1));
    let starts = vec![start.to_vec(); Kind::ALL.len()];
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
    let starts_word = |lists: &Vec<FollowId>| lists.contains(&Positions::FIRST);
    let row_of = explored.keys.iter().map(|lists| usize::from(starts_word(lists))).collect_vec();
    // The empty word starts wherever it may end.
    let empty = (0..=letter_count).map(|letter| letter % forms == 1 && starts_word(&ending));
    let rows = vec![
        empty.map(|starts| starts.then_some(())).collect_vec(),
        vec![Some(()); letter_count + 1],
    ];
    Some(Machine::new(explored, row_of, rows).minimize())
}
