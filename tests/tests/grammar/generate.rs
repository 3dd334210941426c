//! Generated parsers against the table machine.

use std::path::Path;
use std::process::Command;

use insta::assert_snapshot;
use whilec_grammar::{Analysis, Grammar, Machine, Options, Symbol, Terminal};
use whilec_tests::{Runner, files_in, root};

use crate::{AWKWARD, sample, succeed};

/// Names that clash once they are identifiers, or are keywords or the parser's own.
const NAMES: &str = "E -> E' E_prime if-stmt if_stmt IfStmt match self close <two words> é 表 1st _
E' -> a\nE_prime -> b\nif-stmt -> c\nif_stmt -> d\nIfStmt -> f\nmatch -> g\nself -> h\nclose -> i
<two words> -> j\né -> k\n表 -> l\n1st -> m\n_ -> n | ε\nunused -> o";

/// EBNF nested more deeply than it is inlined, with a dangling else.
const NESTED: &str = r#"s = "if" s [ "else" s ] | ( "a" { "b" [ "c" { "d" ( "e" | "f" )+ "g" } "h" ] | "i" } "j" )+ "." ;"#;

/// The name and text of each grammar that a parser can be generated for.
fn grammars() -> Vec<(String, String)> {
    let files =
        ["grammar", "ebnf", "y"].iter().flat_map(|ending| files_in("samples/grammars", ending));
    let mut all = vec![("while".to_owned(), whilec_parser_table::GRAMMAR.to_owned())];
    for file in files {
        if grammar!("generate", &file, "--lang", "rust").run().status == 0 {
            all.push((
                file.replace('/', "-"),
                std::fs::read_to_string(root().join(&file)).unwrap(),
            ));
        }
    }
    all.push((
        "rewritten".into(),
        grammar!("transform", "samples/grammars/calculator.y").run().stdout,
    ));
    let own =
        [AWKWARD, NAMES, NESTED, "S -> ε", "%prefer N -> ε\nS -> N a | b U\nN -> a | ε\nU -> u U"];
    all.extend(
        own.iter().enumerate().map(|(index, text)| (format!("own{index}"), text.to_string())),
    );
    assert_eq!(all.len(), 12);
    all
}

/// A random derivation, cut short if it goes on for long. Every other one gets a token changed.
fn random_input(grammar: &Grammar, rng: &mut fastrand::Rng) -> String {
    let spell = |terminal, rng: &mut fastrand::Rng| match (grammar.name(terminal), rng.bool()) {
        ("id" | "ident" | "identifier", true) => "größe_1",
        ("num" | "number" | "NUMBER", true) => "4.25",
        ("string", true) => r#""a\"b""#,
        (name, _) => name,
    };
    let (mut words, mut pending) = (Vec::new(), vec![Symbol::from(grammar.start())]);
    for step in 0..2000 {
        match pending.pop() {
            Some(Symbol::Terminal(terminal)) => words.push(spell(terminal, rng)),
            Some(Symbol::Nonterminal(head)) => {
                let draws =
                    (0..1 + step / 15).map(|_| rng.choice(grammar.alternatives(head)).unwrap());
                let bodies = draws.map(|&number| &grammar.productions()[number].body);
                pending.extend(bodies.min_by_key(|body| body.len()).unwrap().iter().rev());
            }
            None => break,
        }
    }
    if rng.bool() {
        let at = rng.usize(..=words.len());
        let other = rng
            .choice(grammar.terminals())
            .filter(|_| rng.u8(..8) > 0)
            .map_or("§", |t| spell(t, rng));
        words.splice(at..words.len().min(at + rng.usize(..2)), rng.bool().then_some(other));
    }
    words.join(" ")
}

/// The depth and the name of each node in a printed tree, but for the ε.
fn nodes(drawing: &str) -> Vec<(usize, &str)> {
    fn node(line: &str) -> (usize, &str) {
        let label = line.trim_start_matches(['│', '├', '└', '─', ' ']);
        let deep = label.strip_prefix('[').and_then(|rest| rest.split_once("] "));
        let indented = (line[..line.len() - label.len()].chars().count() / 3, label);
        let (depth, label) =
            deep.map_or(indented, |(depth, label)| (depth.parse().unwrap(), label));
        (depth, label.split(": ").next().unwrap())
    }
    drawing.lines().map(node).filter(|&(_, label)| label != "ε").collect()
}

/// Generates each parser into `folder`, has `build` make a command of it, and compares the
/// verdict, the tree and the expected tokens on random inputs.
fn compare(language: &str, folder: &Path, build: impl Fn(&Path) -> Command) {
    let mut rng = fastrand::Rng::with_seed(5);
    for (index, (name, text)) in grammars().into_iter().enumerate() {
        let (source, parser) = (folder.join(&name), folder.join(format!("parser{index}")));
        std::fs::write(&source, &text).unwrap();
        let parser = parser.with_extension(if language == "rust" { "rs" } else { "py" });
        let code = grammar!("generate", &source, "--lang", language).run().stdout;
        std::fs::write(&parser, &code).unwrap();
        let mut command = build(&parser);

        let mut options = Options::default();
        options.file_name = Some(name.clone());
        let grammar = Grammar::read(&text, &options).unwrap().grammar;
        let analysis = Analysis::ll1(&grammar);
        let machine = Machine::new(&analysis).unwrap();
        // Helpers that were inlined make no node.
        let is_inlined = |symbol: Symbol| {
            let helper = symbol.nonterminal().filter(|&n| grammar.helper(n).is_some());
            helper.is_some() && !code.contains(&format!("open(\"{}\")", grammar.label(symbol)))
        };
        let mut accepted = 0;
        for _ in 0..40 {
            let input = random_input(&grammar, &mut rng);
            let (ours, theirs) =
                (machine.run(&grammar.tokenize(&input).unwrap()).unwrap(), command.feed(&input));
            assert_eq!(
                theirs.status,
                i32::from(ours.rejection().is_some()),
                "{name} on {input}: {theirs}"
            );
            if let Some(rejection) = ours.rejection() {
                let quote = |&t: &Terminal| {
                    if t == Terminal::END {
                        "end of input".into()
                    } else {
                        format!("{:?}", grammar.name(t))
                    }
                };
                let expected: Vec<_> = rejection.expected.iter().map(quote).collect();
                let message = format!(
                    "error: token {}: expected {}; found ",
                    rejection.position + 1,
                    expected.join(", ")
                );
                assert!(
                    theirs.stderr.starts_with(&message),
                    "{name} on {input}: {message}\n{theirs}"
                );
                continue;
            }
            accepted += 1;
            let (mut depths, mut expected) = (vec![0], Vec::new());
            for node in ours.tree().nodes() {
                depths.truncate(node.depth + 1);
                depths.push(depths[node.depth] + usize::from(!is_inlined(node.symbol)));
                let label = node
                    .symbol
                    .nonterminal()
                    .map_or(grammar.name(node.symbol), |n| grammar.label(n));
                expected.extend((!is_inlined(node.symbol)).then_some((depths[node.depth], label)));
            }
            let mut found = nodes(&theirs.stdout);
            if text == NESTED {
                // A loop that has a function of its own makes one node, and the machine one for each turn.
                [&mut found, &mut expected].into_iter().for_each(|nodes| {
                    nodes.retain(|(_, label)| !label.contains('_'));
                    nodes.iter_mut().for_each(|node| node.0 = 0);
                });
            }
            assert_eq!(found, expected, "{name} on {input}");
        }
        assert!((3..38).contains(&accepted), "{name} accepted {accepted}");

        if name.ends_with("balanced.grammar") {
            let nest = |depth| "( ".repeat(depth) + &") ".repeat(depth);
            assert_eq!(command.feed(nest(49_999)).status, 0);
            assert_eq!(
                command.feed(nest(50_000)).stderr,
                "error: the tree is deeper than 50000 levels\n"
            );
        }
    }
}

#[test]
fn rust_parsers_compile_without_warnings_and_agree_with_the_machine() {
    compare("rust", tempfile::tempdir().unwrap().path(), |source| {
        let program = source.with_extension(std::env::consts::EXE_EXTENSION);
        assert_eq!(
            succeed(
                Command::new("rustc").args(["--edition", "2021", "-o"]).args([&program, source])
            ),
            ""
        );
        Command::new(program)
    });
}

#[test]
#[ignore = "needs Python, ruff and mypy"]
fn python_parsers_pass_the_linters_and_agree_with_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    compare("python", folder.path(), |source| {
        let mut command = Command::new("python3");
        command.args(["-W", "error"]).arg(source);
        command
    });
    succeed(Command::new("ruff").args(["check", "."]).current_dir(&folder));
    succeed(Command::new("mypy").args(["--strict", "."]).current_dir(&folder));
}

#[test]
fn the_functions_read_like_the_rules() {
    let between = |language, start: &str, end: &str| {
        let code =
            grammar!("generate", "samples/grammars/json.ebnf", "--lang", language).run().stdout;
        code[code.find(start).unwrap()..code.find(end).unwrap()].to_owned()
    };
    assert_snapshot!(
        between("rust", "impl Parser<'_>", "#[derive(Clone")
            + &between("python", "    # value", "    def at")
    );
}

#[test]
fn names_become_distinct_identifiers() {
    let code = grammar!("generate", "-e", NAMES, "--lang", "python").run().stdout;
    let names: Vec<_> = code
        .lines()
        .filter_map(|line| line.strip_prefix("    def parse_")?.split('(').next())
        .collect();
    let expected = "e e_prime e_prime_2 if_stmt if_stmt_2 if_stmt_3 match self close two_words e_2 biao 1st rule";
    assert_eq!(names.join(" "), expected);
}

#[test]
fn what_cannot_be_parsed_is_refused() {
    for (mut command, words) in [
        (grammar!("generate", sample("expr-left-recursive")), "transform` makes it LL(1)"),
        (grammar!("generate", sample("named-blocks")), "it is LL(2)"),
        (grammar!("generate", "-e", "S -> \"end if\""), "holds a space"),
    ] {
        let run = command.args(["--lang", "rust"]).run();
        assert!(run.status == 1 && run.stdout.is_empty() && run.stderr.contains(words), "{run}");
    }
}
