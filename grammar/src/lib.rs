//! Top-down analysis of context-free grammars.
//!
//! ```
//! use whilec_grammar::{Analysis, Grammar, Terminal};
//!
//! let grammar: Grammar = "S -> ( S ) S | ε".parse()?;
//! let analysis = Analysis::ll1(&grammar);
//! assert!(analysis.is_ll());
//! assert_eq!(analysis.cell(grammar.start(), &[Terminal::END]), [1]);
//! # Ok::<(), whilec_grammar::Diagnostic>(())
//! ```

mod analysis;
mod builder;
mod diagnostic;
mod grammar;
mod graph;
pub mod limits;
mod read;
mod structure;

pub use analysis::{Analysis, Conflict, ConflictKind};
pub use diagnostic::{Diagnostic, Severity};
pub use grammar::{Action, Grammar, Helper, Nonterminal, Production, Symbol, Terminal};
pub use read::{Options, Reading};
pub use structure::{LeftRecursion, RecursionKind, Structure};
