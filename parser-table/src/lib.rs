//! An LL(1) table parser for the While language. Its table is computed from [`GRAMMAR`] when the
//! crate is built, and it never recurses.
//!
//! ```
//! use whilec_ast::{ExprView, Goal};
//!
//! let tree = whilec_parser_table::parse("a - b - c", Goal::Expression)?;
//! let ExprView::Binary { left, .. } = tree.expression().unwrap().view() else { panic!() };
//! assert_eq!(left.node().text(), "a - b");
//! # Ok::<(), whilec_ast::SyntaxError>(())
//! ```

mod actions;
mod machine;
pub mod repair;
mod table;
mod textbook;

pub use machine::parse;
pub use textbook::{Move, MoveKind, Production, trace};

/// The text of `while.grammar`.
pub const GRAMMAR: &str = include_str!("../while.grammar");
