//! A plan in plain words, for `kleene plan`.

use kleene_automata::pipeline::{CollectVec, Machine, Syntax};

use crate::build::around;
use crate::decide::factor::{Factor, FactorKind};
use crate::decide::matcher::{Capture, Plan, Whole};
use crate::decide::prefilter::Prefilter;
use crate::decide::scanner::{Lookups, Probes};
use crate::decide::set;
use crate::decide::strategy::{Engine, Forward, Search, Strategy};
use crate::decide::subject::Form;
use crate::decide::whole::{RowKind, Shape};
use crate::pattern::{Pattern, Source};
use crate::tuning::Tuning;

/// What `kleene!` makes of `pattern`, and where `regex!` differs. One line for each part.
pub fn describe(pattern: &str, syntax: Syntax) -> Result<String, String> {
    let source = Source::new(pattern.to_owned(), syntax, Tuning::default());
    let source = source.map_err(|error| error.to_string())?;
    let [typed, plain] = [Form::Type, Form::Value]
        .map(|form| Plan::new(&source, form, Tuning::default()).map(|plan| lines(&plan)));
    let explain = |limit: kleene_automata::Limit| limit.to_string();
    let (typed, mut plain) = (typed.map_err(explain)?, plain.map_err(explain)?);
    // The factors of a prefilter make sense only together.
    let is_factor = |line: &Line| matches!(line.0, "prefilter" | "and" | "or");
    let same_prefilter =
        typed.iter().filter(|l| is_factor(l)).eq(plain.iter().filter(|l| is_factor(l)));
    plain.retain(|line| {
        if is_factor(line) { !same_prefilter } else { line.0 != "accepts" && !typed.contains(line) }
    });
    let rest = if plain.is_empty() { ".\n" } else { ", and with:\n" };
    Ok(format!(
        "kleene! makes:\n{}regex! makes the same without accepts{rest}{}",
        show(&typed),
        show(&plain)
    ))
}

/// What `set!` makes of `rules`. A fault comes with the index of its rule, if one is to blame.
pub fn describe_set(rules: &[&Pattern], bytes: bool) -> Result<String, (String, Option<usize>)> {
    let plan = set::Plan::new(rules, bytes, Tuning::default());
    let plan = plan.map_err(|(fault, rule)| (fault.to_string(), rule))?;
    let mut lines = vec![("rules", rules.len().to_string())];
    lines.push(("alphabet", count(plan.alphabet.alphabet.letter_count(), "letter")));
    let scans = plan.literals.iter().map(|(scanner, _)| scan(&scanner.probes));
    lines.extend(scans.map(|scan| ("literals", scan + ", which picks the rules to run")));
    if !plan.shared.is_empty() {
        let machines = count(plan.shared.len(), "DFA");
        lines.push(("shared", format!("{machines} for rules without a literal")));
    }
    if !plan.own.is_empty() {
        let rules = count(plan.own.len(), "rule");
        lines.push(("screened", format!("{rules}, each by a DFA of its own in a short text")));
    }
    if !plan.others.is_empty() {
        lines.push(("alone", format!("{}, run on every text", count(plan.others.len(), "rule"))));
    }
    lines.push(("bytecode", count(plan.bytecode.instructions.len(), "instruction")));
    Ok(format!("set! makes:\n{}", show(&lines)))
}

fn show(lines: &[Line]) -> String {
    lines.iter().map(|(part, text)| format!("  {part:<10} {text}\n")).collect()
}

/// A part of a plan, and what it is.
type Line = (&'static str, String);

fn lines(plan: &Plan) -> Vec<Line> {
    let letters = plan.positions.alphabet.letter_count();
    let mut lines = vec![("alphabet", count(letters, "letter")), ("accepts", whole(plan))];
    search(plan, &mut lines);
    lines.extend(match &plan.capture {
        Capture::None => None,
        Capture::Tagged(machine, _) => {
            Some(("groups", format!("a tagged DFA of {}, as code", states(machine))))
        }
        Capture::Backtracker => Some(("groups", bytecode(plan))),
    });
    lines
}

fn whole(plan: &Plan) -> String {
    match &plan.whole {
        Whole::Dfa(machine, shape) => {
            let shape = match shape {
                Shape::Code(_) => "code".to_owned(),
                Shape::Rows(RowKind::Packed, _) => "rows packed into words".to_owned(),
                Shape::Rows(RowKind::Pairs, _) => "rows for two letters at a time".to_owned(),
                Shape::Rows(RowKind::Cells, _) => "rows of bytes".to_owned(),
                Shape::Table => table(machine),
            };
            format!("the minimal DFA, of {}, as {shape}", states(machine))
        }
        Whole::Nfa => {
            let states = count(plan.positions.positions.len() + 1, "state");
            format!(
                "the DFA is past the budget, so the position automaton, of {states}, runs bit-parallel"
            )
        }
        Whole::Dictionary(dictionary) => {
            let states = count(dictionary.whole.0, "state");
            let size = size(6 * dictionary.packed.cells.len());
            format!("the minimal DFA of a dictionary, of {states}, as a sparse table of {size}")
        }
        Whole::Simulation => "the simulation, which is no `const fn`".to_owned(),
    }
}

fn search(plan: &Plan, lines: &mut Vec<Line>) {
    let Search { lengths, strategy } = &plan.search;
    lines.extend(match *lengths {
        (0, None) => None,
        (least, None) => Some(("lengths", format!("a text needs {}", count(least, "byte")))),
        (least, Some(most)) => Some(("lengths", format!("a text needs {least} to {most} bytes"))),
    });
    lines.extend(match strategy {
        Strategy::Forward(_) => None,
        Strategy::Backward(machine, _) => Some((
            "backward",
            format!("a DFA of {} reads from the end of the text", states(machine)),
        )),
        Strategy::FromEnd => {
            Some(("backward", format!("{} reads from the end of the text", simulation(plan))))
        }
    });
    let Some(Forward { prefilter, engine, unanchored, .. }) = plan.search.forward() else { return };
    let (Prefilter::All(factors) | Prefilter::Any(factors)) = prefilter;
    let further = if matches!(prefilter, Prefilter::Any(_)) { "or" } else { "and" };
    let parts = ["prefilter"].into_iter().chain(std::iter::repeat(further));
    lines.extend(parts.zip(factors.iter().map(factor)));
    if factors.is_empty() {
        lines.push(("prefilter", "none, so an attempt is made at each offset".to_owned()));
    }
    if let Some(dfa) = unanchored {
        let pace = if dfa.by_pairs { ", two letters at a time" } else { "" };
        lines.push((
            "skipping",
            format!(
                "an unanchored DFA of {}{pace}, where many attempts fail",
                states(&dfa.machine)
            ),
        ));
    }
    match engine {
        Engine::Dfa(dfa) => {
            let shape = if dfa.code.is_some() { "code".to_owned() } else { table(&dfa.machine) };
            lines.push((
                "attempts",
                format!("an anchored DFA of {}, as {shape}", states(&dfa.machine)),
            ));
        }
        Engine::Around(around) => looking_around(around, lines),
        Engine::Dictionary => {
            lines.push(("attempts", "the words that can win, in the same table".to_owned()))
        }
        Engine::Backtracker => lines.push(("attempts", bytecode(plan))),
    }
    if plan.search.simulates() {
        lines.push(("fallback", format!("{}, where attempts read far in vain", simulation(plan))));
    } else if plan.search.forward().is_some_and(|forward| forward.memo().is_some()) {
        let memo = "that DFA with a memo of its failures, where attempts read far in vain";
        lines.push(("fallback", memo.into()));
    }
}

fn simulation(plan: &Plan) -> String {
    let words = plan
        .bytecode
        .as_ref()
        .and_then(|code| code.entries[0].automaton.as_ref())
        .map_or(0, |own| own.words);
    format!("the position automaton, bit-parallel in {}", count(words, "word"))
}

fn looking_around(search: &around::Search, lines: &mut Vec<Line>) {
    let around::Machines { machine, questions, behind, .. } = &search.machines;
    let shape = |is_code, table| if is_code { "code".to_owned() } else { table };
    if let Some(behind) = behind {
        lines.push((
            "behind",
            format!("a DFA of {} picks where an attempt starts", states(&behind.machine)),
        ));
    }
    let attempts = shape(search.code.is_some(), table(machine));
    lines.push(("attempts", format!("an anchored DFA of {}, as {attempts}", states(machine))));
    if questions.state_count() > 0 {
        let shape = shape(search.question_code.is_some(), table(questions));
        lines.push((
            "ahead",
            format!("a DFA of {} reads on after a match, as {shape}", states(questions)),
        ));
    }
}

fn factor(Factor { kind, prefix }: &Factor) -> String {
    let scanner = match kind {
        FactorKind::Start => return "the start of the text".to_owned(),
        FactorKind::End => return "the end of the text".to_owned(),
        FactorKind::Bytes(scanner) => scanner,
    };
    let scan = scan(&scanner.probes);
    match (prefix.lead, prefix.stretches.is_empty()) {
        (0, true) => format!("{scan}, at the start of a match"),
        (_, true) => format!("{scan}, {} into a match", count(prefix.lead, "byte")),
        (_, false) => format!("{scan}, inside a match, with a walk back to its start"),
    }
}

fn scan(probes: &Probes) -> String {
    match probes {
        Probes::Sets(tests, _) => format!("a vector test of {}", count(tests.len(), "byte")),
        Probes::Teddy(tests, _) => {
            format!("Teddy on {} of several literals", count(tests.len(), "byte"))
        }
        Probes::ClassRuns(class_runs) => {
            let lengths = class_runs.iter().map(|class_run| class_run.1.to_string()).collect_vec();
            format!("a vector test for {} bytes of a class in a row", lengths.join(" and "))
        }
        Probes::Lookups(Lookups::QGrams { prefix, table, .. }) => {
            format!("q-grams of {} in a table of {}", count(*prefix, "byte"), size(table.len()))
        }
        Probes::Lookups(Lookups::Fdr { table, .. }) => {
            format!("FDR on pairs of bytes, in a table of {}", size(table.len()))
        }
        Probes::Spelt(probes, ..) => format!("{}, then a look at whole characters", scan(probes)),
        Probes::Opened(probes, ..) => format!("{}, then a table of three bytes", scan(probes)),
        Probes::Confirmed(probes, _) => format!("{}, then a table of literals", scan(probes)),
    }
}

fn bytecode(plan: &Plan) -> String {
    let instructions = plan.bytecode.as_ref().map_or(0, |code| code.instructions.len());
    format!("bytecode of {}, run by a backtracker", count(instructions, "instruction"))
}

fn states<O>(machine: &Machine<O>) -> String {
    count(machine.state_count(), "state")
}

fn table<O>(machine: &Machine<O>) -> String {
    let cells = (machine.state_count() + 1) * (machine.transitions.letter_count() + 1);
    format!("a table of {}", size(2 * cells))
}

fn size(bytes: usize) -> String {
    if bytes < 4096 { count(bytes, "byte") } else { format!("{} KiB", bytes.div_ceil(1024)) }
}

fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
