//! Every threshold of the planner, with its unit and its reason.
//!
//! Costs are in processor cycles, and a *chance* is that of an offset in a typical text. A pattern
//! that passes one of the [`limits`] is refused. Any other threshold only chooses among ways that
//! give the same answers.

pub mod code;
pub mod limits;
pub mod prefilter;
pub mod scanner;
pub mod search;
pub mod set;

/// The thresholds that an option can move. Users have `max_states`. Tests move the others, so that
/// small patterns take the ways of large ones.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The most states of any one DFA.
    pub max_states: Option<usize>,
    /// Whether a search may have an anchored DFA.
    pub determinizes: bool,
    /// Whether a search that has none tries a backtracker before the simulation.
    pub backtracks: bool,
    /// Whether a DFA may be emitted as code, and that of `accepts` as rows.
    pub emits_code: bool,
    pub emits_rows: bool,
    /// `accepts` is code only if it has no more branches than this, in one chain of states.
    pub max_branches: usize,
    /// Whether there is a prefilter.
    pub filters: bool,
    /// Whether each branch gets a prefilter of its own, whatever that costs.
    pub always_splits: bool,
    /// Whether a scan may use vectors.
    pub uses_vectors: bool,
    /// The unanchored DFA reads any text of fewer bytes at once.
    pub short_text: usize,
    /// Whether that DFA may be the pattern's own, and not that of an over-approximation.
    pub is_exact: bool,
    /// With so many plain words, a pattern is a dictionary.
    pub fewest_words: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            max_states: None,
            determinizes: true,
            backtracks: true,
            emits_code: true,
            emits_rows: true,
            max_branches: code::MAX_BRANCHES,
            filters: true,
            always_splits: false,
            uses_vectors: true,
            short_text: 0,
            is_exact: true,
            fewest_words: search::FEWEST_WORDS,
        }
    }
}

impl Tuning {
    /// The same with the thresholds that take the way of this name, wherever it is possible.
    pub fn forcing(self, way: &str) -> Option<Self> {
        Some(match way {
            "code" => Self { max_branches: usize::MAX, ..self },
            "table" => Self { emits_code: false, emits_rows: false, ..self },
            "packed" => Self { emits_code: false, ..self },
            "unfiltered" => Self { filters: false, ..self },
            "split" => Self { always_splits: true, ..self },
            "shifts" => Self { uses_vectors: false, ..self },
            "unanchored" => Self { short_text: usize::MAX, ..self },
            "loose" => Self { short_text: usize::MAX, is_exact: false, ..self },
            "bytecode" => Self { determinizes: false, ..self },
            "simulation" => Self { determinizes: false, backtracks: false, ..self },
            "dictionary" => Self { fewest_words: 1, ..self },
            _ => return None,
        })
    }
}
