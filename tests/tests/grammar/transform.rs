use insta::assert_snapshot;
use whilec_tests::{Runner, root};

use crate::sample;

#[test]
fn the_left_recursive_expressions_become_exactly_the_textbook_ones() {
    let run = grammar!("transform", sample("expr-left-recursive")).run();
    let expr = std::fs::read_to_string(root().join(sample("expr"))).unwrap();
    assert_eq!(run.stdout, expr.split_once('\n').unwrap().1);
    assert!(run.stderr.ends_with("the result is LL(1)\n") && run.status == 0, "{run}");

    let parsed = grammar!("parse", "-", "--input", "id + num * id").feed(run.stdout);
    assert!(parsed.stdout.ends_with("The derivation expands 11 productions.\n"), "{parsed}");
}

#[test]
fn each_rewrite_shows_its_steps() {
    let steps = |text| format!("{text}\n\n{}", grammar!("transform", "-e", text, "--steps").run());
    assert_snapshot!(
        [
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> N S x | y\nN -> n | ε",
            "P -> Q | one\nQ -> P | two",
            "S -> a b c | a b d | a e | f",
            "P -> name | Call | lit\nCall -> name args",
            "S -> a | U B\nU -> u U\nB -> b",
            "list = item { \",\" item } [ \";\" ] .",
            "S -> S x | S y",
        ]
        .map(steps)
        .join("\n")
    );
}

#[test]
fn steps_are_comments_so_the_output_is_still_a_grammar() {
    let with_steps = grammar!("transform", sample("indirect-left-recursion"), "--steps").run();
    let again = grammar!("transform", "-", "--only", "ebnf").feed(with_steps.stdout);
    assert_eq!(again.stdout, grammar!("transform", sample("indirect-left-recursion")).run().stdout);
}

#[test]
fn only_does_one_thing() {
    let text = "S -> S a | b c | b d\nU -> u\n";
    for (only, result) in [
        ("left-recursion", "S -> b c S' | b d S'\nS' -> a S' | ε\nU -> u\n"),
        ("left-factor", "S -> S a | b S'\nS' -> c | d\nU -> u\n"),
        ("useless", "S -> S a | b c | b d\n"),
        ("ebnf", text),
    ] {
        assert_eq!(grammar!("transform", "-e", text, "--only", only).run().stdout, result);
    }
}

#[test]
fn a_taken_name_gets_more_primes_and_useless_inlining_is_undone() {
    let transform = |text| grammar!("transform", "-e", text).run().stdout;
    assert_eq!(transform("A -> A x | A'\nA' -> y"), "A -> A' A''\nA'' -> x A'' | ε\nA' -> y\n");
    let hopeless = "S -> A | B\nA -> a A b | c\nB -> a B d | f\n";
    assert_eq!(transform(hopeless), hopeless);
}
