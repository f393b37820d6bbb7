//! Large automata and deep trees: a result or a clear error, on a small stack.

use kleene_runtime::{Automaton, EliminationError, Expr, ExprKind};

use crate::oracle::{Pattern, Table, difference};

fn chain(word: &[u8], accepting: impl IntoIterator<Item = usize>) -> Table {
    Table::new([0], accepting, word.iter().enumerate().map(|(i, &c)| (i, Some(c), i + 1)))
}

fn random_word(rng: &mut fastrand::Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.u8(b'a'..=b'z')).collect()
}

#[test]
fn chains_come_back_as_words_and_counts() {
    let word = random_word(&mut fastrand::Rng::with_seed(1), 5000);
    assert_eq!(chain(&word, [5000]).to_regex().to_string().as_bytes(), word);
    assert_eq!(chain(&[b'a'; 5000], [5000]).to_regex().to_string(), "a{5000}");
    assert_eq!(chain(&[b'a'; 5000], 0..=5000).to_regex().to_string(), "a{0,5000}");
    assert_eq!(chain(&[b'a'; 500], 20..=500).to_regex().to_string(), "a{20,500}");
    let pairs = chain(&b"ab".repeat(300), (0..=600).step_by(2));
    assert_eq!(pairs.to_regex().to_string(), "(ab){0,300}");
}

#[test]
fn a_trie_is_no_wider_than_its_edges() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut trie = Table::new([0], [], []);
    while trie.edges.len() < 5000 {
        let mut state = 0;
        let len = rng.usize(2..9);
        for symbol in random_word(&mut rng, len).into_iter().map(Some) {
            let known = trie.edges[state].iter().find(|edge| edge.0 == symbol).map(|edge| edge.1);
            state = known.unwrap_or_else(|| {
                let fresh = trie.edges.len();
                trie.edges.push(Vec::new());
                trie.edges[state].push((symbol, fresh));
                fresh
            });
        }
        trie.accepting.insert(state);
    }
    let expr = trie.to_regex();
    assert!(expr.width() < trie.edges.len() as u64);
    let alphabet: Vec<u8> = (b'a'..=b'z').collect();
    assert_eq!(difference(&trie, Pattern::new(&expr.to_string()), &alphabet), None);
}

#[test]
fn an_exponential_expression_is_an_error() {
    let mut rng = fastrand::Rng::with_seed(3);
    let edges = (0..600).map(|i| (i / 2, Some(b"ab"[i % 2]), rng.usize(..300)));
    let error = Table::new([0], [1, 2, 3], edges).try_to_regex().unwrap_err();
    assert_eq!(error.to_string(), "the expression grows past the size limit of 1048576 bytes");
}

#[test]
fn whatever_is_within_the_nesting_limit_is_read_by_regex() {
    let word = random_word(&mut fastrand::Rng::with_seed(4), 3000);
    let prefixes = |len: usize| chain(&word[..len], 0..=len).try_to_regex();
    for len in (70..100).step_by(3) {
        match prefixes(len) {
            Ok(expr) => drop(regex_syntax::parse(&expr.to_string()).unwrap()),
            Err(error) => assert!(len > 75 && error == EliminationError::TooDeep),
        }
    }
    assert_eq!(prefixes(3000), Err(EliminationError::TooDeep));
}

#[test]
fn deep_trees_need_no_stack() {
    let tower = || {
        (0..20_000).fold(Expr::symbol('a'), |inner, _| {
            let pair = Expr::new(ExprKind::Concat(vec![Expr::symbol('b'), inner]));
            Expr::new(ExprKind::Star(pair))
        })
    };
    let work = move || {
        let (a, b) = (tower(), tower());
        assert_eq!(a, b);
        assert_eq!(a.to_string().len(), 4 * 20_000 + 1);
        assert_eq!(a.or(&b).simplify().width(), 20_001);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn shared_subterms_are_never_unfolded() {
    let doubled = |double: fn(&Expr) -> Expr| {
        (0..100).fold(Expr::symbol('a').or(&Expr::word("bc")), |half, _| double(&half))
    };
    let as_written = |x: &Expr| Expr::new(ExprKind::Concat(vec![x.clone(), x.clone()]));
    assert_eq!(doubled(as_written), doubled(as_written));
    assert_eq!(doubled(as_written).width(), u64::MAX);
    assert_eq!(doubled(|x| x.then(x)).check_limits(), Err(EliminationError::TooLarge));
}
