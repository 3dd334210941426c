//! The sizes past which this crate refuses to go on, so that no input makes it hang.

/// Bytes in the text of a grammar.
pub const MAX_TEXT: usize = 2 << 20;

/// Productions in a grammar.
pub const MAX_PRODUCTIONS: usize = 50_000;

/// Distinct terminals in a grammar.
pub const MAX_TERMINALS: usize = 10_000;

/// Symbols in all the productions of a grammar, heads included.
pub const MAX_SYMBOLS: usize = 250_000;
