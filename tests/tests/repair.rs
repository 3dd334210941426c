//! What repair reports and mends.

use insta::assert_snapshot;
use whilec::random::{Program, mutate};
use whilec_ast::Goal;
use whilec_parser_table::repair::{apply, lexical_mistakes, mistakes};
use whilec_tests::accuracy::Trial;
use whilec_tests::{Runner, invariants, root, whilec};

/// Each text with its reports, and with what `fix` makes of it.
fn transcript(texts: &[&str]) -> String {
    let show = |text: &&str| {
        let reports = whilec!("parse", "-", "--errors", "rustc").feed(text).stderr;
        let fix = whilec!("fix", "-").feed(text);
        let mended = if fix.stdout == *text { "(unchanged)" } else { &fix.stdout };
        format!("{reports}fix, status {}: {mended}\n{}\n", fix.status, "=".repeat(60))
    };
    texts.iter().map(show).collect()
}

#[test]
fn spelling() {
    assert_snapshot!(transcript(&[
        "whle (x) { x = 0 }",
        "if (a) x = 1; esle x = 2;",
        "If (a) x = 1;",
        "print(\"x\", x);",
        "fr (i = 0; i < n; i = i + 1) x = i;",
        "i (a + b);",
    ]));
}

#[test]
fn brackets() {
    assert_snapshot!(transcript(&[
        "while (a) {\n    if (b) {\n        x = 1;\n    y = 2;\n}\n",
        "while (a)\n    x = 1;\n    y = 2;\n}\n",
        "if (a)\n    x = 1;\n    y = 2;\nelse\n    y = 3;\n",
        "while (a) {\nx = 1;\ny = 2;\n",
        "if (a + b) * c > d) x = 1;",
        "x = (1 + 2\ny = 3",
        "x = 1 + 2);",
        "if (x",
    ]));
}

#[test]
fn habits() {
    assert_snapshot!(transcript(&[
        "if (x = 1) y = 2;",
        "x := 1; y = 2;",
        "x++;",
        "x += 1;",
        "x -= a - b;",
        "int x = 1;",
        "if x > 0 { y = 1; }",
        "if (a) { x = 1; } elif b { x = 2; }",
        "if (a) { x = 1; }; else { x = 2; }",
        "if (a & b) x = 1;",
        "println(x);",
        "println(\"s\");",
        "println(\"s\", x + 1);",
        "println('text', x);",
        "x = 1.5;",
        "x = 1; # comment",
        "return x;",
        "f(x);",
    ]));
}

#[test]
fn pasted_text() {
    assert_snapshot!(transcript(&[
        "println(“x”, x);",
        "x = a − b;",
        "if (a ≤ b) x = a ≠ b;",
        "wh\u{200B}ile (x) x\u{2003}= 1\x1b",
    ]));
}

#[test]
fn dialects() {
    assert_snapshot!(transcript(&[
        "x := 1; while b do x := x + 1",
        "if x = 1 then y := 1 else skip fi",
        "read x;\nwhile x > 0 do x := x - 1 od;\nwrite x",
        "LOOP x DO y := y + 1 END",
        "name read X { Y := cons hd X Y } write Y",
        "x := 1;\nwhile (x < 9) { x := x + 1; }",
    ]));
}

#[test]
fn fix_invents_nothing_and_drops_nothing() {
    assert_snapshot!(transcript(&[
        "x = 1 + ;",
        "x = 1 2;",
        "= 1;",
        "x =\ny = 2",
        "(x > 0) { x = 0 }",
        "x = 1 @ 2;",
        "hello world and all",
    ]));
}

#[test]
fn a_lexical_mistake_sets_off_no_other() {
    for text in [
        "x = 12ab + 1; y = 2",
        "x = 99999999999999999999 + 1",
        "println(\"abc, x); y = 2",
        "println(abc = \", x); y = 2",
        "while (a) { println(\"abc); }",
        "while (a) { x = 1 /* }",
        "if (a $ b) { x = 1 }",
        "x = & 1",
        "x = a ≠ ≠",
        "/* a /* b */ c d */ x = 1",
    ] {
        let found = mistakes(text, Goal::Program, 20);
        assert!(found.iter().all(|mistake| mistake.error.is_none()), "{text}: {found:?}");
        assert!(!found.is_empty());
    }
}

#[test]
fn a_colour_code_is_one_mistake() {
    let text = "\x1b[1;32mwhile\x1b[0m (a) x = 1";
    let found = mistakes(text, Goal::Program, 20);
    assert_eq!((found.len(), &*apply(text, &found)), (2, "while (a) x = 1"));
}

#[test]
fn the_words_of_other_dialects_may_be_variables() {
    let found = mistakes("end = 9; skip = 2; do = end - skip; read = do +", Goal::Program, 20);
    assert_eq!(found.iter().map(|mistake| mistake.code).collect::<Vec<_>>(), ["missing-token"]);
}

#[test]
fn a_missing_brace_is_found_any_distance_back() {
    let text = format!("while (a) {{\n  x = 1\n{}", "y = 2\n".repeat(5000));
    let found = mistakes(&text, Goal::Program, 20);
    assert_eq!(found.iter().map(|mistake| mistake.span().start).collect::<Vec<_>>(), [19]);
}

#[test]
fn the_first_syntax_error_is_the_parsers_own() {
    for seed in 0..2000 {
        let text = mutate(Program::new(seed, 200).text(), seed);
        let found = mistakes(&text, Goal::Program, 20);
        if lexical_mistakes(&text, 1).is_empty() {
            let first = found.first().and_then(|mistake| mistake.error);
            assert_eq!(first, whilec_parser_rd::parse(&text, Goal::Program).err(), "{text}");
        }
    }
}

#[test]
fn any_broken_text_keeps_the_invariants() {
    for seed in 0..2000 {
        invariants::repair(&mutate(Program::new(seed, 200).text(), seed), Goal::Program);
        invariants::repair(&mutate(Program::messy(seed).text(), seed), Goal::Program);
        invariants::repair(&mutate(Program::expression(seed).text(), seed), Goal::Expression);
    }
}

/// Short texts in which mistakes touch each other, so that their edits must get along.
#[test]
fn crowded_mistakes_keep_the_invariants() {
    let pieces = "a|b|1|=|=|(|)|{|}|;|,|+|-|++|--|+=|*|/|!|<|>|&|:=|==| | |\n|\n  |if|else|while|for|\
        println|whle|elif|If|print|int|and|not|then|do|\"s\"|\"|'|“|≤|−|\0|\u{2003}|\x1b[m|#|$|.|/**/|\
        x = 1|if (a)|(a)|println(";
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..10_000 {
        let text: String =
            (0..rng.usize(1..8)).map(|_| rng.choice(&pieces).unwrap().to_owned()).collect();
        invariants::repair(&text, Goal::Program);
        invariants::repair(&text, Goal::Expression);
    }
}

#[test]
fn what_the_fuzzer_found_keeps_the_invariants() {
    for text in [
        "b = 462\0\u{11}\0\0le (b != 0",
        ") \0)",
        "++ \0e",
        "d++++t",
        "a = c\x1a++\x1ar",
        "i&\x1b&i",
        "l\nWhi\0*@\0",
        "ѵ\nt\0()l}k",
        "r\nwhi\x18 \x181 do",
    ] {
        invariants::repair(text, Goal::Program);
        invariants::repair(text, Goal::Expression);
    }
}

/// On other seeds than the manual's table, and than any that the costs were tuned on.
#[test]
fn accuracy_meets_its_targets() {
    for (trial, percent) in Trial::ALL.into_iter().zip([97, 95, 98, 90]) {
        let missed = trial.run(1_000_000..1_000_500).missed.len();
        assert!(missed <= 5 * (100 - percent), "{trial:?} missed {missed} of 500");
    }
}

#[test]
fn each_example_in_the_manual_gives_its_code() {
    let manual = std::fs::read_to_string(root().join("docs/errors.md")).unwrap();
    let table = manual.split_once("| Code | Example | Mended to |").unwrap().1;
    let rows: Vec<_> = table.lines().skip(2).take_while(|line| !line.is_empty()).collect();
    assert!(rows.len() > 25);
    for row in rows {
        let cells: Vec<_> = row.split('`').collect();
        let text = cells[3].replace('⏎', "\n").replace("<ZWSP>", "\u{200B}");
        let found = mistakes(&text, Goal::Program, 20);
        assert_eq!(found.iter().map(|m| m.code).collect::<Vec<_>>(), [cells[1]], "{text}");
        match cells[4] {
            " | " => assert_eq!(apply(&text, &found), cells[5]),
            " | |" => assert_eq!(apply(&text, &found), text),
            _ => {}
        }
    }
}
