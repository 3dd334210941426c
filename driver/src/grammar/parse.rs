//! `whilec grammar parse`

use std::io::Write;

use unicode_width::UnicodeWidthStr;
use whilec_grammar::{Analysis, Grammar, Move, Run, Symbol};

use super::analyze::{Lookahead, at_least_one};
use super::document::{Block, Document, Format, Table, Text, code};
use super::explain::rule;
use super::load::GrammarArgs;
use super::sentence::{self, Sentence, SentenceArgs};
use super::{Done, Job};
use crate::console::{self, count};
use crate::escape;
use crate::outcome::{Failure, Status};

#[derive(Debug, clap::Args)]
#[command(mut_group("sentence", |group| group.required(true)))]
#[command(override_usage = "whilec grammar parse [OPTIONS] <GRAMMAR> <FILE|--input <TEXT>>")]
pub struct Args {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    #[command(flatten)]
    sentence: SentenceArgs,
    /// What to print; name several with commas
    #[arg(long, value_name = "WHAT", default_value = "tree", value_delimiter = ',')]
    show: Vec<Show>,
    #[command(flatten)]
    lookahead: Lookahead,
    /// How to choose among alternatives
    #[arg(long, default_value = "table")]
    method: Method,
    /// Give up backtracking after this many steps
    #[arg(long, value_name = "N", default_value_t = 1_000_000, value_parser = at_least_one())]
    max_steps: usize,
    /// How to print the tree, trace and derivation
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Show {
    /// The parse tree
    Tree,
    /// The stack, input and action of each step
    Trace,
    /// The leftmost derivation
    Derivation,
    /// The parse tree for Graphviz, and nothing else
    Dot,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Method {
    /// Look them up in the LL(k) table
    Table,
    /// Try them in order, and go back at each dead end
    Backtrack,
}

/// The most steps of a trace or a derivation that are shown.
const MAX_ROWS: usize = 50_000;

/// The most symbols of a sentential form that are shown on each side of its first nonterminal.
const MAX_FORM: usize = 60;

pub(super) fn run(args: &Args, job: Job) -> Done {
    let grammar = job.grammar;
    if args.show.len() > 1 && args.show.contains(&Show::Dot) {
        let message = "Graphviz could not read `dot` along with anything else";
        return Err(Failure::file("--show", Status::Usage, "bad-usage", message).into());
    }
    let sentence = args.sentence.read(&args.grammar, job)?.expect("clap requires an input");
    let analysis;
    let run = if args.method == Method::Table {
        analysis = Analysis::new(grammar, args.lookahead.k)?;
        sentence::machine(&analysis, job)?.run(&sentence.tokens)?
    } else {
        let run = grammar.backtrack(&sentence.tokens, args.max_steps);
        run.map_err(|error| sentence::with_remedies(error, grammar))?
    };

    let mut document = Document::new(args.format);
    for show in args.show.iter().filter(|&&show| show == Show::Trace || run.rejection().is_none()) {
        match show {
            Show::Tree => document.blocks.push(Block::Trees(vec![sentence.outline(grammar, &run)])),
            Show::Trace => trace(&mut document, grammar, &sentence, &run),
            Show::Derivation => derivation(&mut document, grammar, &run),
            Show::Dot => {
                let mut out = console::stdout();
                sentence.outline(grammar, &run).dot(&mut out).and_then(|()| out.flush())?;
            }
        }
    }
    if args.show != [Show::Dot] {
        document.paragraph(summary(&run, args.method));
        document.print(job.console)?;
    }
    let Some(rejection) = run.rejection() else { return Ok(Status::Success) };
    job.console.report(&sentence.source, [sentence.report(grammar, rejection)]);
    Ok(Status::BadInput)
}

fn summary(run: &Run, method: Method) -> String {
    let mut effort = count(run.steps().len(), "step");
    if method == Method::Backtrack {
        let dead_ends = run.steps().iter().filter(|step| step.action == Move::DeadEnd).count();
        effort += &format!(", with {}", count(dead_ends, "dead end"));
    }
    match run.rejection() {
        Some(_) => format!("Rejected after {effort}."),
        None => format!(
            "Accepted in {effort}. The derivation expands {}.",
            count(run.tree().derivation().count(), "production")
        ),
    }
}

/// The stack has its top on the left. It and the input are cut so that the table fits.
fn trace(document: &mut Document, grammar: &Grammar, sentence: &Sentence, run: &Run) {
    let steps = &run.steps()[..run.steps().len().min(MAX_ROWS)];
    let actions: Vec<_> = steps.iter().map(|step| sentence.action(grammar, run, step)).collect();
    let action_width =
        actions.iter().map(Text::width).max().unwrap_or(0).min(document.width * 2 / 5);
    let room = document.width.saturating_sub(action_width + "12345 │  │  │ ".width());
    let input_width = column(sentence.words(0), room * 2 / 5).width();
    let mut table = Table::new(["step", "stack", "input", "action"]);
    for ((step, action), number) in steps.iter().zip(actions).zip(1..) {
        let stack = column(
            run.stack(step).map(|symbol| grammar.label(symbol)),
            room.saturating_sub(input_width),
        );
        let input = column(sentence.words(step.position), input_width);
        table.0.push(vec![
            format!("{number}").into(),
            code(stack).into(),
            code(input).into(),
            action.into(),
        ]);
    }
    add_steps(document, table, run.steps().len());
}

/// The words and `$`, or as many as fit in `width` and `…`.
fn column<'w>(words: impl Iterator<Item = &'w str>, width: usize) -> String {
    let mut cell = String::new();
    for word in words.map(|word| escape::clipped(word, 40)) {
        if !cell.is_empty() && cell.width() + word.width() + 2 > width {
            return cell + "…";
        }
        cell.extend([&word, " "]);
    }
    cell + "$"
}

fn derivation(document: &mut Document, grammar: &Grammar, run: &Run) {
    let tree = run.tree();
    // The sentential form is `done`, which is all terminals, and then `pending` in reverse.
    let (mut done, mut pending) = (Vec::new(), vec![Symbol::from(grammar.start())]);
    let mut table = Table::new(["step", "production", "sentential form"]);
    table.0.push(vec!["0".into(), "".into(), code(grammar.show(&pending)).into()]);
    for (production, number) in tree.derivation().take(MAX_ROWS).zip(1..) {
        pending.pop();
        pending.extend(grammar.productions()[production].body.iter().rev());
        while let Some(terminal) = pending.pop_if(|symbol| symbol.nonterminal().is_none()) {
            done.push(terminal);
        }
        let near = done[done.len().saturating_sub(MAX_FORM)..]
            .iter()
            .chain(pending.iter().rev().take(MAX_FORM));
        let form = grammar.show(&near.copied().collect::<Vec<_>>());
        let before = if done.len() > MAX_FORM { "… " } else { "" };
        let after = if pending.len() > MAX_FORM { " …" } else { "" };
        let form = code(format!("{before}{form}{after}"));
        table.0.push(vec![
            format!("{number}").into(),
            rule(grammar, production).into(),
            form.into(),
        ]);
    }
    add_steps(document, table, tree.derivation().count());
}

fn add_steps(document: &mut Document, table: Table, steps: usize) {
    document.blocks.push(Block::Table(table));
    if steps > MAX_ROWS {
        document.paragraph(format!("Not shown: {}.", count(steps - MAX_ROWS, "more step")));
    }
}
