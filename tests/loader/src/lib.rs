//! Runs plans on the real engines without rustc, so that a test gets through thousands of patterns.
//!
//! It fills in the same structs as the macros do, from the same tables. What they emit as code is
//! run as a table here, and groups always come from the bytecode. Nothing that is loaded is freed.

mod prefilter;
mod steps;
mod tables;

use std::marker::PhantomData;

use kleene::__private::{Compiled, CompiledSet, General, Groups, Outlines};
use kleene::sets::ANY_LENGTH;
use kleene::{Regex, Set};
use kleene_automata::pipeline::Group;
pub use kleene_automata::pipeline::{Dialect, Syntax};
use kleene_engine::{
    Anchored, Around, Attempt, Backtracker, Backward, Dfa, EngineState, Fallback, Forward, FromEnd,
    Input, Letters, Linear, LookingAround, OwnScreen, Prefilter, Routine, RuleTable, Search,
    SharedScreen, Stateless, Strategy, Trie, attempt_by_table,
};
use kleene_plan::decide::matcher::{Plan, Whole};
use kleene_plan::decide::set::Own;
use kleene_plan::decide::strategy::{self, Engine};
pub use kleene_plan::decide::subject::Form;
use kleene_plan::pattern::{Pattern, Source};
pub use kleene_plan::tuning::Tuning;

pub use crate::steps::count_steps;
use crate::steps::{Counted, attempt_by_memo, simulate};
use crate::tables::{bytes, leak, slice};

/// What the macros make of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Loaded(&'static Compiled);

impl Loaded {
    /// Plans `pattern` as the macro of that `form` does.
    ///
    /// # Errors
    ///
    /// With the macro's message.
    pub fn new(pattern: &str, syntax: Syntax, form: Form, tuning: Tuning) -> Result<Self, String> {
        Self::of(
            &Source::new(pattern.to_owned(), syntax, tuning).map_err(|error| error.to_string())?,
            form,
            tuning,
        )
    }

    /// The same for any source.
    ///
    /// # Errors
    ///
    /// As [`Loaded::new`].
    pub fn of(source: &Source, form: Form, tuning: Tuning) -> Result<Self, String> {
        let plan = Plan::new(source, form, tuning).map_err(|limit| limit.to_string())?;
        let letters = tables::letters(&plan.positions);
        let general = match (&plan.bytecode, &plan.whole) {
            (Some(code), _) => {
                General::Bytecode(tables::bytecode(code, &plan.positions, letters, tuning))
            }
            (None, Whole::Dictionary(words)) => {
                General::Words(tables::trie(words, letters), words.longest)
            }
            (None, _) => unreachable!("only a dictionary has no bytecode"),
        };
        let routine = || match general {
            General::Bytecode(code) => Routine(code, 0),
            _ => unreachable!("a dictionary runs no bytecode"),
        };
        let forward =
            plan.search.forward().map(|own| forward(own, (letters, general), &routine, tuning));
        let anchored =
            forward.unwrap_or_else(|| leak(Forward::backtracking(routine(), Prefilter::None)));
        let strategy: &dyn Strategy = match &plan.search.strategy {
            strategy::Strategy::Forward(_) => anchored,
            strategy::Strategy::Backward(dfa, _) => {
                leak(Backward { dfa: tables::dfa(dfa, letters, |()| 1), forward })
            }
            strategy::Strategy::FromEnd => leak(FromEnd(routine())),
        };
        let (least, most) = plan.search.lengths;
        let text = source.text.clone().leak();
        Ok(Self(leak(Compiled {
            outlines: Outlines::One(text, groups(&source.groups, source.static_group_count())),
            search: Search {
                sees_origin: plan.sees_origin(),
                groups_find_end: plan.groups_find_end(),
                ..Search::new((least as u64, most.map_or(u64::MAX, |most| most as u64)), strategy)
            },
            anchored,
            capture: Compiled::backtrack_groups,
            accepts: Compiled::simulate_whole,
            general,
            room: plan.room(),
        })))
    }

    /// As a matcher of text.
    pub const fn text(self) -> Regex {
        Regex::compiled(self.0)
    }

    /// As a matcher of bytes.
    pub const fn bytes(self) -> Regex<[u8]> {
        Regex::compiled(self.0)
    }
}

/// What `set!` makes of some patterns.
#[derive(Clone, Copy, Debug)]
pub struct LoadedSet(&'static CompiledSet);

impl LoadedSet {
    /// Plans them as `set!` does.
    ///
    /// # Errors
    ///
    /// With the macro's message.
    pub fn new(
        patterns: &[impl AsRef<str>],
        syntax: Syntax,
        tuning: Tuning,
    ) -> Result<Self, String> {
        let parse = |text: &_| Pattern::new(AsRef::<str>::as_ref(text).to_owned(), syntax);
        let patterns = patterns
            .iter()
            .map(parse)
            .collect::<Result<Vec<_>, _>>()
            .map_err(|error| error.to_string())?;
        let plan =
            kleene_plan::decide::set::Plan::new(&Vec::from_iter(&patterns), syntax.bytes, tuning);
        let plan = plan.map_err(|(limit, rule)| format!("{limit} (rule {rule:?})"))?;
        let code = tables::bytecode(
            &plan.bytecode,
            &plan.alphabet,
            tables::letters(&plan.alphabet),
            tuning,
        );
        let table = leak(RuleTable {
            len: patterns.len(),
            code,
            rows: bytes(&plan.rows),
            prefilters: slice(plan.prefilters.iter().map(|own| prefilter::prefilter(own, tuning))),
            prefixes: slice(plan.prefixes.iter().map(prefilter::prefix)),
            longest_prefix: plan.longest_prefix,
            literals: slice(plan.literals.iter().map(|(scanner, table)| {
                (prefilter::scanner(&scanner.probes, tuning), prefilter::literals(table))
            })),
            shared: slice(plan.shared.iter().map(|shared| {
                let dfa =
                    tables::dfa(&shared.machine, tables::letters(&shared.positions), |&output| {
                        output
                    });
                let rules = slice(shared.outputs.iter().map(|rules| slice(rules.iter().copied())));
                SharedScreen { dfa, rules }
            })),
            own: slice(plan.own.iter().map(|Own { rule, positions, machine }| {
                let output = |&is_certain: &bool| 1 + usize::from(is_certain);
                OwnScreen {
                    dfa: tables::dfa(machine, tables::letters(positions), output),
                    rule: *rule,
                }
            })),
            others: slice(plan.others.iter().copied()),
            choice: plan.choice,
            distant: plan
                .distant
                .as_ref()
                .map(|(own, choice)| (prefilter::prefilter(own, tuning), *choice)),
        });
        let outlines = Outlines::Many {
            sources: slice(patterns.iter().map(|pattern| &*pattern.text.clone().leak())),
            groups: slice(
                patterns
                    .iter()
                    .map(|pattern| groups(&pattern.groups, pattern.static_group_count())),
            ),
            indices: slice((0..patterns.len() as u32).flat_map(u32::to_le_bytes)),
        };
        let rules = Compiled::of_rules(outlines, (table, code), plan.room);
        Ok(Self(leak(CompiledSet { table, rules, names: &[] })))
    }

    /// As a set that searches text.
    pub const fn text(self) -> Set {
        Set::of::<0>(self.0, 0_u8, PhantomData)
    }

    /// As one that searches bytes.
    pub const fn bytes(self) -> Set<ANY_LENGTH, [u8]> {
        Set::of::<0>(self.0, 0_u8, PhantomData)
    }
}

fn groups(groups: &[Group], static_count: Option<usize>) -> Groups {
    let mut names = Vec::new();
    for (index, name) in
        groups.iter().enumerate().filter_map(|(index, group)| Some((index, group.name.as_ref()?)))
    {
        let namesakes = kleene_automata::pipeline::namesakes(groups, name);
        if namesakes[0] == index {
            names.extend(namesakes.into_iter().map(|index| (&*name.clone().leak(), index)));
        }
    }
    Groups { names: names.leak(), count: groups.len(), static_count }
}

/// An anchored DFA that is not compiled in.
struct Table(&'static Dfa);

impl Anchored for Table {
    type State = Stateless;

    fn state(_: &mut EngineState) -> &mut Stateless {
        &mut []
    }

    fn attempt(&self, _: &mut Stateless, input: Input<'_>, at: usize) -> Attempt {
        attempt_by_table(self.0, input.text, at, input.any)
    }
}

fn forward(
    plan: &strategy::Forward,
    (letters, general): (&'static Letters, General),
    routine: &dyn Fn() -> Routine,
    tuning: Tuning,
) -> &'static dyn Strategy {
    let pace = match plan.engine {
        Engine::Backtracker => Some(Backtracker(routine()).fallback().pace),
        _ => plan.fallback,
    };
    let engine = || match plan.memo() {
        Some(dfa) => Linear::Memo(tables::dfa(dfa, letters, |()| 1), attempt_by_memo),
        None => Linear::Simulation(routine(), simulate),
    };
    let fallback = pace.map(|pace| Fallback { engine: engine(), pace });
    let prefilter = prefilter::prefilter(&plan.prefilter, tuning);
    let encoding = letters.encoding;
    let is_dense = plan.is_dense;
    let unanchored = plan.unanchored.as_ref().map(|own| tables::unanchored(own, letters));
    macro_rules! by {
        ($engine:expr) => {
            leak(Forward {
                prefilter,
                encoding,
                engine: Counted($engine),
                unanchored,
                fallback,
                is_dense,
            })
        };
    }
    match (&plan.engine, general) {
        (Engine::Dfa(dfa), _) => by!(Table(tables::dfa(&dfa.machine, letters, |()| 1))),
        (Engine::Around(search), _) => {
            by!(LookingAround {
                around: tables::around(&search.machines, letters),
                attempt: if search.machines.questions_overrun() {
                    Around::attempt::<true>
                } else {
                    Around::attempt::<false>
                }
            })
        }
        (Engine::Dictionary, General::Words(trie @ Trie { .. }, _)) => by!(trie),
        _ => by!(Backtracker(routine())),
    }
}
