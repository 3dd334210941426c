//! `whilec grammar generate`
//!
//! [`plan`] decides what each function does, and one module for each language spells that out.
//! The parts that are the same for every grammar are in the templates.

mod plan;
mod python;
mod rust;

use minijinja::context;
use unicode_width::UnicodeWidthStr;
use whilec_grammar::{Analysis, Terminal, TokenClass};

use super::load::GrammarArgs;
use super::{Done, Job, print, sentence, template};
use crate::escape;
use crate::outcome::Status;
use crate::print::MAX_INDENT;
use crate::report::Report;
use plan::{Function, Plan};

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// The language to write the parser in
    #[arg(long)]
    lang: Language,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Language {
    Rust,
    Python,
}

/// How deep a generated parser lets its calls go.
const MAX_DEPTH: usize = 50_000;

/// Generated lines are broken to stay within this many columns.
const WIDTH: usize = 88;

pub(super) fn run(args: &Args, job: Job) -> Done {
    let grammar = job.grammar;
    let analysis = Analysis::ll1(grammar);
    super::analyze::check_size(&analysis, super::analyze::MAX_SET_BYTES)?;
    if let Some(spaced) =
        grammar.terminals().find(|&t| grammar.name(t).contains(char::is_whitespace))
    {
        let message = format!(
            "the terminal {} holds a space, but spaces separate a generated parser's tokens",
            grammar.label(spaced)
        );
        return Err(Report::error("spaced-terminal", message)
            .help("split it in two, or rename it")
            .into());
    }
    let plan = Plan::new(&analysis, &sentence::machine(&analysis, job)?);
    let (template, write): (_, fn(&mut Code, &Function)) = match args.lang {
        Language::Rust => (include_str!("parser.rs.jinja"), rust::function),
        Language::Python => (include_str!("parser.py.jinja"), python::function),
    };
    let mut code = Code { plan: &plan, text: String::new(), depth: 1, calls_at: false };
    for function in &plan.functions {
        write(&mut code, function);
        code.text.push('\n');
    }
    let class = |class| {
        grammar
            .terminals()
            .find(|&t| TokenClass::named(grammar.name(t)) == Some(class))
            .map(|t| code.terminal(t))
    };
    let terminals: Vec<_> =
        grammar.terminals().map(|terminal| code.terminal(terminal) + ",").collect();
    let context = context! {
        functions => code.text.trim_end(),
        start => plan.name(grammar.start()),
        terminals => fill(&terminals, WIDTH - 4),
        identifier => class(TokenClass::Identifier),
        number => class(TokenClass::Number),
        string => class(TokenClass::String),
        calls_at => code.calls_at,
        max_depth => MAX_DEPTH,
        max_indent => MAX_INDENT,
    };
    print(&template::render("parser", template, context))?;
    Ok(Status::Success)
}

/// Indented lines of source code.
struct Code<'a> {
    plan: &'a Plan<'a>,
    text: String,
    depth: usize,
    /// Whether the Rust parser calls `at`. If not, it is left out, or it would get a warning.
    calls_at: bool,
}

impl Code<'_> {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend([&"    ".repeat(self.depth), line.as_ref(), "\n"]);
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    /// The columns that are left on a line.
    fn room(&self) -> usize {
        WIDTH.saturating_sub(4 * self.depth)
    }

    /// A rule as a comment: on one line, or else with a line for each alternative.
    fn rule(&mut self, marker: &str, function: &Function) {
        let head = self.plan.grammar.label(function.nonterminal);
        let whole = format!("{marker} {head} -> {}", function.alternatives.join(" | "));
        if whole.width() <= self.room() {
            return self.line(whole);
        }
        for (index, alternative) in function.alternatives.iter().enumerate() {
            let mut lead =
                if index == 0 { format!("{head} ->") } else { " ".repeat(head.width() + 2) + "|" };
            let words: Vec<_> = alternative.split(' ').map(String::from).collect();
            for line in fill(&words, self.room().saturating_sub(marker.len() + lead.width() + 2)) {
                self.line(format!("{marker} {lead} {line}"));
                lead = " ".repeat(lead.width());
            }
        }
    }

    /// Terminals with commas between them, inside a pair of brackets.
    fn terminals(&mut self, open: &str, terminals: &[Terminal], close: &str) {
        let words: Vec<_> =
            terminals.iter().map(|&terminal| self.terminal(terminal) + ",").collect();
        let whole = format!("{open}{}{close}", words.join(" ").trim_end_matches(','));
        if whole.width() <= self.room() {
            return self.line(whole);
        }
        self.line(open);
        self.indented(|code| fill(&words, code.room()).iter().for_each(|line| code.line(line)));
        self.line(close);
    }

    /// An expression for a terminal, which is the same in both languages.
    fn terminal(&self, terminal: Terminal) -> String {
        if terminal == Terminal::END {
            "END".into()
        } else {
            literal(self.plan.grammar.name(terminal))
        }
    }
}

/// A name has no control character but the tab, so JSON's string is Rust's and Python's too.
fn literal(name: &str) -> String {
    escape::json(&name.into())
}

/// Lines of words with spaces between them, each as full as `width` allows.
fn fill(words: &[String], width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.width() + word.width() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.clone()),
        }
    }
    lines
}
