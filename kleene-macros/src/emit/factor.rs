//! Prefilters as the engine's `Prefilter`.

use kleene_plan::decide::factor::{Factor, FactorKind, Prefix};
use kleene_plan::decide::prefilter::Prefilter;
use kleene_plan::decide::scanner::{
    Characters, LiteralTable, Lookups, Openings, Probe, Probes, ShiftOr,
};
use kleene_plan::tuning::Tuning;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{beginnings, bound, data, ident, length, number, optional};

/// Which scan looks for probes.
#[derive(Clone, Copy)]
pub enum Scan {
    Shared,
    /// A copy with the constants in place.
    Own,
    /// The one that needs no vectors.
    ShiftOr,
}

impl Scan {
    pub fn new(is_copied: bool, tuning: Tuning) -> Self {
        match is_copied {
            _ if !tuning.uses_vectors => Self::ShiftOr,
            true => Self::Own,
            false => Self::Shared,
        }
    }
}

/// A `Prefilter`.
pub fn prefilter(prefilter: &Prefilter, scan: Scan) -> TokenStream {
    let (Prefilter::All(factors) | Prefilter::Any(factors)) = prefilter;
    let all = factors.iter().map(|each| factor(each, scan));
    let prefilter = match (prefilter, factors.len()) {
        (Prefilter::Any(_), _) => quote!(Any(const { &[#(#all),*] })),
        (Prefilter::All(_), 2) if prefilter.is_anchored() => {
            let literal = factor(&factors[1], scan);
            quote!(Anchored(const { &#literal }))
        }
        (Prefilter::All(_), 0) => quote!(None),
        (Prefilter::All(_), 1) => quote!(One(const { &#(#all)* })),
        (Prefilter::All(_), _) => quote!(Both(const { &[#(#all),*] })),
    };
    quote!(Prefilter::#prefilter)
}

/// A `Factor`.
pub fn factor(Factor { kind, prefix }: &Factor, scan: Scan) -> TokenStream {
    let kind = match kind {
        FactorKind::Start => quote!(Start),
        FactorKind::End => quote!(End),
        FactorKind::Bytes(scanner) => {
            let form = ident(if scanner.looks_behind { "After" } else { "At" });
            let probes = scan_of(&scanner.probes, scan);
            quote!(#form(#probes))
        }
    };
    let prefix = self::prefix(prefix);
    quote!(Factor { kind: FactorKind::#kind, prefix: #prefix })
}

/// A `Prefix`.
pub fn prefix(Prefix { lead, stretches }: &Prefix) -> TokenStream {
    let stretches = stretches.iter().map(|stretch| {
        let words = stretch.bytes.words().map(Literal::u64_unsuffixed);
        let barrier = optional(stretch.barrier());
        let most = bound(stretch.most);
        quote!(Stretch { bytes: [#(#words),*], most: #most, barrier: #barrier })
    });
    let lead = length(*lead);
    quote!(Prefix { lead: #lead, stretches: &[#(#stretches),*] })
}

/// A `Scanner`.
pub fn scan_of(probes: &Probes, scan: Scan) -> TokenStream {
    let (tests, reach) = match probes {
        Probes::Sets(tests, eager) => {
            let lists = [&tests[..*eager], &tests[*eager..]].map(sets);
            (quote!(Sets(#(#lists),*)), tests.iter().map(|test| test.0).max())
        }
        Probes::Teddy(tests, eager) => {
            let lists = [&tests[..*eager], &tests[*eager..]].map(|tests| {
                let tests = tests.iter().map(|(at, tables)| by_tables("TeddyMask", &[*at], tables));
                quote!(&[#(#tests),*])
            });
            (quote!(Teddy(#(#lists),*)), tests.iter().map(|test| test.0).max())
        }
        Probes::ClassRuns(class_runs) => {
            let tests = class_runs
                .iter()
                .map(|(at, len, tables)| by_tables("ClassRun", &[*at, *len], tables));
            (
                quote!(ClassRuns(&[#(#tests),*])),
                class_runs.iter().map(|(at, len, _)| at + len - 1).max(),
            )
        }
        Probes::Confirmed(probes, table) => {
            let table = literal_table(table);
            if let Probes::Lookups(lookups) = &**probes {
                return by_lookups(lookups, &quote!(Some(const { &#table })));
            }
            let scanner = scan_of(probes, scan);
            return quote!(Scanner::Confirmed(const { &#scanner }, const { &#table }));
        }
        Probes::Spelt(probes, distance, Characters { beginnings: first, count, separator }) => {
            let (scanner, first) = (scan_of(probes, scan), beginnings(first));
            let fields = quote!(distance: #distance, beginnings: #first, count: #count, separator: #separator);
            return quote!(Scanner::Spelt(const { &#scanner }, &Characters { #fields }));
        }
        Probes::Opened(probes, distance, openings) => {
            let (scanner, openings) = (scan_of(probes, scan), self::openings(*distance, openings));
            return quote!(Scanner::Own(|text, at| #openings.find(const { &#scanner }, text, at)));
        }
        Probes::Lookups(lookups) => return by_lookups(lookups, &quote!(None)),
    };
    let reach = number(reach.unwrap_or(0));
    let lanes = quote!(Probes { tests: Tests::#tests, reach: #reach });
    let by_lanes = match scan {
        Scan::Shared => quote!(Scanner::Probes(#lanes, find_shared)),
        Scan::Own => quote!(Scanner::Own(|text, at| find_known(|| &#lanes, text, at))),
        Scan::ShiftOr => return shifts(&probes.shifts()),
    };
    if !probes.need_vectors() {
        return by_lanes;
    }
    let by_shifts = shifts(&probes.shifts());
    quote!(if HAS_VECTORS { #by_lanes } else { #by_shifts })
}

/// A scan by a table is worth a copy, which confirms its own hits among `literals`.
fn by_lookups(lookups: &Lookups, literals: &TokenStream) -> TokenStream {
    let scan = match lookups {
        Lookups::QGrams { len, prefix, stride, fold, table } => {
            let table = data(table);
            quote!(QGrams { len: #len, prefix: #prefix, stride: #stride, fold: #fold, table: #table })
        }
        Lookups::Fdr { least, table } => {
            let table = data(table);
            // A 16-bit target has no room for it, and makes do with one that rules nothing out.
            let table = quote!({
                #[cfg(target_pointer_width = "16")]
                let table = &[0; 8];
                #[cfg(not(target_pointer_width = "16"))]
                let table = #table;
                table
            });
            quote!(Fdr { least: #least, table: #table })
        }
    };
    quote!(Scanner::Own(|text, at| #scan.find(text, at, #literals)))
}

fn openings(distance: usize, openings: &Openings) -> TokenStream {
    let (classes, thirds) = openings.to_bytes();
    let count = openings.classes.len();
    let classes = Literal::byte_string(&classes);
    let thirds = data(&thirds);
    quote!(Openings { distance: #distance, classes: #classes, count: #count, thirds: #thirds })
}

fn shifts(ShiftOr { table, buckets, first, reach }: &ShiftOr) -> TokenStream {
    let table = data(table.map(u64::to_le_bytes).as_flattened());
    let [buckets, first, reach] = [*buckets, *first, *reach].map(number);
    quote!(Scanner::ShiftOr(ShiftOr { table: #table, buckets: #buckets, first: #first, reach: #reach }))
}

/// The engine's `Literals`.
pub fn literal_table(table: &LiteralTable) -> TokenStream {
    let key_len = number(table.key_len);
    let [buckets, entries] = table.to_bytes().map(|table| data(&table));
    quote!(Literals { key_len: #key_len, buckets: #buckets, entries: #entries })
}

/// The engine's `Sets`.
fn sets(tests: &[(usize, Probe)]) -> TokenStream {
    let (mut ranges, mut sets) = (Vec::new(), Vec::new());
    for (at, probe) in tests {
        match probe {
            Probe::Within { fold, first, extent } => {
                let at = number(*at);
                ranges.push(quote!(Within(#at, #fold, #first, #extent)));
            }
            Probe::Among(tables) => sets.push(by_tables("Among", &[*at], tables)),
        }
    }
    quote!((&[#(#ranges),*], &[#(#sets),*]))
}

fn by_tables(form: &str, numbers: &[usize], tables: &[u8]) -> TokenStream {
    let (form, tables) = (ident(form), Literal::byte_string(tables));
    let numbers = numbers.iter().copied().map(number);
    quote!(#form(#(#numbers,)* #tables))
}
