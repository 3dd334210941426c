//! Turns `while.grammar` into the tables that `src/table.rs` includes.

mod emit;
mod fuse;
mod textbook;

use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=while.grammar");
    match textbook::Table::new(&std::fs::read_to_string("while.grammar")?) {
        Ok(table) => std::fs::write(
            Path::new(&std::env::var("OUT_DIR")?).join("table.rs"),
            emit::rust(&table),
        )?,
        Err(problems) => {
            problems.iter().for_each(|problem| println!("cargo::error=while.grammar: {problem}"))
        }
    }
    Ok(())
}
