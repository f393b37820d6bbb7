//! The DFA that reads from right to left, and so finds where a match that ends in `$` starts.

use kleene_automata::pipeline::{
    Budget, CollectVec, Edge, FollowId, Guard, Kind, Letter, Machine, Positions, Target, explore,
};

use crate::tuning::search::BACKWARD_STATES;

/// The engine needs the offset of each row to fit in a cell.
const MAX_CELLS: usize = 1 << 16;

/// Whether every match ends at the end of the text.
pub fn ends_at_edge(positions: &Positions) -> bool {
    let mut ends = positions.follows.iter().flatten().filter(|edge| edge.target == Target::End);
    ends.all(|edge| edge.guard.0 & !at_edge().0 == 0)
}

/// The guard of `$`.
pub fn at_edge() -> Guard {
    Guard(Kind::ALL.into_iter().map(|behind| Guard::only(behind, Kind::Edge).0).sum())
}

/// Whether this edge of `list` is one that opens a match, and only at the start of the text.
fn is_opening(list: usize, edge: &Edge) -> bool {
    let at_start = || Kind::ALL.into_iter().map(|ahead| Guard::only(Kind::Edge, ahead).0).sum();
    list == Positions::FIRST.index() && edge.guard.0 == at_start()
}

/// Whether the DFA finds no false start: the pattern has no assertion but `^` and `$`.
pub fn is_exact(positions: &Positions) -> bool {
    let is_heeded = |list, edge: &Edge| match edge.target {
        Target::End => edge.guard == at_edge(),
        Target::Position(_) => edge.guard == Guard::ALWAYS || is_opening(list, edge),
    };
    let mut lists = positions.follows.iter().enumerate();
    lists.all(|(list, edges)| edges.iter().all(|edge| is_heeded(list, edge)))
}

/// The subset construction against the edges, without their guards. A state is the lists from which
/// what has been read leads to the end.
pub fn reverse(positions: &Positions) -> Option<Machine<()>> {
    // One more list stands for the start of the text.
    let opening = FollowId::new(positions.follows.len());
    let (mut arrivals, mut ending) = (vec![Vec::new(); opening.index() + 1], Vec::new());
    for (list, edges) in positions.follows.iter().enumerate() {
        for edge in edges {
            let source = if is_opening(list, edge) { opening } else { FollowId::new(list) };
            match edge.target.position() {
                Some(to) => arrivals[positions.follow(to).index()].push((source, to)),
                None => ending.push(FollowId::new(list)),
            }
        }
    }
    ending.dedup();
    let letter_count = positions.alphabet.letter_count();
    let mut sources = vec![Vec::new(); letter_count];
    let states = (BACKWARD_STATES + positions.positions.len()).min(MAX_CELLS / (letter_count + 1));
    let budget = Budget::of_states(states.saturating_sub(1));
    let starts = vec![ending; Kind::ALL.len()];
    let explored = explore(letter_count, &starts, budget, |lists, successor| {
        let mut work = 0;
        for &(source, position) in lists.iter().flat_map(|list| &arrivals[list.index()]) {
            work += positions.letters(position).len();
            positions
                .letters(position)
                .iter()
                .for_each(|letter| sources[letter.index()].push(source));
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
    let rows = vec![row(&|_| false), row(&|letter| letter == letter_count), row(&|_| true)];
    Some(Machine::new(explored, row_of, rows).minimize())
}
