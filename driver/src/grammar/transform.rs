//! `whilec grammar transform`

use std::io::Write;

use whilec_grammar::{Analysis, Rewrite};

use super::explain::verdict;
use super::findings::Fitness;
use super::load::GrammarArgs;
use super::{Done, Job};
use crate::console;
use crate::outcome::Status;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// Apply only these rewrites, in this order
    #[arg(long, value_name = "REWRITE", value_delimiter = ',')]
    only: Vec<Only>,
    /// Show each rewrite, in comments above the result
    #[arg(long)]
    steps: bool,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Only {
    /// Remove left recursion, by ordered substitution
    LeftRecursion,
    /// Factor out common prefixes, longest first
    LeftFactor,
    /// Remove unproductive and unreachable symbols
    Useless,
    /// Turn EBNF into BNF
    Ebnf,
}

pub(super) fn run(args: &Args, job: Job) -> Done {
    let rewrite = |only: &Only| match only {
        Only::LeftRecursion => Rewrite::LeftRecursion,
        Only::LeftFactor => Rewrite::LeftFactor,
        Only::Useless => Rewrite::Useless,
        Only::Ebnf => Rewrite::Ebnf,
    };
    let rewritten = match &args.only[..] {
        [] => job.grammar.transform()?,
        only => job.grammar.rewrite(&only.iter().map(rewrite).collect::<Vec<_>>())?,
    };

    // The reader lets no control character into a grammar, so there is nothing to escape.
    let mut out = console::stdout();
    for (change, number) in rewritten.changes.iter().zip(1..).filter(|_| args.steps) {
        writeln!(out, "# {number}. {}", change.description)?;
        change.before.iter().try_for_each(|rule| writeln!(out, "#    - {rule}"))?;
        change.after.iter().try_for_each(|rule| writeln!(out, "#    + {rule}"))?;
        writeln!(out)?;
    }
    write!(out, "{}", rewritten.grammar)?;
    out.flush()?;

    let analysis = Analysis::ll1(&rewritten.grammar);
    let subject = if rewritten.changes.is_empty() {
        "nothing was rewritten; the grammar"
    } else {
        "the result"
    };
    let outlook = match Fitness::of(&analysis) {
        Fitness::Ll1 => "",
        Fitness::Settled => "; `parse` and `generate` can still run it",
        Fitness::Unfit => "; `analyze` shows why",
    };
    job.note("verdict", format!("{subject} is {}{outlook}", verdict::judgement(&analysis)));
    Ok(Status::Success)
}
