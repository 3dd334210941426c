//! The token stream, and the callbacks that finish what a pattern has begun.
//!
//! Comments and text beyond ASCII are read by callbacks because, as patterns, they take
//! quadratic time when unclosed or overflow the stack of an unoptimised build.

use logos::{Filter, Logos};

use crate::{Span, Token, TokenKind};

type Lexer<'src> = logos::Lexer<'src, TokenKind>;

/// Reads tokens on demand. As an iterator it stops before [`TokenKind::End`].
#[derive(Clone, Debug)]
pub struct Scanner<'src>(Lexer<'src>);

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
    #[inline]
    pub fn next_token(&mut self) -> Token {
        let kind = match self.0.next() {
            Some(Ok(kind)) => kind,
            Some(Err(())) => TokenKind::Invalid,
            None => TokenKind::End,
        };
        let span = self.0.span();
        Token { kind, span: Span::new(span.start as u32, span.end as u32) }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != TokenKind::End)
    }
}

/// Takes any further letters, digits and `_`, and says whether there were some.
fn rest_of_word(lexer: &mut Lexer) -> bool {
    let rest = lexer.remainder();
    let after =
        rest.trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    lexer.bump(rest.len() - after.len());
    after.len() < rest.len()
}

pub(crate) fn word(lexer: &mut Lexer) -> TokenKind {
    rest_of_word(lexer);
    match lexer.slice() {
        "if" => TokenKind::If,
        "else" => TokenKind::Else,
        "while" => TokenKind::While,
        "for" => TokenKind::For,
        "println" => TokenKind::Println,
        _ => TokenKind::Identifier,
    }
}

pub(crate) fn number(lexer: &mut Lexer) -> TokenKind {
    // Any 18 digits fit in 63 bits.
    let fits = |digits: &str| digits.len() <= 18 || digits.parse::<i64>().is_ok();
    if !rest_of_word(lexer) && fits(lexer.slice()) { TokenKind::Number } else { TokenKind::Invalid }
}

pub(crate) fn string(lexer: &mut Lexer) -> TokenKind {
    let rest = lexer.remainder().as_bytes();
    let length = memchr::memchr3(b'"', b'\n', b'\r', rest).unwrap_or(rest.len());
    let closed = rest.get(length) == Some(&b'"');
    lexer.bump(length + usize::from(closed));
    if closed { TokenKind::String } else { TokenKind::Invalid }
}

pub(crate) fn line_comment(lexer: &mut Lexer) {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

pub(crate) fn block_comment(lexer: &mut Lexer) -> Filter<()> {
    let rest = lexer.remainder().as_bytes();
    let close = memchr::memchr_iter(b'*', rest).find(|&star| rest.get(star + 1) == Some(&b'/'));
    lexer.bump(close.map_or(rest.len(), |star| star + 2));
    if close.is_some() { Filter::Skip } else { Filter::Emit(()) }
}

/// A character beyond ASCII is the no-break space, the start of a name, or a mistake.
pub(crate) fn other_character(lexer: &mut Lexer) -> Filter<TokenKind> {
    match lexer.slice() {
        "\u{A0}" => Filter::Skip,
        letter if letter.starts_with(char::is_alphabetic) => Filter::Emit(word(lexer)),
        _ => Filter::Emit(TokenKind::Invalid),
    }
}
