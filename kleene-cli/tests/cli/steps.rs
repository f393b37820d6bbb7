//! The steps of `explain` and `solve`, as a course shows them.

use crate::course::{NFA, textbook};
use crate::{assert_refused, jflap, kleene, output};

/// The part of an explanation under the heading that ends in `title`.
#[track_caller]
fn section<'t>(text: &'t str, title: &str) -> &'t str {
    let (_, rest) = text.split_once(&format!("{title}\n=")).expect(title);
    rest.split("\n=").next().unwrap()
}

/// Whether `text` has a line with just these words.
fn has_row(text: &str, row: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().eq(row.split_whitespace()))
}

#[test]
fn explain_shows_the_steps_that_are_asked_for() {
    let text = textbook(&["explain", "(a+b)*ab", "--steps", "all"]);
    assert_eq!(text, include_str!("../files/ab.explained.txt"));
    let text = output(&["explain", "--file", "-", "--order", "s,p", "--steps", "arden"], NFA);
    let at = |part| text.find(part).expect(part);
    assert!(at("Removing s") < at("Removing p") && at("put in X(s)") < at("put in X(p)"));
    assert!(text.contains("state  block") && !text.contains("Hopcroft"));
    assert_refused(&["explain", "--file", "-", "--order", "x"], NFA, "none of the states: p, r");
    assert_refused(&["explain", "a", "--order", "q0,q0"], "", "named twice");
    let text = output(&["explain", "(a|b)*a(a|b){5}", "--steps", "all"], "");
    assert!(text.lines().count() < 800, "{text}");
}

#[test]
fn positions_and_fragments_are_those_of_the_course() {
    let text = output(&["explain", "(a|b)*ba", "--steps", "thompson"], "");
    assert!(has_row(&text, "factors {a₁a₁, a₁b₂, a₁b₃, b₂a₁, b₂b₂, b₂b₃, b₃a₄}"), "{text}");
    assert!(has_row(&text, "b₃ a → {a₄}"));
    assert!(section(&text, "Thompson's construction").contains("It has 16 states"));
    let shown = output(&["show", "(a|b)*ba", "--stage", "thompson"], "");
    assert!(output(&["info", "--file", "-"], shown).contains("states: 16"));
}

#[test]
fn over_an_alphabet_the_dead_state_is_a_class() {
    let args = ["explain", "ab(a+b)*", "--alphabet", "ab", "--steps", "nerode,residuals"];
    let text = textbook(&args);
    assert!(section(&text, "The minimal DFA").contains("That leaves 3"));
    assert!(section(&text, "Nerode's classes").contains("4 classes"), "{text}");
    let rows =
        ["q0 L ab(a+b)*", "q1 a⁻¹L b(a+b)*", "q2 (ab)⁻¹L (a+b)*", "q3 b⁻¹L ∅", "q1 a⁻¹L q3 q2"];
    assert!(rows.iter().all(|row| has_row(section(&text, "The residuals"), row)), "{text}");

    let text = textbook(&[&args[..], &["--complete"]].concat());
    assert!(has_row(section(&text, "The subset construction"), "d5 ∅ d5 d5"), "{text}");
    assert!(has_row(section(&text, "The minimal DFA"), "q3 {d5} q3 q3"));
    assert!(textbook(&["info", "ab(a+b)*", "--alphabet", "ab"]).contains("Nerode classes: 4"));
}

#[test]
fn an_order_gives_the_calculation_by_hand_first() {
    let ends_in_a = "start p; accept q; p a -> q; p b -> p; q a -> q; q b -> p;";
    let text = output(&["explain", "-t", "--file", "-", "--order", "p,q"], ends_in_a);
    let steps = section(&text, "State elimination");
    let (by_hand, simplified) = steps.split_once("The expression is").unwrap();
    assert!(has_row(by_hand, "q q a+bb*a") && has_row(by_hand, "b*a(a+bb*a)*"), "{steps}");
    assert!(has_row(simplified, "(b*a)^+"));
    let run = kleene(&["regex", "-t", "--file", "-", "--order", "p,q"], ends_in_a);
    assert!(run.out == "(b*a)^+\n" && run.err.ends_with(": b*a(a+bb*a)*\n"), "{run:?}");
}

#[test]
fn a_state_keeps_its_name_and_shares_it_with_none() {
    let dfa = "start q1; accept q0, end; q1 a -> start; start a -> q0; q0 a -> end; end a -> q0;
        lost a -> q1;";
    let text = output(&["explain", "--file", "-"], dfa);
    assert!(section(&text, "The subset construction").contains("lost"));
    let minimal = section(&text, "The minimal DFA");
    assert!(has_row(minimal, "→ q1 {q1} start") && has_row(minimal, "* q0/end {q0, end} q0/end"));
    assert!(section(&text, "State elimination").contains("start'  end'"), "{text}");

    let nfa = "start q0; accept d0; q0 a -> q0; q0 a -> d0;";
    let text = output(&["explain", "--file", "-"], nfa);
    assert!(has_row(section(&text, "The minimal DFA"), "* m1 {dd1} m1"), "{text}");

    let twins = jflap(
        "<state id='0' name='p'><initial/></state><state id='1' name='p'><final/></state>
         <transition><from>0</from><to>1</to><read>a</read></transition>",
    );
    assert!(has_row(&output(&["explain", "--file", "-"], twins), "→ p a → {p'}"));
}

#[test]
fn solve_shows_each_use_of_ardens_lemma() {
    let text = output(&["solve", "X = aX + bY", "Y = cY + dX + ε", "--steps"], "");
    let rows = [
        "Arden's lemma Y = c*d X + c*",
        "put in Y X = (a+bc*d) X + bc*",
        "Arden's lemma X = (a+bc*d)*bc*",
    ];
    assert!(rows.iter().all(|row| has_row(&text, row)), "{text}");
    let text = output(&["solve", "X = Xa + b", "--steps"], "");
    assert!(has_row(&text, "X = X a + b") && text.ends_with("\nX = ba*\n"), "{text}");
}
