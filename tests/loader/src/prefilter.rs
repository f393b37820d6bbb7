//! Prefilters and their scans.

use std::cell::RefCell;
use std::rc::Rc;

use kleene_engine::{
    Among, Beginnings, Block, Characters, ClassRun, Factor, FactorKind, Fdr, Literals, Openings,
    Prefilter, Prefix, Probes, QGrams, Scanner, ShiftOr, Stretch, TeddyMask, Tests, Within,
    find_shared,
};
use kleene_plan::decide::scanner::{self as plan, LiteralTable, Lookups, Probe};
use kleene_plan::decide::{factor, prefilter};
use kleene_plan::tuning::Tuning;

use crate::tables::{array, bytes, leak, slice};

pub fn prefilter(plan: &prefilter::Prefilter, tuning: Tuning) -> Prefilter {
    let (prefilter::Prefilter::All(factors) | prefilter::Prefilter::Any(factors)) = plan;
    match (plan, slice(factors.iter().map(|each| factor(each, tuning)))) {
        (prefilter::Prefilter::Any(_), all) => Prefilter::Any(all),
        (_, []) => Prefilter::None,
        (_, [only]) => Prefilter::One(only),
        (_, [_, literal]) if plan.is_anchored() => Prefilter::Anchored(literal),
        (_, both) => Prefilter::Both(both.try_into().expect("there are at most two")),
    }
}

pub fn factor(plan: &factor::Factor, tuning: Tuning) -> Factor {
    let kind = match &plan.kind {
        factor::FactorKind::Start => FactorKind::Start,
        factor::FactorKind::End => FactorKind::End,
        factor::FactorKind::Bytes(own) if own.looks_behind => {
            FactorKind::After(scanner(&own.probes, tuning))
        }
        factor::FactorKind::Bytes(own) => FactorKind::At(scanner(&own.probes, tuning)),
    };
    Factor { kind, prefix: prefix(&plan.prefix) }
}

pub fn prefix(plan: &factor::Prefix) -> Prefix {
    let stretch = |own: &factor::Stretch| Stretch {
        bytes: own.bytes.words(),
        most: own.most.unwrap_or(usize::MAX),
        barrier: own.barrier(),
    };
    Prefix { lead: plan.lead, stretches: slice(plan.stretches.iter().map(stretch)) }
}

pub fn literals(table: &LiteralTable) -> Literals {
    let [buckets, entries] = table.to_bytes().map(|table| bytes(&table));
    Literals { key_len: table.key_len, buckets, entries }
}

pub fn scanner(probes: &plan::Probes, tuning: Tuning) -> Scanner {
    let inner = |probes| leak(scanner(probes, tuning));
    let (tests, reach) = match probes {
        plan::Probes::Sets(tests, eager) => (
            Tests::Sets(sets(&tests[..*eager]), sets(&tests[*eager..])),
            tests.iter().map(|test| test.0).max(),
        ),
        plan::Probes::Teddy(tests, eager) => {
            let masks = slice(tests.iter().map(|(at, tables)| TeddyMask(*at as u8, array(tables))));
            (
                Tests::Teddy(&masks[..*eager], &masks[*eager..]),
                tests.iter().map(|test| test.0).max(),
            )
        }
        plan::Probes::ClassRuns(runs) => {
            let tests = slice(
                runs.iter().map(|(at, len, tables)| ClassRun(*at as u8, *len as u8, array(tables))),
            );
            (Tests::ClassRuns(tests), runs.iter().map(|(at, len, _)| at + len - 1).max())
        }
        plan::Probes::Lookups(lookups) => return by_lookups(lookups, None),
        plan::Probes::Confirmed(probes, table) => {
            return match &**probes {
                plan::Probes::Lookups(lookups) => by_lookups(lookups, Some(leak(literals(table)))),
                probes => Scanner::Confirmed(inner(probes), leak(literals(table))),
            };
        }
        plan::Probes::Spelt(probes, distance, own) => {
            let (beginnings, distance) = (Beginnings(array(&own.beginnings.to_bytes())), *distance);
            return Scanner::Spelt(
                inner(probes),
                leak(Characters {
                    distance,
                    beginnings,
                    count: own.count,
                    separator: own.separator,
                }),
            );
        }
        plan::Probes::Opened(probes, distance, plan) => {
            let ((classes, thirds), first) = (plan.to_bytes(), inner(probes));
            let openings = Openings {
                distance: *distance,
                classes: array(&classes),
                count: plan.classes.len(),
                thirds: bytes(&thirds),
            };
            return own(move |text, at| openings.find(first, text, at));
        }
    };
    if tuning.uses_vectors {
        return Scanner::Probes(Probes { tests, reach: reach.unwrap_or(0) }, find_shared);
    }
    let plan::ShiftOr { table, buckets, first, reach } = probes.shifts();
    Scanner::ShiftOr(ShiftOr {
        table: array(table.map(u64::to_le_bytes).as_flattened()),
        buckets: buckets as u32,
        first,
        reach,
    })
}

fn sets(tests: &[(usize, Probe)]) -> (&'static [Within], &'static [Among]) {
    let (mut ranges, mut sets) = (Vec::new(), Vec::new());
    for &(at, probe) in tests {
        match probe {
            Probe::Within { fold, first, extent } => {
                ranges.push(Within(at as u8, fold, first, extent))
            }
            Probe::Among(tables) => sets.push(Among(at as u8, array(&tables))),
        }
    }
    (slice(ranges), slice(sets))
}

fn by_lookups(lookups: &Lookups, literals: Option<&'static Literals>) -> Scanner {
    match *lookups {
        Lookups::QGrams { len, prefix, stride, fold, ref table } => {
            let scan = QGrams { len, prefix, stride, fold, table: bytes(table) };
            own(move |text, at| scan.find(text, at, literals))
        }
        Lookups::Fdr { least, ref table } => {
            let scan = Fdr { least, table: bytes(table) };
            own(move |text, at| scan.find(text, at, literals))
        }
    }
}

type Scan = Rc<dyn Fn(&[u8], usize) -> Block>;

/// A scan that the macros emit as a function. Here it takes one of a ring of functions, so it serves
/// on this thread until 32 more have been loaded. One pattern or set has at most a dozen.
fn own(scan: impl Fn(&[u8], usize) -> Block + 'static) -> Scanner {
    thread_local!(static RING: RefCell<(usize, [Option<Scan>; 32])> = RefCell::default());
    fn call<const INDEX: usize>(text: &[u8], at: usize) -> Block {
        RING.with_borrow(|ring| ring.1[INDEX].clone()).expect("it was loaded on this thread")(
            text, at,
        )
    }
    macro_rules! calls {
        ($($index:literal)*) => { [$(call::<$index> as fn(&[u8], usize) -> Block),*] };
    }
    let calls = calls![0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31];
    RING.with_borrow_mut(|(next, ring)| {
        *next = (*next + 1) % ring.len();
        ring[*next] = Some(Rc::new(scan));
        Scanner::Own(calls[*next])
    })
}
