//! Finding and reading the grammar that a command names.

use std::path::{Path, PathBuf};

use whilec_grammar::{Diagnostic, Grammar, Options, Severity};

use super::{Done, Job, Stop};
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status};
use crate::report::Report;
use crate::source::Source;

#[derive(Debug, clap::Args)]
pub struct GrammarArgs {
    /// The grammar's file, - for standard input, or the built-in @while or @expr
    #[arg(value_name = "GRAMMAR", required_unless_present = "text")]
    pub path: Option<PathBuf>,
    /// Take this text in place of a grammar file
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "path")]
    text: Option<String>,
    /// The start symbol [default: the first rule's head]
    #[arg(long, value_name = "NAME", help_heading = "Reading the grammar")]
    start: Option<String>,
    /// How the grammar is written [default: inferred]
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,
    /// The word for the empty string besides ε, or `none` [default: inferred]
    #[arg(long, value_name = "WORD", help_heading = "Reading the grammar")]
    epsilon: Option<String>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Notation {
    /// `A -> x B | ε`: spaces separate symbols, and brackets are terminals
    #[value(alias = "bnf")]
    Plain,
    /// `S->aSb|ab`: each character is a symbol
    Compact,
    /// `( ) [ ] { } ? * +` are operators
    Ebnf,
    /// A yacc or Bison file
    Yacc,
}

impl GrammarArgs {
    /// Reads the grammar, runs a command on it, and reports why either could not be done.
    pub(super) fn with(&self, console: Console, command: impl FnOnce(Job) -> Done) -> Outcome {
        let built_in = self.path.as_deref().and_then(Path::to_str);
        let built_in = built_in.filter(|name| ["@while", "@expr"].contains(name));
        let source = match (built_in, &self.path) {
            (Some(name), _) => Source::new(name, whilec_parser_table::GRAMMAR),
            (None, Some(path)) => read_file(path)?,
            (None, None) => Source::new("<text>", self.text.as_deref().unwrap_or_default()),
        };
        console.report(&source, source.encoding_warning());
        let done = self.read(&source, built_in == Some("@expr"), console).and_then(|grammar| {
            command(Job {
                grammar: &grammar,
                source: &source,
                is_built_in: built_in.is_some(),
                console,
            })
        });
        match done {
            Ok(status) => Ok(status),
            Err(Stop::Failed(failure)) => Err(failure),
            Err(Stop::Refused(report)) => {
                let is_bad_flag = report.code == "unknown-start" && self.start.is_some();
                console.report(&source, [*report]);
                Ok(if is_bad_flag { Status::Usage } else { Status::BadInput })
            }
        }
    }

    fn read(&self, source: &Source, is_expr: bool, console: Console) -> Result<Grammar, Stop> {
        let mut options = Options::default();
        options.file_name = Some(source.name.clone());
        options.start = self.start.clone().or(is_expr.then(|| "expr".into()));
        options.epsilon = self.epsilon.clone();
        options.notation = self.notation.map(|notation| match notation {
            Notation::Plain => whilec_grammar::Notation::Plain,
            Notation::Compact => whilec_grammar::Notation::Compact,
            Notation::Ebnf => whilec_grammar::Notation::Ebnf,
            Notation::Yacc => whilec_grammar::Notation::Yacc,
        });
        let reading = Grammar::read(&source.text, &options)?;
        console.report(source, reading.diagnostics.into_iter().map(report));
        Ok(if is_expr { reading.grammar.reachable() } else { reading.grammar })
    }
}

fn read_file(path: &Path) -> Result<Source, Failure> {
    let name = path.to_string_lossy();
    if name.starts_with('@') && !path.exists() {
        let message = "there is no such file, and the built-in grammars are @while and @expr";
        return Err(Failure::file(&name, Status::Usage, "cannot-read", message));
    }
    Source::read(path)
}

/// A diagnostic of the library as a report on the grammar's text.
pub fn report(diagnostic: Diagnostic) -> Report {
    let Diagnostic { severity, code, message, span, help, .. } = diagnostic;
    let mut report = match severity {
        Severity::Error => Report::error(code, message),
        Severity::Warning => Report::warning(code, message),
        Severity::Note => Report::note(code, message),
    };
    let remark = match code {
        "likely-typo" | "stray-end-mark" | "second-arrow" => "read as a terminal",
        "unquoted-ebnf" => "read as terminals",
        "two-readings" => "this can be read in two ways",
        "unclosed" => "opened here",
        "no-arrow" => "expected an arrow such as `->`",
        "bad-head" => "expected one nonterminal",
        "left-recursion" => "the cycle starts here",
        "empty-language" => "this never ends, nor does any other alternative",
        "conflict" => "this competes with an earlier alternative",
        _ => "here",
    };
    report.labels.extend(span.map(|span| (span, remark.into())));
    Report { help, ..report }
}
