//! The token stream.

use std::ops::Range;

use logos::Logos;

use crate::{Span, Token, TokenKind};

/// Reads tokens on demand. As an iterator it stops before [`TokenKind::End`].
#[derive(Clone, Debug)]
pub struct Scanner<'src>(logos::Lexer<'src, TokenKind>);

impl<'src> Scanner<'src> {
    /// A scanner at the start of `source`.
    ///
    /// # Panics
    /// If `source` has 4 GiB or more, which a [`Span`] cannot count.
    pub fn new(source: &'src str) -> Self {
        assert!(u32::try_from(source.len()).is_ok(), "spans count up to 4 GiB");
        Self(TokenKind::lexer(source))
    }

    /// The next token; at the end of the text, [`TokenKind::End`] for ever.
    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        // Most gaps are one space or none. Stepping over it here saves a turn through logos.
        if self.0.remainder().starts_with(' ') {
            self.0.bump(1);
        }
        let kind = match self.0.next() {
            Some(Ok(kind)) => kind,
            _ => self.after_gap(),
        };
        // Two plain casts would become one wide load, which has to wait for logos's two stores.
        let Range { start, end } = self.0.span();
        Token { kind, span: Span::new(start as u32, end.try_into().unwrap_or(u32::MAX)) }
    }

    #[cold]
    fn after_gap(&mut self) -> TokenKind {
        self.0.find_map(Result::ok).unwrap_or(TokenKind::End)
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != TokenKind::End)
    }
}
