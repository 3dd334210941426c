//! The command line. Each command's own options are in its file under `commands`.

use std::io::Write;
use std::path::PathBuf;

use clap::CommandFactory;
use whilec_ast::Goal;

use crate::commands::{check, compare, fix, parse, tokens, trace};
use crate::console::{self, Console};
use crate::crosscheck::ParseFn;
use crate::grammar;
use crate::outcome::{Failure, Outcome, Status};
use crate::source::Source;

/// Parse While programs with two cross-checked parsers, and analyse any grammar for top-down parsing
#[derive(Debug, clap::Parser)]
#[command(name = "whilec", bin_name = "whilec", version, after_help = EXIT_STATUSES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub console: Console,
}

const EXIT_STATUSES: &str = "Exit status: 0 success; 1 the input has errors or is past a limit;
2 wrong usage or an unreadable file; 3 the parsers disagree.";

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print a program's syntax tree
    Parse(parse::Args),
    /// Report the errors in files and folders
    Check(check::Args),
    /// Run both parsers side by side, on files or on random programs
    Compare(compare::Args),
    /// List the scanner's tokens
    Tokens(tokens::Args),
    /// Show each step that a parser takes
    Trace(trace::Args),
    /// Mend a program's mistakes, where that takes no guess at its meaning
    Fix(fix::Args),
    /// Analyse, rewrite and run any context-free grammar
    Grammar(grammar::Args),
    /// Print completions for a shell
    Completions {
        /// The shell to print them for
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(self, console: Console, rd: ParseFn) -> Outcome {
        match self {
            Self::Parse(args) => parse::run(&args, console, rd),
            Self::Check(args) => check::run(&args, console, rd),
            Self::Compare(args) => compare::run(&args, console, rd),
            Self::Tokens(args) => tokens::run(&args, console),
            Self::Trace(args) => trace::run(&args, console),
            Self::Fix(args) => fix::run(&args, console, rd),
            Self::Grammar(args) => grammar::run(args, console),
            Self::Completions { shell } => {
                // Through memory, because the generator panics on a closed pipe.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "whilec", &mut script);
                let mut out = console::stdout();
                out.write_all(&script).and_then(|()| out.flush())?;
                Ok(Status::Success)
            }
        }
    }
}

// One program, from a file or from the command line.
#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
pub struct Input {
    /// The program's file, or - for standard input
    pub file: Option<PathBuf>,
    /// Take this text in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl Input {
    /// Reads the program, and warns if its encoding was a guess.
    pub fn read(&self, console: Console) -> Result<Source, Failure> {
        let source = match &self.file {
            Some(path) => Source::read(path)?,
            None => inline(self.text.as_deref().unwrap_or_default()),
        };
        console.report(&source, source.encoding_warning());
        Ok(source)
    }
}

// Any number of programs.
#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
pub struct Inputs {
    /// Files, folders to search for *.while, or - for standard input
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Take this text in place of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

/// A program that has been found but not yet read.
pub enum Pending<'a> {
    File(Result<PathBuf, Failure>),
    Text(&'a str),
}

impl Inputs {
    /// The programs, in a stable order.
    pub fn find(&self) -> Vec<Pending<'_>> {
        let files = crate::files::programs(&self.paths).into_iter().map(Pending::File);
        files.chain(self.text.as_deref().map(Pending::Text)).collect()
    }
}

impl Pending<'_> {
    pub fn read(self) -> Result<Source, Failure> {
        match self {
            Self::File(path) => Source::read(&path?),
            Self::Text(text) => Ok(inline(text)),
        }
    }
}

fn inline(text: &str) -> Source {
    Source::new("<text>", text)
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct GoalFlag {
    /// Read one expression instead of a program
    #[arg(long)]
    expr: bool,
}

impl GoalFlag {
    pub fn get(self) -> Goal {
        if self.expr { Goal::Expression } else { Goal::Program }
    }
}
