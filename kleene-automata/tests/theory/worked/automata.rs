//! The examples that start from automata.

use kleene_automata::{MAX_STATES, PathTable, arden, mcnaughton_yamada};

use super::*;

pub fn subsets(example: &Example<'_>) {
    let (nfa, base) = example.automaton();
    example.expect_count("nfa_states", nfa.state_count());
    example.expect_count("powerset_states", 1 << nfa.state_count());
    let found = nfa.subsets(MAX_STATES).unwrap();
    example.expect_language("regex", &found.dfa);
    example.expect_count("subsets_nonempty", found.subsets.len());
    example.expect_count("subsets_with_empty", found.dfa.complete().unwrap().state_count());
    example.expect_minimal(&found.dfa);
    if let Some(subsets) = example.optional("subsets") {
        // The library leaves out the empty subset, until the automaton is completed.
        let nonempty: Vec<_> =
            list(subsets).iter().filter(|s| !list(s).is_empty()).cloned().collect();
        assert_eq!(sets(&found.subsets, base), nonempty.into());
        let with_empty = list(subsets).len() > found.subsets.len();
        let found = if with_empty { found.dfa.complete().unwrap() } else { found.dfa };
        assert!(found.is_isomorphic(&read_automaton(example.expected("dfa"), 0).to_dfa().unwrap()));
    }
}

pub fn to_regex(example: &Example<'_>) {
    let (nfa, _) = example.automaton();
    for expr in [nfa.to_regex(), arden(&nfa).unwrap(), mcnaughton_yamada(&nfa).unwrap()] {
        list(example.expected("equivalent_to")).iter().for_each(|e| assert_denotes(&expr, e));
    }
    let language = determinize(&nfa);
    example.expect_minimal(&language);
    if let Some(other) = example.optional("not_equivalent_to") {
        let word = language.distinguishing_word(&dfa(text(other))).unwrap().unwrap();
        example.expect("shortest_difference", word.to_string());
    }
}

pub fn equals_difference(example: &Example<'_>) {
    let [left, minus] = ["left", "minus"].map(|key| dfa(text(example.expected(key))));
    let difference = left.difference(&minus, MAX_STATES).unwrap();
    assert!(difference.is_equivalent(&example.automaton().0.to_dfa().unwrap()).unwrap());
    example.expect_minimal(&difference);
}

pub fn state_elimination(example: &Example<'_>) {
    let (nfa, base) = example.automaton();
    let order: Vec<_> = list(&example.inputs["order"]).iter().map(|s| number(s) - base).collect();
    let expr = nfa.to_regex_in_order(&order).unwrap();
    assert_denotes(&expr, example.expected("regex"));
    // The example does not simplify.
    assert!(expr.width() <= number(example.expected("width")) as u64);
}

pub fn paths(example: &Example<'_>) {
    let (nfa, _) = example.automaton();
    let mut table = PathTable::new(&nfa);
    for (bound, rows) in list(example.expected("paths")).iter().enumerate() {
        assert_eq!(table.bound(), bound);
        for (from, row) in list(rows).iter().enumerate() {
            for (to, expected) in list(row).iter().enumerate() {
                assert_denotes(&table.paths(from, to), expected);
            }
        }
        assert_eq!(table.advance(), Ok(bound < nfa.state_count()));
    }
    assert_denotes(&mcnaughton_yamada(&nfa).unwrap(), example.expected("regex"));
}

pub fn normal_forms(example: &Example<'_>) {
    let (nfa, base) = example.automaton();
    example.expect("deterministic", nfa.is_deterministic());
    example.expect("complete", nfa.is_complete());
    example.expect("trim", nfa.is_trim());
    example.expect("standard", nfa.is_standard());
    example.expect("useful_states", states(&nfa.useful_states(), base));
    example.expect_count("states_after_completion", nfa.complete().state_count());
    example.expect_count("states_after_trimming", nfa.trim().state_count());
    example.expect_count("states_after_standardization", nfa.standardize().state_count());
    assert_same(&nfa.complete(), example.expected("completed"), base);
    assert_same(&nfa.standardize(), example.expected("standardized"), base);
}

pub fn epsilon_removal(example: &Example<'_>) {
    let (nfa, base) = example.automaton();
    let closures: Vec<_> = (0..nfa.state_count()).map(|s| nfa.epsilon_closure([s])).collect();
    example.expect("closures", sets(&closures, base));
    let plain = nfa.remove_epsilons().unwrap();
    assert_same(&plain, example.expected("closed_forward"), base);
    example.expect_language("regex", &determinize(&plain));

    // The example's wrong way, which loses the empty word.
    let collapsed = determinize(&read_automaton(example.expected("paths_collapsed"), base));
    example.expect_language("paths_collapsed_regex", &collapsed);
    assert_eq!(collapsed.distinguishing_word(&determinize(&plain)).unwrap().unwrap(), "");
}

pub fn nerode(example: &Example<'_>) {
    let (nfa, base) = example.automaton();
    let language = nfa.to_dfa().unwrap();
    example.expect("classes", sets(&language.nerode_classes(), base));
    let rounds: Vec<_> = language.moore_rounds().map(|round| sets(&round, base)).collect();
    example.expect("moore_rounds", rounds);
    example.expect_minimal(&language);
}

pub fn brzozowski(example: &Example<'_>) {
    let (nfa, _) = example.automaton();
    let one_pass = determinize(&nfa.reverse());
    example.expect_count("states_after_one_pass", one_pass.state_count());
    example.expect_count("reversed_states_trim", one_pass.minimize().state_count());
    example.expect("one_pass_is_minimal", one_pass.is_isomorphic(&one_pass.minimize()));
    let minimal = nfa.minimize_brzozowski(MAX_STATES).unwrap();
    example.expect_count("states_after_two_passes", minimal.state_count());
}

pub fn pumping(example: &Example<'_>) {
    let cut = example.automaton().0.to_dfa().unwrap().pump(example.input("word")).unwrap();
    for (key, part) in [("x", cut.x), ("y", cut.y), ("z", cut.z)] {
        example.expect(key, part.to_string());
    }
}
