//! A sample through the macros themselves, where the other tests load plans without rustc.

use dialects::{Dialect, Ours, Peer, Tally, compare_with, syntax};
use inputs::Groups;

/// A pattern, its dialect, whether it reads bytes, and its `captures_at`.
type Case = (&'static str, &'static str, bool, fn(&[u8], usize) -> Option<Groups>);

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn emitted_code_agrees_too() {
    let mut tally = Tally::default();
    for &(pattern, dialect, bytes, search) in CASES {
        let dialect = Dialect::named(dialect).unwrap();
        let ours = Ours::searching_by(search, pattern, syntax(dialect, bytes));
        let texts =
            |ours: &Ours| [ours.texts(bytes, 40), inputs::short_strings(b"abc", 3)].concat();
        tally.add(pattern, compare_with(ours, &mut Peer::of(dialect), pattern, bytes, texts));
    }
    assert!(tally.check("the macros", &[]).matched > CASES.len() / 2);
}
