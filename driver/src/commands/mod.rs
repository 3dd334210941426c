//! The commands on While programs, one in each file.

pub mod check;
pub mod compare;
pub mod fix;
pub mod parse;
pub mod tokens;
pub mod trace;

use whilec_ast::{Goal, Tree};

use crate::cli::GoalFlag;
use crate::console::Console;
use crate::crosscheck::{ParseFn, Parsers};
use crate::diagnose;
use crate::outcome::Status;
use crate::report::Report;
use crate::source::Source;

// The options that say how to parse.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Parsing {
    #[command(flatten)]
    goal: GoalFlag,
    /// Which parser to run
    #[arg(long, default_value = "both")]
    parser: Parsers,
}

impl Parsing {
    pub fn goal(self) -> Goal {
        self.goal.get()
    }

    /// The tree of `source`, or the status and the reports that say why it has none.
    pub fn run(
        self,
        source: &Source,
        console: Console,
        rd: ParseFn,
    ) -> Result<Tree<'_>, (Status, Vec<Report>)> {
        match self.parser.run(rd, &source.text, self.goal()) {
            Ok(Ok(tree)) => Ok(tree),
            Ok(Err(_)) => {
                Err((Status::BadInput, diagnose::reports(&source.text, self.goal(), console)))
            }
            Err(mismatch) => Err((Status::Mismatch, vec![mismatch.report()])),
        }
    }
}
