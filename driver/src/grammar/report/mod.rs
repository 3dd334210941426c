//! `whilec grammar report`
//!
//! Everything on the page is worked out here and put there by `page.html`, which escapes it.
//! `page.js` only shows, hides and marks what is already on the page.

mod blocks;
mod drawing;
mod grid;
mod stepper;

use std::path::{Path, PathBuf};

use minijinja::{Value, context};
use whilec_grammar::Analysis;

use super::analyze::{Lookahead, check_size};
use super::document::{Document, Format};
use super::explain::{self, conflicts, sets, table, verdict};
use super::findings::{DEFAULT_MAX_K, Findings};
use super::load::GrammarArgs;
use super::sentence::{self, SentenceArgs};
use super::{Done, Job, Stop, print, template};
use crate::outcome::{Failure, Status};
use crate::{escape, files};
use grid::Grid;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    #[command(flatten)]
    sentence: SentenceArgs,
    /// The HTML file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    lookahead: Lookahead,
}

/// The most productions on a page.
const MAX_PRODUCTIONS: usize = 2_000;

/// The most bytes that the members of all sets may take on a page.
const MAX_SET_BYTES: usize = 1 << 20;

pub(super) fn run(args: &Args, job: Job) -> Done {
    let grammar = job.grammar;
    if [&args.grammar.path, &args.sentence.file]
        .into_iter()
        .flatten()
        .any(|read| is_same_file(read, &args.output))
    {
        let (name, message) =
            (args.output.display().to_string(), "the page would replace what it is made from");
        return Err(Failure::file(&name, Status::Usage, "cannot-write", message).into());
    }
    if grammar.productions().len() > MAX_PRODUCTIONS {
        return Err(Stop::past_limit(format!(
            "the page is past the limit of {MAX_PRODUCTIONS} productions"
        )));
    }
    let analysis = Analysis::new(grammar, args.lookahead.k)?;
    check_size(&analysis, MAX_SET_BYTES)?;
    let grid = Grid::new(&analysis)?;
    let stepper = match args.sentence.read(&args.grammar, job)? {
        Some(sentence) => {
            let run = sentence::machine(&analysis, job)?.run(&sentence.tokens)?;
            Some(stepper::stepper(&analysis, &grid, &sentence, &run)?)
        }
        None => None,
    };

    let findings = Findings::new(&analysis, DEFAULT_MAX_K);
    // On a page, tables scroll and wrap, so none has to turn into a list.
    let mut document = Document { width: 10_000, ..Document::new(Format::Markdown) };
    sets::of_nonterminals(&mut document, &analysis);
    if analysis.is_ll() && !analysis.is_strong_ll() {
        table::local(&mut document, &analysis)?;
    }
    conflicts::conflicts(&mut document, &findings, job);
    verdict::defects(&mut document, &analysis);
    conflicts::ambiguity(&mut document, &findings);
    verdict::advice(&mut document, &findings);

    let name = Path::new(&job.source.name).file_name().unwrap_or_default().to_string_lossy();
    let rules = (0..grammar.productions().len())
        .map(|number| blocks::text(&explain::rule(grammar, number)));
    let context = context! {
        name => escape::terminal(&name),
        is_ll => analysis.is_ll(),
        verdict => blocks::text(&verdict::verdict(&findings)),
        rules => rules.collect::<Value>(),
        grid => grid.value(),
        stepper,
        blocks => document.blocks.iter().map(blocks::block).collect::<Value>(),
        style => Value::from_safe_string(include_str!("page.css").into()),
        script => Value::from_safe_string(include_str!("page.js").into()),
    };
    let page = template::render("page.html", include_str!("page.html"), context);
    if args.output == Path::new("-") {
        print(&page)?;
    } else {
        files::write_atomically(&args.output, page.as_bytes())?;
    }
    Ok(Status::Success)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}
