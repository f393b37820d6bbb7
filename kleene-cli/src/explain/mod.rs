//! The walk from an expression to its minimal automaton, and back.

mod building;
mod elimination;
mod equations;
mod local;
mod minimizing;
mod names;
mod nerode;
mod paths;
mod report;
mod tables;

use kleene_automata::{Error, Glushkov};

use crate::args::{Explain, Stage, Step};
use crate::hints::advise;
use crate::named::Named;
use crate::notation::Notation;
use crate::operand::{Operand, warn_of_open_alphabet};
use crate::tell::Failure;
pub(crate) use elimination::by_hand;
pub(crate) use equations::solve_in_steps;
use names::{Deterministic, Registry};
use report::Report;

pub(crate) fn explain(
    operand: &Operand,
    args: &Explain,
    notation: Notation,
) -> Result<Report, Failure> {
    let report = Report::new(&operand.title, notation);
    let mut walk = Walk { report, operand, args, names: Registry::default() };
    let first = walk.first_automaton().map_err(|error| operand.blame(advise(&error)))?;
    walk.empty_moves(&first);
    let minimal = walk.minimize(&first).map_err(|error| walk.report.stop(error)).ok();

    // What is asked for by name is done on the automaton whose names the user knows.
    let familiar = minimal.as_ref().filter(|_| !operand.is_automaton()).unwrap_or(&first);
    let order = familiar.states(&args.order)?;
    walk.eliminate(&first, minimal.as_ref(), familiar, &order);
    if walk.shows(Step::Arden) {
        equations::of_automaton(&mut walk.report, familiar, &order);
    }
    if walk.shows(Step::McnaughtonYamada) {
        paths::explain(&mut walk.report, &familiar.nfa, &|state| familiar.name(state));
    }
    let name = walk.names.series("p");
    walk.section(Step::Local, "The sets of a local language", |report| {
        local::explain(report, &operand.minimal()?, &name)
    });
    Ok(walk.report)
}

struct Walk<'w> {
    report: Report,
    operand: &'w Operand,
    args: &'w Explain,
    names: Registry,
}

impl Walk<'_> {
    fn shows(&self, step: Step) -> bool {
        self.args.steps.contains(&step) || self.args.steps.contains(&Step::All)
    }

    /// A section that is shown on request, and that may stop short.
    fn section(
        &mut self,
        step: Step,
        title: &str,
        write: impl FnOnce(&mut Report) -> Result<(), Error>,
    ) {
        if self.shows(step) {
            self.report.heading(title);
            write(&mut self.report).unwrap_or_else(|error| self.report.stop(error));
        }
    }

    fn first_automaton(&mut self) -> Result<Named, Error> {
        let Walk { report, operand, .. } = self;
        let mut automaton = operand.written()?;
        if operand.is_plain_expression() {
            let expr = operand.expr()?;
            let written =
                operand.pattern().map_or_else(|| report.notation.brief(&expr), From::from);
            let names = building::positions(report, &written, &Glushkov::new(&expr)?);
            automaton.names = Some(names);
            report.heading("The position automaton");
            report.paragraph(
                "State 0 is the start, and each position is a state. Edges lead from 0 to the \
                 first positions, and along each factor; an edge reads the letter of its target. \
                 The last positions accept.",
            );
        } else if operand.is_automaton() {
            report.heading("The automaton");
            automaton = automaton.with_distinct_names();
        } else {
            report.heading("The automaton");
            report.paragraph(
                "An intersection or a difference has no positions. It is built as the product of \
                 its operands' automata, and minimized.",
            );
            automaton = Named::new(automaton.nfa, |state| state.to_string());
        }
        if self.args.complete {
            warn_of_open_alphabet(&automaton.nfa);
            // In any other automaton, the empty subset will be the dead state.
            if self.starts_deterministic(&automaton) {
                automaton = automaton.complete();
            }
        }
        tables::edges(&mut self.report, &automaton.nfa, &|state| automaton.name(state));
        self.names.extend(automaton.all_names());
        Ok(automaton)
    }

    /// Whether the walk begins at a file's DFA, whose states then keep their names to the end.
    fn starts_deterministic(&self, first: &Named) -> bool {
        self.operand.is_automaton() && first.nfa.is_deterministic()
    }

    fn empty_moves(&mut self, first: &Named) {
        let (operand, name) = (self.operand, self.names.series("t"));
        // The removal is shown on Thompson's automaton, so it needs that to be shown too.
        let is_needed = self.shows(Step::Epsilon) && !operand.is_automaton();
        let step = if is_needed { Step::Epsilon } else { Step::Thompson };
        self.section(step, "Thompson's construction", |report| {
            if operand.is_automaton() {
                report.paragraph("It starts from an expression, and this is an automaton already.");
                return Ok(());
            }
            building::thompson(report, &operand.expr()?, &name)
        });
        self.section(Step::Epsilon, "Removing empty moves", |report| {
            if operand.is_automaton() {
                return building::epsilon_removal(report, &first.nfa, &|state| first.name(state));
            }
            building::epsilon_removal(report, &operand.stage(Stage::Thompson)?.nfa, &name)
        });
    }

    fn minimize(&mut self, first: &Named) -> Result<Named, Error> {
        let (is_complete, keeps_names) = (self.args.complete, self.starts_deterministic(first));
        self.report.heading("The subset construction");
        let dfa = if keeps_names {
            minimizing::accessible(&mut self.report, first)?
        } else {
            let found = first.nfa.subsets(self.operand.max_states)?;
            let dfa = if is_complete { found.dfa.complete()? } else { found.dfa };
            let dfa = Deterministic::new(dfa, self.names.series("d"));
            minimizing::subsets(&mut self.report, &dfa, &found.subsets, &|q| first.name(q));
            dfa
        };
        minimizing::refinement(&mut self.report, &dfa);
        if self.shows(Step::Hopcroft) {
            minimizing::hopcroft(&mut self.report, &dfa);
        }

        // A dead state comes last, so the others have the same names with it and without it.
        let live = dfa.dfa.minimize();
        let complete = live.complete()?;
        let blocks = minimizing::blocks(&complete, &dfa.dfa);
        let names = self.names.of_blocks(&blocks, keeps_names.then_some(&dfa));
        let [live, complete] =
            [live, complete].map(|d| Deterministic::new(d, |q| names[q].clone()));
        let minimal = if is_complete { &complete } else { &live };
        minimizing::minimal_dfa(&mut self.report, minimal, &blocks, &dfa);

        // Over a declared alphabet, the words that nothing completes are a class too.
        let classes = if self.operand.alphabet.is_some() { &complete } else { minimal };
        if self.shows(Step::Nerode) {
            nerode::classes(&mut self.report, classes);
        }
        if self.shows(Step::Residuals) {
            let expr =
                self.operand.is_plain_expression().then(|| self.operand.expr()).transpose()?;
            nerode::residuals(&mut self.report, classes, expr.as_ref());
        }
        Ok(Named::new(minimal.dfa.to_nfa(), |state| minimal.name(state)))
    }

    fn eliminate(
        &mut self,
        first: &Named,
        minimal: Option<&Named>,
        familiar: &Named,
        order: &[usize],
    ) {
        let (report, ends) = (&mut self.report, &["start", "end"].map(|end| self.names.fresh(end)));
        elimination::introduce(report);
        if !order.is_empty() {
            elimination::explain(report, familiar, ends, order);
        } else if !minimal.is_some_and(|dfa| elimination::explain(report, dfa, ends, &[])) {
            report.paragraph("The first automaton takes the place of the minimal DFA.");
            elimination::explain(report, first, ends, &[]);
        }
    }
}
