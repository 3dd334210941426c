//! The kinds of token, with the pattern of each.

use logos::Logos;

use crate::callbacks::{block_comment, line_comment, number, other_character, space, string, word};
use crate::{LexError, Span};

/// A token. Its text stays in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

impl Token {
    /// The token as written in `source`, the text that it was scanned from.
    pub fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }

    /// What is wrong with an [`Invalid`](TokenKind::Invalid) token; `None` for any other.
    pub fn error(self, source: &str) -> Option<LexError> {
        (self.kind == TokenKind::Invalid).then(|| LexError::of(self.text(source)))
    }
}

/// The terminals of the grammar, and one kind for text that is none of them.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[logos(skip(r"[ \t\n\x0B\x0C\r]", space))]
#[non_exhaustive]
#[repr(u32)] // Fills the padding of a `Token`, and is quicker to load than a byte.
#[allow(missing_docs, reason = "each pattern says what its token is")]
#[rustfmt::skip]
pub enum TokenKind {
    #[token("||")] OrOr,
    #[token("&&")] AndAnd,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")]  Less,
    #[token("<=")] LessEqual,
    #[token(">")]  Greater,
    #[token(">=")] GreaterEqual,
    #[token("+")]  Plus,
    #[token("-")]  Minus,
    #[token("*")]  Star,
    #[token("/")]  Slash,
    #[token("%")]  Percent,
    #[token("!")]  Bang,
    #[token("=")]  Assign,
    #[token("(")]  LeftParen,
    #[token(")")]  RightParen,
    #[token("{")]  LeftBrace,
    #[token("}")]  RightBrace,
    #[token(",")]  Comma,
    #[token(";")]  Semicolon,

    // These patterns match a token's start, and a callback the rest. `word` finds the keywords.
    If, Else, While, For, Println,
    #[regex("[a-zA-Z_]", word)] Identifier,
    #[regex("[0-9]", number)]               Number,
    #[token("\"", string)]                   String,

    /// The end of the text.
    End,
    /// A lexical error. [`Token::error`] says which.
    // Comments are listed here, but their callbacks make no token of those that are closed.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    #[regex(r"[\x00-\x7F]|[^\x00-\x7F]", other_character, priority = 0)]
    Invalid,
}

impl TokenKind {
    /// Every kind that the grammar uses, in order: all but [`Invalid`](Self::Invalid).
    #[rustfmt::skip]
    pub const ALL: &[Self] = {
        use TokenKind::*;
        &[
            OrOr, AndAnd, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
            Plus, Minus, Star, Slash, Percent, Bang, Assign,
            LeftParen, RightParen, LeftBrace, RightBrace, Comma, Semicolon,
            If, Else, While, For, Println, Identifier, Number, String, End,
        ]
    };

    /// The token as spelled in source, or the name of its class, such as `identifier`.
    #[rustfmt::skip]
    pub const fn name(self) -> &'static str {
        const NAMES: [&str; TokenKind::Invalid as usize + 1] = [
            "||", "&&", "==", "!=", "<", "<=", ">", ">=",
            "+", "-", "*", "/", "%", "!", "=",
            "(", ")", "{", "}", ",", ";",
            "if", "else", "while", "for", "println", "identifier", "number", "string",
            "end of file", "invalid",
        ];
        NAMES[self as usize]
    }

    /// The one way to write this token, if it is a keyword or punctuation.
    pub fn spelling(self) -> Option<&'static str> {
        (self < Self::Identifier).then(|| self.name())
    }
}
