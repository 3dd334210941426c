//! The scanner of the While language.
//!
//! ```
//! use whilec_lexer::{Scanner, TokenKind};
//!
//! let kinds: Vec<_> = Scanner::new("x = 1 // one").map(|token| token.kind).collect();
//! assert_eq!(kinds, [TokenKind::Identifier, TokenKind::Assign, TokenKind::Number]);
//! ```

mod block;
mod callbacks;
mod error;
mod scanner;
mod set;
mod span;
mod token;

pub use error::LexError;
pub use scanner::Scanner;
pub use set::TokenSet;
pub use span::Span;
pub use token::{Token, TokenKind};
