//! The `whilec grammar` commands.

use crate::console::Console;
use crate::outcome::Outcome;

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {}

pub fn run(args: Args, _: Console) -> Outcome {
    match args.command {}
}
