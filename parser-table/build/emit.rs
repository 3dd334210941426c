//! Writes the tables as Rust.

use crate::fuse::{self, Step};
use crate::textbook::{Item, Table};

/// The statics that `src/table.rs` describes.
pub fn rust(table: &Table) -> String {
    let states = fuse::states(table);
    let [program, expr] = table.goals;
    let bodies = list(&table.bodies, |body| format!("\n&{}", list(body, item)));
    let steps = list(&states, |(_, steps)| format!("\nrow({})", list(steps, step)));
    format!(
        "pub static NAMES: &[&str] = &{:?};
         pub static BODIES: &[&[Item]] = &{bodies};
         pub static CELLS: &[[Option<u8>; TokenKind::ALL.len()]] = &{:?};
         pub static GOAL_ROWS: [u8; 2] = [{program}, {expr}];
         pub static STEPS: [Row; {}] = {steps};",
        table.names,
        table.cells,
        states.len(),
    )
}

fn list<T>(values: &[T], show: impl Fn(&T) -> String) -> String {
    format!("[{}]", values.iter().map(show).collect::<Vec<_>>().join(", "))
}

/// `@not-equal` is the constant `actions::NOT_EQUAL`.
fn action(name: &str) -> String {
    format!("actions::{}", name.to_uppercase().replace('-', "_"))
}

fn item(item: &Item) -> String {
    match item {
        Item::Token(kind) => format!("Item::Token(TokenKind::{kind:?})"),
        Item::Rule(row) => format!("Item::Rule({row})"),
        Item::Action(name) => format!("Item::Action({})", action(name)),
    }
}

fn step(step: &Step) -> String {
    let actions = |names| list(names, |name: &String| action(name));
    match step {
        Step::Reject => "Step::REJECT".into(),
        Step::Vanish(names) => format!("Step::new(Move::Vanish, &{}, &[])", actions(names)),
        Step::Match(names, states) => {
            format!("Step::new(Move::Match, &{}, &{states:?})", actions(names))
        }
    }
}
