//! `whilec grammar analyze`

use std::io::Write;

use clap::builder::RangedU64ValueParser;
use whilec_grammar::{Analysis, Terminal};

use super::document::{self, Document};
use super::explain::{conflicts, sets, table, verdict};
use super::findings::{DEFAULT_MAX_K, Findings};
use super::load::GrammarArgs;
use super::{Done, Job, Stop, json};
use crate::console;
use crate::outcome::Status;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    #[command(flatten)]
    lookahead: Lookahead,
    /// Look for the least k that works, up to this one
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_K, value_parser = at_least_one())]
    max_k: usize,
    /// Show each round of the fixed points
    #[arg(long)]
    steps: bool,
    /// How to print the analysis
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Lookahead {
    /// Tokens of lookahead
    #[arg(short, value_name = "N", default_value_t = 1, value_parser = at_least_one())]
    pub k: usize,
}

pub fn at_least_one() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// For a terminal
    Text,
    /// One object, for programs
    Json,
    /// GitHub's flavour
    Markdown,
    /// To paste into a document; it needs no packages
    Latex,
}

/// The most bytes that the members of all sets may take when printed.
pub const MAX_SET_BYTES: usize = 100 << 20;

pub(super) fn run(args: &Args, job: Job) -> Done {
    let analysis = Analysis::new(job.grammar, args.lookahead.k)?;
    check_size(&analysis, MAX_SET_BYTES)?;
    let findings = Findings::new(&analysis, args.max_k);
    let print = |format| Ok::<_, Stop>(describe(args, job, &findings, format)?.print(job.console)?);
    match args.format {
        Format::Text => print(document::Format::Text)?,
        Format::Markdown => print(document::Format::Markdown)?,
        Format::Latex => print(document::Format::Latex)?,
        Format::Json => {
            let rounds = args.steps.then(|| analysis.rounds()).transpose()?;
            let mut out = console::stdout();
            json::print(&findings, rounds.as_ref(), &mut out).and_then(|()| out.flush())?;
        }
    }
    Ok(if analysis.is_ll() { Status::Success } else { Status::BadInput })
}

fn describe(
    args: &Args,
    job: Job,
    findings: &Findings,
    format: document::Format,
) -> Result<Document, Stop> {
    let (analysis, mut document) = (findings.analysis, Document::new(format));
    document.paragraph(verdict::verdict(findings));
    sets::of_productions(&mut document, analysis);
    if args.steps {
        sets::rounds(&mut document, analysis)?;
    }
    sets::of_nonterminals(&mut document, analysis);
    table::strong(&mut document, analysis);
    let wants_local = analysis.k() > 1 && (args.steps || !analysis.is_strong_ll());
    if wants_local && let Err(error) = table::local(&mut document, analysis) {
        document.paragraph(format!("The full table is left out: {}.", error.message));
    }
    conflicts::conflicts(&mut document, findings, job);
    verdict::defects(&mut document, analysis);
    conflicts::ambiguity(&mut document, findings);
    verdict::advice(&mut document, findings);
    Ok(document)
}

/// Refuses sets that would print as more than `most` bytes, but still gives the verdict.
pub(super) fn check_size(analysis: &Analysis, most: usize) -> Result<(), Stop> {
    let grammar = analysis.grammar();
    let of_nonterminals =
        grammar.nonterminals().flat_map(|n| analysis.first(n).chain(analysis.follow(n)));
    let numbers = 0..grammar.productions().len();
    let of_productions = numbers.flat_map(|p| analysis.body_first(p).chain(analysis.predict(p)));
    let mut bytes = 0;
    let overflows = |&terminal: &Terminal| {
        bytes += grammar.label(terminal).len() + 2;
        bytes > most
    };
    if of_nonterminals.chain(of_productions).flatten().any(overflows) {
        let judgement = verdict::judgement(analysis);
        let message = format!(
            "printing the sets is past the limit of {} MiB; the grammar is {judgement}",
            most >> 20
        );
        return Err(Stop::past_limit(message));
    }
    Ok(())
}
