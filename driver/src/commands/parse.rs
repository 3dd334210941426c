//! `whilec parse`

use std::io::Write;

use super::Parsing;
use crate::cli::Input;
use crate::console::{self, Console};
use crate::crosscheck::ParseFn;
use crate::outcome::{Outcome, Status};
use crate::print::Format;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How to print the tree
    #[arg(long, default_value = "tree")]
    format: Format,
    #[command(flatten)]
    parsing: Parsing,
}

pub fn run(args: &Args, console: Console, rd: ParseFn) -> Outcome {
    let source = args.input.read(console)?;
    match args.parsing.run(&source, console, rd) {
        Ok(tree) => {
            let mut out = console::stdout();
            args.format.print(&tree, console.colors_stdout(), &mut out)?;
            out.flush()?;
            Ok(Status::Success)
        }
        Err((status, reports)) => {
            console.report(&source, reports);
            Ok(status)
        }
    }
}
