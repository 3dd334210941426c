//! The `whilec grammar` commands.
//!
//! The `whilec-grammar` crate does the theory. [`findings`] gathers its answers, [`explain`] puts
//! them into words and tables, and [`document`] prints those in each format.

mod analyze;
mod document;
mod explain;
mod findings;
mod generate;
mod json;
mod load;
mod parse;
mod report;
mod sentence;
mod template;
mod transform;
mod tree;

use std::io::{self, Write};

use whilec_grammar::{Diagnostic, Grammar};

use crate::console::{self, Console};
use crate::outcome::{Failure, Outcome, Status};
use crate::report::Report;
use crate::source::Source;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    /// Say whether a grammar is LL(k), with its sets, table and explained conflicts
    Analyze(analyze::Args),
    /// Remove useless symbols, left recursion and common prefixes
    Transform(transform::Args),
    /// Run a grammar on some input
    Parse(parse::Args),
    /// Print a recursive-descent parser in Rust or Python
    Generate(generate::Args),
    /// Write one HTML page with the analysis, and a stepper if there is input
    Report(report::Args),
}

pub fn run(args: Args, console: Console) -> Outcome {
    match &args.command {
        Command::Analyze(args) => args.grammar.with(console, |job| analyze::run(args, job)),
        Command::Transform(args) => args.grammar.with(console, |job| transform::run(args, job)),
        Command::Parse(args) => args.grammar.with(console, |job| parse::run(args, job)),
        Command::Generate(args) => args.grammar.with(console, |job| generate::run(args, job)),
        Command::Report(args) => args.grammar.with(console, |job| report::run(args, job)),
    }
}

/// What every command works on.
#[derive(Clone, Copy)]
struct Job<'a> {
    grammar: &'a Grammar,
    /// The grammar's text.
    source: &'a Source,
    /// Whether the grammar is one of the built-in ones, whose input is While.
    is_built_in: bool,
    console: Console,
}

impl Job<'_> {
    fn note(self, code: &'static str, message: String) {
        self.console.report(self.source, [Report::note(code, message)]);
    }
}

/// Why a command stopped before its end.
enum Stop {
    /// The grammar does not allow what was asked. The report is about its text.
    Refused(Box<Report>),
    Failed(Failure),
}

impl Stop {
    fn past_limit(message: String) -> Self {
        Report::error("grammar-limit", message).into()
    }
}

impl From<Report> for Stop {
    fn from(report: Report) -> Self {
        Self::Refused(report.into())
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        load::report(diagnostic).into()
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Failed(error.into())
    }
}

type Done = Result<Status, Stop>;

fn print(text: &str) -> io::Result<()> {
    let mut out = console::stdout();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())
}
